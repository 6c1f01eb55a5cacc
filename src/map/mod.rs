//! The HARQ-MAP message that carries the MIMO IE, with every type of Compact DL-MAP IE.
//!
//! A message is a header, a run of IEs with no gaps, and a CRC. An allocation IE gives a station
//! a burst, and the MIMO IE after it says how that burst uses the antennas. An IE's layout depends
//! on the IEs before it, some of them in earlier messages, so each end of a link keeps a [`State`]
//! for the cell. [`Message::parse`] checks the frame, [`Message::walk`] yields an [`Entry`] for
//! each IE, and a [`Writer`] builds a message in your buffer. Nothing here needs an allocator, and
//! nothing panics.
//!
//! ```
//! use wimax_mimo_ie::map::{CompactIe, Connections, Message, Normal, Rcid, Size, State, Writer};
//! use wimax_mimo_ie::{Matrix, MimoIe, Nep};
//!
//! // Base station: an allocation, and the MIMO IE that extends it.
//! let (mut buffer, mut state) = ([0; Message::MAX_BYTES], State::default());
//! let mut writer = Writer::new(&mut buffer, &mut state);
//! let size = Size::CtcIr { nep: Nep::new(4)?, nsch: 3 };
//! writer.push(&CompactIe::Normal(Normal::new(Rcid::Rcid11(0x123), size)))?;
//! writer.push(&CompactIe::Mimo(MimoIe::change_mode(Matrix::C, 2).build()?))?;
//! let bytes = writer.finish()?;
//!
//! // Receiver: the mode of each connection.
//! let (mut state, mut connections) = (State::default(), Connections::<8>::new());
//! for entry in Message::parse(bytes)?.walk(&mut state) {
//!     let entry = entry?;
//!     if let Some(fault) = entry.fault {
//!         println!("stepped over an IE: {fault}");
//!     } else if let CompactIe::Mimo(ie) = entry.ie {
//!         assert_eq!((entry.bit_offset, entry.rcid), (52, Some(Rcid::Rcid11(0x123))));
//!         assert_eq!(connections.resolve(entry.rcid, &ie)?.spatial_rate(), 2);
//!     }
//! }
//! assert!(connections.mode(Rcid::Rcid11(0x123)).is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Reserved bits and IEs of unknown meaning are kept, so whatever is read can be written back.

#![deny(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used
)]

mod compact_ie;
mod connections;
mod error;
mod field;
mod message;
mod pieces;
mod read;
mod state;
mod walk;
mod write;
mod writer;

pub use compact_ie::{
    AckBitmap, BandAmc, CompactIe, DiucBurst, ExtendedDiuc, Extension, Format, Normal,
    NormalUplink, Safety, SafetyUplink,
};
pub use connections::Connections;
pub use error::{MapError, MapErrorKind, WriteError};
pub use field::{MapField, MapFieldRead};
#[cfg(feature = "capture")]
pub(crate) use message::MAP_INDICATOR;
pub use message::{Header, Message, seal};
pub use pieces::{Bands, Cqich, Harq, Rcid, Size, Values};
pub use state::{CidType, MaxBands, State};
pub use walk::{Entry, Walk};
pub use writer::{Progress, Writer};
