//! What rewriting needs from each kind of document: where things are, and how to write there.

use std::ops::Range;

use super::excerpt::Excerpt;
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Span, Warnings};
use crate::explain::{MarkdownContext, Section, Surroundings};
use crate::options::Syntax;
use crate::source::Patch;

/// A kind of document.
pub trait Host {
    /// A quick guess at how much of a text needs scanning: the offset of a heading past which there is no diagram
    /// and no marker, or else the end of the text. `None` if the text surely has neither.
    fn scan_limit(&self, text: &str) -> Option<usize>;

    fn scan<'a>(&self, text: &'a str) -> Box<dyn ScannedDocument + 'a>;
}

/// A text that its host has scanned. A block is named by its index in the outline.
pub trait ScannedDocument {
    fn outline(&self) -> &DocumentOutline;

    /// The text of a block, as its dialect's tool gets it.
    fn excerpt(&self, block: usize) -> Excerpt<'_>;

    /// Turns a patch of the excerpt of a block into a patch of the document.
    fn document_patch(&self, block: usize, patch: Patch) -> Result<Patch, Diagnostic>;

    /// Whether a block can surely hold a new diagram with no effect on the text around it.
    fn can_replace_safely(&self, block: usize, new: &str) -> bool;

    /// How text must be escaped and enclosed in a block, and in a region that is made from it.
    fn surroundings(&self, block: usize) -> Option<Box<dyn Surroundings + '_>>;

    /// The text that a reader sees in a range that starts at a heading, in order and without the diagrams.
    fn passages(&self, range: Range<usize>) -> Vec<Passage>;

    /// `None` if this kind of document has no markers.
    fn regions(&self) -> Option<&dyn Regions>;
}

/// Writing generated text between two markers.
pub trait Regions {
    /// A section of the worked solution.
    fn section(
        &self,
        analysis: &Analysis,
        section: Section,
        context: MarkdownContext,
        warnings: &mut Warnings,
    ) -> Result<String, Diagnostic>;

    /// Whether a figure is drawn in the document itself, with TikZ. If not, it is a picture in a file.
    fn draws_figures_inline(&self) -> bool;

    /// The patch that puts an empty region after a block.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `review` calls it"))]
    fn open(&self, block: usize, request: &str) -> Patch;

    /// The patch that makes `body` show `parts`. It is empty if the region already does.
    fn fill(&self, block: usize, opening: Span, body: Range<usize>, parts: &[String]) -> Patch;

    /// What the author should know of a region that is being filled with `parts`. Fails if they would break the build.
    fn notes(&self, _opening: Span, _parts: &[String]) -> Result<Vec<Diagnostic>, Diagnostic> {
        Ok(Vec::new())
    }
}

/// Where the parts of a document are. Each list is in the order of the text.
#[derive(Default)]
pub struct DocumentOutline {
    pub blocks: Vec<DiagramBlock>,
    pub markers: Vec<MarkerComment>,
    /// Where each heading starts.
    pub headings: Vec<usize>,
}

/// A diagram or a table.
#[derive(Clone, Debug)]
pub struct DiagramBlock {
    /// `None` if the syntax must be told from the content.
    pub syntax: Option<Syntax>,
    /// All its lines, the opening and closing ones too.
    pub whole: Range<usize>,
    pub is_closed: bool,
    /// Whether the block can be read: it is closed, or else the document ends with it.
    pub is_readable: bool,
    /// Whether the block is unlikely to be an automaton, like a table in prose, and so is read only on request.
    pub is_incidental: bool,
}

/// A stretch of prose.
pub struct Passage {
    pub range: Range<usize>,
    /// Whether the text is code, maths, emphasis or a cell of a table.
    pub is_set_off: bool,
}

/// A comment that is addressed to dfamin, or seems meant to.
#[derive(Clone)]
pub struct MarkerComment {
    pub span: Span,
    pub kind: MarkerKind,
    /// The marker's line, with the blank lines above and below.
    pub with_blank_lines: Range<usize>,
    pub depth: Depth,
    /// What opens and closes a comment like it.
    pub brackets: [&'static str; 2],
}

#[derive(Clone, PartialEq, Eq)]
pub enum MarkerKind {
    /// Opens a region, and says what the region is to show.
    Opening(String),
    Closing,
    Off,
    On,
    Mistyped {
        /// A failed attempt to protect what follows still protects it.
        says_off: bool,
    },
}

impl MarkerKind {
    /// What this marker becomes if it is badly placed, as when it shares its line.
    pub fn mistyped(self) -> Self {
        Self::Mistyped { says_off: matches!(self, Self::Off | Self::Mistyped { says_off: true }) }
    }
}

impl MarkerComment {
    /// Another marker in the style of this one, quoted for a message.
    pub fn example(&self, words: &str) -> String {
        let [opening, closing] = self.brackets;
        let marker = format!("{opening} {words} {closing}");
        format!("`{}`", marker.trim_end())
    }
}

/// How far a line lies inside quotes and lists.
#[derive(Clone, Copy, Default)]
pub struct Depth {
    pub quotes: usize,
    /// The columns after the last quote.
    pub columns: usize,
}

impl Depth {
    /// Whether two lines are nested equally deep. No list is indented by less than two columns.
    pub fn is_level_with(self, other: Self) -> bool {
        self.quotes == other.quotes && self.columns.abs_diff(other.columns) < 2
    }
}
