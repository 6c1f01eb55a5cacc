//! Reads a packed message back, so that an edit cannot damage it unnoticed.

use serde::Deserialize;

use super::NO_ALLOCATION;
use crate::Problem;
use crate::map::{CompactIe, Entry, MapError, Message, State};

/// Something that `dump` would report.
pub struct Finding {
    /// The IE's index, or `None` for the message as a whole.
    pub ie: Option<usize>,
    pub code: &'static str,
    pub cause: String,
}

impl Finding {
    fn of(ie: Option<usize>, error: MapError) -> Self {
        Self { ie, code: error.kind.code(), cause: error.to_string() }
    }
}

/// Also brings `state` to the end of the message.
pub fn review(bytes: &[u8], state: &mut State) -> Vec<Finding> {
    let message = match Message::parse(bytes) {
        Ok(message) => message,
        Err(error) => return vec![Finding::of(None, error)],
    };
    let finding = |(index, entry)| match entry {
        Ok(entry) => review_ie(index, entry),
        Err(error) => Some(Finding::of(None, error)),
    };
    message.walk(state).enumerate().filter_map(finding).collect()
}

fn review_ie(index: usize, entry: Entry) -> Option<Finding> {
    let CompactIe::Mimo(ie) = entry.ie else {
        return entry.fault.map(|fault| Finding::of(Some(index), fault));
    };
    let (code, cause) = match ie.resolve() {
        // The earlier mode may have been sent before this input began.
        Ok(_) | Err(Problem::NoPreviousMode) if entry.allocation.is_some() => return None,
        Ok(_) | Err(Problem::NoPreviousMode) => (NO_ALLOCATION.0, NO_ALLOCATION.1.to_owned()),
        Err(problem) => (problem.code(), problem.to_string()),
    };
    Some(Finding { ie: Some(index), code, cause })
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
    pub fn covers(&self, finding: &Finding) -> bool {
        let part = match finding.ie {
            Some(index) => self.ies.as_ref().and_then(|ies| ies.get(index)),
            None => Some(self),
        };
        part.is_some_and(|part| {
            let mut codes = part.error.iter().chain(part.problems.iter().flatten());
            // In a burst, bytes that start no message are taken for a damaged item of another kind.
            let is_other_item = |code: &str| matches!(code, "bad_burst" | "truncated");
            codes.any(|Code { code }| {
                code == finding.code || finding.code == "not_harq_map" && is_other_item(code)
            })
        })
    }
}
