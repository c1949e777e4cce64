//! The command `make`: one construction, printed with the states that it has.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use super::args::{Construction, MakeArgs, check_is_no_picture, misuse};
use super::input::{check_reads_standard_input_once, is_standard_stream};
use super::invocation::{AutomatonSource, Invocation};
use super::kind::extension;
use super::report::{Status, Subject};
use super::save::is_same_file;
use crate::analysis::Analysis;
use crate::automaton::SetOperation;
use crate::diagnostic::{Code, Diagnostic, Severity, Warnings, count};
use crate::dialect::Dialect;
use crate::document::{OutputFile, OutputRequest};
use crate::drawn::DrawnAutomaton;
use crate::explain;
use crate::options::Options;
use crate::pipeline::make::{self, ExerciseRequest, Operand};
use crate::pipeline::{NfaUse, PrintTarget};
use crate::view::Sketch;

/// A seed that dfamin picks is below this, so that it is easy to note down.
const SEEDS: u64 = 100_000;

/// An input that has been read.
struct MakeInput {
    automaton: DrawnAutomaton,
    source: AutomatonSource,
}

struct Maker<'a, 'b> {
    invocation: &'a mut Invocation<'b>,
    args: &'a MakeArgs,
    output: OutputRequest,
}

pub fn run(invocation: &mut Invocation, args: &MakeArgs) -> Option<()> {
    if let Err(error) = check_arguments(args) {
        return invocation.refuse(error);
    }
    let path = args.output.as_deref().filter(|path| !is_standard_stream(path));
    let file = path.map(|path| OutputFile { extension: extension(path), is_input: false });
    let output = OutputRequest { format: args.to, file, is_in_place: false };
    let mut maker = Maker { invocation, args, output };

    let lines = &maker.invocation.args.reading.line;
    match &args.inputs[..] {
        [] => maker.exercise(),
        [only] => {
            let input = maker.open(only, lines.first().copied())?;
            maker.transform(&input)
        }
        [first, second, ..] => {
            // Both are opened before either stops the command, so that the faults of both are reported.
            let first = maker.open(first, lines.first().copied());
            let second = maker.open(second, lines.last().copied());
            maker.combine(&first?, &second?)
        }
    }
}

fn check_arguments(args: &MakeArgs) -> Result<(), Diagnostic> {
    check_is_no_picture(args.output.as_deref())?;
    let name = args.operation.name();
    let wanted = args.operation.input_count();
    if args.inputs.len() != wanted {
        let message = format!("`make {name}` takes {}, and got {}", count(wanted, "input"), args.inputs.len());
        let help = match args.operation {
            Construction::Exercise => "it needs only sizes, as in `dfamin make exercise --states 8 --minimal 5`",
            _ => "an input is a file, `-` for standard input, or `--regex` with an expression",
        };
        return Err(misuse(message, help));
    }
    if args.operation != Construction::Exercise && args.exercise.is_given() {
        let message = format!("`make {name}` takes no sizes and no seed");
        return Err(misuse(message, "those options are for `dfamin make exercise`"));
    }
    check_reads_standard_input_once(args.inputs.iter().map(PathBuf::as_path))?;
    if args.output.as_deref().is_some_and(|output| args.inputs.iter().any(|input| is_same_file(output, input))) {
        return Err(misuse("`-o` names an input, which would be lost", "name another file"));
    }
    Ok(())
}

impl Maker<'_, '_> {
    /// Reads an input, reports its warnings, and checks its claims.
    fn open(&mut self, path: &Path, line: Option<usize>) -> Option<MakeInput> {
        let (mut automaton, source) = self.invocation.open_as_drawn(path, line)?;
        let mut findings = Vec::new();
        if !automaton.options.claims.is_empty() {
            let analysis = Analysis::of_drawn(automaton.clone());
            findings = self.invocation.report_result(&source, analysis, &Warnings::default())?.checked_claims();
        }
        automaton.warn_of_likely_slips(match self.args.operation {
            Construction::Dfa => NfaUse::Expected,
            Construction::Copy | Construction::Reverse => NfaUse::Kept,
            _ => NfaUse::Determinised,
        });
        for finding in automaton.warnings.as_slice().iter().cloned().chain(findings) {
            self.invocation.report(&source, finding);
        }
        Some(MakeInput { automaton, source })
    }

    fn transform(&mut self, input: &MakeInput) -> Option<()> {
        let automaton = &input.automaton;
        let target = self.output.target_like(automaton);
        let needs_one_start = target.dialect(automaton.dialect).is_some_and(|dialect| dialect.profile().has_one_start);
        let made = match self.args.operation {
            Construction::Copy if !automaton.is_expression() => {
                return self.deliver(automaton, target, Some(&input.source));
            }
            Construction::Nfa => make::thompson(automaton),
            Construction::Dfa => self.operand(automaton).and_then(|operand| operand.determinise()),
            Construction::Complement => self.operand(automaton).and_then(|operand| operand.complement()),
            Construction::Reverse => self.operand(automaton).and_then(|operand| operand.reverse(needs_one_start)),
            // Of the operations with one input, only the copy of an expression is left.
            _ => self.operand(automaton).and_then(|operand| operand.copy()),
        };
        let made = self.unless_failed(input, made)?;
        self.deliver(&made, target, None)
    }

    fn combine(&mut self, first: &MakeInput, second: &MakeInput) -> Option<()> {
        let operation = match self.args.operation {
            Construction::Union => SetOperation::Union,
            Construction::Intersection => SetOperation::Intersection,
            _ => SetOperation::Difference,
        };
        let first_operand = self.unless_failed(first, self.operand(&first.automaton))?;
        let second_operand = self.unless_failed(second, self.operand(&second.automaton))?;
        let first_factor = self.unless_failed(first, first_operand.to_factor())?;
        let second_factor = self.unless_failed(second, second_operand.to_factor())?;
        match make::product(&first_factor, &second_factor, operation) {
            Ok(made) => self.deliver(&made, self.output.target_like(&first.automaton), None),
            Err(error) => self.invocation.refuse(error),
        }
    }

    fn exercise(&mut self) -> Option<()> {
        if let Some(option) = self.invocation.args.option_foreign_to_exercise() {
            let message =
                format!("`{option}` does not apply to `make exercise`, which reads no input and gives a total DFA");
            let help = "leave it out; an exercise takes its sizes, `--seed`, `--alphabet`, `--names`, `--to` and `-o`";
            return self.invocation.refuse(misuse(message, help));
        }
        let sizes = &self.args.exercise;
        let (Some(states), Some(minimal)) = (sizes.states, sizes.minimal) else {
            let help = "as in `dfamin make exercise --states 8 --minimal 5`";
            return self.invocation.refuse(misuse("an exercise needs `--states` and `--minimal`", help));
        };
        // The standard library keys each hasher at random.
        let seed = sizes.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % SEEDS);
        let unreachable = sizes.unreachable.unwrap_or(0);
        let request = ExerciseRequest { states, minimal, unreachable, rounds: sizes.rounds, seed };
        let made = match make::exercise(request, &self.invocation.args.options_over(Options::default())) {
            Ok(made) => made,
            Err(error) => return self.invocation.refuse(error),
        };
        for warning in made.warnings.as_slice() {
            self.report(None, warning.clone());
        }
        self.deliver(&made, self.output.target_or(Dialect::StateDiagram), None)?;
        if sizes.seed.is_none() {
            let message = format!("the seed was {seed}; pass `--seed {seed}` to get this exercise again");
            self.report(None, Diagnostic::new(Severity::Info, Code::Summary, message, ""));
        }
        Some(())
    }

    /// An expression stands for its minimal DFA, except where its NFA is to be determinised. Only a copy keeps
    /// the dead state of that DFA.
    fn operand(&self, automaton: &DrawnAutomaton) -> Result<Operand, Diagnostic> {
        let work = format!("`make {}`", self.args.operation.name());
        if automaton.is_expression() && self.args.operation != Construction::Dfa {
            let analysis = Analysis::of_drawn(automaton.clone())?;
            let sketch = Sketch::merged(&analysis)?;
            if self.args.operation == Construction::Copy {
                return Operand::new(&analysis, &sketch, &work);
            }
            return Operand::of_analysis(&analysis, &sketch, &work);
        }
        Operand::new(automaton, &Sketch::ungrouped(automaton), &work)
    }

    fn unless_failed<T>(&mut self, input: &MakeInput, result: Result<T, Diagnostic>) -> Option<T> {
        self.invocation.report_result(&input.source, result, &Warnings::default())
    }

    /// Prints or saves a result. Only a copy has a `source` in which a report can have its place.
    fn deliver(&mut self, made: &DrawnAutomaton, target: PrintTarget, source: Option<&AutomatonSource>) -> Option<()> {
        let mut warnings = Warnings::default();
        let printed = make::print_made(made, target, self.output.file.is_some(), &mut warnings);
        for finding in warnings.as_slice().iter().chain(printed.as_ref().err()) {
            self.report(source, finding.clone());
        }
        if self.invocation.outcome.status == Status::Error {
            return None;
        }
        let mut text = printed.ok()?;
        if let Some(dialect) = target.format.and_then(Dialect::printed_as)
            && self.output.needs_fence(dialect)
        {
            text = explain::fenced(&text, dialect);
        }
        self.invocation.deliver(self.args.output.as_deref(), text.into())
    }

    fn report(&mut self, source: Option<&AutomatonSource>, finding: Diagnostic) {
        match source {
            Some(source) => self.invocation.report(source, finding),
            None => self.invocation.reporter.report(self.invocation.outcome, Subject::default(), finding.unplaced()),
        }
    }
}
