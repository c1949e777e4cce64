//! The main command on one file: minimise it, then print, write or compare the result.

use std::path::Path;

use super::args::{Args, misuse};
use super::input::{Input, Kind, extension, is_standard, shown_path};
use super::pictures::{self, Pictures};
use super::report::{Outcome, Reporter, Status, Subject};
use super::save::{Saved, is_same_file, save};
use super::walk::Found;
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Severity, quote};
use crate::dialect::Dialect;
use crate::markdown::{self, Excerpt, Job, Picture};
use crate::options::{Format, Options, Syntax};
use crate::print::{self, Target};
use crate::selection::{self, Selection, Tally, Verdict};
use crate::source::Form;

/// What all files of a run share.
pub struct Run<'a> {
    pub args: &'a Args,
    pub options: Options,
    pub reporter: &'a Reporter,
    pub pictures: Pictures,
}

impl Run<'_> {
    pub fn file(&self, found: &Found, outcome: &mut Outcome) {
        let mode = &self.args.mode;
        let follows_rule = mode.is_in_place() || mode.marked || found.is_walked;
        match Input::load(&found.path, &self.args.reading) {
            Ok(input) => {
                let mut task = Task { run: self, found, input: &input, follows_rule, outcome };
                if let Err(error) = task.work() {
                    task.report(error);
                }
            }
            Err(mut error) => {
                // A `.dot` file that is no text is a Word template.
                if follows_rule
                    && error.code() == "dfamin::encoding"
                    && Kind::of_path(&found.path).is_some_and(|kind| kind != Kind::Markdown)
                {
                    error = Diagnostic::new(Severity::Detail, "skipped", format!("left alone: {error}"), "");
                    outcome.tally = Some(Tally { left: 1, ..Tally::default() });
                }
                self.reporter.report(
                    outcome,
                    Subject { name: &shown_path(&found.path, &self.args.reading).to_string_lossy(), text: "" },
                    error,
                );
            }
        }
    }
}

struct Task<'a> {
    run: &'a Run<'a>,
    found: &'a Found,
    input: &'a Input,
    /// Only plain and marked diagrams are taken, even from a file of their own.
    follows_rule: bool,
    outcome: &'a mut Outcome,
}

impl<'a> Task<'a> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.run.reporter.report(
            self.outcome,
            Subject { name: &self.input.name, text: &self.input.source.text },
            diagnostic,
        );
    }

    fn output(&self) -> Option<&'a Path> {
        self.run.args.mode.output.as_deref().filter(|path| !is_standard(path))
    }

    fn selection(&self) -> Selection {
        let mode = &self.run.args.mode;
        if mode.marked {
            Selection::Marked
        } else if mode.all {
            Selection::All
        } else {
            Selection::MarkedOrPlain
        }
    }

    fn work(&mut self) -> Result<(), Diagnostic> {
        let (input, args) = (self.input, self.run.args);
        let line = args.reading.line.first().copied();
        let converts = self.run.options.to.is_some()
            || self.output().is_some_and(|path| output_format(path, Dialect::Table).is_some());
        match input.kind {
            Kind::Automaton(_) if line.is_some() => Err(misuse(
                "`--line` is for Markdown, and this is a diagram",
                "leave it out, or pass `--from markdown`",
            )),
            Kind::Automaton(syntax) => self.diagram(&input.source.text, syntax, None),
            Kind::Markdown if args.mode.is_in_place() && converts => Err(keeps_dialect()),
            Kind::Markdown if args.mode.is_in_place() || self.found.is_walked || line.is_none() && !converts => {
                self.document(line)
            }
            Kind::Markdown if self.output().is_some_and(|output| is_same_file(output, &self.found.path)) => {
                Err(misuse(
                    "`-o` would replace the document with one of its diagrams",
                    "pass `--write` to rewrite the diagram in place",
                ))
            }
            Kind::Markdown => {
                let (excerpt, syntax) = markdown::pick(input.document(), line, &self.run.options)?;
                self.diagram(&excerpt.text, Some(syntax), Some(&excerpt))
            }
        }
    }

    /// A file that is one diagram, or an `excerpt` that is handled as one.
    fn diagram(&mut self, text: &str, syntax: Option<Syntax>, excerpt: Option<&Excerpt>) -> Result<(), Diagnostic> {
        let (options, form) = (&self.run.options, self.input.source.form);
        let place =
            |diagnostic: Diagnostic| if let Some(excerpt) = excerpt { excerpt.place(diagnostic) } else { diagnostic };
        let mut tally = Tally::default();
        let selection = if self.follows_rule { self.selection() } else { Selection::Named };
        let printed = match selection::judge(text, syntax, form, options, selection) {
            Verdict::Fail(error) => Err(error),
            Verdict::Take { analysis, .. } => self.minimised(&analysis, text, &place, &mut tally),
            // `dfamin: off` guards against being replaced, not against being converted.
            Verdict::Leave(_, Some(analysis))
                if !self.follows_rule
                    && self.target(&analysis).0.dialect(analysis.dialect) != Some(analysis.dialect) =>
            {
                self.minimised(&analysis, text, &place, &mut tally)
            }
            Verdict::Leave(reason, _) => {
                tally.left = 1;
                self.report(place(if self.follows_rule { reason } else { reason.with_severity(Severity::Info) }));
                Ok(Some((None, form)))
            }
        };
        tally.failed = usize::from(!matches!(printed, Ok(Some(_))));
        self.outcome.tally = self.follows_rule.then_some(tally);
        printed.map_err(place)?.map_or(Ok(()), |(new, form)| self.deliver(text, new, form))
    }

    /// The new text if there is one, and how to save it; nothing if `--strict` forbids it.
    fn minimised(
        &mut self,
        analysis: &Analysis,
        text: &str,
        place: &dyn Fn(Diagnostic) -> Diagnostic,
        tally: &mut Tally,
    ) -> Result<Option<(Option<String>, Form)>, Diagnostic> {
        let ((target, is_fenced), mode) = (self.target(analysis), &self.run.args.mode);
        let dialect = target.dialect(analysis.dialect);
        if mode.is_in_place() && dialect != Some(analysis.dialect) {
            return Err(keeps_dialect());
        }
        let mut warnings = analysis.warnings.clone();
        let printed = print::print(analysis, &self.run.options, target, &mut warnings);
        warnings
            .as_slice()
            .iter()
            .cloned()
            .chain(analysis.failed_claims())
            .for_each(|diagnostic| self.report(place(diagnostic)));
        let mut printed = printed?.filter(|printed| printed != text);
        if self.outcome.status == Status::Error {
            return Ok(None);
        }
        if let (Some(printed), Some(dialect), true) = (&printed, dialect, mode.write || self.output().is_some()) {
            print::verify(analysis, printed, dialect)?;
        }
        if printed.is_some() {
            tally.rewritten = 1;
            self.report(place(selection::changed(analysis)));
        } else {
            tally.minimal = 1;
            let severity = if self.follows_rule { Severity::Detail } else { Severity::Info };
            self.report(place(
                Diagnostic::new(severity, "unchanged", "nothing to change", "").at(analysis.diagram.span),
            ));
        }
        if is_fenced {
            printed = Some(markdown::fenced(printed.as_deref().unwrap_or(text), analysis.dialect));
        }
        Ok(Some((printed, target.form)))
    }

    /// What to print as, and whether it goes into a code fence.
    fn target(&self, analysis: &Analysis) -> (Target, bool) {
        let format = self.run.options.to.or_else(|| output_format(self.output()?, analysis.dialect));
        let mut target = Target { format, separator: None, form: self.input.source.form };
        let dialect = target.dialect(analysis.dialect);
        let is_markdown = self.output().is_some_and(|path| Kind::of_path(path) == Some(Kind::Markdown));
        if dialect == Some(Dialect::Table) {
            let by_extension = |path| {
                [("csv", ","), ("tsv", "\t")].into_iter().find(|known| known.0 == extension(path)).map(|known| known.1)
            };
            let keeps_semicolons = |wanted: &&str| !(*wanted == "," && analysis.diagram.frame.separator == Some(";"));
            target.separator =
                if is_markdown { Some("|") } else { self.output().and_then(by_extension).filter(keeps_semicolons) };
        }
        if dialect != Some(analysis.dialect) {
            target.form = Form::default();
        }
        (target, is_markdown && format.is_none() && analysis.dialect != Dialect::Table)
    }

    fn document(&mut self, line: Option<usize>) -> Result<(), Diagnostic> {
        let (run, input) = (self.run, self.input);
        let locate = |written: &str| run.pictures.locate(&input.path, written);
        let job = Job {
            options: &run.options,
            selection: self.selection(),
            line,
            strict: run.reporter.strict,
            form: input.source.form,
            locate: &locate,
        };
        let done = markdown::rewrite(input.document(), &job);
        let (changes, others): (Vec<_>, Vec<_>) =
            done.reports.into_iter().partition(|report| report.code() == "dfamin::changed");
        others.into_iter().for_each(|report| self.report(report));
        let delivered = self.deliver(&input.source.text, done.text, input.source.form);
        self.outcome.tally = Some(done.tally);
        if let Err(error) = delivered {
            let failed = done.tally.failed + done.tally.rewritten + done.tally.stale_regions;
            self.outcome.tally = Some(Tally { failed, rewritten: 0, stale_regions: 0, ..done.tally });
            return Err(error);
        }
        changes.into_iter().for_each(|report| self.report(report));
        done.pictures
            .iter()
            .filter(|picture| !pictures::is_current(&picture.path, &picture.svg))
            .try_for_each(|picture| self.picture(picture))
    }

    /// Saves a picture that is missing or out of date, or reports it.
    fn picture(&mut self, Picture { path, svg, span }: &Picture) -> Result<(), Diagnostic> {
        let (mode, name) = (&self.run.args.mode, quote(&path.file_name().unwrap_or_default().to_string_lossy()));
        let mut news =
            if path.exists() { "is out of date; `--write` draws it" } else { "is missing; `--write` draws it" };
        if mode.write {
            // If this fails, so does saving, with a better message.
            _ = path.parent().map(std::fs::create_dir_all);
            let is_new = save(path, svg.as_bytes(), None).map_err(|error| error.at(*span))? == Saved::Created;
            news = if is_new { "was created; add it to the repository" } else { "was drawn again" };
            // pre-commit notices a changed file by itself, but not a new one.
            self.outcome.raise(if is_new { Status::Failed } else { Status::Done });
        } else if mode.is_in_place() {
            self.outcome.raise(Status::Failed);
        }
        self.report(Diagnostic::new(Severity::Info, "changed", format!("the picture {name} {news}"), "").at(*span));
        Ok(())
    }

    /// Does with the result what the mode says. `new` is `None` if the `old` text stands.
    fn deliver(&mut self, old: &str, new: Option<String>, form: Form) -> Result<(), Diagnostic> {
        let (mode, source) = (&self.run.args.mode, &self.input.source);
        let as_read = || source.form.encode(&source.text);
        match (new, self.output()) {
            (None, _) if mode.is_in_place() => {}
            (Some(new), _) if mode.write => _ = save(&self.found.path, &form.encode(&new), Some(&as_read()))?,
            (Some(new), _) if mode.is_in_place() => {
                self.outcome.raise(Status::Failed);
                if mode.diff {
                    let (old, new) = (form.with_line_ends(old), form.with_line_ends(&new));
                    let diff = similar::TextDiff::configure()
                        .timeout(std::time::Duration::from_secs(2))
                        .diff_lines(&*old, &*new);
                    let name = super::report::harmless(&self.input.name).replace('\n', "?");
                    self.outcome.stdout = diff.unified_diff().header(&name, &name).to_string().into();
                }
            }
            (new, Some(path)) => {
                let read = is_same_file(path, &self.found.path).then(as_read);
                save(path, &form.encode(new.as_deref().unwrap_or(old)), read.as_deref())?;
            }
            (new, None) => self.outcome.stdout = form.encode(new.as_deref().unwrap_or(old)).into(),
        }
        Ok(())
    }
}

fn keeps_dialect() -> Diagnostic {
    misuse(
        "a diagram rewritten in place keeps its dialect, so `--to` cannot apply",
        "print it, or write it to another file with `-o`",
    )
}

fn output_format(path: &Path, read: Dialect) -> Option<Format> {
    match Kind::of_path(path) {
        Some(Kind::Automaton(Some(Syntax::Dot))) => Some(Format::Dot),
        Some(Kind::Automaton(Some(Syntax::Mermaid))) => {
            Some(if read == Dialect::Flowchart { Format::Flowchart } else { Format::Mermaid })
        }
        Some(Kind::Automaton(_)) => Some(Format::Table),
        _ => (extension(path) == "json").then_some(Format::Json),
    }
}
