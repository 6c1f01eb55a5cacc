//! Fuzzing campaigns and conformance tests, for this decoder or another.
//!
//! | To | Use |
//! |---|---|
//! | make labelled cases, valid or with one fault | [`Cases`] |
//! | hold another decoder's output against them | [`Labels`], [`Findings`] |
//! | mutate inputs and keep their framing | [`mutate_ie`], [`mutate_message`] |
//!
//! ```
//! use wimax_mimo_ie::campaign::{Cases, GenerateOptions, mutate_ie};
//! use wimax_mimo_ie::{Context, decode, decode_lenient};
//!
//! let mut options = GenerateOptions::default();
//! options.invalid = true;
//! for case in Cases::new(options).take(100) {
//!     let decoded = decode(&case.bytes, 0, case.context);
//!     assert_eq!(decoded.map(|decoded| decoded.ie), case.expected);
//! }
//!
//! let mut data = [0xe1, 0x4b, 0x14, 0x52, 0, 0, 0, 0];
//! let size = mutate_ie(&mut data, 4, 8, 1234, Context::default());
//! let (mutant, _) = decode_lenient(&data[..size], 0, Context::default())?;
//! assert_eq!(mutant.bit_len, size * 8);
//! # Ok::<(), wimax_mimo_ie::DecodeError>(())
//! ```

mod carrier;
mod cases;
mod check;
mod draft;
mod faults;
mod mutate_ie;
mod mutate_message;
mod random;
mod valid;

pub use cases::{Case, Cases, GenerateOptions};
pub use check::{Finding, FindingKind, Findings, Labels, Tally};
pub use mutate_ie::mutate_ie;
pub use mutate_message::mutate_message;
