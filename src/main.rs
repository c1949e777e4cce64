//! The `dfamin` command.

fn main() -> std::process::ExitCode {
    dfamin::run_command_line()
}
