//! The arguments of the command `make`.

use std::path::PathBuf;

use clap::ValueEnum;

use super::{Args, keyword_parser};
use crate::options::Format;

pub const MAKE_HELP: &str = "\
Operations:
  copy A              the same automaton, to change its dialect
  nfa --regex R       Thompson's NFA
  dfa A               the subset construction
  complement A        a DFA for the words that A rejects
  union A B           the product for the words that either accepts
  intersection A B    the product for the words that both accept
  difference A B      the product for the words that only A accepts
  reverse A           the arrows turned, and start and accepting states swapped
  exercise            a random DFA to minimise, with a known answer

Examples:
  dfamin make copy dfa.mmd --to tikz
  dfamin make nfa --regex '(a|b)*abb'
  dfamin make intersection a.mmd b.mmd | dfamin explain - -o solution.tex
  dfamin make exercise --states 8 --minimal 5 --seed 7 -o q.tex";

#[derive(clap::Args)]
pub struct MakeArgs {
    /// What to build
    #[arg(value_name = "OPERATION")]
    pub operation: Construction,
    /// Diagrams, tables or documents; - is standard input
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// What to print [default: by the extension of -o, else as the first input]
    #[arg(long, value_name = "FORMAT", value_parser = keyword_parser::<Format>())]
    pub to: Option<Format>,
    /// Write the result to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Exercise")]
    pub exercise: ExerciseArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Construction {
    Copy,
    Nfa,
    Dfa,
    Complement,
    Union,
    Intersection,
    Difference,
    Reverse,
    Exercise,
}

impl Construction {
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }

    pub fn input_count(self) -> usize {
        match self {
            Self::Exercise => 0,
            Self::Copy | Self::Nfa | Self::Dfa | Self::Complement | Self::Reverse => 1,
            Self::Union | Self::Intersection | Self::Difference => 2,
        }
    }
}

#[derive(clap::Args)]
pub struct ExerciseArgs {
    /// The number of its states
    #[arg(long, value_name = "N")]
    pub states: Option<usize>,
    /// The number of states of its minimal DFA
    #[arg(long, value_name = "M")]
    pub minimal: Option<usize>,
    /// How many of its states no word reaches [default: 0]
    #[arg(long, value_name = "K")]
    pub unreachable: Option<usize>,
    /// How many rounds refine the partition P0, with the last one that splits nothing [default: 3 or more]
    #[arg(long, value_name = "R")]
    pub rounds: Option<usize>,
    /// The same seed gives the same exercise [default: a random one, which is reported]
    #[arg(long, value_name = "NUMBER")]
    pub seed: Option<u64>,
}

impl ExerciseArgs {
    pub fn is_given(&self) -> bool {
        [self.states, self.minimal, self.unreachable, self.rounds].iter().any(Option::is_some) || self.seed.is_some()
    }
}

impl Args {
    /// The first option given that bears only on an input, or on a dead state that may be left out.
    pub fn option_foreign_to_exercise(&self) -> Option<&'static str> {
        let reading = &self.reading;
        let options = [
            ("--from", reading.from.is_some()),
            ("--plus", reading.plus.is_some()),
            ("--machine", reading.machine.is_some()),
            ("--start", !reading.start.is_empty()),
            ("--accept", !reading.accept.is_empty()),
            ("--epsilon", !reading.epsilon.is_empty()),
            ("--separator", reading.separator.is_some()),
            ("--determinise", reading.determinise),
            ("--max-states", reading.max_states.is_some()),
            ("--preamble", !reading.preamble.is_empty()),
            ("--line", !reading.line.is_empty()),
            ("--stdin-filename", reading.stdin_filename.is_some()),
            ("--dead", self.printing.dead.is_some()),
            ("--config", self.settings.config.is_some()),
            ("--exclude", !self.settings.exclude.is_empty()),
        ];
        options.into_iter().find(|&(_, is_given)| is_given).map(|(option, _)| option)
    }
}
