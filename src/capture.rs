//! IEs and messages as people capture, log and save them: to records, and JSON back to bytes.
//!
//! One reader takes every form: hex, logs, captures, raw bytes and JSON records, compressed or not.
//! It streams in bounded memory, and bad input costs only itself: every IE comes out, or a record
//! says what was lost and where. [`Readings`] gives all that it finds, as the commands print it.
//!
//! ```
//! use wimax_mimo_ie::capture::{Input, ReadOptions, Readings};
//!
//! let inputs = [Input::file("samples/synthetic.pcap"), Input::new("pasted", &b"e13800"[..])];
//! for record in Readings::new(inputs, ReadOptions::default()).ies() {
//!     let record = record?;
//!     println!("{}: {:?}", record.hex, record.resolved.map(|mode| mode.modulations()));
//! }
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! | For | Use |
//! |---|---|
//! | a record for each IE | [`Records`] |
//! | a record for each message | [`MessageRecords`] |
//! | the bytes of each message | [`Messages`] |
//! | JSON to the bytes of IEs | [`JsonIes`] |
//! | JSON to the bytes of messages | [`JsonMessages`] |
//! | the bytes of messages to a capture | [`PcapWriter`] |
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

pub use crate::input::text::json::read_json;
pub use crate::input::text::{TextError, read_hex};
pub use crate::input::{Input, InputFormat, PcapWriter, Summary};
pub use crate::record::*;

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
opaque_debug!(Readings, Records, JsonIes, Messages, MessageRecords, JsonMessages);
