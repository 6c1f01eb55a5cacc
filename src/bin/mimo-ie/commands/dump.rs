//! `mimo-ie dump`

use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::{DumpOptions, InputFormat, MessageRecord, MessageRecords};
use wimax_mimo_ie::{Context, Layout, decode_lenient};

use crate::flags::context::StateFlags;
use crate::flags::input::Input;
use crate::output::interrupt;
use crate::output::outcome::{
    Failure, Outcome, Verdict, mark_refused, report_note, report_summary,
};
use crate::output::stream::print_json;

/// Print the MIMO IEs of a capture or of HARQ-MAP messages as JSON
///
/// Reads pcap, pcapng, and messages as hex or raw bytes, each also in gzip. A fault gives an error
/// record, and the run goes on. A summary goes to standard error.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie dump samples/synthetic.pcap --rcid 291
  tcpdump -i eth0 -U -w - ether proto 0x08f0 | mimo-ie dump --all")]
pub struct Args {
    /// The capture or the messages [default: standard input]
    file: Option<PathBuf>,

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

fn connection_number(text: &str) -> Result<u16, &'static str> {
    let number = match text.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u16::from_str_radix(digits, 16),
        None => text.parse(),
    };
    number.map_err(|_| "expected 0 to 65535, or 0x0 to 0xffff")
}

pub fn run(args: Args) -> Outcome {
    let mut options = DumpOptions::default();
    options.state = args.state.state();
    options.lenient = args.lenient;
    (options.rcid, options.rcid_prefix) = (args.rcid, args.rcid_prefix);

    interrupt::defer();
    let input =
        Input::open(args.file.as_deref()).inspect_err(|_| note_if_hex(args.file.as_deref()));
    let Input { name, reader } = input?;
    let mut records =
        MessageRecords::new(reader, options).map_err(|error| Failure::reading(&name, error))?;

    let (mut saw_bare_ie, mut saw_short_line, mut saw_misfit) = (false, false, false);
    for record in records.by_ref() {
        let record = match record.map_err(|error| Failure::reading(&name, error)) {
            Err(Failure::Interrupted) => break,
            record => record?,
        };
        if record.error.is_some() {
            mark_refused();
        }
        if args.all {
            print_json(&record, args.pretty)?;
        } else {
            record.mimo_records().try_for_each(|mimo| print_json(&mimo, args.pretty))?;
        }
        if let Some(error) = &record.error {
            saw_bare_ie |= is_bare_ie(&record);
            saw_short_line |= record.line.is_some() && error.code == "truncated";
            saw_misfit |= record.ies.is_some() && error.code != "bad_crc";
        }
    }

    let summary = records.summary();
    if saw_bare_ie && matches!(summary.format, InputFormat::Hex | InputFormat::Raw) {
        report_note("this looks like a bare IE and no message; give its hex to `mimo-ie decode`");
    } else if saw_short_line {
        report_note("a plain line of hex must hold whole messages; with `xxd -p`, add `-c 0`");
    }
    if saw_misfit {
        report_note(
            "a good CRC with IEs that do not fit can mean that the cell's state was set before \
             the input began; see --cid-type, --max-bands and --harq",
        );
    }
    report_summary(summary);
    Ok(if summary.errors == 0 { Verdict::AllGood } else { Verdict::SomeRefused })
}

fn is_bare_ie(record: &MessageRecord) -> bool {
    record.ies.is_none() && starts_with_ie(&hex::decode(&record.hex).unwrap_or_default())
}

fn starts_with_ie(bytes: &[u8]) -> bool {
    [Layout::Abl, Layout::Baseline]
        .into_iter()
        .any(|layout| decode_lenient(bytes, 0, Context { layout, ..Context::default() }).is_ok())
}

fn note_if_hex(argument: Option<&Path>) {
    match argument.and_then(|path| hex::decode(path.to_str()?).ok()) {
        Some(bytes) if starts_with_ie(&bytes) => {
            report_note("dump reads a file; give the hex of a bare IE to `mimo-ie decode`");
        }
        Some(_) => report_note("dump reads a file; pipe hex in, or give it to `mimo-ie explain`"),
        None => {}
    }
}
