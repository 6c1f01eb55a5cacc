//! `mimo-ie loopback`

use std::path::PathBuf;

use wimax_mimo_ie::replay::{self, LoopbackOptions, Replay, ReplayError, Report, Trip};

use crate::flags::burst::BurstFlags;
use crate::flags::channel::ChannelFlags;
use crate::output::file::OutputFile;
use crate::output::interrupt;
use crate::output::outcome::{
    Failure, Outcome, Verdict, mark_refused, report_note, report_summary, report_unreadable,
};
use crate::output::plot::constellations;
use crate::output::stream::{flush, print_json};

/// Send a burst through a random channel, receive it, and compare the payload
///
/// The receiver knows only the IE, the burst flags and the channel. The exit status is 1 if the
/// payload differs.
///
/// Of bare IEs as arguments the last is sent, so that Mode Change = 0 has its history. Any other
/// input gives a record for each MIMO IE, sent with its allocation, and a summary.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie loopback e17b5452325c88 --snr 30 --rx 4 --plot received.svg
  mimo-ie loopback e13800 --nep 6 --snr 5 --transmissions 2
  mimo-ie loopback --input samples/synthetic.pcap")]
pub struct Args {
    /// Total transmit power on a tone over the noise at one receive antenna [default: no noise]
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    snr: Option<f64>,

    /// Send the burst N times and combine. With --harq ctc-ir, Nep layers send the next SPID each time
    #[arg(long, value_name = "N", default_value_t = LoopbackOptions::default().transmissions)]
    transmissions: usize,

    /// Draw each stream's received constellation
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    burst: BurstFlags,

    #[command(flatten)]
    channel: ChannelFlags,
}

pub fn run(args: Args) -> Outcome {
    let mut options = LoopbackOptions::default();
    (options.snr, options.transmissions) = (args.snr, args.transmissions);
    (options.burst, options.channel) = (args.burst.options()?, args.channel.options());
    let plot_file = args.burst.plot_file(args.plot.as_deref())?;
    if !args.burst.are_bare_arguments()? {
        return every_ie(&args.burst, &options, plot_file);
    }

    let signal = args.burst.signal()?;
    let report = replay::loopback(&signal, &options)?;
    if let Some((file, trip)) = plot_file.zip(report.trip.as_ref()) {
        draw(file, &signal.hex, trip)?;
    }
    print(&report)?;
    Ok(Verdict::AllGood)
}

fn every_ie(flags: &BurstFlags, options: &LoopbackOptions, plot: Option<OutputFile>) -> Outcome {
    if flags.reads_standard_input() {
        interrupt::defer();
    }
    let mut replay = Replay::new(flags.records()?, flags.frame, options)?;
    let mut last_sent = None;
    let ended = replay.try_for_each(|report| match report {
        Ok(report) => {
            print(&report)?;
            last_sent = report.hex.zip(report.trip).or(last_sent.take());
            if interrupt::has_come() { Err(Failure::Interrupted) } else { Ok(()) }
        }
        Err(ReplayError::Input(error)) => report_unreadable(&error),
        Err(error) => Err(error.into()),
    });
    if let Ok(()) | Err(Failure::Interrupted) = ended {
        let tally = replay.tally();
        tally.notes.iter().for_each(report_note);
        match (plot, last_sent) {
            (Some(file), Some((hex, trip))) => {
                if tally.carried + tally.spoilt > 1 {
                    report_note("the plot shows the last burst; --frame and --rcid choose");
                }
                draw(file, &hex, &trip)?;
            }
            (Some(_), None) => report_note("no burst was sent, so there is no plot"),
            (None, _) => {}
        }
        report_summary(tally);
    }
    ended.map(|()| Verdict::AllGood)
}

/// A lost payload marks the run as refused. Each record goes out at once, since a burst takes time.
fn print(report: &Report) -> Result<(), Failure> {
    if !report.ok {
        mark_refused();
    }
    report.notes.iter().for_each(report_note);
    print_json(report, false).and_then(|()| flush())
}

fn draw(file: OutputFile, hex: &str, trip: &Trip) -> Result<(), Failure> {
    let noise = trip.snr_db.map_or("no noise".to_owned(), |snr| format!("SNR {snr} dB"));
    let title = format!("IE {hex}, {} x {}, {noise}", trip.antennas, trip.rx);
    file.write_plot(constellations(&title, &trip.streams))
}
