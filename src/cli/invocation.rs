//! What the commands that are about one automaton share: opening it, reporting on it, and delivering a result.

use std::path::Path;

use super::args::{Args, misuse};
use super::input::{Input, is_standard_stream, shown_name};
use super::report::{Outcome, Reporter, Status, Subject};
use super::save::{is_same_file, save};
use super::settings::{ConfiguredFile, SettingsFinder};
use super::walk::FoundFile;
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::document::{self, Excerpt};
use crate::drawn::DrawnAutomaton;

/// A command that is being run. Its methods return `None` once they have reported an error.
pub struct Invocation<'a> {
    pub args: &'a Args,
    pub reporter: &'a Reporter,
    pub outcome: &'a mut Outcome,
}

/// Where an automaton came from.
pub struct AutomatonSource {
    pub input: Input,
    /// The block that holds it, if the input is a document.
    pub excerpt: Option<Excerpt<'static>>,
}

impl Invocation<'_> {
    /// Reports a diagnostic whose places are in the text of an automaton.
    pub fn report(&mut self, source: &AutomatonSource, mut diagnostic: Diagnostic) {
        if let Some(excerpt) = &source.excerpt {
            diagnostic = excerpt.place(diagnostic);
        }
        self.reporter.report(self.outcome, source.input.subject(), diagnostic);
    }

    /// Reports the warnings and the error of some work. Gives its value unless an error has been reported so far,
    /// which under `--strict` a warning is too.
    pub fn report_result<T>(
        &mut self,
        source: &AutomatonSource,
        result: Result<T, Diagnostic>,
        warnings: &Warnings,
    ) -> Option<T> {
        for warning in warnings.as_slice() {
            self.report(source, warning.clone());
        }
        match result {
            Ok(value) => (self.outcome.status != Status::Error).then_some(value),
            Err(error) => {
                self.report(source, error);
                None
            }
        }
    }

    /// Reports an error that is about no file.
    pub fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.reporter.report(self.outcome, Subject::default(), error);
        None
    }

    /// The automaton that a path on the command line stands for.
    pub fn open(&mut self, path: &Path) -> Option<(Analysis, AutomatonSource)> {
        let (drawn, source) = self.open_as_drawn(path, self.args.reading.line.first().copied())?;
        self.finish_analysis(drawn, source)
    }

    /// The same before it is determinised. Its warnings are left for the caller to report.
    pub fn open_as_drawn(&mut self, path: &Path, line: Option<usize>) -> Option<(DrawnAutomaton, AutomatonSource)> {
        let mut finder = SettingsFinder::new(self.args, self.reporter);
        let file = finder.configure_named(FoundFile::from_argument(path, self.args.reading.stdin_filename.as_deref()));
        self.outcome.append_reports(finder.outcome);
        let file = file?;
        let input = self.load(&file, line)?;
        self.read(&file, input, line)
    }

    /// Opens an automaton to make an `output` of it, which must not take its place. Its claims are checked too.
    pub fn open_for(&mut self, path: &Path, output: Option<&Path>) -> Option<(Analysis, AutomatonSource)> {
        if output.is_some_and(|output| is_same_file(output, path)) {
            return self.refuse(misuse("`-o` names the input, which would be lost", "name another file"));
        }
        let (analysis, source) = self.open(path)?;
        for report in analysis.checked_claims() {
            self.report(&source, report);
        }
        Some((analysis, source))
    }

    pub fn load(&mut self, file: &ConfiguredFile, line: Option<usize>) -> Option<Input> {
        let (options, _) = file.options(self.args);
        match Input::load(&file.found.path, &self.args.reading, line, &options.preambles) {
            Ok(input) => Some(input),
            Err(error) => {
                let name = shown_name(&file.found.path, &self.args.reading);
                self.reporter.report(self.outcome, Subject::named(&name), error);
                None
            }
        }
    }

    /// The automaton of a file, or the one at a line of it.
    pub fn analyse(
        &mut self,
        file: &ConfiguredFile,
        input: Input,
        line: Option<usize>,
    ) -> Option<(Analysis, AutomatonSource)> {
        let (drawn, source) = self.read(file, input, line)?;
        self.finish_analysis(drawn, source)
    }

    fn finish_analysis(
        &mut self,
        drawn: DrawnAutomaton,
        source: AutomatonSource,
    ) -> Option<(Analysis, AutomatonSource)> {
        let analysis = Analysis::of_drawn(drawn);
        let warnings = analysis.as_ref().map(|analysis| analysis.warnings.clone()).unwrap_or_default();
        let analysis = self.report_result(&source, analysis, &warnings)?;
        Some((analysis, source))
    }

    fn read(
        &mut self,
        file: &ConfiguredFile,
        input: Input,
        line: Option<usize>,
    ) -> Option<(DrawnAutomaton, AutomatonSource)> {
        let (options, _) = file.options(self.args);
        let (drawn, excerpt) = match input.file.pick(input.tex_files(), line, &options) {
            Ok(picked) => {
                let encoding = input.file.source.encoding;
                let drawn = document::read(&picked.excerpt.text, picked.syntax, &picked.stated, encoding, &options);
                // A diagram file needs no map of its places, and may be too large to copy.
                let needs_map = input.file.is_document() || input.file.is_tex();
                (drawn, if needs_map { Some(picked.excerpt.into_owned()) } else { None })
            }
            Err(error) => (Err(error), None),
        };
        let source = AutomatonSource { input, excerpt };
        match drawn {
            Ok(drawn) => Some((drawn, source)),
            Err(error) => {
                self.report(&source, error);
                None
            }
        }
    }

    /// Saves a result to `output`, or else prints it.
    pub fn deliver(&mut self, output: Option<&Path>, bytes: Vec<u8>) -> Option<()> {
        match output {
            Some(path) if !is_standard_stream(path) => {
                if let Err(error) = save(path, &bytes, None) {
                    return self.refuse(error);
                }
            }
            _ => self.outcome.stdout = bytes,
        }
        Some(())
    }
}

/// A word or a symbol in quotes, as a shell would take it back.
pub fn quote_word(word: &str) -> String {
    if word.is_empty() || word == "ε" {
        "ε (the empty word)".into()
    } else if word.contains(char::is_control) {
        format!("{word:?}")
    } else if word.contains('\'') {
        format!("\"{word}\"")
    } else {
        format!("'{word}'")
    }
}
