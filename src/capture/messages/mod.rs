//! Whole messages: their bytes to records, and JSON back to bytes.

mod form;
mod json_messages;
mod record;
mod records;
mod review;

pub use json_messages::{JsonMessages, PackOptions, Packed};
pub use record::{IeRecord, MessageRecord, MimoRecord};
pub use records::{DumpOptions, MessageRecords};

/// The problem of a MIMO IE that extends nothing.
const NO_ALLOCATION: (&str, &str) = (
    "no_allocation",
    "no allocation IE comes before this one, so it has no connection and its CQICH indicator is inferred",
);
