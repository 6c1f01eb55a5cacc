//! `mimo-ie decode`

use wimax_mimo_ie::capture::{Readings, Summary};

use crate::flags::context::DecodeFlags;
use crate::flags::input::{Prefer, Sources};
use crate::flags::read_ahead::for_each_record;
use crate::output::outcome::{Outcome, Verdict, has_failed, mark_refused, report_note};
use crate::output::stream::print_json;

/// Print a JSON record for each MIMO IE
///
/// All bare IEs of a run are one connection's: Mode Change = 0 resolves against the last mode. Bad
/// input gives an error record, and the run goes on.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie decode e17b5452325c88 --pretty
  xxd ies.bin | mimo-ie decode --harq chase")]
pub struct Args {
    #[command(flatten)]
    sources: Sources,

    /// Indent the JSON
    #[arg(long)]
    pretty: bool,

    #[command(flatten)]
    flags: DecodeFlags,
}

pub fn run(args: Args) -> Outcome {
    let mut records = Readings::new(args.sources.open(Prefer::Hex)?, args.flags.options()).ies();
    let ahead = args.sources.are_large_files(Prefer::Hex);
    for_each_record(
        &mut records,
        ahead,
        |record| &record.hex,
        |record| {
            if record.error.is_some() {
                mark_refused();
            }
            print_json(record, args.pretty)
        },
    )?;
    Ok(conclude(records.summary()))
}

/// For a command that prints no summary unless its output needs one.
pub fn conclude(summary: &Summary) -> Verdict {
    if summary.mimo_ies + summary.errors == 0 && !has_failed() {
        report_note(format!("the input holds no MIMO IE: {summary}"));
    }
    Verdict::of(summary)
}
