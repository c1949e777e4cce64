//! The boxed number under a state's name in a monochrome figure. It stands for a colour, so it is no part of the
//! name when the figure is read again, and no output.

use super::text::quote_label;

const BEFORE_NAME: &str = r#"<<table border="0" cellspacing="0" cellpadding="0"><tr><td>"#;
const BEFORE_TAG: &str = r#"</td></tr><tr><td port="dfamin_tag" border="1" fixedsize="true" "#;
const AFTER_TAG: &str = "</b></font></td></tr></table>>";

/// An HTML label, with a name above a number in a box.
#[cfg(feature = "figure")]
pub fn with_tag(name: &str, number: usize) -> String {
    // Graphviz expands escapes such as `\N` even in HTML, and some of its versions stumble over a bare `]`.
    let name = html_escape::encode_text(name).replace('\\', "\\\\").replace(']', "&#93;").replace('\n', "<br/>");
    let width = 7 + 7 * number.to_string().len();
    format!(
        r#"{BEFORE_NAME}{name}{BEFORE_TAG}width="{width}" height="14"><font point-size="10"><b>{number}{AFTER_TAG}"#
    )
}

/// The quoted label of the name alone, if the `source` of a label is one with a tag.
pub fn without_tag(source: &str) -> Option<String> {
    let inside = source.strip_prefix(BEFORE_NAME)?.strip_suffix(AFTER_TAG)?;
    let (html, tag) = inside.split_once(BEFORE_TAG)?;
    let lines = html.replace("<br/>", "\n");
    let (_, number) = tag.split_once("<b>")?;
    // A label that an author has added to is read as any other.
    if lines.contains('<') || number.parse::<usize>().is_err() {
        return None;
    }
    Some(quote_label(&html_escape::decode_html_entities(&lines).replace("\\\\", "\\")))
}
