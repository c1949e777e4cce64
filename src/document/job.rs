//! What is asked of a rewrite, and what comes of it.

use std::path::PathBuf;

use super::output::OutputRequest;
use super::project_files::ProjectFiles;
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Span};
use crate::diagram::StatedMark;
use crate::dialect::Dialect;
use crate::options::{Options, Selection};
use crate::pipeline::PrintTarget;
use crate::source::TextEncoding;

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub options: &'a Options,
    pub selection: Selection,
    /// Take only the block at this line.
    pub line: Option<usize>,
    /// A diagram with a warning counts as failed, and is not changed.
    pub strict: bool,
    /// The author is asked about each change, so a dialect that otherwise needs a mark is taken without one.
    pub is_review: bool,
    pub output_mode: OutputMode,
    pub encoding: TextEncoding,
    /// `None` writes each diagram in the dialect and the encoding that it was read in.
    pub output: Option<&'a OutputRequest>,
    pub files: &'a dyn ProjectFiles,
    /// For a block that was taken out of its document, the definitions in its section there.
    pub stated: Option<&'a [StatedMark]>,
}

impl<'a> Job<'a> {
    /// The usual job: to edit the selected diagrams of a whole text.
    pub fn in_place(
        options: &'a Options,
        selection: Selection,
        encoding: TextEncoding,
        files: &'a dyn ProjectFiles,
    ) -> Self {
        Self {
            options,
            selection,
            line: None,
            strict: false,
            is_review: false,
            output_mode: OutputMode::InPlace,
            encoding,
            output: None,
            files,
            stated: None,
        }
    }

    /// How to write the result for a diagram.
    pub(super) fn target(&self, analysis: &Analysis) -> Result<PrintTarget, Diagnostic> {
        if let Some(output) = self.output {
            return output.target(analysis, self.encoding);
        }
        Ok(PrintTarget { encoding: self.encoding, ..PrintTarget::default() })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutputMode {
    /// The result takes the place of the author's text, so that text is edited. The edit is always read back.
    InPlace,
    /// The result is a text of its own. It is read back if it is saved.
    Printed { is_saved: bool },
}

/// A picture that a region shows.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command line saves pictures"))]
pub struct Picture {
    pub path: PathBuf,
    /// The path as the document has it.
    pub written: String,
    /// `None` if the saved picture is up to date.
    pub svg: Option<String>,
    /// The marker that asks for it.
    pub span: Span,
}

#[derive(Default)]
pub struct RewriteResult {
    /// `None` if nothing changes.
    pub text: Option<String>,
    /// How the last diagram that was taken is written. The dialect is `None` for JSON and for an expression.
    pub written_as: Option<(Option<Dialect>, TextEncoding)>,
    pub pictures: Vec<Picture>,
    /// At their places in the old text.
    pub reports: Vec<Diagnostic>,
    pub tally: Tally,
}

impl RewriteResult {
    /// Puts the reports in the order of the text.
    pub fn sort_reports(&mut self) {
        self.reports.sort_by_key(|report| report.span().map(|span| span.start));
    }
}

/// How many diagrams had each outcome.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub rewritten: usize,
    /// How many of the rewritten diagrams nobody had asked for. A review would show these.
    pub unasked: usize,
    pub minimal: usize,
    /// Left alone, by the selection or by a guard.
    pub left: usize,
    /// How many of those are left alone because the author has said so. They bring no advice.
    pub settled: usize,
    pub failed: usize,
    pub fresh_regions: usize,
    pub stale_regions: usize,
}

impl Tally {
    /// The tally of a document whose new text could not be kept: every change has failed.
    pub fn abandoned(self) -> Self {
        Self {
            failed: self.failed + self.rewritten + self.stale_regions,
            rewritten: 0,
            unasked: 0,
            stale_regions: 0,
            ..self
        }
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, more: Self) {
        self.rewritten += more.rewritten;
        self.unasked += more.unasked;
        self.minimal += more.minimal;
        self.left += more.left;
        self.settled += more.settled;
        self.failed += more.failed;
        self.fresh_regions += more.fresh_regions;
        self.stale_regions += more.stale_regions;
    }
}
