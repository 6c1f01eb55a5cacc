//! `mimo-ie simulate`

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;
use std::path::PathBuf;

use wimax_mimo_ie::link::{ErrorRate, Precoder};
use wimax_mimo_ie::replay::{self, SimulateOptions, Snrs, Spelling, Sweep};

use crate::flags::burst::BurstFlags;
use crate::flags::channel::ChannelFlags;
use crate::flags::choice::one_of;
use crate::flags::threads::use_threads;
use crate::output::outcome::{Outcome, Verdict, report_note};
use crate::output::plot::{self, Curve, Panel, Scale};
use crate::output::progress::Progress;

/// The steps of the progress bar within one point.
const STEPS: u64 = 1000;

/// Measure an IE's packet error rate over a range of SNRs
///
/// Prints a JSON line for each SNR as it finishes, with a 95 % confidence interval. A seed gives
/// the same numbers for any number of threads.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie simulate e13800 --channel awgn --snr 0:5:1
  mimo-ie simulate e14b1452 --antennas 2 --bytes 64 --rate 3/4 --channel ped-b \\
      --tx-correlation 0.7 --precoder svd --snr 10:30:2 --plot per.svg")]
pub struct Args {
    /// Total transmit power on a tone over the noise at one receive antenna, in dB; or one value
    #[arg(long, value_name = "FROM:TO:STEP", default_value = Snrs::DEFAULT, allow_hyphen_values = true)]
    snr: Snrs,

    /// The size of a packet [default: what the burst holds]
    #[arg(long, value_name = "N", conflicts_with_all = ["payload", "payload_file"])]
    bytes: Option<NonZeroUsize>,

    /// The IE's own, ideal beamforming on each tone, or the station's best codeword for each packet
    #[arg(long, value_name = "NAME", default_value = Precoder::default().spelling(),
        value_parser = one_of(Precoder::NAMES), ignore_case = true)]
    precoder: Precoder,

    /// End a point after this many packets
    #[arg(long, value_name = "N", default_value_t = SimulateOptions::default().max_packets)]
    max_packets: NonZeroU64,

    /// End it sooner once it has this many packet errors; 0 never does
    #[arg(long, value_name = "N", default_value_t = SimulateOptions::default().min_errors)]
    min_errors: u64,

    /// Threads to run on [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// Draw the curve
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    burst: BurstFlags,

    #[command(flatten)]
    channel: ChannelFlags,
}

pub fn run(args: Args) -> Outcome {
    let signal = args.burst.signal()?;
    let mut options = SimulateOptions::default();
    (options.snr, options.bytes, options.precoder) = (args.snr, args.bytes, args.precoder);
    (options.max_packets, options.min_errors) = (args.max_packets, args.min_errors);
    (options.burst, options.channel) = (args.burst.options()?, args.channel.options());
    let sweep = replay::simulate(&signal, &options)?;
    sweep.notes.iter().for_each(report_note);
    let plot_file = args.burst.plot_file(args.plot.as_deref())?;
    use_threads(args.threads)?;

    let progress = Progress::new(Some(sweep.snrs.len() as u64 * STEPS));
    let mut points = Vec::new();
    for (finished, &snr_db) in (0..).zip(&sweep.snrs) {
        let point = sweep.point(snr_db, |count @ ErrorRate { errors, trials, .. }| {
            let message = format_args!("{snr_db} dB: {errors} errors in {trials} packets");
            progress.set(finished * STEPS + steps_done(count, &options), message);
            ControlFlow::Continue(())
        })?;
        progress.print_json(&point)?;
        let (y, low, high) = (point.per, point.per_low, point.per_high);
        points.push(plot::Point { x: snr_db, y, low, high });
    }
    if let Some(file) = plot_file {
        let title = format!("IE {}", signal.hex);
        file.write_plot(plot::curves(&title, &[panel(&sweep, &options, points)]))?;
    }
    Ok(Verdict::AllGood)
}

/// How near the point is to whichever limit will end it.
fn steps_done(count: ErrorRate, options: &SimulateOptions) -> u64 {
    let share = |done: u64, limit| (done * STEPS).checked_div(limit).unwrap_or(0);
    share(count.trials, options.max_packets.get()).max(share(count.errors, options.min_errors))
}

fn panel(sweep: &Sweep, options: &SimulateOptions, points: Vec<plot::Point>) -> Panel {
    let (antennas, rx) = (sweep.simulation.burst().antennas(), sweep.simulation.rx());
    Panel {
        title: format!("{antennas} × {rx}, {}", options.channel),
        x_label: "SNR, dB".into(),
        y_label: "Packet error rate, with 95 % interval".into(),
        scale: Scale::Log,
        curves: vec![Curve { name: sweep.to_string(), colour: 0, dashed: false, points }],
    }
}
