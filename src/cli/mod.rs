//! The command line: arguments, files, reports and exit codes.

mod args;
mod argv;
mod batch;
mod bounds;
mod diff;
mod equiv;
mod explain;
#[cfg(feature = "figure")]
mod figure;
mod file;
mod help;
mod ignored;
mod input;
mod invocation;
mod kind;
mod make;
mod progress;
mod project_files;
mod report;
mod review;
mod run;
mod save;
mod settings;
mod shown;
mod tex_files;
mod walk;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;
use clap::error::ErrorKind;

use self::args::{Args, Command};
use self::invocation::Invocation;
use self::progress::Progress;
use self::report::{Reporter, Status};
use crate::diagnostic::Diagnostic;

/// Runs the `dfamin` command on the arguments of this process. It replaces the panic hook.
pub fn run_command_line() -> ExitCode {
    let words = argv::with_expressions_as_paths(argv::with_files_unmistakable(std::env::args_os()));
    let status = match Args::try_parse_from(&words) {
        Ok(args) => dispatch(&args),
        Err(error) => report_unparsed(error, &words),
    };
    status.into()
}

/// Prints the help, the version, or why the arguments could not be parsed.
fn report_unparsed(mut error: clap::Error, words: &[OsString]) -> Status {
    // The full description takes time to build, so the words are parsed with it only when help is asked for.
    if error.kind() == ErrorKind::DisplayHelp
        && let Err(help) = help::full_command().try_get_matches_from(words)
    {
        error = help;
    }
    let cause = words.get(1).and_then(|word| argv::mistyped_command(word.as_ref()));
    report::usage_error(&error, cause)
}

fn dispatch(args: &Args) -> Status {
    report::quieten_panics();
    let reporter = &Reporter::new(args);
    let mistyped = args.paths.first().and_then(|word| argv::mistyped_command(word));
    if let Some(error) = mistyped.or(args.check().err()) {
        return reporter.outcome_of(error).emit();
    }
    let Some(command) = &args.command else { return batch::run(args, reporter) };
    // A review waits for the author, so it shows no progress line.
    let is_review = matches!(command, Command::Review { .. });
    let progress = (!is_review).then(|| Progress::start(reporter, 1));
    let outcome =
        reporter.catch_panics("", |outcome| run_command(command, &mut Invocation { args, reporter, outcome }));
    drop(progress);
    outcome.emit()
}

fn run_command(command: &Command, invocation: &mut Invocation) {
    // A command that returns `None` has reported why, and the outcome holds its status.
    match command {
        Command::Review { paths, all } => {
            let status = review::run(invocation.args, invocation.reporter, paths, *all);
            invocation.outcome.raise(status);
        }
        Command::Explain { path, show, output } => {
            explain::run(invocation, path, show, output.as_deref());
        }
        #[cfg(not(feature = "figure"))]
        Command::Figure(_) => {
            invocation.refuse::<()>(crate::diagnostic::missing_feature("figure", "figures"));
        }
        #[cfg(feature = "figure")]
        Command::Figure(args) => {
            figure::run(invocation, args);
        }
        Command::Make(args) => {
            make::run(invocation, args);
        }
        Command::Equiv { a, b, report } => {
            equiv::run(invocation, a, b, report.as_deref());
        }
        Command::Run { path, words } => {
            run::run(invocation, path, words);
        }
        Command::Completions { shell } => {
            clap_complete::generate(*shell, &mut help::full_command(), "dfamin", &mut invocation.outcome.stdout);
        }
        Command::Man => {
            if let Err(error) = clap_mangen::Man::new(help::full_command()).render(&mut invocation.outcome.stdout) {
                *invocation.outcome = invocation.reporter.outcome_of(Diagnostic::bug(error.to_string()));
            }
        }
    }
}
