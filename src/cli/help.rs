//! The command as help, completions and the manual page describe it.
//!
//! An option that some commands share is accepted by all of them, before or after the command's name.
//! Each command shows only those that apply to it.

use clap::{Arg, Command, CommandFactory};

use super::args::Args;

/// Whether a shared option, by its id, makes a difference to a command.
fn applies(option: &str, command: &str) -> bool {
    match (option, command) {
        (_, "completions" | "man") => false,
        ("regex" | "plus" | "line" | "stdin_filename", "review") => false,
        ("names" | "dead", "equiv") | ("dead", "run") => false,
        ("exclude", _) => matches!(command, "review" | "equiv"),
        _ => true,
    }
}

/// What a shared option does for a command, where that is not what it does for the others.
fn help_for_command(option: &str, command: &str) -> Option<&'static str> {
    Some(match (option, command) {
        ("exclude", "review") => "Leave out the files that match, even those that are named",
        ("exclude", "equiv") => "Leave out the files in folders that match",
        ("line", "equiv" | "make") => {
            "In a document, take the diagram or table at this line; give it once for each document"
        }
        ("alphabet", "make") => {
            "Symbols of the alphabet that no edge names; for an exercise, all of them [default: a,b]"
        }
        ("max_states", "make") => {
            "Refuse a DFA or a product with more states [default: 1000000; for an expression, 100000]"
        }
        ("names", "make") => "With letters, the states of a construction are called A, B, C",
        ("dead", "make") => "Unless it is add, a DFA or a product stays partial [default: add]",
        ("names", "run") => "What the states of an expression's DFA are called [default: q0, q1, ..]",
        _ => return None,
    })
}

/// A shared option as the help of one command shows it.
fn shown_by(option: &Arg, command: &str) -> Arg {
    let id = option.get_id().as_str();
    let shown = option.clone().hide(!applies(id, command));
    if let Some(help) = help_for_command(id, command) { shown.help(help) } else { shown }
}

pub fn full_command() -> Command {
    let program = Args::command();
    let shared: Vec<_> = program.get_arguments().filter(|option| option.is_global_set()).cloned().collect();
    // A command's own option takes the place of the shared one with its id.
    program.mut_subcommands(|command| {
        let name = command.get_name().to_owned();
        command.args(shared.iter().map(|option| shown_by(option, &name)))
    })
}
