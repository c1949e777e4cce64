//! The main command on one file: read it, then print, save or compare the result, and report.
//!
//! [`FileRequest`] decides what the result is.

use std::path::Path;

use super::args::{Args, check_is_no_picture};
use super::diff;
use super::input::{self, Input, is_standard_stream, shown_name};
use super::kind::{extension, kind_of};
use super::project_files::{FilesOnDisk, Project};
use super::report::{Outcome, Reporter, Status, Subject};
use super::save::{Saved, is_same_file, save};
use super::settings::ConfiguredFile;
use super::walk::FoundFile;
use crate::diagnostic::{Code, Diagnostic, Severity, quote};
use crate::document::{self, FileRequest, Job, OutputFile, OutputRequest, Picture, ResultText, Tally};
use crate::options::{Options, Selection};

/// What all files of a run share.
pub struct Batch<'a> {
    pub args: &'a Args,
    pub reporter: &'a Reporter,
    pub project: Project,
}

impl Batch<'_> {
    pub fn process(&self, file: &ConfiguredFile, outcome: &mut Outcome) {
        let path = &file.found.path;
        let request = self.request(&file.found);
        let (options, selection) = file.options(self.args);
        match Input::load(path, &self.args.reading, request.line, &options.preambles) {
            Ok(input) => {
                let mut task = FileTask { batch: self, file, input: &input, request, outcome };
                if let Err(error) = task.run(&options, selection) {
                    task.report(error);
                }
            }
            Err(error) => self.report_unreadable(path, &request, error, outcome),
        }
    }

    /// The path after `-o`, unless it stands for standard output.
    fn output_path(&self) -> Option<&Path> {
        self.args.mode.output.as_deref().filter(|path| !is_standard_stream(path))
    }

    fn request(&self, found: &FoundFile) -> FileRequest {
        let mode = &self.args.mode;
        let file = self
            .output_path()
            .map(|output| OutputFile { extension: extension(output), is_input: is_same_file(output, &found.path) });
        FileRequest {
            output: OutputRequest { format: self.args.printing.to, file, is_in_place: mode.is_in_place() },
            line: self.args.reading.line.first().copied(),
            takes_only_marked: mode.marked,
            is_walked: found.is_walked,
        }
    }

    fn report_unreadable(&self, path: &Path, request: &FileRequest, error: Diagnostic, outcome: &mut Outcome) {
        // Standard input cannot be read a second time to find out.
        let may_hide_diagrams =
            || is_standard_stream(path) || input::read(path).is_ok_and(|bytes| document::may_hide_diagrams(&bytes));
        let note = request.skip_note(&error, kind_of(path), may_hide_diagrams);
        if note.is_some() {
            outcome.tally = Some(Tally { left: 1, ..Tally::default() });
        }
        let name = shown_name(path, &self.args.reading);
        self.reporter.report(outcome, Subject::named(&name), note.unwrap_or(error));
    }
}

/// The work on a file that has been read.
struct FileTask<'a> {
    batch: &'a Batch<'a>,
    file: &'a ConfiguredFile,
    input: &'a Input,
    request: FileRequest,
    outcome: &'a mut Outcome,
}

impl FileTask<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.batch.reporter.report(self.outcome, self.input.subject(), diagnostic);
    }

    fn run(&mut self, options: &Options, selection: Selection) -> Result<(), Diagnostic> {
        check_is_no_picture(self.batch.output_path())?;
        let input = self.input;
        let files = FilesOnDisk { document: input.path.clone(), project: &self.batch.project };
        let mut job = Job::in_place(options, selection, input.file.source.encoding, &files);
        job.strict = self.batch.reporter.strict;
        let mut result = self.request.run(&input.file.source.text, input.file.kind, &*input.host(), &job)?;

        let delivered = match result.text.take() {
            Some(text) => self.deliver(text),
            None => Ok(()),
        };
        if delivered.is_err() {
            result.abandon();
        }
        for report in result.reports {
            self.report(report);
        }
        self.outcome.tally = result.tally;
        for picture in &result.pictures {
            self.deliver_picture(picture)?;
        }
        delivered
    }

    fn deliver(&mut self, text: ResultText) -> Result<(), Diagnostic> {
        if self.request.output.is_in_place {
            return self.deliver_in_place(text);
        }
        let bytes = text.encoding.encode(text.new.as_deref().unwrap_or(&text.old));
        match self.batch.output_path() {
            Some(path) => {
                let as_read = self.request.output.overwrites_input().then(|| self.input.bytes());
                save(path, &bytes, as_read.as_deref())?;
            }
            None => self.outcome.stdout = bytes.into(),
        }
        Ok(())
    }

    /// Saves a change under `--write`, and fails the check under `--check` and `--diff`.
    fn deliver_in_place(&mut self, text: ResultText) -> Result<(), Diagnostic> {
        let Some(new) = &text.new else { return Ok(()) };
        let mode = &self.batch.args.mode;
        if mode.write {
            save(&self.file.found.path, &text.encoding.encode(new), Some(&self.input.bytes()))?;
            return Ok(());
        }
        self.outcome.raise(Status::Failed);
        if mode.diff {
            let old = text.encoding.with_line_ends(&text.old);
            let new = text.encoding.with_line_ends(new);
            let in_colour = self.batch.reporter.colours_output;
            self.outcome.stdout = diff::unified(&old, &new, Some(&self.input.name), in_colour).into();
        }
        Ok(())
    }

    /// Reports a picture that is missing or out of date, and saves it under `--write`.
    fn deliver_picture(&mut self, picture: &Picture) -> Result<(), Diagnostic> {
        let Some(svg) = &picture.svg else { return Ok(()) };
        let mode = &self.batch.args.mode;
        let state = if mode.write {
            self.save_picture(&picture.path, svg).map_err(|error| error.at(picture.span))?
        } else if picture.path.exists() {
            "is out of date; `--write` draws it"
        } else {
            "is missing; `--write` draws it"
        };
        if mode.check || mode.diff {
            self.outcome.raise(Status::Failed);
        }
        let message = format!("the picture {} {state}", quote(&picture.written));
        self.report(Diagnostic::new(Severity::Info, Code::Changed, message, "").at(picture.span));
        Ok(())
    }

    /// Returns the words that say what became of the picture.
    fn save_picture(&mut self, path: &Path, svg: &str) -> Result<&'static str, Diagnostic> {
        if let Some(folder) = path.parent() {
            // If this fails, so does saving, with a better message.
            _ = std::fs::create_dir_all(folder);
        }
        if save(path, svg.as_bytes(), None)? == Saved::Created {
            // pre-commit notices a changed file by itself, but not a new one.
            self.outcome.raise(Status::Failed);
            Ok("was created; add it to the repository")
        } else {
            Ok("was drawn again")
        }
    }
}
