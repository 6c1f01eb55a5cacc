//! `mimo-ie generate`

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use wimax_mimo_ie::campaign::{Case, Cases, GenerateOptions};
use wimax_mimo_ie::capture::PcapWriter;
use wimax_mimo_ie::{HarqMode, Layout};

use crate::flags::choice::one_of;
use crate::flags::context::{HARQ_MODES, LAYOUTS};
use crate::output::file::{OutputFile, is_standard_output};
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::stream::print_json;

/// Print labelled cases for testing or fuzzing a decoder
///
/// Each JSON line has `case`, `hex`, `context`, and the `ie` or `error` that a strict decoder must
/// give. 960 valid cases hold every flag combination, length and field value in every context, and
/// 10 invalid ones hold every error code. With --corpus or --pcap, redirect the output to keep
/// these labels.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie generate --seed 7 > cases.jsonl
  mimo-ie generate --invalid --count 100 --layout abl --corpus corpus
  mimo-ie generate --pcap cases.pcap > cases.jsonl")]
pub struct Args {
    /// How many cases
    #[arg(long, default_value_t = 960, value_name = "N")]
    count: usize,

    /// The same seed and flags give the same cases
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,

    /// Break exactly one rule in each case
    #[arg(long)]
    invalid: bool,

    /// Put each IE into a HARQ-MAP message that sets its context
    #[arg(long)]
    messages: bool,

    /// Write each IE, or each message, to a file in this folder
    #[arg(long, value_name = "FOLDER")]
    corpus: Option<PathBuf>,

    /// Write a capture whose frame N holds case N; implies --messages
    #[arg(long, value_name = "FILE")]
    pcap: Option<PathBuf>,

    /// Only this layout [default: both; for messages, abl]
    #[arg(long, ignore_case = true, help_heading = "Context",
        value_parser = one_of(LAYOUTS))]
    layout: Option<Layout>,

    /// Only this HARQ mode [default: both]
    #[arg(long, value_name = "MODE", ignore_case = true, help_heading = "Context",
        value_parser = one_of(HARQ_MODES))]
    harq: Option<HarqMode>,

    /// Only this CQICH indicator [default: both]
    #[arg(long, value_name = "SET", ignore_case = true, help_heading = "Context",
        value_parser = one_of(&[("yes", true), ("no", false)]))]
    cqich: Option<bool>,
}

pub fn run(args: Args) -> Outcome {
    let mut options = GenerateOptions::default();
    options.seed = args.seed;
    options.invalid = args.invalid;
    options.messages = args.messages || args.pcap.is_some();
    options.layout = args.layout;
    options.harq_mode = args.harq;
    options.cqich_indicator = args.cqich;
    let cases = || Cases::new(options).take(args.count);

    // The files come first, so that a closed pipe can end the run at once.
    if let Some(folder) = &args.corpus {
        write_corpus(cases(), args.seed, folder)?;
    }
    if let Some(path) = &args.pcap {
        if path.as_os_str() != "-" && is_standard_output(path) {
            return Err(Failure::writing(path, "it is also standard output, where the labels go"));
        }
        let file = OutputFile::create(path, &[])?;
        let leaves_no_room_for_labels = file.is_standard_output();
        let mut draft = file.draft()?;
        write_pcap(cases(), &mut draft).map_err(Failure::in_draft)?;
        draft.finish()?;
        if leaves_no_room_for_labels {
            return Ok(Verdict::AllGood);
        }
    }
    if (args.corpus.is_some() || args.pcap.is_some()) && io::stdout().is_terminal() {
        report_note(format!(
            "wrote {} cases; redirect the output to keep their labels",
            args.count
        ));
    } else {
        cases().try_for_each(|case| print_json(&case, false))?;
    }
    Ok(Verdict::AllGood)
}

fn write_corpus(
    cases: impl Iterator<Item = Case>,
    seed: u64,
    folder: &Path,
) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|error| Failure::writing(folder, error))?;
    for case in cases {
        let (name, contents) = case.corpus_file(seed);
        let path = folder.join(name);
        if !fs::read(&path).is_ok_and(|old| old == contents) {
            OutputFile::create(&path, &[])?.write(contents)?;
        }
    }
    Ok(())
}

fn write_pcap(cases: impl Iterator<Item = Case>, output: &mut dyn Write) -> io::Result<()> {
    let mut writer = PcapWriter::new(io::BufWriter::new(output))?;
    for message in cases.filter_map(|case| case.message) {
        writer.write(&message, None)?;
    }
    writer.into_inner().flush()
}
