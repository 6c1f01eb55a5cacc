//! `mimo-ie explain`

mod ie;
mod message;

use wimax_mimo_ie::capture::{DumpOptions, MessageRecords};

pub use self::ie::describe_loading;
use crate::commands::decode::HexSource;
use crate::flags::context::FormatFlags;
use crate::flags::input::{Content, Input};
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::stream::print;

/// Show an IE or a whole message field by field, and what it means
///
/// On bad input it shows the fields as far as they go, and marks the one at fault. A capture, or
/// hex that starts with a whole HARQ-MAP message, is read as messages.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie explain e17b5452325c88
  mimo-ie explain --bit-offset 4 0e14b14520
  mimo-ie explain --input samples/synthetic.pcap")]
pub struct Args {
    /// Read HARQ-MAP messages, even if the first is too damaged to be recognised
    #[arg(long, conflicts_with_all = ["bit_offset", "cqich"])]
    message: bool,

    #[command(flatten)]
    source: HexSource,

    #[command(flatten, next_help_heading = "Before the first message")]
    format: FormatFlags,
}

pub fn run(args: Args) -> Outcome {
    let mut separator = "";
    let mut show = |text| print(format!("{}{text}", std::mem::replace(&mut separator, "\n")));

    let mut input = args.source.open()?;
    let content = input.content()?;
    if content == Content::MessageRecords {
        return Err(Failure::refused(
            "these are records of whole messages; give their capture to `mimo-ie explain --input`, \
             or pipe them through `mimo-ie pack` first",
        ));
    }
    if !args.message && (args.source.flags.has_bit_offset() || content == Content::Other) {
        return args.source.for_each_record(input, |record| show(ie::explain(record)));
    }

    let mut options = DumpOptions::default();
    options.state = args.source.flags.state(&args.format);
    options.lenient = args.source.flags.lenient;
    let Input { name, reader } = input;
    let unreadable = |error| Failure::reading(&name, error);
    let mut records = MessageRecords::new(reader, options).map_err(unreadable)?;
    for record in records.by_ref() {
        show(message::explain(&record.map_err(unreadable)?))?;
    }
    let summary = records.summary();
    if summary.messages == 0 {
        report_note(summary);
    }
    Ok(if summary.errors == 0 { Verdict::AllGood } else { Verdict::SomeRefused })
}
