//! The reference transmitter and receiver: from an IE and a payload to the tones of each antenna,
//! and back. A tone is one complex value on one subcarrier; there is no permutation and no IFFT.
//!
//! Both ends first make the same [`Burst`], a plan, from the IE and a [`BurstConfig`] that holds what
//! the IE does not say. The plan shares the payload among *layers*, which are coded separately, and
//! deals their bits to *streams*, which each have a modulation. A space-time code and a precoder
//! then put the streams on the antennas. [`Burst::transmit`] returns every one of these stages.
//!
//! The receiver knows the [`Channel`]. [`Burst::equalize`] estimates each stream's symbols, and a
//! [`SoftBuffer`] adds up one or more transmissions and decodes the payload.
//!
//! ```
//! use wimax_mimo_ie::phy::{Burst, BurstConfig, Channel, Complex, ComplexMatrix, SoftBuffer};
//! use wimax_mimo_ie::{Context, Modulation, decode};
//!
//! // Matrix B on two antennas, with 64QAM on one stream and QPSK on the other.
//! let ie = decode(&[0xe1, 0x4b, 0x14, 0x52], 0, Context::default())?.ie;
//! let mut config = BurstConfig::default();
//! config.antennas = Some(2);
//! let burst = Burst::plan(&ie.resolve()?, &config)?;
//! assert_eq!(burst.modulations(), [Modulation::Qam64, Modulation::Qpsk]);
//!
//! let sent = burst.transmit(b"hello")?;
//!
//! // A wire from each transmit antenna to one receive antenna.
//! let (one, zero) = (Complex::ONE, Complex::ZERO);
//! let channel = Channel::flat(ComplexMatrix::from_rows(&[[one, zero], [zero, one]])?);
//! let estimates = burst.equalize(&sent.antennas, &channel, 0.0)?;
//!
//! let mut buffer = SoftBuffer::new(&burst);
//! buffer.combine(&burst, &estimates)?;
//! assert!(buffer.decode().starts_with(b"hello"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Demux`], [`qam`], [`StreamMapping`], [`SpaceTimeCode`] and [`Codebook`] also work alone. A size
//! or value that does not fit is an error, never a panic.

mod bit_order;
mod codebook;
mod codeword;
mod config;
mod demux;
mod equalize;
pub(crate) mod error;
mod fec;
pub mod iq;
mod matrix;
mod mmse;
#[cfg(feature = "replay")]
mod on_air;
mod pieces;
mod plan;
pub mod qam;
mod soft_buffer;
mod space_time;
mod stream_mapping;
mod table_file;
mod tone_gains;
mod transmit;

/// The crate behind [`Bits`].
pub use bitvec;
pub use codebook::{Codebook, CodebookBits, CodebookError};
pub use config::{BurstConfig, Chain, CodebookChoice, FirstLayer};
pub use demux::{Demux, DemuxBase};
pub use equalize::{Channel, Estimate};
pub use error::InputError;
pub use fec::{BurstProfile, Code, CodeRate, DiucError, DiucTable, NoSuchProfile, Spid};
pub use fec::{FecBlock, FecBlockError};
pub use matrix::ComplexMatrix;
pub use plan::{Burst, PayloadError, PlanError};
pub use soft_buffer::SoftBuffer;
pub use space_time::SpaceTimeCode;
pub use stream_mapping::StreamMapping;
pub use table_file::TableFile;
pub(crate) use tone_gains::ToneGains;
pub use transmit::{BlockSize, LayerStages, StreamStages, Transmission};

/// A sequence of bits, packed most significant first.
pub type Bits = bitvec::vec::BitVec<u8, bitvec::order::Msb0>;

/// A symbol, a tone or a gain.
pub type Complex = num_complex::Complex64;

/// The largest burst, in slots. It bounds the memory that a plan can ask for.
pub const MAX_SLOTS: usize = 100_000;

pub(crate) const MAX_ANTENNAS: usize = 8;
pub(crate) const TONES_PER_SLOT: usize = 48;
