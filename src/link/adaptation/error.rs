//! Why no choice can be made.

use std::ops::RangeInclusive;

use super::{FeedbackIndex, MAX_STREAMS, SchemeSet};

pub(super) const CINR_DB: RangeInclusive<f64> = -100.0..=200.0;
pub(super) const BACKOFF_DB: RangeInclusive<f64> = -50.0..=50.0;
pub(super) const PACKET_BYTES: RangeInclusive<usize> = 1..=4000;

/// A report or a policy that makes no sense. A poor channel is a result, not an error.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AdaptationError {
    /// No streams, or more than an IE can signal.
    #[error("expected the CINRs of 1 to {MAX_STREAMS} streams, found {found}")]
    Streams {
        /// The streams given.
        found: usize,
    },
    /// A stream has no CINR.
    #[error("stream {stream} has no CINR")]
    NoCinr {
        /// The stream, from 1.
        stream: usize,
    },
    /// A CINR is out of range, or not a number.
    #[error(
        "stream {stream}: a CINR must be {} to {} dB, found {found}",
        CINR_DB.start(), CINR_DB.end()
    )]
    Cinr {
        /// The stream, from 1.
        stream: usize,
        /// The CINR given.
        found: f64,
    },
    /// A mean CINR is out of range, or not a number.
    #[error("the mean CINR must be {} to {} dB, found {found}", CINR_DB.start(), CINR_DB.end())]
    MeanCinr {
        /// The CINR given.
        found: f64,
    },
    /// The backoff is out of range, or not a number.
    #[error("the backoff must be {} to {} dB, found {found}", BACKOFF_DB.start(), BACKOFF_DB.end())]
    Backoff {
        /// The backoff given.
        found: f64,
    },
    /// The thresholds do not reach to this size.
    #[error(
        "a packet must have {} to {} bytes, found {found}",
        PACKET_BYTES.start(), PACKET_BYTES.end()
    )]
    PacketBytes {
        /// The size given.
        found: usize,
    },
    /// The station asks for a loading that the policy leaves out.
    #[error("the scheme set `{schemes}` has no scheme with the loading of feedback index {index}")]
    NoSuchScheme {
        /// The station's index.
        index: FeedbackIndex,
        /// The policy's set.
        schemes: SchemeSet,
    },
}
