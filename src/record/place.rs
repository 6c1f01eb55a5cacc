//! A place in the input, in words.

use std::fmt;

use super::{MessageRecord, Record};
use crate::input::Place;
use crate::input::text::TextError;

#[derive(Clone, Copy)]
pub struct Spot<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    /// Only in a capture.
    frame: Option<u64>,
    /// Of the things that the input holds, from 1; 0 if unknown.
    number: u64,
}

impl fmt::Display for Spot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = self.file {
            write!(f, "{file}, ")?;
        }
        match (self.frame, self.line, self.number) {
            (Some(frame), ..) => write!(f, "frame {frame}"),
            (_, Some(line), _) => write!(f, "line {line}"),
            (.., 0) => f.write_str("the raw bytes"),
            (.., number) => write!(f, "number {number}"),
        }
    }
}

impl Place {
    pub(super) fn spot(&self) -> Spot<'_> {
        let frame = self.time.map(|_| self.frame);
        Spot { file: self.file.as_deref(), line: self.line, frame, number: self.frame }
    }
}

impl MessageRecord {
    pub(super) fn place(&self) -> Spot<'_> {
        let frame = self.time.map(|_| self.frame);
        Spot { file: self.file.as_deref(), line: self.line, frame, number: self.frame }
    }
}

impl Record {
    pub(super) fn place(&self) -> Spot<'_> {
        let (number, time) = self.origin.as_ref().map_or((0, None), |at| (at.frame, at.time));
        let line = Some(self.line).filter(|&line| line > 0);
        Spot { file: self.file.as_deref(), line, frame: time.map(|_| number), number }
    }
}

impl TextError {
    pub(super) fn at(spot: Spot, cause: impl ToString) -> Self {
        match spot {
            Spot { file: None, line: Some(line), .. } => Self::refused(line, cause),
            _ => Self::RefusedAt { place: spot.to_string(), message: cause.to_string() },
        }
    }

    /// Adds the file, where there are several.
    pub(super) fn in_file(self, place: &Place) -> Self {
        match self {
            Self::Refused { line, message } => {
                Self::at(Spot { line: Some(line), ..place.spot() }, message)
            }
            other => other,
        }
    }

    /// Without its place.
    pub(super) fn cause(&self) -> String {
        match self {
            Self::Refused { message, .. } | Self::RefusedAt { message, .. } => message.clone(),
            other => other.to_string(),
        }
    }
}
