//! What the main command does with one file: which diagrams it takes, and what it then has to deliver and report.

use std::borrow::Cow;

use super::diagram_file::DiagramFile;
use super::excerpt::Excerpt;
use super::file_kind::FileKind;
use super::host::Host;
use super::job::{Job, OutputMode, Picture, Tally};
use super::output::{OutputRequest, cannot_convert_in_place};
use super::pick::{PickedBlock, pick};
use super::rewrite::rewrite;
use crate::diagnostic::{Code, Diagnostic};
use crate::explain;
use crate::options::Selection;
use crate::source::TextEncoding;

/// What the command line asks for one file.
pub struct FileRequest {
    pub output: OutputRequest,
    /// The line that `--line` names.
    pub line: Option<usize>,
    /// `--marked` was passed.
    pub takes_only_marked: bool,
    /// The file was found in a folder, not named.
    pub is_walked: bool,
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command line counts"))]
pub struct FileResult<'a> {
    /// `None` if there is nothing to deliver, since the only diagram has failed.
    pub text: Option<ResultText<'a>>,
    pub pictures: Vec<Picture>,
    /// At their places in the file.
    pub reports: Vec<Diagnostic>,
    /// `None` for a single diagram that was asked for, which needs no summary.
    pub tally: Option<Tally>,
}

/// The text to print, save or compare.
pub struct ResultText<'a> {
    /// The text of the file, or of the one diagram that was picked from it.
    pub old: Cow<'a, str>,
    /// `None` if the old text stands.
    pub new: Option<String>,
    pub encoding: TextEncoding,
}

impl FileRequest {
    /// Whether the job's selection applies even to a diagram in a file of its own. If not, naming the file asks for it.
    pub(super) fn is_selective(&self) -> bool {
        self.output.is_in_place || self.takes_only_marked || self.is_walked
    }

    /// Rewrites a file as a whole, or converts one diagram of it. `job` is the one that would edit it in place.
    pub fn run<'a>(
        &self,
        text: &'a str,
        kind: FileKind,
        host: &dyn Host,
        job: &Job,
    ) -> Result<FileResult<'a>, Diagnostic> {
        if let FileKind::Automaton(_) = kind {
            if self.line.is_some() {
                let message = "`--line` is for documents, and this is a diagram";
                return Err(Diagnostic::error(Code::Option, message, "leave it out, or pass `--from markdown`"));
            }
            return Ok(self.rewrite_diagram(Excerpt::whole(text), host, job));
        }
        let converts = self.output.converts(kind);
        if self.output.is_in_place && converts {
            return Err(cannot_convert_in_place());
        }
        let asks_for_one_diagram = self.line.is_some() || converts;
        if self.output.is_in_place || self.is_walked || !asks_for_one_diagram {
            return Ok(self.rewrite_document(text, host, job));
        }
        if self.output.overwrites_input() {
            let message = "`-o` would replace the document with one of its diagrams";
            return Err(Diagnostic::error(Code::Option, message, "pass `--write` to rewrite the diagram in place"));
        }
        let PickedBlock { excerpt, syntax, stated } = pick(text, host, self.line, job.options)?;
        Ok(self.rewrite_diagram(excerpt, &DiagramFile(syntax), &Job { stated: Some(&stated), ..*job }))
    }

    fn rewrite_document<'a>(&self, text: &'a str, host: &dyn Host, job: &Job) -> FileResult<'a> {
        let mut result = rewrite(text, host, &Job { line: self.line, ..*job });
        result.sort_reports();
        FileResult {
            text: Some(ResultText { old: text.into(), new: result.text, encoding: job.encoding }),
            pictures: result.pictures,
            reports: result.reports,
            tally: Some(result.tally),
        }
    }

    /// Rewrites a file that is one diagram or table, or a block that is handled as such a file.
    fn rewrite_diagram<'a>(&self, excerpt: Excerpt<'a>, host: &dyn Host, job: &Job) -> FileResult<'a> {
        let selection = if self.is_selective() { job.selection } else { Selection::Named };
        let output_mode = if self.output.is_in_place {
            OutputMode::InPlace
        } else {
            OutputMode::Printed { is_saved: self.output.file.is_some() }
        };
        let job = Job { selection, output_mode, output: Some(&self.output), ..*job };
        let result = rewrite(&excerpt.text, host, &job);

        let reports = result.reports.into_iter().map(|report| excerpt.place(report)).collect();
        let (dialect, encoding) = result.written_as.unwrap_or((None, job.encoding));
        let mut new = result.text;
        if let Some(dialect) = dialect
            && self.output.needs_fence(dialect)
        {
            new = Some(explain::fenced(new.as_deref().unwrap_or(&excerpt.text), dialect));
        }
        FileResult {
            text: (result.tally.failed == 0).then_some(ResultText { old: excerpt.text, new, encoding }),
            pictures: result.pictures,
            reports,
            tally: self.is_selective().then_some(result.tally),
        }
    }
}

#[cfg(feature = "cli")]
impl FileResult<'_> {
    /// Takes back all that speaks of a change, for when the new text could not be delivered.
    pub fn abandon(&mut self) {
        self.reports.retain(|report| !matches!(report.kind(), Code::Changed | Code::Outdated));
        self.pictures.clear();
        self.tally = self.tally.map(Tally::abandoned);
    }
}
