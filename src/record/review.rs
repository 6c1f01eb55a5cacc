//! Reads a packed message back, so that an edit cannot damage it unnoticed.

use serde::Deserialize;

use super::RecordProblem;
use crate::Problem;
use crate::map::{CompactIe, Entry, MapError, Message, State};

/// Something that `dump` would report.
pub struct Flaw {
    /// The IE's index, or `None` for the message as a whole.
    pub ie: Option<usize>,
    pub code: &'static str,
    pub cause: String,
}

impl Flaw {
    fn of(ie: Option<usize>, error: MapError) -> Self {
        Self { ie, code: error.kind.code(), cause: error.to_string() }
    }
}

/// Also brings `state` to the end of the message.
pub fn review(bytes: &[u8], state: &mut State) -> Vec<Flaw> {
    let message = match Message::parse(bytes) {
        Ok(message) => message,
        Err(error) => return vec![Flaw::of(None, error)],
    };
    let flaw = |(index, entry)| match entry {
        Ok(entry) => review_ie(index, entry),
        Err(error) => Some(Flaw::of(None, error)),
    };
    message.walk(state).enumerate().filter_map(flaw).collect()
}

fn review_ie(index: usize, entry: Entry) -> Option<Flaw> {
    let CompactIe::Mimo(ie) = entry.ie else {
        return entry.fault.map(|fault| Flaw::of(Some(index), fault));
    };
    let (code, cause) = match ie.resolve() {
        // The earlier mode may have been sent before this input began.
        Ok(_) | Err(Problem::NoPreviousMode) if entry.allocation.is_some() => return None,
        Ok(_) | Err(Problem::NoPreviousMode) => {
            (RecordProblem::NO_ALLOCATION, RecordProblem::no_allocation().message)
        }
        Err(problem) => (problem.code(), problem.to_string()),
    };
    Some(Flaw { ie: Some(index), code, cause })
}

/// The faults that a record, or one of its IEs, says that it has. They came from a capture, and so
/// are no slip of the user's.
#[derive(Deserialize)]
pub struct Admitted {
    error: Option<Code>,
    problems: Option<Vec<Code>>,
    ies: Option<Vec<Admitted>>,
}

#[derive(Deserialize)]
struct Code {
    code: String,
}

impl Admitted {
    pub fn covers(&self, flaw: &Flaw) -> bool {
        // Lost bytes can read differently alone than among their neighbours in the capture.
        if self.ies.is_none() && self.error.is_some() {
            return true;
        }
        let part = match flaw.ie {
            Some(index) => self.ies.as_ref().and_then(|ies| ies.get(index)),
            None => Some(self),
        };
        part.is_some_and(|part| {
            let mut codes = part.error.iter().chain(part.problems.iter().flatten());
            codes.any(|Code { code }| code == flaw.code)
        })
    }
}
