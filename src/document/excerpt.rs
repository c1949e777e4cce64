//! Text taken out of a document, which remembers where each of its lines was.

use std::borrow::Cow;

use crate::diagnostic::{Diagnostic, Span, quote_some};
use crate::diagram::Text;
use crate::source::{Patch, Replacement};

#[derive(Clone, Debug)]
pub struct Excerpt<'a> {
    pub text: Cow<'a, str>,
    /// `None` if the text is the whole document.
    line_map: Option<LineMap>,
    /// The files that the document asks for and that do not exist, as a message lists them.
    missing_files: String,
}

#[derive(Clone, Debug)]
struct LineMap {
    starts: Vec<LineStart>,
    /// Where the last line ends in the document.
    end: usize,
}

#[derive(Clone, Debug)]
struct LineStart {
    in_excerpt: usize,
    in_document: usize,
    /// The last offset in the document that the line may stand for.
    limit: usize,
}

impl<'a> Excerpt<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self { text: text.into(), line_map: None, missing_files: String::new() }
    }

    /// Joins lines that have no line ends. Each comes with its offset in the document, and the last ends at `end`.
    pub fn of_lines<T: AsRef<str>>(lines: impl Iterator<Item = (usize, T)>, end: usize) -> Self {
        let mut text = String::new();
        let mut starts = Vec::new();
        for (offset, line) in lines {
            starts.push(LineStart { in_excerpt: text.len(), in_document: offset, limit: end });
            text.push_str(line.as_ref());
            text.push('\n');
        }
        Self { text: text.into(), line_map: Some(LineMap { starts, end }), missing_files: String::new() }
    }

    /// The same for texts that each stand for a span, and may be longer than it.
    pub fn of_parts(parts: &[(Span, String)]) -> Self {
        let end = parts.last().map_or(0, |(span, _)| span.end());
        let mut excerpt = Self::of_lines(parts.iter().map(|(span, text)| (span.start(), text)), end);
        if let Some(line_map) = &mut excerpt.line_map {
            for (start, (span, _)) in line_map.starts.iter_mut().zip(parts) {
                start.limit = span.end();
            }
        }
        excerpt
    }

    pub fn with_missing_files(self, names: &[Text]) -> Self {
        Self { missing_files: quote_some(names.iter().map(Text::as_str)), ..self }
    }

    pub fn is_whole(&self) -> bool {
        self.line_map.is_none()
    }

    pub fn into_owned(self) -> Excerpt<'static> {
        Excerpt { text: self.text.into_owned().into(), line_map: self.line_map, missing_files: self.missing_files }
    }

    /// The offset in the document of an offset in this text.
    pub fn offset_in_document(&self, offset: usize) -> usize {
        let Some(LineMap { starts, end }) = &self.line_map else { return offset };
        let started = starts.partition_point(|start| start.in_excerpt <= offset);
        match starts[..started].last() {
            Some(start) => (start.in_document + offset - start.in_excerpt).min(start.limit),
            None => *end,
        }
    }

    /// Moves a patch of this text to its place in the document, with its new text as it is.
    pub fn document_patch(&self, patch: Patch) -> Result<Patch, Diagnostic> {
        if self.is_whole() {
            return Ok(patch);
        }
        let mut moved = Patch::default();
        for Replacement { old, new } in patch.into_ordered()? {
            moved.replace(self.offset_in_document(old.start)..self.offset_in_document(old.end), new);
        }
        Ok(moved)
    }

    /// Moves a diagnostic about this text to its place in the document.
    pub fn place(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        if diagnostic.kind().is_about_undefined_name() && !self.missing_files.is_empty() {
            diagnostic = diagnostic
                .with_more_help(&format!("the document asks for {}, which dfamin did not find", self.missing_files));
        }
        if self.is_whole() || diagnostic.is_in_document() {
            return diagnostic;
        }
        diagnostic.or_at(Span::default()).relocate(|offset| self.offset_in_document(offset))
    }
}
