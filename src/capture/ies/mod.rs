//! Bare IEs: hex text to records, and JSON back to bytes.

mod json_ies;
mod record;
mod records;

pub use json_ies::{EncodeOptions, Encoded, JsonIes};
pub(super) use record::nep_bits;
pub use record::{Record, RecordError, RecordProblem};
pub use records::{DecodeOptions, Records};
