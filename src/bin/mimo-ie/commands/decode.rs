//! `mimo-ie decode`

use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::Record;
use wimax_mimo_ie::map::Message;

use crate::flags::context::DecodeFlags;
use crate::flags::input::{Content, Input};
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::stream::print_json;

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
    pub flags: DecodeFlags,
}

pub fn run(args: Args) -> Outcome {
    let mut input = args.source.open()?;
    let mut is_message =
        input.content()? == Content::Messages && !args.source.flags.has_bit_offset();
    let outcome = args.source.for_each_record(input.refuse_capture()?, |record| {
        is_message |= record.error.is_some()
            && hex::decode(&record.hex).is_ok_and(|bytes| Message::parse(&bytes).is_ok());
        print_json(record, args.pretty)
    });
    if is_message {
        report_note("this looks like a whole HARQ-MAP message; pipe it to `mimo-ie dump`");
    }
    outcome
}

impl HexSource {
    pub fn open(&self) -> Result<Input, Failure> {
        match &self.hex[..] {
            [] => Input::open(self.input.as_deref()),
            [only] if only == "-" => Input::open(None),
            arguments => Ok(Input::from_hex_arguments(arguments)),
        }
    }

    pub fn for_each_record(
        &self,
        input: Input,
        mut show: impl FnMut(&Record) -> Result<(), Failure>,
    ) -> Outcome {
        let mut records = self.flags.records(input)?.peekable();
        if records.peek().is_none() {
            report_note("the input holds no hex");
        }
        let (mut verdict, mut saw_indented_json) = (Verdict::AllGood, false);
        for record in records {
            let record = record?;
            show(&record)?;
            if record.error.is_some() {
                verdict = Verdict::SomeRefused;
                saw_indented_json |= record.hex.starts_with("\"hex\":");
                if self.hex.contains(&record.hex) && Path::new(&record.hex).is_file() {
                    note_on_file(&record.hex);
                }
            }
        }
        if saw_indented_json {
            report_note("a JSON record must be on one line; leave out --pretty, or use `jq -c`");
        }
        Ok(verdict)
    }
}

/// For the name of a file that was given in place of hex.
fn note_on_file(name: &str) {
    match Input::open(Some(Path::new(name))).and_then(|mut input| input.content()) {
        Ok(Content::Capture | Content::Messages) => {
            report_note(format!("{name} holds whole messages, which `mimo-ie dump` reads"));
        }
        _ => report_note(format!("to read the file {name}, put --input before it")),
    }
}
