//! `mimo-ie explain`

use wimax_mimo_ie::capture::Readings;

use super::decode::conclude;
use crate::flags::context::DecodeFlags;
use crate::flags::input::{Prefer, Sources, for_each};
use crate::output::outcome::{Outcome, mark_refused};
use crate::output::stream::print;

/// Show an IE or a whole message field by field, and what it means
///
/// On bad input it shows the fields as far as they go, and marks the one at fault.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie explain e17b5452325c88
  mimo-ie explain --bit-offset 4 0e14b14520
  mimo-ie explain --brief samples/synthetic.pcap")]
pub struct Args {
    #[command(flatten)]
    sources: Sources,

    /// Show only a line for each MIMO IE and each fault
    #[arg(long)]
    brief: bool,

    /// Take hex that is too damaged to be recognised for a HARQ-MAP message
    #[arg(long, conflicts_with_all = ["bit_offset", "cqich"])]
    message: bool,

    #[command(flatten)]
    flags: DecodeFlags,
}

pub fn run(args: Args) -> Outcome {
    let mut options = args.flags.options();
    options.expect_messages = args.message;
    let mut readings = Readings::new(args.sources.open(Prefer::Hex)?, options);
    if args.brief {
        let mut records = readings.ies();
        for_each(&mut records, |record| {
            if record.error.is_some() {
                mark_refused();
            }
            print(format!("{record}\n"))
        })?;
        return Ok(conclude(records.summary()));
    }
    let mut separator = "";
    for_each(&mut readings, |reading| {
        if reading.has_error() {
            mark_refused();
        }
        print(std::mem::replace(&mut separator, "\n").to_owned() + &reading.explain())
    })?;
    Ok(conclude(readings.summary()))
}
