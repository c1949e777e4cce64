//! Markdown and its flavours as a host. pulldown-cmark says where blocks are.

mod block;
mod delimit;
mod flavour;
mod margin;
mod marker;
mod mask;
mod meaning;
mod prose;
mod scan;
mod signs;
mod table_directive;

use std::borrow::Cow;
use std::ops::Range;

use self::block::MarkdownBlock;
use self::flavour::BlockSurroundings;
pub use self::flavour::MarkdownFlavour;
use self::margin::Margin;
use self::marker::{HTML_BRACKETS, MDX_BRACKETS};
use self::meaning::meaning;
use self::scan::MarkdownScan;
use super::excerpt::Excerpt;
use super::host::{DocumentOutline, Host, Passage, Regions, ScannedDocument};
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Span, Warnings};
use crate::explain::{self, MarkdownContext, Section, Surroundings};
use crate::source::{Patch, lines};

#[derive(Clone, Copy)]
pub struct Markdown(pub MarkdownFlavour);

struct ScannedMarkdown<'a> {
    text: &'a str,
    flavour: MarkdownFlavour,
    /// The text as pulldown-cmark read it.
    masked: Cow<'a, str>,
    blocks: Vec<MarkdownBlock>,
    outline: DocumentOutline,
}

impl Host for Markdown {
    fn scan_limit(&self, text: &str) -> Option<usize> {
        signs::scan_limit(text)
    }

    fn scan<'a>(&self, text: &'a str) -> Box<dyn ScannedDocument + 'a> {
        let Self(flavour) = *self;
        let MarkdownScan { masked, blocks, markers, headings } = scan::scan(text, flavour);
        let outlined = blocks.iter().map(|block| block.outline(text)).collect();
        let outline = DocumentOutline { blocks: outlined, markers, headings };
        Box::new(ScannedMarkdown { text, flavour, masked, blocks, outline })
    }
}

impl ScannedMarkdown<'_> {
    fn surroundings_of(&self, block: usize) -> BlockSurroundings<'_> {
        BlockSurroundings { text: self.text, block: &self.blocks[block], flavour: self.flavour }
    }
}

impl ScannedDocument for ScannedMarkdown<'_> {
    fn outline(&self) -> &DocumentOutline {
        &self.outline
    }

    fn excerpt(&self, block: usize) -> Excerpt<'_> {
        self.blocks[block].excerpt(self.text)
    }

    fn document_patch(&self, block: usize, patch: Patch) -> Result<Patch, Diagnostic> {
        let surroundings = self.surroundings_of(block);
        self.blocks[block].document_patch(self.text, patch, |lines| surroundings.escape_for_element(lines))
    }

    /// This is certain only for a code fence with no margin, and only if no new line could close it.
    fn can_replace_safely(&self, block: usize, new: &str) -> bool {
        let block = &self.blocks[block];
        let is_fence = |line: &str| line.starts_with("```") || line.starts_with("~~~");
        block.whole.start == block.opening
            && is_fence(&self.text[block.opening..])
            && !new.lines().map(str::trim_start).any(is_fence)
    }

    fn surroundings(&self, block: usize) -> Option<Box<dyn Surroundings + '_>> {
        Some(Box::new(self.surroundings_of(block)))
    }

    fn passages(&self, range: Range<usize>) -> Vec<Passage> {
        prose::passages(self.text, &self.masked, &self.blocks, range)
    }

    fn regions(&self) -> Option<&dyn Regions> {
        Some(self)
    }
}

impl Regions for ScannedMarkdown<'_> {
    fn section(
        &self,
        analysis: &Analysis,
        section: Section,
        context: MarkdownContext,
        warnings: &mut Warnings,
    ) -> Result<String, Diagnostic> {
        explain::section(analysis, section, context, warnings)
    }

    fn draws_figures_inline(&self) -> bool {
        false
    }

    fn open(&self, block: usize, request: &str) -> Patch {
        let text = self.text;
        let block = &self.blocks[block];
        let end = block.whole.end;
        let line_end = block.line_end(text);

        let [opening, closing] = if self.flavour.is_mdx() { MDX_BRACKETS } else { HTML_BRACKETS };
        let mut markers = format!("\n{opening} dfamin: {request} {closing}\n{opening} /dfamin {closing}\n");
        // Without a blank line after the markers, the text that follows would be part of the HTML.
        if !Margin::is_blank(&text[end..lines::next(text, end)]) {
            markers.push('\n');
        }
        let markers = Margin::at(text, block.opening).apply(&markers, line_end);
        let missing_line_end = if text[..end].ends_with('\n') { "" } else { line_end };
        Patch::of(end..end, format!("{missing_line_end}{markers}"))
    }

    fn fill(&self, block: usize, opening: Span, body: Range<usize>, parts: &[String]) -> Patch {
        let margin = Margin::at(self.text, opening.start());
        let old = Excerpt::of_lines(margin.stripped_lines(self.text, body.clone()), body.end);
        let new = format!("\n{}\n", parts.join("\n"));
        if meaning(&old.text) == meaning(&new) {
            return Patch::default();
        }
        Patch::of(body, margin.apply(&new, self.blocks[block].line_end(self.text)))
    }
}
