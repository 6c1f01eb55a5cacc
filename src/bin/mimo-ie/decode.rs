//! `mimo-ie decode`

use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::Record;

use crate::ie_flags::DecodeFlags;
use crate::outcome::{Failure, Outcome, Verdict, report_note};
use crate::streams::{Input, print_json};

/// Print a JSON record for each IE in some hex
///
/// One run is one connection: Mode Change = 0 resolves against the last mode. A bad line gives an
/// error record, and the run goes on.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie decode e17b5452325c88 --pretty
  xxd ies.bin | mimo-ie decode --harq chase")]
pub struct Args {
    /// Indent the JSON
    #[arg(long)]
    pretty: bool,

    #[command(flatten)]
    source: HexSource,
}

#[derive(clap::Args)]
pub struct HexSource {
    /// IEs as hex, alone or back to back [default: standard input]
    #[arg(conflicts_with = "input")]
    hex: Vec<String>,

    /// Read lines of hex, a C array or a hex dump from a file
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    #[command(flatten)]
    flags: DecodeFlags,
}

pub fn run(args: Args) -> Outcome {
    args.source.for_each_record(|record| print_json(record, args.pretty))
}

impl HexSource {
    pub fn for_each_record(&self, mut show: impl FnMut(&Record) -> Result<(), Failure>) -> Outcome {
        let input = match &self.hex[..] {
            [] => Input::open(self.input.as_deref())?,
            [only] if only == "-" => Input::open(None)?,
            arguments => Input::from_hex_arguments(arguments),
        };
        let mut records = self.flags.records(input)?.peekable();
        if records.peek().is_none() {
            report_note("the input holds no hex");
        }
        let mut verdict = Verdict::AllGood;
        for record in records {
            let record = record?;
            show(&record)?;
            if record.error.is_some() {
                verdict = Verdict::SomeRefused;
                if self.hex.contains(&record.hex) && Path::new(&record.hex).is_file() {
                    report_note(format!("to read the file {}, put --input before it", record.hex));
                }
            }
        }
        Ok(verdict)
    }
}
