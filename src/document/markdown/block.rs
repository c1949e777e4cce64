//! A block of a document: taking its text out from behind the margin, and putting new text in.

use std::ops::Range;

use super::margin::{Margin, is_line_start};
use crate::diagnostic::Diagnostic;
use crate::dialect::markup;
use crate::document::excerpt::Excerpt;
use crate::document::host::DiagramBlock;
use crate::options::Syntax;
use crate::source::{Patch, Replacement, lines};

/// A diagram or a table in a document.
#[derive(Clone, Debug)]
pub struct MarkdownBlock {
    pub syntax: Syntax,
    /// All its lines, the opening and closing ones too.
    pub whole: Range<usize>,
    /// Where its opening starts, behind the margin.
    pub opening: usize,
    /// The diagram itself. It is whole lines, except that a table starts behind its margin, and a diagram in HTML
    /// may share a line with a tag. That of a table takes in the directives above `whole`.
    pub body: Range<usize>,
    pub margin: Margin,
    /// The lines that would enclose another block like it, if they can be repeated.
    pub delimiters: Option<BlockDelimiters>,
    pub is_html: bool,
    /// The element has a `className`, so its page is built as MDX whatever its extension.
    pub is_jsx: bool,
    pub is_closed: bool,
}

/// The lines that open and close a block, without their margins and line ends.
#[derive(Clone, Debug)]
pub struct BlockDelimiters {
    pub opening: String,
    pub closing: String,
}

/// How a block may give options to the site generator, in the lines above its diagram.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlockOptionSyntax {
    /// Lines that start with `%%|` or `//|`.
    Quarto,
    /// Also lines that start with `:`, and YAML between two lines of `---`.
    QuartoOrMyst,
}

impl MarkdownBlock {
    pub fn outline(&self, text: &str) -> DiagramBlock {
        let is_readable = self.is_closed || (!self.is_html && text[self.body.end..].trim().is_empty());
        DiagramBlock {
            syntax: Some(self.syntax),
            whole: self.whole.clone(),
            is_closed: self.is_closed,
            is_readable,
            is_incidental: self.syntax == Syntax::Table,
        }
    }

    /// Narrows the body to the diagram. It then starts after any options, which must stay first, and the margin
    /// includes any indentation that the diagram has as a whole.
    pub fn narrow_to_diagram(&mut self, text: &str, options: BlockOptionSyntax) {
        let allows_myst = options == BlockOptionSyntax::QuartoOrMyst;
        let first_line = self.body.start;
        let mut in_yaml = false;
        for (offset, line) in lines::from(&text[..self.body.end], first_line) {
            let indented = self.margin.strip(line);
            let content = indented.trim();
            let is_yaml_fence = allows_myst && content == "---" && (offset == first_line || in_yaml);
            let is_option =
                content.starts_with("%%|") || content.starts_with("//|") || (allows_myst && content.starts_with(':'));
            if is_yaml_fence {
                in_yaml = !in_yaml;
            } else if !in_yaml && !is_option && !content.is_empty() {
                if text[..offset].ends_with('\n') {
                    self.margin.widen(lines::indentation(indented));
                }
                return;
            }
            self.body.start = offset + line.len();
        }
    }

    pub fn excerpt(&self, text: &str) -> Excerpt<'static> {
        let lines = self.margin.stripped_lines(text, self.body.clone());
        if self.is_html {
            Excerpt::of_lines(lines.map(|(offset, line)| (offset, markup::decode_entities(line))), self.body.end)
        } else {
            Excerpt::of_lines(lines, self.body.end)
        }
    }

    /// The line end in use where this block is.
    pub fn line_end(&self, text: &str) -> &'static str {
        if text[..lines::next(text, self.whole.start)].ends_with("\r\n") { "\r\n" } else { "\n" }
    }

    /// Turns a patch of the excerpt into a patch of the document. Lines that do not change keep their bytes.
    pub fn document_patch(
        &self,
        text: &str,
        patch: Patch,
        escape_for_element: impl Fn(&str) -> String,
    ) -> Result<Patch, Diagnostic> {
        let excerpt = self.excerpt(text);
        let line_end = self.line_end(text);
        let mut document_patch = Patch::default();
        let mut previous_end = self.body.start;
        for Replacement { old, new } in patch.by_lines(&excerpt.text)? {
            let mut start = self.line_in_document(text, &excerpt, old.start);
            let end = self.line_in_document(text, &excerpt, old.end);

            let replaces_all = old == (0..excerpt.text.len());
            let local_margin = if replaces_all { None } else { margin_near(text, &excerpt, old.start) };
            let margin = local_margin.as_ref().unwrap_or(&self.margin);
            let escaped = if self.is_html { escape_for_element(&new) } else { new };
            let mut new = margin.apply(&escaped, line_end);

            // The first line of a table starts behind its margin, and that of an element may follow its tag.
            if start < self.body.end && !is_line_start(text, start) {
                new = if self.is_html { format!("{line_end}{new}") } else { self.margin.strip(&new).into() };
            }
            // A last line that has no line end, as before a closing tag, must not gain one.
            if end == self.body.end && !is_line_start(text, end) {
                match new.strip_suffix(line_end) {
                    Some(added) if start == end => new = format!("{line_end}{added}"),
                    Some(changed) => new = changed.into(),
                    // The last lines are removed, so the line end before them goes too.
                    None => start = text[..start].trim_end_matches(['\r', '\n']).len().max(previous_end),
                }
            }
            document_patch.replace(start..end, new);
            previous_end = end;
        }
        Ok(document_patch)
    }

    /// Where the line at an offset of the excerpt starts in the document, with its margin.
    fn line_in_document(&self, text: &str, excerpt: &Excerpt, offset: usize) -> usize {
        if offset < excerpt.text.len() {
            lines::start(text, excerpt.offset_in_document(offset)).max(self.body.start)
        } else {
            self.body.end
        }
    }
}

/// The margin for new lines at an offset of the excerpt, which may be narrower than that of the diagram's header.
/// It is taken from the last line up to there that has text on it, unless that line is the header.
fn margin_near(text: &str, excerpt: &Excerpt, offset: usize) -> Option<Margin> {
    let diagram = &*excerpt.text;
    let text_end = diagram[..lines::next(diagram, offset)].trim_end().len();
    let mut line = lines::start(diagram, text_end);
    // Lines that go before a closing brace follow the line above it.
    if line > 0 && line == offset && diagram[line..].starts_with('}') {
        line = lines::start(diagram, line - 1);
    }
    if line == 0 || diagram[line..].starts_with('\n') {
        return None;
    }
    Some(Margin::at(text, excerpt.offset_in_document(line)))
}
