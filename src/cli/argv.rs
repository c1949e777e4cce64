//! What is done to the words of the command line before they are parsed.

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, ValueEnum};

use super::args::{Args, Construction};
use super::input::expression_path;
use super::kind::kind_of;
use crate::diagnostic::{Code, Diagnostic, nearest, quote};

/// Words that other tools have as commands, and dfamin as flags.
const FLAGS: [&str; 5] = ["check", "write", "diff", "help", "version"];

/// pre-commit puts file names after the user's flags with no `--` between, so a file called
/// `-notes.md` must not be taken for flags.
pub fn with_files_unmistakable(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut prepared = Vec::new();
    let mut is_past_options = false;
    for word in words {
        is_past_options |= word == "--";
        let path = Path::new(&word);
        let looks_like_flags = !is_past_options && word.as_encoded_bytes().starts_with(b"-");
        if looks_like_flags && kind_of(path).is_some() && path.is_file() {
            prepared.push(Path::new(".").join(path).into());
        } else {
            prepared.push(word);
        }
    }
    prepared
}

/// Turns each `--regex TEXT` into a [path](expression_path), so that it keeps its place among the other paths.
/// One that comes before the command is moved behind it.
pub fn with_expressions_as_paths(words: Vec<OsString>) -> Vec<OsString> {
    if !words.iter().any(|word| word.as_encoded_bytes().starts_with(b"--regex")) {
        return words;
    }
    let program = Args::command();
    // The inputs of `make` follow its operation, so that counts as its name.
    let is_make = words.iter().any(|word| word == "make");
    let is_operation =
        |word: &OsString| is_make && word.to_str().is_some_and(|word| Construction::from_str(word, false).is_ok());
    let is_command =
        |word: &OsString| is_operation(word) || (word != "make" && program.find_subcommand(word).is_some());
    let mut words = words.into_iter();
    let mut prepared: Vec<OsString> = Vec::new();
    // The indices in `prepared` of the expressions, other than those that were moved behind the command.
    let mut expressions = Vec::new();
    while let Some(word) = words.next() {
        let text = word.to_str().unwrap_or_default();
        let expression =
            if text == "--regex" { words.next() } else { text.strip_prefix("--regex=").map(OsString::from) };
        if let Some(expression) = expression {
            expressions.push(prepared.len());
            prepared.push(expression_path(&expression.to_string_lossy()).into());
        } else if text == "--" {
            prepared.push(word);
            prepared.extend(words.by_ref());
        } else if takes_value(&program, text) {
            // The value is passed on unread, since it may look like a command or like `--regex`.
            prepared.push(word);
            prepared.extend(words.next());
        } else if is_command(&word) && !expressions.is_empty() && !prepared.iter().any(is_command) {
            prepared.push(word);
            // Each move shifts the later expressions down by one.
            for (moved, index) in expressions.drain(..).enumerate() {
                prepared[index - moved..].rotate_left(1);
            }
        } else {
            prepared.push(word);
        }
    }
    // To `run`, the first operand is the automaton, wherever its words stand.
    if let Some(command) = prepared.iter().position(|word| word == "run")
        && let [expression] = expressions[..]
        && command < expression
    {
        prepared[command + 1..=expression].rotate_right(1);
    }
    prepared
}

/// Whether a word is a long option whose value is the next word.
fn takes_value(program: &clap::Command, word: &str) -> bool {
    let Some(name) = word.strip_prefix("--") else { return false };
    program.get_arguments().any(|option| option.get_long() == Some(name) && option.get_action().takes_values())
}

/// The error for a first word that names no file, and nearly names a command.
pub fn mistyped_command(path: &Path) -> Option<Diagnostic> {
    let word = path.to_str()?;
    if !word.bytes().all(|byte| byte.is_ascii_alphabetic()) || path.exists() {
        return None;
    }
    let program = Args::command();
    let commands = program.get_subcommands().map(clap::Command::get_name);
    let meant = nearest(word, commands.chain(FLAGS))?;
    let help = if FLAGS.contains(&meant) {
        format!("did you mean `dfamin --{meant}`?")
    } else if meant != word {
        format!("did you mean `dfamin {meant}`?")
    } else {
        return None;
    };
    Some(Diagnostic::error(Code::Io, format!("there is no command or file {}", quote(word)), help))
}
