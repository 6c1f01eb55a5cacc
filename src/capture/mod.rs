//! IEs and messages as people capture, paste and save them: to records, and JSON back to bytes.
//!
//! | From | To | Use |
//! |---|---|---|
//! | hex of bare IEs | a record for each | [`Records`] |
//! | JSON of IEs | their bytes | [`JsonIes`] |
//! | a capture, or messages as hex or raw bytes | the bytes of each message | [`Messages`] |
//! | the same | a record for each message | [`MessageRecords`] |
//! | JSON of messages | their bytes | [`JsonMessages`] |
//! | the bytes of messages | a capture | [`PcapWriter`] |
//!
//! All of them stream in bounded memory, and bad input costs only itself.
//!
//! ```
//! use wimax_mimo_ie::capture::{DumpOptions, JsonMessages, MessageRecords, PackOptions, PcapWriter};
//!
//! let json = r#"{"ies": [
//!     {"type": "normal", "rcid": 291, "nep": 4, "nsch": 3},
//!     {"type": "mimo", "ie": {"mode_change": {"matrix": "C", "mt": 2}}}]}"#;
//! let mut writer = PcapWriter::new(Vec::new())?;
//! for packed in JsonMessages::new(json.as_bytes(), PackOptions::default())? {
//!     writer.write(&packed?.bytes, None)?;
//! }
//! let capture = writer.into_inner();
//!
//! let message = MessageRecords::new(&capture[..], DumpOptions::default())?.next().unwrap()?;
//! let mimo = message.mimo_records().next().unwrap().ie.unwrap();
//! assert_eq!((mimo.entry.bit_offset, mimo.resolved.unwrap().spatial_rate()), (52, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod extract;
mod file;
mod hex_text;
mod ies;
pub(crate) mod json;
mod lines;
mod messages;
mod route;
mod summary;

pub use extract::{Captured, Messages};
pub use file::{InputFormat, PcapWriter};
pub use hex_text::read_hex;
pub use ies::{
    DecodeOptions, EncodeOptions, Encoded, JsonIes, Record, RecordError, RecordProblem, Records,
};
pub use json::read_json;
pub use messages::{
    DumpOptions, IeRecord, JsonMessages, MessageRecord, MessageRecords, MimoRecord, PackOptions,
    Packed,
};
pub use summary::Summary;

/// The readers need not be `Debug` themselves.
macro_rules! opaque_debug {
    ($($iterator:ident),*) => {$(
        impl<R> std::fmt::Debug for $iterator<R> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($iterator)).finish_non_exhaustive()
            }
        }
    )*};
}
opaque_debug!(Records, JsonIes, Messages, MessageRecords, JsonMessages);

/// The most text that one line or JSON record may have.
const MAX_TEXT_BYTES: usize = 16 << 20;

/// Why text was not read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The reader failed, and nothing more will come.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The text is at fault. An iterator goes on after it.
    #[error("line {line}: {message}")]
    #[non_exhaustive]
    Refused {
        /// From 1.
        line: usize,
        /// The cause, with the column or key.
        message: String,
    },
}

impl TextError {
    pub(crate) fn refused(line: usize, cause: impl ToString) -> Self {
        Self::Refused { line, message: cause.to_string() }
    }
}

/// The start of a user's text, quoted, for a message.
fn excerpt(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
