//! The IE that suits what a station reports.

use serde::{Deserialize, Serialize};

use super::spelling::named;
use super::{ReplayError, rounded};
use crate::link::adaptation::{
    AdaptationError, Choice, CinrReport, FeedbackBits, FeedbackIndex, Policy, SchemeSet,
};
use crate::phy::{Code, CodeRate};
use crate::{BitLoadingIndex, Context, MimoIe, Modulation};

/// The flags of `select`. [`Policy`] has their ranges and defaults.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SelectOptions {
    /// The loading that the station asks for, 1 to 25. The one CINR is then its streams' mean.
    pub feedback_index: Option<u8>,
    /// The precoder to put in the IE. A word is for one stream count, so no stream is dropped.
    pub codebook_index: Option<u8>,
    /// Drops no stream.
    pub keep_streams: bool,
    /// The burst's code.
    #[serde(deserialize_with = "named")]
    pub fec: Code,
    /// The schemes to choose among.
    #[serde(deserialize_with = "named")]
    pub schemes: SchemeSet,
    /// The size of a packet.
    pub bytes: usize,
    /// Taken off every CINR, in dB.
    pub backoff: f64,
}

impl Default for SelectOptions {
    fn default() -> Self {
        let Policy { code: fec, schemes, packet_bytes: bytes, backoff_db: backoff } =
            Policy::default();
        let (feedback_index, codebook_index, keep_streams) = (None, None, false);
        Self { feedback_index, codebook_index, keep_streams, fec, schemes, bytes, backoff }
    }
}

/// A choice and its IE.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Selection {
    /// Whether the channel carries the choice. If not, it is the scheme that comes nearest.
    pub ok: bool,
    /// One for each stream that is sent.
    pub modulations: &'static [Modulation],
    /// The code.
    pub fec: Code,
    /// The code rate.
    pub rate: CodeRate,
    /// Payload bits, over all streams.
    pub bits_per_tone: f64,
    /// How far all CINRs can fall, beyond the backoff, before one packet in ten is lost.
    pub margin_db: f64,
    /// 0 is uniform loading.
    pub bit_loading_index: BitLoadingIndex,
    /// Null if the feedback table lacks this loading.
    pub feedback_index: Option<FeedbackIndex>,
    /// Null if the scheme table lacks this scheme.
    pub scheme_id: Option<u8>,
    /// What a report on the streams given takes.
    pub feedback_bits: FeedbackBits,
    /// The IE's bytes.
    pub hex: String,
    /// The context in which they are read.
    pub context: Context,
    /// The IE that announces the choice.
    pub ie: MimoIe,
    /// What a user should know beside the record.
    #[serde(skip)]
    pub notes: Vec<String>,
}

/// Chooses streams, loading and code rate. The CINRs are in dB, strongest first, with the power
/// shared equally among the streams.
pub fn select(cinrs_db: &[f64], options: &SelectOptions) -> Result<Selection, ReplayError> {
    let in_table = |found| {
        let refusal = || format!("the feedback index must be 1 to 25, found {found}");
        FeedbackIndex::new(found).ok_or_else(|| ReplayError::Option(refusal()))
    };
    let asked = options.feedback_index.map(in_table).transpose()?;
    let Choice { scheme, margin_db } = choose(cinrs_db, asked, options)?;
    let ie = options.codebook_index.into_iter().fold(scheme.ie(), |ie, n| ie.codebook_index(n));
    let (ie, context) = (ie.build().map_err(ReplayError::option)?, Context::default());

    let (ok, mut notes) = (margin_db >= 0.0, Vec::new());
    if !cinrs_db.is_sorted_by(|a, b| a >= b) {
        let note = "the strongest stream is not first, but a loading puts most bits on the first";
        notes.push(note.into());
    }
    if !ok {
        notes.push(format!("no scheme fits; the nearest lacks {:.1} dB", -margin_db));
    }
    Ok(Selection {
        ok,
        modulations: scheme.modulations(),
        fec: options.fec,
        rate: scheme.rate(),
        bits_per_tone: scheme.bits_per_tone(),
        margin_db: rounded(margin_db, 2),
        bit_loading_index: scheme.bit_loading_index(),
        feedback_index: scheme.feedback_index(),
        scheme_id: scheme.id(),
        feedback_bits: FeedbackBits::new(asked.map_or(cinrs_db.len(), |n| n.modulations().len())),
        hex: ie.to_bytes(context).map_err(ReplayError::no_burst)?.to_string(),
        context,
        ie,
        notes,
    })
}

fn choose(
    cinrs_db: &[f64],
    asked: Option<FeedbackIndex>,
    options: &SelectOptions,
) -> Result<Choice, ReplayError> {
    let policy = Policy {
        code: options.fec,
        schemes: options.schemes,
        packet_bytes: options.bytes,
        backoff_db: options.backoff,
    };
    let select = |report: Result<_, AdaptationError>| policy.select(&report?);
    let choice = match (asked, cinrs_db) {
        (Some(index), &[mean_cinr_db]) => policy.select_rate(index, mean_cinr_db),
        (Some(_), _) => {
            return Err(ReplayError::Option(format!(
                "--feedback-index takes one CINR, the mean of the streams; found {}",
                cinrs_db.len()
            )));
        }
        (None, _) if options.keep_streams || options.codebook_index.is_some() => {
            select(CinrReport::new(cinrs_db))
        }
        (None, _) => select(CinrReport::beamformed(cinrs_db)),
    };
    choice.map_err(ReplayError::option)
}
