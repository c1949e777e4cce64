//! LaTeX as a host. Its blocks are the `tikzpicture` environments and the tables.

mod definitions;
mod lone;
mod marker;
mod meaning;
mod prose;
mod regions;
mod setting;
mod tables;
mod trailers;

use std::ops::Range;

pub use self::lone::LonePicture;
use self::trailers::block_lines;
use super::excerpt::Excerpt;
use super::host::{DiagramBlock, DocumentOutline, Host, Passage, Regions, ScannedDocument};
use crate::diagnostic::{Diagnostic, Span};
use crate::explain::Surroundings;
use crate::options::Syntax;
use crate::source::{Patch, lines};
use crate::tex::{LandmarkKind, TexDocument, TexFiles};

pub struct Latex<'f>(pub &'f dyn TexFiles);

struct ScannedLatex<'a> {
    text: &'a str,
    document: TexDocument<'a>,
    /// The environment of each block.
    environments: Vec<Span>,
    outline: DocumentOutline,
}

impl Host for Latex<'_> {
    fn scan_limit(&self, text: &str) -> Option<usize> {
        // An author's own environment may open a picture, so its nodes are looked for too.
        let signs = ["{tikzpicture}", "dfamin", "\\node", "\\state", "\\tikz"];
        signs.iter().any(|sign| text.contains(sign)).then_some(text.len())
    }

    fn scan<'a>(&self, text: &'a str) -> Box<dyn ScannedDocument + 'a> {
        let document = TexDocument::scan(text, self.0);
        let mut outline = DocumentOutline::default();
        let mut pictures = Vec::new();
        for landmark in &document.landmarks {
            let span = landmark.span;
            match landmark.kind {
                LandmarkKind::Comment => outline.markers.extend(marker::from_comment(text, span)),
                LandmarkKind::Heading => outline.headings.push(span.start()),
                LandmarkKind::Picture { is_closed, .. } => {
                    outline.blocks.push(DiagramBlock {
                        syntax: Some(Syntax::Tikz),
                        whole: block_lines(text, span),
                        is_closed,
                        is_readable: is_closed,
                        is_incidental: false,
                    });
                    pictures.push(span);
                }
                LandmarkKind::Definition | LandmarkKind::Verbatim => {}
            }
        }
        let environments = tables::add_to_outline(text, &document.landmarks, &pictures, &mut outline);
        Box::new(ScannedLatex { text, document, environments, outline })
    }
}

impl ScannedLatex<'_> {
    /// Some new lines with the line end that is in use at an offset.
    fn with_line_ends(&self, lines: &str, offset: usize) -> String {
        let is_windows = self.text[..lines::next(self.text, offset)].ends_with("\r\n");
        if is_windows { lines.replace("\r\n", "\n").replace('\n', "\r\n") } else { lines.into() }
    }
}

impl ScannedDocument for ScannedLatex<'_> {
    fn outline(&self) -> &DocumentOutline {
        &self.outline
    }

    /// The picture or table, after the definitions that it may use.
    fn excerpt(&self, block: usize) -> Excerpt<'_> {
        let text = self.text;
        let environment = self.environments[block];
        let indent = lines::indent_before(text, environment.start()).unwrap_or_default();
        let indented = Span::new(environment.start() - indent.len(), environment.end());
        definitions::excerpt(&self.document, self.document.definitions_for(environment), indented, text)
    }

    fn document_patch(&self, block: usize, patch: Patch) -> Result<Patch, Diagnostic> {
        let start = self.environments[block].start();
        self.excerpt(block).document_patch(patch.map(|new| self.with_line_ends(&new, start)))
    }

    /// This is always safe, since the new text has been read back as one closed picture or table.
    fn can_replace_safely(&self, _: usize, _: &str) -> bool {
        true
    }

    fn surroundings(&self, _: usize) -> Option<Box<dyn Surroundings + '_>> {
        None
    }

    fn passages(&self, range: Range<usize>) -> Vec<Passage> {
        prose::passages(self.text, &self.document.landmarks, range)
    }

    fn regions(&self) -> Option<&dyn Regions> {
        Some(self)
    }
}
