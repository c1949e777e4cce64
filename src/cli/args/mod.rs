//! The arguments.

mod commands;
mod make;

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, Parser, ValueEnum};

pub use self::commands::Command;
#[cfg(feature = "figure")]
pub use self::commands::FigureArgs;
pub use self::make::{Construction, MakeArgs};
use super::kind::{extension, named_kinds};
use crate::diagnostic::{Code, Diagnostic};
use crate::document::FileKind;
use crate::machine::Machine;
use crate::options::{
    Claim, Dead, Format, Keyword, Names, Options, Plus, Property, ReadingOptions, Selection, Statement, View,
};

const EXAMPLES: &str = "\
Examples:
  dfamin dfa.mmd                          print the minimal diagram
  dfamin dfa.dot --view groups            box the equivalent states instead
  dfamin dfa.dot --to mermaid             minimise and convert
  dfamin --diff notes                     show what --write would change in a folder
  dfamin review notes                     decide on each diagram there with one key
  dfamin explain dfa.dot                  the worked solution, as Markdown
  dfamin figure dfa.mmd -o dfa.svg        a before/after picture
  dfamin equiv dfa.mmd dfa.dot            same language?
  dfamin run dfa.mmd 011 111              accept or reject

Exit status: 0 done; 1 a check found a change or a difference, a claim failed, a word was rejected, \
or --write created a picture; 2 an error.";

fn keyword_parser<T: Keyword>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::words()).try_map(|word| T::from_word(&word).ok_or("unknown value"))
}

fn kind_parser() -> impl TypedValueParser<Value = FileKind> {
    let find = |word: String| named_kinds().find(|&(known, _)| known == word).map(|(_, kind)| kind);
    let words = named_kinds().map(|(word, _)| word);
    PossibleValuesParser::new(words).try_map(move |word| find(word).ok_or("unknown value"))
}

const USAGE: &str = "dfamin [OPTIONS] [PATH]...\n       dfamin <COMMAND> [OPTIONS] ...";

/// Minimise a finite automaton drawn in Graphviz DOT, Mermaid or TikZ, and print it back
#[derive(Parser)]
#[command(name = "dfamin", version, after_help = EXAMPLES, max_term_width = 110, disable_help_subcommand = true)]
#[command(override_usage = USAGE)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Diagrams, tables, Markdown or LaTeX documents, or folders; none, or -, is standard input
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    #[command(flatten, next_help_heading = "Reading")]
    pub reading: ReadingArgs,
    #[command(flatten, next_help_heading = "Printing")]
    pub printing: PrintingArgs,
    #[command(flatten, next_help_heading = "Claims")]
    pub claims: ClaimArgs,
    #[command(flatten, next_help_heading = "Mode")]
    pub mode: ModeArgs,
    #[command(flatten, next_help_heading = "Settings")]
    pub settings: SettingsArgs,
    #[command(flatten, next_help_heading = "Reports")]
    pub reports: ReportArgs,
}

#[derive(clap::Args)]
pub struct ReadingArgs {
    /// What the input is [default: by its extension, then by its content]
    #[arg(long, global = true, value_name = "SYNTAX", value_parser = kind_parser())]
    pub from: Option<FileKind>,
    /// A regular expression, in the place of a path
    #[arg(long, global = true, value_name = "TEXT", allow_hyphen_values = true)]
    regex: Vec<String>,
    /// What + before an operand means in a regular expression [default: by its other signs]
    #[arg(long, global = true, value_name = "MEANING", value_parser = keyword_parser::<Plus>())]
    plus: Option<Plus>,
    /// What kind of machine it is [default: by its labels and marks]
    #[arg(long, global = true, value_name = "KIND", value_parser = keyword_parser::<Machine>())]
    machine: Option<Machine>,
    /// The start state, in place of the drawn mark
    #[arg(long, global = true, value_name = "S,..")]
    start: Vec<String>,
    /// The accepting states, in place of the drawn marks; '' confirms that none is drawn
    #[arg(long, global = true, value_name = "S,..")]
    accept: Vec<String>,
    /// Symbols of the alphabet that no edge names
    #[arg(long, global = true, value_name = "a,b", allow_hyphen_values = true)]
    alphabet: Vec<String>,
    /// Another spelling of the empty word
    #[arg(long, global = true, value_name = "TEXT", allow_hyphen_values = true)]
    epsilon: Vec<String>,
    /// Another separator of symbols in a label; none makes each label one symbol
    #[arg(long, global = true, value_name = "TEXT|none", allow_hyphen_values = true)]
    separator: Option<String>,
    /// The diagram is meant to be an NFA: determinise it with no warning
    #[arg(long, global = true, alias = "determinize")]
    determinise: bool,
    /// Refuse an NFA whose DFA has more states [default: 1000000; for an expression, 100000]
    #[arg(long, global = true, value_name = "N")]
    max_states: Option<usize>,
    /// A LaTeX file whose macros and styles hold in the input, such as its preamble
    #[arg(long, global = true, value_name = "FILE")]
    preamble: Vec<PathBuf>,
    /// In a document, take only the diagram or table at this line
    #[arg(long, global = true, value_name = "N")]
    pub line: Vec<usize>,
    /// The name of standard input, for its extension and for reports
    #[arg(long, global = true, value_name = "NAME")]
    pub stdin_filename: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct PrintingArgs {
    /// What to print [default: by the extension of -o, else as read]
    #[arg(long, value_name = "FORMAT", value_parser = keyword_parser::<Format>())]
    pub to: Option<Format>,
    /// One state a group, or each group in a box [default: merged]
    #[arg(long, value_parser = keyword_parser::<View>())]
    view: Option<View>,
    /// What merged states are called [default: members]
    #[arg(long, global = true, value_parser = keyword_parser::<Names>())]
    names: Option<Names>,
    /// Add a dead state if needed, keep only a drawn one, or drop it [default: add]
    #[arg(long, global = true, value_parser = keyword_parser::<Dead>())]
    dead: Option<Dead>,
}

#[derive(clap::Args)]
pub struct ClaimArgs {
    /// Fail unless this word is accepted
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    accepts: Vec<String>,
    /// Fail unless this word is rejected
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    rejects: Vec<String>,
    /// Fail unless the language is that of this regular expression
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub language: Vec<String>,
    /// Fail unless the automaton, as drawn, is all of these
    #[arg(long, value_name = "PROPERTY,..", value_delimiter = ',', value_parser = keyword_parser::<Property>())]
    is: Vec<Property>,
}

impl ClaimArgs {
    fn all(&self) -> Vec<Claim> {
        let mut statements = Vec::new();
        for word in &self.accepts {
            statements.push(Statement::Word { word: word.clone(), is_accepted: true });
        }
        for word in &self.rejects {
            statements.push(Statement::Word { word: word.clone(), is_accepted: false });
        }
        for expression in &self.language {
            statements.push(Statement::Language(expression.clone(), None));
        }
        for &property in &self.is {
            statements.push(Statement::Is(property));
        }
        statements.into_iter().map(|statement| Claim { statement, span: None }).collect()
    }
}

#[derive(clap::Args)]
pub struct ModeArgs {
    /// Write the result to this file
    #[arg(short, long, value_name = "FILE", group = "destination")]
    pub output: Option<PathBuf>,
    /// Rewrite the files in place
    #[arg(short, long, group = "destination")]
    pub write: bool,
    /// Change nothing; exit with 1 if --write would
    #[arg(long, group = "destination")]
    pub check: bool,
    /// Like --check, and print the changes as a diff
    #[arg(long, group = "destination")]
    pub diff: bool,
    /// Take only diagrams that have a dfamin comment, or generated text (a region) after them
    #[arg(long, conflicts_with = "all")]
    pub marked: bool,
    /// Take every DFA and NFA, not only marked ones and plain textbook DFAs
    #[arg(long)]
    pub all: bool,
}

impl ModeArgs {
    /// The result takes the place of the input, or would.
    pub fn is_in_place(&self) -> bool {
        self.write || self.check || self.diff
    }
}

#[derive(clap::Args)]
pub struct SettingsArgs {
    /// Take settings from this file, not from the nearest dfamin.toml
    #[arg(long, global = true, value_name = "FILE", conflicts_with = "no_config")]
    pub config: Option<PathBuf>,
    /// Read no dfamin.toml
    #[arg(long, global = true)]
    pub no_config: bool,
    /// Leave out the files that match; under --write, --check and --diff, even those that are named
    #[arg(long, global = true, value_name = "PATTERN")]
    pub exclude: Vec<String>,
}

#[derive(clap::Args)]
pub struct ReportArgs {
    /// Treat warnings as errors
    #[arg(long, global = true)]
    pub strict: bool,
    /// Report only warnings and errors
    #[arg(short, long, global = true, conflicts_with = "verbose")]
    pub quiet: bool,
    /// Also say which settings applied, and why anything was left alone
    #[arg(short, long, global = true)]
    pub verbose: bool,
    /// When to colour reports and diffs
    #[arg(long, global = true, alias = "colour", value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// How to write reports to standard error
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
    Github,
}

/// The error for arguments that cannot be used as they are given.
pub fn misuse(message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Option, message, help)
}

/// Text must not be saved under the name of a picture.
pub fn check_is_no_picture(output: Option<&Path>) -> Result<(), Diagnostic> {
    match output.map(extension).as_deref() {
        Some("svg" | "png" | "pdf") => {
            Err(misuse("`-o` names a picture, and this command prints text", "draw one with `dfamin figure`"))
        }
        _ => Ok(()),
    }
}

impl Args {
    /// Refuses combinations that clap cannot be told of.
    pub fn check(&self) -> Result<(), Diagnostic> {
        if self.command.is_some() && self.has_main_command_option() {
            let message = "an option before the command does not apply to it";
            return Err(misuse(message, "see the command's `--help` for its options"));
        }
        let most_lines = match &self.command {
            Some(Command::Equiv { .. }) => 2,
            Some(Command::Make(make)) => make.operation.input_count().max(1),
            _ => 1,
        };
        if self.reading.line.len() > most_lines {
            return Err(misuse("`--line` is given too often", "pass it once for each document"));
        }
        Ok(())
    }

    /// Whether an option is given that only the main command takes.
    fn has_main_command_option(&self) -> bool {
        self.mode.is_in_place()
            || self.mode.marked
            || self.mode.all
            || self.mode.output.is_some()
            || self.printing.to.is_some()
            || self.printing.view.is_some()
            || !self.claims.all().is_empty()
    }

    /// The flags that a marked diagram must repeat in its directive, or the next run would undo them.
    pub fn directive_flags(&self) -> String {
        let mut flags = Vec::new();
        if let Some(names) = self.printing.names {
            flags.push(format!("--names {}", names.word()));
        }
        if let Some(dead) = self.printing.dead {
            flags.push(format!("--dead {}", dead.word()));
        }
        flags.join(" ")
    }

    /// Which diagrams the flags select, if they say.
    pub fn selection(&self) -> Option<Selection> {
        if self.mode.marked {
            Some(Selection::Marked)
        } else if self.mode.all {
            Some(Selection::All)
        } else {
            None
        }
    }

    /// The flags, laid over the options of a settings file.
    pub fn options_over(&self, settings: Options) -> Options {
        let reading = &self.reading;
        let printing = &self.printing;
        Options {
            to: printing.to,
            reading: ReadingOptions {
                start: reading.start.clone(),
                accept: reading.accept.clone(),
                alphabet: reading.alphabet.clone(),
                epsilon: reading.epsilon.clone(),
                separator: reading.separator.clone(),
                determinise: reading.determinise,
                max_states: reading.max_states,
                plus: reading.plus,
                machine: reading.machine,
                words: Vec::new(),
            }
            .over(&settings.reading),
            view: printing.view.unwrap_or(settings.view),
            names: printing.names.unwrap_or(settings.names),
            names_are_from_settings: printing.names.is_none() && settings.names == Names::Letters,
            dead: printing.dead.unwrap_or(settings.dead),
            claims: self.claims.all(),
            preambles: [&settings.preambles[..], &reading.preamble].concat(),
            ..settings
        }
    }
}
