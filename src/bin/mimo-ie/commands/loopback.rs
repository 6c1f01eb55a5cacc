//! `mimo-ie loopback`

use std::path::PathBuf;

use wimax_mimo_ie::replay::{self, LoopbackOptions};

use crate::flags::burst::BurstFlags;
use crate::flags::channel::ChannelFlags;
use crate::output::outcome::{Outcome, Verdict, report_note};
use crate::output::plot::constellations;
use crate::output::stream::print_json;

/// Send a burst through a random channel, receive it, and compare the payload
///
/// The receiver knows only the IE, the burst flags and the channel. The exit status is 1 if the
/// payload differs.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie loopback e17b5452325c88 --snr 30 --rx 4 --plot received.svg
  mimo-ie loopback e13800 --nep 6 --snr 5 --transmissions 2")]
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
    let signal = args.burst.signal()?;
    let mut options = LoopbackOptions::default();
    (options.snr, options.transmissions) = (args.snr, args.transmissions);
    (options.burst, options.channel) = (args.burst.options()?, args.channel.options());
    let plot_file = args.burst.plot_file(args.plot.as_deref())?;
    let report = replay::loopback(&signal, &options)?;
    report.notes.iter().for_each(report_note);

    if let Some((file, trip)) = plot_file.zip(report.trip.as_ref()) {
        let noise = args.snr.map_or("no noise".to_owned(), |snr| format!("SNR {snr} dB"));
        let title = format!("IE {}, {} x {}, {noise}", signal.hex, trip.antennas, trip.rx);
        file.write_plot(constellations(&title, &trip.streams))?;
    }
    print_json(&report, false)?;
    Ok(if report.ok { Verdict::AllGood } else { Verdict::SomeRefused })
}
