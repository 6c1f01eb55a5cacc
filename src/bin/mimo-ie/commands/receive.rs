//! `mimo-ie receive`

use std::path::PathBuf;

use wimax_mimo_ie::phy::iq;
use wimax_mimo_ie::replay::{self, ReceiveOptions, Source};

use crate::flags::burst::{BurstFlags, check_inputs};
use crate::output::file::OutputFile;
use crate::output::outcome::{Outcome, Verdict, report_note};
use crate::output::plot::constellations;
use crate::output::stream::print_json;

/// Decode another transmitter's burst from IQ files, and compare it with ours
///
/// With --payload, it counts bit errors and names the first stage at which the signal departs from
/// that of `transmit`. The exit status is then 1 if there is either.
#[derive(clap::Args)]
#[command(
    after_help = "\
Examples:
  mimo-ie receive e14b1452 --iq burst --payload 00112233
  mimo-ie receive e13824 --iq air --gains gains.json --plot received.svg",
    mut_arg("payload", |flag| flag.help("The payload that the files should carry, without its padding")),
    mut_arg("slots", |flag| flag.help("The slots that the files must hold")),
    mut_arg("seed", |flag| flag.hide(true))
)]
pub struct Args {
    /// Read PREFIX.ant1.cf32 and so on, as `transmit --iq` writes them
    #[arg(long, value_name = "PREFIX")]
    iq: PathBuf,

    /// A flat channel as JSON: a row for each file, with [re, im] for each transmit antenna
    /// [default: each file is one transmit antenna]
    #[arg(long, value_name = "FILE")]
    gains: Option<PathBuf>,

    /// A transmit power of 1 over the noise on a tone of one file [default: estimated]
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    snr: Option<f64>,

    /// Draw each stream's received constellation
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    burst: BurstFlags,
}

pub fn run(args: Args) -> Outcome {
    let own_files = [iq::paths_after(&args.iq, 0), Vec::from_iter(args.gains.clone())].concat();
    let inputs = [args.burst.files(), own_files.iter().map(PathBuf::as_path).collect()].concat();
    check_inputs(&inputs)?;
    let plot_file = args.plot.map(|path| OutputFile::create(&path, &inputs)).transpose()?;

    let signal = args.burst.signal()?;
    let mut options = ReceiveOptions::default();
    (options.iq, options.gains) = (Some(Source::File(args.iq)), args.gains.map(Source::File));
    (options.snr, options.burst) = (args.snr, args.burst.options()?);
    let reception = replay::receive(&signal, &options)?;
    reception.notes.iter().for_each(report_note);

    if let Some(file) = plot_file {
        let (antennas, rx, snr_db) = (reception.antennas, reception.rx, reception.snr_db);
        let title = format!("IE {}, {antennas} x {rx}, SNR {snr_db:.1} dB", signal.hex);
        file.write_plot(constellations(&title, &reception.streams))?;
    }
    print_json(&reception, false)?;
    Ok(if reception.ok == Some(false) { Verdict::SomeRefused } else { Verdict::AllGood })
}
