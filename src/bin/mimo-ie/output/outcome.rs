//! How a command ends: its diagnostics and its exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use wimax_mimo_ie::capture::Summary;

use super::{interrupt, stream};

/// The exit status earned so far.
static STATUS: AtomicU8 = AtomicU8::new(0);

pub type Outcome = Result<Verdict, Failure>;

/// The end of a command that went through all of its input.
pub enum Verdict {
    AllGood,
    SomeRefused,
}

impl Verdict {
    pub fn of(summary: &Summary) -> Self {
        if summary.errors == 0 && !summary.read_nothing() {
            Self::AllGood
        } else {
            Self::SomeRefused
        }
    }
}

/// What stops a command.
#[derive(Clone, Debug, thiserror::Error)]
#[error("the command is stopping")]
pub enum Failure {
    Refused(String),
    /// A flag's value, or a file that it names, cannot be used.
    Usage(String),
    ClosedPipe,
    /// Ctrl-C, for a command that has [deferred](interrupt::defer) it.
    Interrupted,
}

impl Failure {
    pub fn refused(cause: impl Display) -> Self {
        Self::Refused(cause.to_string())
    }

    pub fn reading(path: &Path, error: io::Error) -> Self {
        Self::unreadable(format!("cannot read {}: {error}", path.display()))
    }

    /// For an error that names its input. A [watched](stream::watch) input also fails when it is
    /// not to blame.
    pub fn unreadable(error: impl Display) -> Self {
        match stream::flush() {
            _ if interrupt::has_come() => Self::Interrupted,
            Err(failure) => failure,
            Ok(()) => Self::Usage(error.to_string()),
        }
    }

    pub fn writing(path: &Path, error: impl Display) -> Self {
        Self::Usage(format!("cannot write {}: {error}", path.display()))
    }

    /// For the error of a write to a [`Draft`](super::file::Draft), which carries its failure.
    pub fn in_draft(error: io::Error) -> Self {
        Self::sending(Path::new("the output"), error)
    }

    pub(super) fn sending(path: &Path, error: io::Error) -> Self {
        error.downcast().unwrap_or_else(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::writing(path, error),
        })
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    let outcome = match (outcome, stream::flush()) {
        (Ok(_) | Err(Failure::Refused(_)), Err(lost @ Failure::Usage(_))) => Err(lost),
        (outcome, _) => outcome,
    };
    if let Err(Failure::Refused(message) | Failure::Usage(message)) = &outcome {
        report_error(message);
    }
    interrupt::obey();
    ExitCode::from(match outcome {
        Err(Failure::Usage(_)) => 2,
        Ok(Verdict::SomeRefused) => STATUS.load(Relaxed).max(1),
        _ => STATUS.load(Relaxed),
    })
}

/// Makes the exit status at least 1, even if a closed pipe cuts the run short. Call it before the
/// record of the fault is printed.
pub fn mark_refused() {
    STATUS.fetch_max(1, Relaxed);
}

/// Also [marks](mark_refused) the run.
pub fn report_error(message: impl Display) {
    mark_refused();
    diagnose("error", message);
}

/// For one input of several: the run goes on, and ends with status 2.
pub fn report_unreadable(error: &io::Error) -> Result<(), Failure> {
    match Failure::unreadable(error) {
        Failure::Usage(message) if stream::flush().is_ok() => {
            STATUS.store(2, Relaxed);
            diagnose("error", message);
            Ok(())
        }
        failure => Err(failure),
    }
}

/// Whether an error has been reported.
pub fn has_failed() -> bool {
    STATUS.load(Relaxed) > 0
}

pub fn report_note(message: impl Display) {
    diagnose("note", message);
}

pub fn report_summary(message: impl Display) {
    diagnose("summary", message);
}

/// A message can quote a user's text, which must not steer the terminal.
fn diagnose(level: &str, message: impl Display) {
    let message = message.to_string().replace(char::is_control, "\u{fffd}");
    // It follows the records before it. A failure here comes back with the next flush.
    let _ = stream::flush();
    // Unlike `eprintln!`, this does not panic when standard error is closed.
    let _ = io::stderr().write_all(format!("{level}: {message}\n").as_bytes());
}
