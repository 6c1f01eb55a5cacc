//! `mimo-ie select`

use wimax_mimo_ie::link::adaptation::SchemeSet;
use wimax_mimo_ie::phy::Code;
use wimax_mimo_ie::replay::{self, SelectOptions, Spelling};

use crate::flags::choice::one_of;
use crate::output::outcome::{Outcome, Verdict, report_note};
use crate::output::stream::print_json;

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
    #[arg(long, value_name = "N")]
    feedback_index: Option<u8>,

    /// Put this precoder in the IE. A word is for one stream count, so no stream is dropped
    #[arg(long, value_name = "N")]
    codebook_index: Option<u8>,

    /// Drop no stream
    #[arg(long)]
    keep_streams: bool,

    /// The burst's code
    #[arg(long, default_value = SelectOptions::default().fec.spelling(), ignore_case = true,
        value_parser = one_of(Code::NAMES))]
    fec: Code,

    /// Choose among all that an IE can signal, the 25 feedback loadings, the 38 numbered schemes,
    /// or those without adaptive bit loading
    #[arg(long, value_name = "SET", default_value = SchemeSet::default().spelling(),
        ignore_case = true, value_parser = one_of(SchemeSet::NAMES))]
    schemes: SchemeSet,

    /// The size of a packet, up to 4000
    #[arg(long, value_name = "N", default_value_t = SelectOptions::default().bytes)]
    bytes: usize,

    /// Take this off every CINR, for a lower error rate or a stale report
    #[arg(long, value_name = "DB", default_value_t = 0.0, allow_negative_numbers = true)]
    backoff: f64,
}

pub fn run(args: Args) -> Outcome {
    let mut options = SelectOptions::default();
    (options.feedback_index, options.codebook_index) = (args.feedback_index, args.codebook_index);
    (options.keep_streams, options.fec) = (args.keep_streams, args.fec);
    (options.schemes, options.bytes, options.backoff) = (args.schemes, args.bytes, args.backoff);
    let selection = replay::select(&args.cinrs_db, &options)?;
    selection.notes.iter().for_each(report_note);
    print_json(&selection, false)?;
    Ok(Verdict::AllGood)
}
