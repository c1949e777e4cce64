//! What a piece of work prints, and the exit code that it adds up to.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::document::Tally;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Done,
    /// A check ran and did not hold.
    Failed,
    Error,
    /// By Ctrl-C, as shells number it.
    Interrupted = 130,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// All that came of one piece of work. It is held back so that parallel work is printed in order.
#[derive(Default)]
pub struct Outcome {
    pub stdout: Vec<u8>,
    pub stderr: String,
    pub status: Status,
    /// What to add to the summary of the run, if this work counts in it.
    pub tally: Option<Tally>,
}

impl Outcome {
    /// Sets the status, unless it is worse already.
    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Takes over the reports and the status of another outcome, but not its output.
    pub fn append_reports(&mut self, other: Self) {
        self.stderr += &other.stderr;
        self.raise(other.status);
    }

    /// Prints the output and the reports, and returns the status.
    pub fn emit(&self) -> Status {
        self.try_emit().unwrap_or(self.status)
    }

    /// As [`emit`](Self::emit), but `None` if nobody reads standard output any more.
    pub fn try_emit(&self) -> Option<Status> {
        let mut stderr = self.stderr.clone();
        let status = match self.write_stdout() {
            Ok(()) => Some(self.status),
            // The reader may have used the part that it took, so the warnings are still printed.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => None,
            Err(error) => {
                stderr += &format!("error: cannot write to standard output: {error}\n");
                Some(Status::Error)
            }
        };
        // If even standard error is closed, the exit code is all that is left to tell.
        _ = io::stderr().write_all(stderr.as_bytes());
        status
    }

    fn write_stdout(&self) -> io::Result<()> {
        if self.stdout.is_empty() {
            return Ok(());
        }
        io::stdout().write_all(&self.stdout)?;
        io::stdout().flush()
    }
}
