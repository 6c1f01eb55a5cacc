//! `mimo-ie select`

use schemars::JsonSchema;
use serde::Serialize;
use wimax_mimo_ie::link::adaptation::{
    AdaptationError, Choice, CinrReport, FeedbackBits, FeedbackIndex, Policy, SchemeSet,
};
use wimax_mimo_ie::phy::{Code, CodeRate};
use wimax_mimo_ie::{BitLoadingIndex, Context, MimoIe, Modulation};

use crate::flags::choice::one_of;
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::stream::print_json;

const SCHEME_SETS: &[(&str, SchemeSet)] = &[
    ("all", SchemeSet::All),
    ("feedback", SchemeSet::Feedback),
    ("numbered", SchemeSet::Numbered),
    ("uniform", SchemeSet::Uniform),
];

/// Choose streams, loading and code rate from CINRs, and print the IE
///
/// The choice is the fastest scheme that is predicted to lose at most one packet in ten. The last
/// streams may be dropped, and the others then share their power.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie select 24 6
  mimo-ie select 27.5 18 -2 --fec ctc --bytes 1000 --backoff 2
  mimo-ie select --feedback-index 14 16.5")]
pub struct Args {
    /// Each stream's CINR in dB, strongest first, with the power shared equally among them
    #[arg(required = true, value_name = "CINR", allow_negative_numbers = true)]
    cinrs_db: Vec<f64>,

    /// The station asks for this loading, 1 to 25, and the one CINR is the mean of its streams
    #[arg(long, value_name = "N", value_parser = parse_feedback_index)]
    feedback_index: Option<FeedbackIndex>,

    /// Put this precoder in the IE. A word is for one stream count, so no stream is dropped
    #[arg(long, value_name = "N")]
    codebook_index: Option<u8>,

    /// Drop no stream
    #[arg(long)]
    keep_streams: bool,

    /// The burst's code
    #[arg(long, default_value = "cc", ignore_case = true,
        value_parser = one_of(&[("cc", Code::Cc), ("ctc", Code::Ctc)]))]
    fec: Code,

    /// Choose among all that an IE can signal, the 25 feedback loadings, the 38 numbered schemes,
    /// or those without adaptive bit loading
    #[arg(long, value_name = "SET", default_value = "all", ignore_case = true,
        value_parser = one_of(SCHEME_SETS))]
    schemes: SchemeSet,

    /// The size of a packet, up to 4000
    #[arg(long, value_name = "N", default_value_t = Policy::default().packet_bytes)]
    bytes: usize,

    /// Take this off every CINR, for a lower error rate or a stale report
    #[arg(long, value_name = "DB", default_value_t = 0.0, allow_negative_numbers = true)]
    backoff: f64,
}

/// A choice and its IE.
#[derive(Serialize, JsonSchema)]
pub struct Selection {
    /// Whether the channel carries the choice. If not, it is the scheme that comes nearest.
    ok: bool,
    /// One for each stream that is sent.
    modulations: &'static [Modulation],
    fec: Code,
    rate: CodeRate,
    /// Payload bits, over all streams.
    bits_per_tone: f64,
    /// How far all CINRs can fall, beyond the backoff, before one packet in ten is lost.
    margin_db: f64,
    /// 0 is uniform loading.
    bit_loading_index: BitLoadingIndex,
    /// Null if the feedback table lacks this loading.
    feedback_index: Option<FeedbackIndex>,
    /// Null if the scheme table lacks this scheme.
    scheme_id: Option<u8>,
    /// What a report on the streams given takes.
    feedback_bits: FeedbackBits,
    hex: String,
    context: Context,
    ie: MimoIe,
}

fn parse_feedback_index(text: &str) -> Result<FeedbackIndex, &'static str> {
    text.parse().ok().and_then(FeedbackIndex::new).ok_or("expected a number from 1 to 25")
}

pub fn run(args: Args) -> Outcome {
    let Choice { scheme, margin_db, .. } = choose(&args)?;
    let builder = args.codebook_index.into_iter().fold(scheme.ie(), |ie, n| ie.codebook_index(n));
    let ie = builder.build().map_err(|error| Failure::Usage(error.to_string()))?;
    let context = Context::default();
    let hex = ie.to_bytes(context).map_err(Failure::refused)?.to_string();

    if !args.cinrs_db.is_sorted_by(|a, b| a >= b) {
        report_note("the strongest stream is not first, but a loading puts most bits on the first");
    }
    let ok = margin_db >= 0.0;
    if !ok {
        report_note(format!("no scheme fits; the nearest lacks {:.1} dB", -margin_db));
    }
    let reported = args.feedback_index.map_or(args.cinrs_db.len(), |n| n.modulations().len());
    let selection = Selection {
        ok,
        modulations: scheme.modulations(),
        fec: args.fec,
        rate: scheme.rate(),
        bits_per_tone: scheme.bits_per_tone(),
        margin_db: (margin_db * 1e2).round() / 1e2,
        bit_loading_index: scheme.bit_loading_index(),
        feedback_index: scheme.feedback_index(),
        scheme_id: scheme.id(),
        feedback_bits: FeedbackBits::new(reported),
        hex,
        context,
        ie,
    };
    print_json(&selection, false)?;
    Ok(Verdict::AllGood)
}

fn choose(args: &Args) -> Result<Choice, Failure> {
    let mut policy = Policy::default();
    policy.code = args.fec;
    policy.schemes = args.schemes;
    policy.packet_bytes = args.bytes;
    policy.backoff_db = args.backoff;

    let select = |report: Result<_, AdaptationError>| policy.select(&report?);
    let choice = match (args.feedback_index, &args.cinrs_db[..]) {
        (Some(index), &[mean_cinr_db]) => policy.select_rate(index, mean_cinr_db),
        (Some(_), cinrs_db) => {
            return Err(Failure::Usage(format!(
                "--feedback-index takes one CINR, the mean of the streams; found {}",
                cinrs_db.len()
            )));
        }
        (None, cinrs_db) if args.keep_streams || args.codebook_index.is_some() => {
            select(CinrReport::new(cinrs_db))
        }
        (None, cinrs_db) => select(CinrReport::beamformed(cinrs_db)),
    };
    choice.map_err(|error| Failure::Usage(error.to_string()))
}
