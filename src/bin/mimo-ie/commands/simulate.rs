//! `mimo-ie simulate`

use std::error::Error;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;

use schemars::JsonSchema;
use serde::Serialize;
use wimax_mimo_ie::link::{ErrorRate, Precoder, Simulation, SimulationConfig};

use crate::flags::burst::{BurstFlags, Request};
use crate::flags::channel::{ChannelFlags, link_failure};
use crate::flags::choice::one_of;
use crate::flags::threads::use_threads;
use crate::output::columns::join;
use crate::output::file::OutputFile;
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::plot::{self, Curve, Panel, Scale};
use crate::output::progress::Progress;

const PRECODERS: &[(&str, Precoder)] =
    &[("ie", Precoder::Ie), ("svd", Precoder::Svd), ("search", Precoder::Search)];
const MAX_POINTS: f64 = 10_000.0;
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
    #[arg(long, value_name = "FROM:TO:STEP", default_value = "0:30:2", allow_hyphen_values = true,
        value_parser = parse_snrs)]
    snr: Snrs,

    /// The size of a packet [default: what the burst holds]
    #[arg(long, value_name = "N", conflicts_with_all = ["payload", "payload_file"])]
    bytes: Option<NonZeroUsize>,

    /// The IE's own, ideal beamforming on each tone, or the station's best codeword for each packet
    #[arg(long, value_name = "NAME", default_value = "ie", value_parser = one_of(PRECODERS),
        ignore_case = true)]
    precoder: Precoder,

    /// End a point after this many packets
    #[arg(long, value_name = "N", default_value = "10000")]
    max_packets: NonZeroU64,

    /// End it sooner once it has this many packet errors; 0 never does
    #[arg(long, value_name = "N", default_value_t = 100)]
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

#[derive(Clone)]
struct Snrs(Vec<f64>);

fn parse_snrs(text: &str) -> Result<Snrs, Box<dyn Error + Send + Sync>> {
    let numbers: Result<Vec<f64>, _> = text.split(':').map(|part| part.trim().parse()).collect();
    let (from, to, step) = match numbers.as_deref() {
        Ok(&[only]) => (only, only, 1.0),
        Ok(&[from, to, step]) => (from, to, step),
        _ => return Err("expected FROM:TO:STEP in dB, such as 0:30:2, or one number".into()),
    };
    [from, to].into_iter().try_for_each(Simulation::check_snr)?;
    if !(step > 0.0 && step.is_finite()) {
        return Err(format!("the SNR range needs a step above 0, found {step}").into());
    }
    if from > to {
        return Err(format!("the SNR range is empty, because {from} is above {to}").into());
    }
    // 0.3 / 0.1 is just below 3, and 3 × 0.1 just above 0.3.
    let steps = ((to - from) / step + 1e-9).floor();
    if steps >= MAX_POINTS {
        return Err(format!("the SNR range has more than {MAX_POINTS} points").into());
    }
    let snr = |n| (((from + f64::from(n) * step) * 1e9).round() / 1e9 + 0.0).min(to);
    Ok(Snrs((0..=steps as u32).map(snr).collect()))
}

/// One point of a packet error curve.
#[derive(Serialize, JsonSchema)]
pub struct Point {
    snr_db: f64,
    packets: u64,
    /// The packets with at least one wrong bit.
    errors: u64,
    /// The packet error rate.
    per: f64,
    /// The lower end of its 95 % Wilson interval.
    per_low: f64,
    /// The upper end.
    per_high: f64,
}

pub fn run(args: Args) -> Outcome {
    let searches = args.precoder == Precoder::Search;
    let Request { hex, resolved, config: mut burst, payload } = args.burst.request(searches)?;
    burst.payload_bytes = args.bytes.map(NonZeroUsize::get).or(burst.payload_bytes);

    let mut config = SimulationConfig::default();
    config.channel = args.channel.model();
    config.precoder = args.precoder;
    config.rx = args.channel.rx;
    config.max_packets = args.max_packets.get();
    config.min_errors = args.min_errors;
    config.seed = args.burst.seed;
    let simulation = Simulation::new(&resolved, &burst, &config).map_err(link_failure)?;
    args.burst.note_unused_flags(&resolved, searches);
    if payload.is_some() {
        report_note("only the payload's size counts: each packet has its own random bytes");
    }
    let plot_file = args.burst.plot_file(args.plot.as_deref())?;
    use_threads(args.threads)?;

    let progress = Progress::new(Some(args.snr.0.len() as u64 * STEPS));
    let mut points = Vec::new();
    for (finished, &snr_db) in (0..).zip(&args.snr.0) {
        let show = |count @ ErrorRate { errors, trials, .. }| {
            let message = format_args!("{snr_db} dB: {errors} errors in {trials} packets");
            progress.set(finished * STEPS + steps_done(count, &config), message);
        };
        let count = simulation.point(snr_db, show).map_err(link_failure)?;
        let (per, (per_low, per_high)) = (count.rate(), count.interval());
        let (packets, errors) = (count.trials, count.errors);
        progress.print_json(&Point { snr_db, packets, errors, per, per_low, per_high })?;
        points.push(plot::Point { x: snr_db, y: per, low: per_low, high: per_high });
    }
    if let Some(file) = plot_file {
        draw(file, &args, &hex, &simulation, points)?;
    }
    Ok(Verdict::AllGood)
}

/// How near the point is to whichever limit will end it.
fn steps_done(count: ErrorRate, config: &SimulationConfig) -> u64 {
    let share = |done: u64, limit| (done * STEPS).checked_div(limit).unwrap_or(0);
    share(count.trials, config.max_packets).max(share(count.errors, config.min_errors))
}

fn draw(
    file: OutputFile,
    args: &Args,
    hex: &str,
    simulation: &Simulation,
    points: Vec<plot::Point>,
) -> Result<(), Failure> {
    let burst = simulation.burst();
    let precoder = match args.precoder {
        Precoder::Svd => ", SVD beamforming",
        Precoder::Search => ", codebook search",
        _ => "",
    };
    let (bytes, modulations) = (simulation.payload_bytes(), join(burst.modulations(), " + "));
    let name = format!("{bytes} bytes, {modulations}, {}{precoder}", args.burst.describe_coding());
    let panel = Panel {
        title: format!("{} × {}, {}", burst.antennas(), simulation.rx(), args.channel.describe()),
        x_label: "SNR, dB".into(),
        y_label: "Packet error rate, with 95 % interval".into(),
        scale: Scale::Log,
        curves: vec![Curve { name, colour: 0, dashed: false, points }],
    };
    file.write_plot(plot::curves(&format!("IE {hex}"), &[panel]))
}
