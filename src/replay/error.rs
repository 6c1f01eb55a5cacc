//! Why a burst was not sent or received.

use std::io;

use crate::capture::TextError;
use crate::link::LinkError;
use crate::map::MapField;
use crate::phy::{InputError, PayloadError, PlanError};

/// What stops a call. Wrong bits are a result, not an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReplayError {
    /// The IE, the payload or the contents of a file make no burst. The command exits with 1.
    #[error("{message}")]
    #[non_exhaustive]
    Refused {
        /// A stable name for scripts.
        code: &'static str,
        /// The field at fault, if the IE or its message is malformed.
        field: Option<MapField>,
        /// That field's first bit.
        bit_offset: Option<usize>,
        /// The place and the cause, for people.
        message: String,
    },
    /// An option makes no sense, whatever the IE. The command exits with 2.
    #[error("{0}")]
    Option(String),
    /// An input of IEs cannot be read; the message names it. The command exits with 2.
    #[error(transparent)]
    Input(io::Error),
    /// A file that an option names cannot be read. The command exits with 2.
    #[error("cannot read {name}: {error}")]
    #[non_exhaustive]
    Read {
        /// The file's path.
        name: String,
        /// The cause.
        error: io::Error,
    },
}

impl ReplayError {
    pub(super) fn refused(code: &'static str, cause: impl ToString) -> Self {
        Self::Refused { code, field: None, bit_offset: None, message: cause.to_string() }
    }

    pub(super) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        if let Self::Refused { message, .. } = &mut self {
            *message = reword(message);
        }
        self
    }

    pub(super) fn no_burst(cause: impl ToString) -> Self {
        Self::refused("no_burst", cause)
    }

    pub(super) fn in_file(name: &str, cause: impl ToString) -> Self {
        Self::refused("bad_file", format!("{name}: {}", cause.to_string()))
    }

    pub(super) fn in_text(name: &str, error: TextError) -> Self {
        match error {
            TextError::Io(error) => Self::Read { name: name.into(), error },
            refused => Self::in_file(name, refused),
        }
    }

    pub(super) fn option(cause: impl ToString) -> Self {
        Self::Option(cause.to_string())
    }
}

impl From<PlanError> for ReplayError {
    fn from(error: PlanError) -> Self {
        Self::no_burst(error)
    }
}

impl From<PayloadError> for ReplayError {
    fn from(error: PayloadError) -> Self {
        Self::no_burst(error)
    }
}

impl From<InputError> for ReplayError {
    fn from(error: InputError) -> Self {
        Self::no_burst(error)
    }
}

impl From<LinkError> for ReplayError {
    fn from(error: LinkError) -> Self {
        match error {
            LinkError::Plan(_) | LinkError::Payload(_) => Self::no_burst(error),
            _ => Self::option(error),
        }
    }
}
