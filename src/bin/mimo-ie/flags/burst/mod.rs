//! The flags that `transmit`, `loopback` and `simulate` share.

mod request;

use std::path::PathBuf;

pub use request::{Job, Request};
use wimax_mimo_ie::phy::{Chain, CodeRate, CodebookBits, DemuxBase, Spid};
use wimax_mimo_ie::{Encoding, Modulation, Nep};

use crate::flags::choice::one_of;
use crate::flags::context::DecodeFlags;

pub const CODEBOOK_BITS: &[(&str, CodebookBits)] =
    &[("3", CodebookBits::Three), ("6", CodebookBits::Six)];
const MODULATIONS: &[(&str, Modulation)] =
    &[("qpsk", Modulation::Qpsk), ("16qam", Modulation::Qam16), ("64qam", Modulation::Qam64)];
const RATES: &[(&str, CodeRate)] = &[
    ("1/2", CodeRate::Half),
    ("2/3", CodeRate::TwoThirds),
    ("3/4", CodeRate::ThreeQuarters),
    ("5/6", CodeRate::FiveSixths),
];
const CHAINS: &[(&str, Chain)] = &[
    ("per-stream", Chain::PerStream),
    ("shifted", Chain::Shifted),
    ("interleave-first", Chain::InterleaveFirst),
    ("symbol-mapped", Chain::SymbolMapped),
];

#[derive(clap::Args)]
pub struct BurstFlags {
    /// The IE as hex. Of several the last is used, so that Mode Change = 0 has its history
    #[arg(required = true)]
    hex: Vec<String>,

    /// Seeds random payloads, fading and noise
    #[arg(long, default_value_t = 0, value_name = "N")]
    pub seed: u64,

    /// The payload; it is padded with 0xFF [default: random bytes that fill the burst]
    #[arg(long, value_name = "HEX", help_heading = "Burst")]
    payload: Option<String>,

    /// Take the payload from a file's raw bytes
    #[arg(long, value_name = "FILE", conflicts_with = "payload", help_heading = "Burst")]
    payload_file: Option<PathBuf>,

    /// Slots of 48 tones, up to 100000 [default: the fewest that fit; without a payload, at least 4]
    #[arg(long, value_name = "N", help_heading = "Burst")]
    slots: Option<usize>,

    /// Layer 1's code; none leaves every layer uncoded [default: cc]
    #[arg(long, value_enum, ignore_case = true, help_heading = "Coding")]
    fec: Option<Fec>,

    /// Layer 1's code rate [default: 1/2]
    #[arg(long, value_parser = one_of(RATES), help_heading = "Coding")]
    rate: Option<CodeRate>,

    /// Layer 1's modulation, unless a loading index gives it [default: qpsk]
    #[arg(long, value_parser = one_of(MODULATIONS), ignore_case = true, help_heading = "Coding")]
    modulation: Option<Modulation>,

    /// Make layer 1 the CTC packet with this Nep code, 0 to 15
    #[arg(long, value_name = "CODE", value_parser = parse_nep, help_heading = "Coding")]
    nep: Option<Nep>,

    /// The sub-packet that Nep layers send, 0 to 3 [default: 0]
    #[arg(long, value_name = "N", value_parser = parse_spid, help_heading = "Coding")]
    spid: Option<Spid>,

    /// The cell's burst profiles, as `tables diuc --json` prints them
    #[arg(long, value_name = "FILE", help_heading = "Coding")]
    diuc_table: Option<PathBuf>,

    /// Override what the IE resolves to
    #[arg(long, help_heading = "Streams and antennas", ignore_case = true,
        value_parser = one_of(&[("vertical", Encoding::Vertical), ("horizontal", Encoding::Horizontal)]))]
    encoding: Option<Encoding>,

    /// Which contribution's transmitter to use
    #[arg(long, value_name = "NAME", default_value = "per-stream", value_parser = one_of(CHAINS),
        ignore_case = true, help_heading = "Streams and antennas")]
    chain: Chain,

    /// Whether the demux counts bits from 0 or from 1
    #[arg(long, value_name = "BASE", default_value = "0", help_heading = "Streams and antennas",
        value_parser = one_of(&[("0", DemuxBase::Zero), ("1", DemuxBase::One)]))]
    demux_base: DemuxBase,

    /// Transmit antennas [default: 4 with a codebook or antenna selection, else Mt]
    #[arg(long, value_name = "N", help_heading = "Streams and antennas")]
    antennas: Option<usize>,

    /// The codebook's size [default: 6, or 3 for two antennas]
    #[arg(long, value_name = "BITS", value_parser = one_of(CODEBOOK_BITS), help_heading = "Streams and antennas")]
    codebook_bits: Option<CodebookBits>,

    /// Your own codebook, as `tables codebook --json` prints one
    #[arg(long, value_name = "FILE", help_heading = "Streams and antennas")]
    codebook: Option<PathBuf>,

    #[command(flatten)]
    pub decode: DecodeFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Fec {
    None,
    Cc,
    Ctc,
}

fn parse_nep(text: &str) -> Result<Nep, &'static str> {
    let nep = text.parse().ok().and_then(|code| Nep::new(code).ok());
    nep.ok_or("expected a code from 0 to 15; `mimo-ie tables nep` gives their sizes")
}

fn parse_spid(text: &str) -> Result<Spid, &'static str> {
    text.parse().ok().and_then(Spid::new).ok_or("expected 0 to 3")
}
