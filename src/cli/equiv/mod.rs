//! The command `equiv`: one automaton against another, or against a class's work.

mod sheet;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use self::sheet::{DrawnSize, EquivVerdict, SheetRow};
use super::args::{Args, misuse};
use super::input::{Input, check_reads_standard_input_once, expression, shown_name};
use super::invocation::{AutomatonSource, Invocation, quote_word};
use super::kind::{extension, kind_of};
use super::report::{Outcome, Reporter, Status, Subject, harmless};
use super::save::is_same_file;
use super::settings::{ConfiguredFile, Exclusion, SettingsFinder};
use super::walk::{self, FoundFile, Listing};
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, Severity, Warnings, count, quote, thousands};
use crate::dialect::Dialect;
use crate::document::{self, FileKind};
use crate::options::FILE_NAME;
use crate::pipeline::{Difference, DifferenceKind};

/// An automaton, with what the verdicts call it.
struct NamedAutomaton {
    analysis: Analysis,
    name: String,
}

/// What the comparisons of all answers share.
struct ModelComparison<'a> {
    args: &'a Args,
    reporter: &'a Reporter,
    model: NamedAutomaton,
    /// The line to take from each answer.
    line: Option<usize>,
}

pub fn run(invocation: &mut Invocation, model: &Path, answers: &[PathBuf], sheet: Option<&Path>) -> Option<()> {
    let Invocation { args, reporter, .. } = *invocation;
    if let Err(error) = check_paths(model, answers, sheet) {
        return invocation.refuse(error);
    }
    let model = FoundFile::from_argument(model, args.reading.stdin_filename.as_deref());
    let listing = list_answers(answers, &model, sheet, args);
    let is_pair = listing.is_single_file();

    let mut finder = SettingsFinder::new(args, reporter);
    let model = finder.configure_named(model);
    let (answers, _) = finder.configure(listing.files, Exclusion::WalkedFiles);
    invocation.outcome.append_reports(finder.outcome);

    // One `--line` is for both of a pair, and otherwise for the model alone.
    let lines = &args.reading.line;
    let model_line = lines.first().copied();
    let answer_line = if is_pair { lines.last().copied() } else { lines.get(1).copied() };
    let model = open_model(invocation, &model?, model_line)?;
    let comparison = ModelComparison { args, reporter, model, line: answer_line };
    let results: Vec<_> = answers.par_iter().map(|answer| comparison.check(answer)).collect();

    for report in listing.reports {
        reporter.report(invocation.outcome, Subject::default(), report);
    }
    let mut rows = Vec::new();
    for (mut outcome, row) in results {
        if let Some(row) = row {
            if !is_pair && matches!(row.verdict, EquivVerdict::Error) {
                let line = format!("error: {} could not be read\n", row.file.replace('\n', "?"));
                outcome.stdout = harmless(&line).into();
            }
            rows.push(row);
        }
        invocation.outcome.stdout.append(&mut outcome.stdout);
        invocation.outcome.append_reports(outcome);
    }
    for file in &listing.passed_over {
        let name = shown_name(&file.path, &args.reading);
        report_passed_over(invocation, &name, "its extension is none that dfamin knows");
    }
    if !is_pair {
        let passed_over = listing.passed_over.len() + answers.len() - rows.len();
        reporter.report(invocation.outcome, Subject::default(), summary(&rows, passed_over));
    }
    if sheet.is_some() {
        invocation.deliver(sheet, sheet::csv(&rows))?;
    }
    Some(())
}

fn check_paths(model: &Path, answers: &[PathBuf], sheet: Option<&Path>) -> Result<(), Diagnostic> {
    let paths = || answers.iter().map(PathBuf::as_path).chain([model]);
    check_reads_standard_input_once(paths())?;
    let Some(sheet) = sheet else { return Ok(()) };
    if paths().any(|path| is_same_file(path, sheet)) {
        return Err(misuse("`--report` names one of the automata, which would be lost", "name another file"));
    }
    if extension(sheet) != "csv" {
        return Err(misuse("`--report` writes CSV", "end its name in `.csv`"));
    }
    Ok(())
}

/// The files to compare. A folder of answers may also hold the model, the sheet and settings, which are left out.
fn list_answers(paths: &[PathBuf], model: &FoundFile, sheet: Option<&Path>, args: &Args) -> Listing {
    let stdin_name = args.reading.stdin_filename.as_deref();
    let mut listing = walk::list(paths, stdin_name, |name| name != FILE_NAME, |path| kind_of(path).is_some());
    let sheet = sheet.map(|sheet| FoundFile::named(sheet).real);
    let is_answer = |file: &FoundFile| file.real != model.real && Some(&file.real) != sheet.as_ref();
    listing.files.retain(|file| !file.is_walked || is_answer(file));
    listing.passed_over.retain(is_answer);
    listing
}

fn open_model(invocation: &mut Invocation, file: &ConfiguredFile, line: Option<usize>) -> Option<NamedAutomaton> {
    let input = invocation.load(file, line)?;
    let (analysis, source) = invocation.analyse(file, input, line)?;
    Some(NamedAutomaton { analysis, name: name_in_verdict(file, &source, line) })
}

impl ModelComparison<'_> {
    /// What is printed about an answer, and its row in the sheet. A file that is passed over has no row.
    fn check(&self, file: &ConfiguredFile) -> (Outcome, Option<SheetRow>) {
        let name = shown_name(&file.found.path, &self.args.reading);
        // This row stands if the work stops early, on an error or a panic.
        let mut row = Some(SheetRow { file: name.to_string(), verdict: EquivVerdict::Error, size: None });
        let outcome = self.reporter.catch_panics(&name, |outcome| {
            let mut invocation = Invocation { args: self.args, reporter: self.reporter, outcome };
            let Some(input) = invocation.load(file, self.line) else { return };
            if file.found.is_walked && !holds_an_automaton(&input) {
                row = None;
                report_passed_over(&mut invocation, &name, "it holds no diagram");
            } else if let Some(compared) = self.compare(&mut invocation, file, input) {
                row = Some(compared);
            }
        });
        (outcome, row)
    }

    /// Prints the verdict on an answer, and gives its row.
    fn compare(&self, invocation: &mut Invocation, file: &ConfiguredFile, input: Input) -> Option<SheetRow> {
        let (analysis, source) = invocation.analyse(file, input, self.line)?;
        let answer = NamedAutomaton { analysis, name: name_in_verdict(file, &source, self.line) };
        let difference = self.model.analysis.difference(&answer.analysis);
        let (verdict, line) = match invocation.report_result(&source, difference, &Warnings::default())? {
            None => (EquivVerdict::Equivalent, describe_equivalence(&self.model, &answer)),
            Some(difference) => {
                invocation.outcome.raise(Status::Failed);
                let line = describe_difference(&self.model, &answer, &difference);
                (EquivVerdict::Different(difference.word), line)
            }
        };
        invocation.outcome.stdout = harmless(&line).into();

        let analysis = &answer.analysis;
        let size = (!analysis.is_expression())
            .then(|| DrawnSize { states: analysis.reading.nfa.len(), is_minimal: analysis.is_reduced() });
        Some(SheetRow { file: expression(&file.found.path).map_or(source.input.name, String::from), verdict, size })
    }
}

fn report_passed_over(invocation: &mut Invocation, name: &str, reason: &str) {
    let report = Diagnostic::new(Severity::Detail, Code::Skipped, format!("passed over: {reason}"), "");
    invocation.reporter.report(invocation.outcome, Subject::named(name), report);
}

/// A folder of answers may also hold a README, or a list of names that has the extension of a table.
fn holds_an_automaton(input: &Input) -> bool {
    let text = &input.file.source.text;
    match input.file.kind {
        FileKind::Document(_) => document::has_diagrams(text, &*input.host()),
        FileKind::Automaton(None) => true,
        FileKind::Automaton(Some(syntax)) => {
            let profile = Dialect::of(syntax).profile();
            profile.is_walked || profile.is_expression || (profile.opens)(text)
        }
    }
}

fn name_in_verdict(file: &ConfiguredFile, source: &AutomatonSource, line: Option<usize>) -> String {
    if let Some(text) = expression(&file.found.path) {
        return quote(text);
    }
    match line {
        Some(line) if source.excerpt.is_some() => format!("{}:{line}", source.input.name),
        _ => source.input.name.replace('\n', "?"),
    }
}

fn describe_equivalence(model: &NamedAutomaton, answer: &NamedAutomaton) -> String {
    let compares_languages = answer.analysis.is_acceptor() || model.analysis.is_acceptor();
    let agreement = if compares_languages { "accept the same language" } else { "give the same outputs" };
    format!("equivalent: {} and {} {agreement}\n", model.name, answer.name)
}

fn describe_difference(model: &NamedAutomaton, answer: &NamedAutomaton, difference: &Difference) -> String {
    let word = quote_word(&difference.word);
    match &difference.kind {
        DifferenceKind::Outputs(outputs) => {
            let [first, second] = outputs.each_ref().map(|output| output.as_deref().map_or("nothing".into(), quote));
            format!("different: {word} ends in {first} from {}, and in {second} from {}\n", model.name, answer.name)
        }
        &DifferenceKind::Accepted(model_accepts) => {
            let (accepting, rejecting) = if model_accepts { (model, answer) } else { (answer, model) };
            // Where symbols may be long they are separated by spaces, so a word with none is a single symbol.
            let has_long_symbols =
                model.analysis.reading.alphabet.has_words() || answer.analysis.reading.alphabet.has_words();
            let is_one_long_symbol =
                has_long_symbols && difference.word.chars().count() > 1 && !difference.word.contains(' ');
            let note = if is_one_long_symbol { ", as one symbol," } else { "" };
            format!("different: {word}{note} is accepted by {} and rejected by {}\n", accepting.name, rejecting.name)
        }
    }
}

/// A file that is passed over may be a student's answer, so those are counted too.
fn summary(rows: &[SheetRow], passed_over: usize) -> Diagnostic {
    if rows.is_empty() {
        let help = "name some files, or a folder that has some";
        return Diagnostic::error(Code::Io, "there is no automaton to compare with", help);
    }
    let mut equivalent = 0;
    let mut different = 0;
    let mut errors = 0;
    for row in rows {
        match row.verdict {
            EquivVerdict::Equivalent => equivalent += 1,
            EquivVerdict::Different(_) => different += 1,
            EquivVerdict::Error => errors += 1,
        }
    }
    let mut message = format!(
        "{}: {} equivalent, {} different, {} with errors",
        count(rows.len(), "file"),
        thousands(equivalent),
        thousands(different),
        thousands(errors)
    );
    let mut help = "";
    if passed_over > 0 {
        message += &format!("; {} passed over", count(passed_over, "file"));
        help = "`-v` names each that was passed over. To compare one all the same, give its path.";
    }
    Diagnostic::new(Severity::Info, Code::Summary, message, help)
}
