//! `mimo-ie transmit`

use std::path::{Path, PathBuf};

use wimax_mimo_ie::phy::{Complex, iq};
use wimax_mimo_ie::replay;

use crate::flags::burst::BurstFlags;
use crate::output::columns::join;
use crate::output::file::{Draft, OutputFile};
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::stream::print_json;

/// Send a burst as an IE describes it, and print every stage as JSON
///
/// Of several IEs the last is sent, so that Mode Change = 0 has its history. An IE in a message
/// brings its allocation.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie transmit e13800 --payload acbcd2114dae1577c6dbf4c9
  mimo-ie transmit e17b5452325c88 --fec ctc --iq burst
  mimo-ie transmit samples/synthetic.pcap --frame 2 --rcid 77")]
pub struct Args {
    /// Also write PREFIX.ant1.cf32 and so on: each antenna as interleaved little-endian f32
    #[arg(long, value_name = "PREFIX")]
    iq: Option<PathBuf>,

    #[command(flatten)]
    burst: BurstFlags,
}

pub fn run(args: Args) -> Outcome {
    let mut stages = replay::transmit(&args.burst.signal()?, &args.burst.options()?)?;
    stages.notes.iter().for_each(report_note);
    if let Some(prefix) = &args.iq {
        stages.iq_files = write_antennas(prefix, &stages.sent.antennas, &args.burst.files())?;
    }
    print_json(&stages, false)?;
    Ok(Verdict::AllGood)
}

/// No file is replaced until all are complete.
fn write_antennas(
    prefix: &Path,
    antennas: &[Vec<Complex>],
    inputs: &[&Path],
) -> Result<Vec<String>, Failure> {
    let paths: Vec<_> = (1..=antennas.len()).map(|antenna| iq::path(prefix, antenna)).collect();
    let drafts = (paths.iter().zip(antennas))
        .map(|(path, tones)| OutputFile::create(path, inputs)?.draft_of(iq::to_bytes(tones)));
    drafts.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(Draft::finish)?;

    let stale = iq::paths_after(prefix, antennas.len());
    if !stale.is_empty() {
        let names = join(stale.iter().map(|path| path.display()), ", ");
        report_note(format!("left from an earlier run, and no part of this burst: {names}"));
    }
    Ok(paths.iter().map(|path| path.display().to_string()).collect())
}
