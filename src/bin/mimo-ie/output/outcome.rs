//! How a command ends: its diagnostics and its exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use wimax_mimo_ie::capture::TextError;

pub type Outcome = Result<Verdict, Failure>;

/// The end of a command that went through all of its input.
pub enum Verdict {
    AllGood,
    SomeRefused,
}

/// What stops a command.
pub enum Failure {
    Refused(String),
    /// A flag's value, or a file that it names, cannot be used.
    Usage(String),
    ClosedPipe,
}

impl Failure {
    pub fn refused(cause: impl Display) -> Self {
        Self::Refused(cause.to_string())
    }

    pub fn reading(path: &Path, error: io::Error) -> Self {
        Self::Usage(format!("cannot read {}: {error}", path.display()))
    }

    pub fn writing(path: &Path, error: impl Display) -> Self {
        Self::Usage(format!("cannot write {}: {error}", path.display()))
    }

    pub fn in_text(path: &Path, error: TextError) -> Self {
        match error {
            TextError::Io(error) => Self::reading(path, error),
            refused => Self::Refused(format!("{}: {refused}", path.display())),
        }
    }

    pub fn printing(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::writing(Path::new("standard output"), error),
        }
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    if let Err(Failure::Refused(message) | Failure::Usage(message)) = &outcome {
        report_error(message);
    }
    ExitCode::from(match outcome {
        Ok(Verdict::AllGood) | Err(Failure::ClosedPipe) => 0,
        Ok(Verdict::SomeRefused) | Err(Failure::Refused(_)) => 1,
        Err(Failure::Usage(_)) => 2,
    })
}

pub fn report_error(message: impl Display) {
    diagnose("error", message);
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
    // Unlike `eprintln!`, this does not panic when standard error is closed.
    let _ = writeln!(io::stderr(), "{level}: {message}");
}
