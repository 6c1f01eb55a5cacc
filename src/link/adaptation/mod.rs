//! Link adaptation: from what a station reports to a stream count, a loading, a code rate and an IE.
//!
//! ```
//! use wimax_mimo_ie::Context;
//! use wimax_mimo_ie::link::adaptation::{CinrReport, Policy};
//!
//! // One strong and one weak beam.
//! let choice = Policy::default().select(&CinrReport::beamformed(&[24.0, 6.0])?)?;
//! assert_eq!(choice.scheme.to_string(), "64QAM QPSK 3/4");
//! assert!(choice.margin_db > 0.0);
//!
//! let ie = choice.scheme.ie().codebook_index(5).build()?;
//! assert_eq!(ie.to_bytes(Context::default())?.to_string(), "e14b1452");
//!
//! // The same choice in each of the three tables.
//! assert_eq!(choice.scheme.bit_loading_index().get(), 2);
//! assert_eq!(choice.scheme.feedback_index().map(|index| index.get()), Some(14));
//! assert_eq!(choice.scheme.id(), Some(31));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The tables are from the contributions. The rule that chooses is this project's, and its
//! thresholds are measured with this crate's transmitter and receiver.

mod error;
mod feedback;
mod impairment;
mod policy;
mod report;
mod scheme;
mod thresholds;

pub use error::AdaptationError;
pub use feedback::{FeedbackBits, FeedbackIndex};
pub use policy::{Choice, Policy};
pub use report::CinrReport;
pub(crate) use scheme::MODULATIONS;
pub use scheme::{Scheme, SchemeSet};
pub use thresholds::threshold_db;

/// The IE's Mt has two bits.
const MAX_STREAMS: usize = 4;
