//! What a station has measured.

use super::error::CINR_DB;
use super::{AdaptationError, MAX_STREAMS};

/// Each stream's CINR, for each stream count that is on offer.
///
/// Streams are in the order of the precoder's columns. A loading puts most bits on the first.
#[derive(Clone, Debug, PartialEq)]
pub struct CinrReport {
    /// By stream count, then stream, then tone, in dB.
    offers: [Option<Vec<Vec<f64>>>; MAX_STREAMS],
}

impl CinrReport {
    /// One CINR for each stream, in dB. Only this stream count is on offer.
    pub fn new(cinrs_db: &[f64]) -> Result<Self, AdaptationError> {
        Self::per_tone(&cinrs_db.chunks(1).collect::<Vec<_>>())
    }

    /// One CINR for each beam, in dB, measured with the power shared equally among them all.
    ///
    /// The last beams may be dropped, and those left then share their power. That is exact where
    /// the beams do not interfere, as with SVD beamforming.
    pub fn beamformed(cinrs_db: &[f64]) -> Result<Self, AdaptationError> {
        let mut report = Self::new(cinrs_db)?;
        for kept in 1..cinrs_db.len() {
            let gain_db = 10.0 * (cinrs_db.len() as f64 / kept as f64).log10();
            let streams = cinrs_db[..kept].iter().map(|cinr_db| vec![cinr_db + gain_db]);
            report.offers[kept - 1] = Some(streams.collect());
        }
        Ok(report)
    }

    /// For each stream its CINRs in dB, on tones that sample the allocation evenly. Only this
    /// stream count is on offer.
    pub fn per_tone(streams: &[impl AsRef<[f64]>]) -> Result<Self, AdaptationError> {
        if !(1..=MAX_STREAMS).contains(&streams.len()) {
            return Err(AdaptationError::Streams { found: streams.len() });
        }
        let streams: Vec<_> = streams.iter().map(|tones| tones.as_ref().to_vec()).collect();
        for (stream, tones) in (1..).zip(&streams) {
            if tones.is_empty() {
                return Err(AdaptationError::NoCinr { stream });
            }
            if let Some(&found) = tones.iter().find(|cinr_db| !CINR_DB.contains(cinr_db)) {
                return Err(AdaptationError::Cinr { stream, found });
            }
        }
        let mut offers = [const { None }; MAX_STREAMS];
        let count = streams.len();
        offers[count - 1] = Some(streams);
        Ok(Self { offers })
    }

    /// Offers the stream counts of both reports. Where both have one, `other` replaces it.
    #[must_use]
    pub fn merge(mut self, other: Self) -> Self {
        for (own, other) in self.offers.iter_mut().zip(other.offers) {
            *own = other.or(own.take());
        }
        self
    }

    pub(super) fn with_streams(&self, streams: usize) -> Option<&[Vec<f64>]> {
        self.offers[streams - 1].as_deref()
    }
}
