//! `mimo-ie dump`

use wimax_mimo_ie::capture::{MessageRecord, Reading, Readings, Record, RecordError, Summary};

use crate::flags::context::StateFlags;
use crate::flags::input::{Prefer, Sources};
use crate::flags::read_ahead::for_each_record;
use crate::output::interrupt;
use crate::output::outcome::{
    Failure, Outcome, Verdict, mark_refused, report_note, report_summary,
};
use crate::output::stream::print_json;

const MISFITS: [&str; 4] =
    ["unknown_ie_type", "ie_past_end", "extension_too_short", "unused_bytes"];

/// Print the MIMO IEs of a capture or a log as JSON, each with its frame and its allocation
///
/// Every IE in the input comes out, or an error record says what was lost and where. A summary
/// goes to standard error.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie dump samples/synthetic.pcap --rcid 291
  tcpdump -i eth0 -U -w - ether proto 0x08f0 | mimo-ie dump --all")]
pub struct Args {
    #[command(flatten)]
    sources: Sources,

    /// Print a record for each message, with all its IEs, as `pack` reads it
    #[arg(long)]
    all: bool,

    /// Also show the IEs of a message with a bad CRC, and MIMO IEs that `decode --lenient` reads
    #[arg(long)]
    lenient: bool,

    /// Show only this connection, by its RCID or CID; decimal, or hex after 0x
    #[arg(long, visible_alias = "cid", value_name = "N", value_parser = connection_number)]
    rcid: Option<u16>,

    /// The connection is the one whose RCID has its prefix set
    #[arg(long, requires = "rcid")]
    rcid_prefix: bool,

    /// Indent the JSON
    #[arg(long)]
    pretty: bool,

    #[command(flatten)]
    state: StateFlags,
}

pub fn connection_number(text: &str) -> Result<u16, &'static str> {
    let number = match text.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u16::from_str_radix(digits, 16),
        None => text.parse(),
    };
    number.map_err(|_| "expected 0 to 65535, or 0x0 to 0xffff")
}

pub fn run(args: Args) -> Outcome {
    let mut options = args.state.read_options();
    options.lenient = args.lenient;
    (options.rcid, options.rcid_prefix) = (args.rcid, args.rcid_prefix);

    interrupt::defer();
    let mut readings = Readings::new(args.sources.open(Prefer::Files)?, options);
    let ahead = args.sources.are_large_files(Prefer::Files);
    let mut saw_misfit = false;
    let mut notice = |error: &RecordError| {
        mark_refused();
        saw_misfit |= MISFITS.contains(&error.code);
    };
    let (result, summary) = if args.all {
        let mut messages = readings.messages();
        let result = for_each_record(
            &mut messages,
            ahead,
            |message| &message.hex,
            |message| {
                errors(message).for_each(&mut notice);
                print_json(message, args.pretty)
            },
        );
        (result, messages.summary().clone())
    } else {
        let result = for_each_record(&mut readings, ahead, hex, |reading| match reading {
            Reading::Message(message) => {
                errors(message).for_each(&mut notice);
                message.mimo_records().try_for_each(|record| print_json(&record, args.pretty))
            }
            Reading::Ie(record) => {
                record.error.iter().for_each(&mut notice);
                print_json(record, args.pretty)
            }
        });
        (result, readings.summary().clone())
    };
    if let Ok(()) | Err(Failure::Interrupted) = result {
        report(&summary, saw_misfit);
    }
    result.map(|()| Verdict::of(&summary))
}

fn errors(message: &MessageRecord) -> impl Iterator<Item = &RecordError> {
    message.ies.iter().flatten().flat_map(|ie| &ie.error).chain(&message.error)
}

fn hex(reading: &Reading) -> &str {
    match reading {
        Reading::Message(MessageRecord { hex, .. }) | Reading::Ie(Record { hex, .. }) => hex,
    }
}

fn report(summary: &Summary, saw_misfit: bool) {
    if saw_misfit {
        report_note(
            "a good CRC with IEs that do not fit can mean a wrong starting state; see --layout, \
             --cid-type and --max-bands",
        );
    }
    report_summary(summary);
}
