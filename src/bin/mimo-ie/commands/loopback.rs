//! `mimo-ie loopback`

use std::path::PathBuf;

use schemars::JsonSchema;
use serde::Serialize;
use wimax_mimo_ie::link::{LoopbackConfig, loopback};
use wimax_mimo_ie::{Encoding, Modulation};

use crate::flags::burst::{BurstFlags, Job};
use crate::flags::channel::{ChannelFlags, link_failure};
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
    #[arg(long, value_name = "N", default_value_t = 1)]
    transmissions: usize,

    /// Draw each stream's received constellation
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    burst: BurstFlags,

    #[command(flatten)]
    channel: ChannelFlags,
}

/// The result of one loopback.
#[derive(Serialize, JsonSchema)]
pub struct Report {
    /// Whether the payload came back whole.
    ok: bool,
    /// In the payload, after the last transmission.
    bit_errors: usize,
    payload_bits: usize,
    slots: usize,
    encoding: Encoding,
    antennas: usize,
    rx: usize,
    /// Null without noise.
    snr_db: Option<f64>,
    seed: u64,
    /// As the last transmission arrived.
    streams: Vec<StreamQuality>,
    transmissions: Vec<Transmission>,
}

#[derive(Serialize, JsonSchema)]
struct StreamQuality {
    modulation: Modulation,
    /// The RMS error of the equalized symbols over the RMS of those sent; 0.1 is 10 %.
    evm: f64,
    /// What the MMSE filter predicts.
    sinr_db: f64,
}

#[derive(Serialize, JsonSchema)]
struct Transmission {
    spid: u8,
    /// After combining with the earlier transmissions.
    bit_errors: usize,
}

pub fn run(args: Args) -> Outcome {
    let Job { hex, burst, payload } = args.burst.job()?;
    let plot_file = args.burst.plot_file(args.plot.as_deref())?;
    let mut config = LoopbackConfig::default();
    config.snr_db = args.snr;
    config.channel = args.channel.model();
    config.rx = args.channel.rx;
    config.seed = args.burst.seed;
    config.transmissions = args.transmissions;
    config.harq_mode = args.burst.decode.harq_mode();
    let result = loopback(&burst, &payload, &config).map_err(link_failure)?;
    if result.rx < result.streams.len() {
        report_note("with fewer receive antennas than streams, the streams cannot be told apart");
    }

    if let Some(file) = plot_file {
        let noise = args.snr.map_or("no noise".to_owned(), |snr| format!("SNR {snr} dB"));
        let title = format!("IE {hex}, {} x {}, {noise}", burst.antennas(), result.rx);
        file.write_plot(constellations(&title, &result.streams))?;
    }

    let report = Report {
        ok: result.bit_errors == 0,
        bit_errors: result.bit_errors,
        payload_bits: payload.len() * 8,
        slots: burst.slots(),
        encoding: burst.encoding(),
        antennas: burst.antennas(),
        rx: result.rx,
        snr_db: args.snr,
        seed: config.seed,
        streams: (result.streams.iter())
            .map(|stream| StreamQuality {
                modulation: stream.modulation,
                evm: (stream.evm * 1e6).round() / 1e6,
                sinr_db: (stream.sinr_db * 1e2).round() / 1e2,
            })
            .collect(),
        transmissions: (result.transmissions.iter())
            .map(|attempt| Transmission {
                spid: attempt.spid.get(),
                bit_errors: attempt.bit_errors,
            })
            .collect(),
    };
    print_json(&report, false)?;
    Ok(if report.ok { Verdict::AllGood } else { Verdict::SomeRefused })
}
