//! Bytes to meaning, and back.
//!
//! [`Readings`] takes what the input layer finds, walks each message under its sender's state and
//! resolves each IE against its connection. The other iterators here are views of it, or its
//! inverse. `form` holds the JSON.

mod bare;
mod captured;
mod cells;
mod encode;
mod explain;
mod faults;
mod form;
mod guess;
mod ie;
mod interpreter;
mod keys;
mod meaning;
mod message;
mod options;
mod pack;
mod place;
mod readings;
mod recent;
mod review;
mod stored;
mod views;

pub use captured::{Captured, Messages};
pub use encode::{EncodeOptions, Encoded, JsonIes};
pub use faults::{RecordError, RecordProblem};
pub use ie::{Origin, Record};
pub use message::{IeRecord, MessageRecord, MimoRecord};
pub use options::{DecodeOptions, DumpOptions, ReadOptions};
pub use pack::{JsonMessages, PackOptions, Packed};
pub use readings::{Reading, Readings};
pub use views::{MessageRecords, Records};

const NOT_A_MESSAGE: &str = "this is one IE without its message, so it has no message record";

/// The `hex` crate works out each digit alone, which takes several times as long.
fn hex_text(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let pair = |&byte: &u8| [DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 0xf)]];
    let pairs: Vec<_> = bytes.iter().map(pair).collect();
    String::from_utf8(pairs.into_flattened()).unwrap_or_default()
}
