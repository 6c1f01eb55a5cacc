//! IEs as people paste and save them: hex text to records, and JSON back to bytes.
//!
//! Both directions stream in bounded memory, and a bad line costs only itself.
//!
//! ```
//! use wimax_mimo_ie::capture::{DecodeOptions, EncodeOptions, JsonIes, Records};
//!
//! let text = "0xE1, 0x4B, 0x14, 0x52  # from the log\n";
//! let record = Records::new(text.as_bytes(), DecodeOptions::default())?.next().unwrap()?;
//! assert_eq!(record.resolved.unwrap().spatial_rate(), 2);
//!
//! let json = serde_json::to_string(&record)?;
//! let encoded = JsonIes::new(json.as_bytes(), EncodeOptions::default())?.next().unwrap()?;
//! assert_eq!(encoded.bytes.to_string(), "e14b1452");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod file;
mod hex_text;
mod ies;
pub(crate) mod json;
mod lines;
mod route;

pub use file::PcapWriter;
pub use hex_text::read_hex;
pub use ies::{
    DecodeOptions, EncodeOptions, Encoded, JsonIes, Record, RecordError, RecordProblem, Records,
};
pub use json::read_json;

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
