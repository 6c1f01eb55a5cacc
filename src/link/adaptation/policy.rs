//! The choice: the fastest scheme that the channel carries.

use super::error::{BACKOFF_DB, CINR_DB, PACKET_BYTES};
use super::impairment::Impairment;
use super::{AdaptationError, CinrReport, FeedbackIndex, Scheme, SchemeSet, threshold_db};
use crate::phy::{BurstProfile, Code};

/// No margin is larger, either way, given the ranges of CINR and backoff.
const MARGIN_REACH_DB: f64 = 512.0;
/// Halving that range so often leaves less than 0.001 dB.
const HALVINGS: usize = 21;

/// How a scheduler chooses. Start from `default()`.
///
/// The choice is the scheme with the most bits on a tone that is predicted to lose at most one
/// packet in ten. Among equals it is the one with the greatest margin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Policy {
    /// The code of the burst. The default is the CC.
    pub code: Code,
    /// The schemes to choose among.
    pub schemes: SchemeSet,
    /// The size of a packet, 1 to 4000. The default is 64.
    pub packet_bytes: usize,
    /// Taken off every CINR, -50 to 50 dB: for a lower error rate, a stale report or a receiver
    /// that is less than ideal. The default is 0.
    pub backoff_db: f64,
}

impl Default for Policy {
    fn default() -> Self {
        Self { code: Code::Cc, schemes: SchemeSet::default(), packet_bytes: 64, backoff_db: 0.0 }
    }
}

/// What to send.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// The streams, their modulations and the code rate.
    pub scheme: Scheme,
    /// How far all CINRs can fall, beyond the backoff, before one packet in ten is lost. It is
    /// negative if the channel carries no scheme, and the choice is then the one that comes nearest.
    pub margin_db: f64,
}

impl Policy {
    /// Chooses the stream count, the loading and the code rate.
    pub fn select(&self, report: &CinrReport) -> Result<Choice, AdaptationError> {
        self.check()?;
        let candidates = self.schemes.schemes(self.code).filter_map(|scheme| {
            Some(self.candidate(scheme, report.with_streams(scheme.modulations().len())?))
        });
        Ok(best(candidates.collect()).expect("every set has schemes for every stream count"))
    }

    /// Chooses the code rate for a station that reports a loading and the mean, in dB, of its
    /// streams' CINRs.
    ///
    /// The mean does not show how far the streams lie apart. They are taken to lie as far apart as
    /// the thresholds of their modulations, which is hopeful where they do not.
    pub fn select_rate(
        &self,
        index: FeedbackIndex,
        mean_cinr_db: f64,
    ) -> Result<Choice, AdaptationError> {
        self.check()?;
        if !CINR_DB.contains(&mean_cinr_db) {
            return Err(AdaptationError::MeanCinr { found: mean_cinr_db });
        }
        let choice = |scheme: Scheme| {
            let needed_db: f64 = scheme.profiles(self.code).map(|own| self.needed_db(own)).sum();
            let mean_needed_db = needed_db / scheme.modulations().len() as f64;
            Choice { scheme, margin_db: mean_cinr_db - self.backoff_db - mean_needed_db }
        };
        let schemes = self.schemes.schemes(self.code);
        preferred(schemes.filter(|scheme| scheme.modulations() == index.modulations()).map(choice))
            .ok_or(AdaptationError::NoSuchScheme { index, schemes: self.schemes })
    }

    /// The [margin](Choice::margin_db) of any scheme. `None` if the report does not offer its
    /// stream count, or the policy does not have it.
    pub fn margin_db(
        &self,
        scheme: Scheme,
        report: &CinrReport,
    ) -> Result<Option<f64>, AdaptationError> {
        self.check()?;
        let allowed = self.schemes.schemes(self.code).any(|other| other == scheme);
        let streams = report.with_streams(scheme.modulations().len()).filter(|_| allowed);
        Ok(streams.map(|streams| self.candidate(scheme, streams).choice().margin_db))
    }

    fn check(&self) -> Result<(), AdaptationError> {
        if !PACKET_BYTES.contains(&self.packet_bytes) {
            return Err(AdaptationError::PacketBytes { found: self.packet_bytes });
        }
        if !BACKOFF_DB.contains(&self.backoff_db) {
            return Err(AdaptationError::Backoff { found: self.backoff_db });
        }
        Ok(())
    }

    fn needed_db(&self, profile: BurstProfile) -> f64 {
        threshold_db(profile, self.packet_bytes).expect("the profile and the size are checked")
    }

    fn candidate<'a>(&self, scheme: Scheme, streams: &'a [Vec<f64>]) -> Candidate<'a> {
        let stream = |(profile, cinrs_db): (BurstProfile, &'a Vec<f64>)| {
            let impairment = Impairment::of(profile.code, profile.modulation);
            let tolerated = impairment.at(self.needed_db(profile));
            Stream { bits: profile.modulation.bits_per_symbol(), impairment, tolerated, cinrs_db }
        };
        let streams = scheme.profiles(self.code).zip(streams).map(stream).collect();
        Candidate { scheme, code: self.code, streams, backoff_db: self.backoff_db }
    }
}

struct Candidate<'a> {
    scheme: Scheme,
    code: Code,
    streams: Vec<Stream<'a>>,
    backoff_db: f64,
}

struct Stream<'a> {
    bits: usize,
    impairment: &'static Impairment,
    /// The impairment at the threshold.
    tolerated: f64,
    cinrs_db: &'a [f64],
}

impl Candidate<'_> {
    fn survives(&self, fall_db: f64) -> bool {
        let spare = |stream: &Stream<'_>| {
            let at = |cinr_db: &f64| stream.impairment.at(cinr_db - self.backoff_db - fall_db);
            let mean = stream.cinrs_db.iter().map(at).sum::<f64>() / stream.cinrs_db.len() as f64;
            stream.bits as f64 * (stream.tolerated - mean)
        };
        match self.code {
            // What one stream has to spare makes up for another.
            Code::Cc => self.streams.iter().map(spare).sum::<f64>() >= 0.0,
            // It does not here: the demux's pattern can put most of one encoder's parity on the
            // weak stream, and the decoder then fails long before the mean says so.
            Code::Ctc => self.streams.iter().all(|stream| spare(stream) >= 0.0),
        }
    }

    fn choice(&self) -> Choice {
        let (mut survived, mut failed) = (-MARGIN_REACH_DB, MARGIN_REACH_DB);
        for _ in 0..HALVINGS {
            let middle = (survived + failed) / 2.0;
            *(if self.survives(middle) { &mut survived } else { &mut failed }) = middle;
        }
        Choice { scheme: self.scheme, margin_db: survived }
    }
}

/// Works out margins only where they decide.
fn best(mut candidates: Vec<Candidate<'_>>) -> Option<Choice> {
    let speed = |candidate: &Candidate<'_>| candidate.scheme.bits_per_tone();
    candidates.sort_by(|a, b| speed(b).total_cmp(&speed(a)));
    let mut equals = candidates.chunk_by(|a, b| speed(a) == speed(b));
    let fastest = equals.find(|equals| equals.iter().any(|candidate| candidate.survives(0.0)));
    preferred(fastest.unwrap_or(&candidates).iter().map(Candidate::choice))
}

fn preferred(choices: impl Iterator<Item = Choice>) -> Option<Choice> {
    let speed = |choice: &Choice| {
        if choice.margin_db >= 0.0 { choice.scheme.bits_per_tone() } else { 0.0 }
    };
    choices.max_by(|a, b| speed(a).total_cmp(&speed(b)).then(a.margin_db.total_cmp(&b.margin_db)))
}
