//! `mimo-ie transmit`

use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::Serialize;
use wimax_mimo_ie::phy::{BlockSize, Complex, ComplexMatrix, LayerStages, StreamStages};
use wimax_mimo_ie::{Encoding, Modulation};

use crate::flags::burst::{BurstFlags, Job};
use crate::output::file::OutputFile;
use crate::output::outcome::{Failure, Outcome, Verdict};
use crate::output::stream::print_json;

/// Send a burst as an IE describes it, and print every stage as JSON
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie transmit e13800 --payload acbcd2114dae1577c6dbf4c9
  mimo-ie transmit e17b5452325c88 --fec ctc --iq burst")]
pub struct Args {
    /// Also write PREFIX.ant1.cf32 and so on: each antenna as interleaved little-endian f32
    #[arg(long, value_name = "PREFIX")]
    iq: Option<PathBuf>,

    #[command(flatten)]
    burst: BurstFlags,
}

/// Every stage of one burst. Bits are hex, and a complex number is a pair of re and im.
#[derive(Serialize, JsonSchema)]
pub struct Stages<'a> {
    /// The IE that the burst follows.
    hex: &'a str,
    slots: usize,
    encoding: Encoding,
    layers: Vec<Layer<'a>>,
    streams: Vec<Stream<'a>>,
    /// For each of the Mt outputs of the space-time matrix, a value for each tone.
    #[schemars(with = "Vec<Vec<[f64; 2]>>")]
    space_time: &'a [Vec<Complex>],
    /// A row for each antenna, and Mt columns.
    precoder: &'a ComplexMatrix,
    /// For each antenna, a value for each tone.
    #[schemars(with = "Vec<Vec<[f64; 2]>>")]
    antennas: &'a [Vec<Complex>],
    /// The files that --iq wrote.
    iq_files: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
struct Layer<'a> {
    /// The layer's share of the payload, padded.
    payload: String,
    /// Its FEC blocks, in order.
    blocks: &'a [BlockSize],
    /// Null without a code.
    randomized: Option<String>,
    /// Before demux and interleaving.
    coded: String,
}

#[derive(Serialize, JsonSchema)]
struct Stream<'a> {
    modulation: Modulation,
    /// As the bits leave the demux.
    demuxed: String,
    /// As they enter the QAM mapper.
    bits: String,
    /// As they leave it, at unit power.
    #[schemars(with = "Vec<[f64; 2]>")]
    symbols: &'a [Complex],
}

pub fn run(args: Args) -> Outcome {
    let Job { hex, burst, payload } = args.burst.job()?;
    let sent = burst.transmit(&payload).map_err(Failure::refused)?;
    let iq_files = match &args.iq {
        Some(prefix) => write_antennas(prefix, &sent.antennas, &args.burst.input_files())?,
        None => Vec::new(),
    };
    let stages = Stages {
        hex: &hex,
        slots: burst.slots(),
        encoding: burst.encoding(),
        layers: sent.layers.iter().map(layer).collect(),
        streams: sent.streams.iter().map(stream).collect(),
        space_time: &sent.space_time,
        precoder: burst.precoder(),
        antennas: &sent.antennas,
        iq_files,
    };
    print_json(&stages, false)?;
    Ok(Verdict::AllGood)
}

fn layer(stages: &LayerStages) -> Layer<'_> {
    Layer {
        payload: hex::encode(&stages.payload),
        blocks: &stages.blocks,
        randomized: stages.randomized.as_ref().map(hex::encode),
        coded: hex::encode(stages.coded.as_raw_slice()),
    }
}

fn stream(stages: &StreamStages) -> Stream<'_> {
    Stream {
        modulation: stages.modulation,
        demuxed: hex::encode(stages.demuxed.as_raw_slice()),
        bits: hex::encode(stages.bits.as_raw_slice()),
        symbols: &stages.symbols,
    }
}

fn write_antennas(
    prefix: &Path,
    antennas: &[Vec<Complex>],
    inputs: &[&Path],
) -> Result<Vec<String>, Failure> {
    let write = |(number, tones): (usize, &Vec<Complex>)| {
        let mut name = prefix.as_os_str().to_owned();
        name.push(format!(".ant{number}.cf32"));
        let path = PathBuf::from(name);
        let parts = tones.iter().flat_map(|tone| [tone.re, tone.im]);
        let bytes: Vec<u8> = parts.flat_map(|part| (part as f32).to_le_bytes()).collect();
        OutputFile::create(&path, inputs)?.write(bytes)?;
        Ok(path.display().to_string())
    };
    (1..).zip(antennas).map(write).collect()
}
