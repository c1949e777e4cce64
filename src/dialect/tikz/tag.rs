//! The boxed number under a state's name in a monochrome figure. It stands for a colour, so it is no part of the
//! name when the figure is read again, and no output.

const LINE_BREAK: &str = r"\\[-2pt]";
const BEFORE_NUMBER: &str = r"{\fboxsep=1.5pt\fbox{\scriptsize\sffamily\bfseries ";
const AFTER_NUMBER: &str = "}}";

/// The text of a node, with a number in a box as its last line. There it keeps clear of the name in any font.
#[cfg(feature = "figure")]
pub fn with_tag(name: &str, number: usize) -> String {
    // A line break cannot open a node's text.
    let line_break = if name.is_empty() { "" } else { LINE_BREAK };
    format!("{name}{line_break}{BEFORE_NUMBER}{number}{AFTER_NUMBER}")
}

/// The text of a node without its tag, if it has one.
pub fn without_tag(source: &str) -> &str {
    if let Some(rest) = source.strip_suffix(AFTER_NUMBER)
        && let Some((name, number)) = rest.rsplit_once(BEFORE_NUMBER)
        && number.parse::<usize>().is_ok()
    {
        return name.strip_suffix(LINE_BREAK).unwrap_or(name);
    }
    source
}
