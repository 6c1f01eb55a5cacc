//! The flags that `transmit`, `loopback`, `receive` and `simulate` share.

use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::{Input, Readings, Records};
use wimax_mimo_ie::phy::{Chain, CodeRate, CodebookBits, DemuxBase, Spid};
use wimax_mimo_ie::replay::{BurstOptions, Fec, ReplayError, Signal, Source, Spelling};
use wimax_mimo_ie::{Encoding, Modulation, Nep};

use crate::commands::dump::connection_number;
use crate::flags::choice::one_of;
use crate::flags::context::DecodeFlags;
use crate::flags::input::{Prefer, Sources};
use crate::output::file::{OutputFile, is_standard_output};
use crate::output::outcome::Failure;

#[derive(clap::Args)]
pub struct BurstFlags {
    #[command(flatten)]
    sources: Sources,

    /// Take only the IEs of this frame, as `dump` numbers it
    #[arg(long, value_name = "N")]
    pub frame: Option<u64>,

    /// Take only this connection's IEs, by its RCID or CID; decimal, or hex after 0x
    #[arg(long, visible_alias = "cid", value_name = "N", value_parser = connection_number)]
    rcid: Option<u16>,

    /// The connection is the one whose RCID has its prefix set
    #[arg(long, requires = "rcid")]
    rcid_prefix: bool,

    /// Seeds random payloads, fading and noise
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,

    /// The payload; it is padded with 0xFF [default: random bytes that fill the burst]
    #[arg(long, value_name = "HEX", help_heading = "Burst")]
    payload: Option<String>,

    /// Take the payload from a file's raw bytes
    #[arg(long, value_name = "FILE", conflicts_with = "payload", help_heading = "Burst")]
    payload_file: Option<PathBuf>,

    /// Slots of 48 tones, up to 100000 [default: the allocation's, else the fewest that fit; without a
    /// payload, at least 4]
    #[arg(long, value_name = "N", help_heading = "Burst")]
    slots: Option<usize>,

    /// Layer 1's code; none leaves every layer uncoded [default: the allocation's, else cc]
    #[arg(long, value_parser = one_of(Fec::NAMES), ignore_case = true, help_heading = "Coding")]
    fec: Option<Fec>,

    /// Layer 1's code rate [default: the allocation's, else 1/2]
    #[arg(long, value_parser = one_of(CodeRate::NAMES), help_heading = "Coding")]
    rate: Option<CodeRate>,

    /// Layer 1's modulation, unless a loading index gives it [default: the allocation's, else qpsk]
    #[arg(long, value_parser = one_of(Modulation::NAMES), ignore_case = true, help_heading = "Coding")]
    modulation: Option<Modulation>,

    /// Make layer 1 the CTC packet with this Nep code, 0 to 15 [default: the allocation's]
    #[arg(long, value_name = "CODE", value_parser = parse_nep, help_heading = "Coding")]
    nep: Option<Nep>,

    /// The sub-packet that Nep layers send, 0 to 3 [default: the allocation's, else 0]
    #[arg(long, value_name = "N", value_parser = parse_spid, help_heading = "Coding")]
    spid: Option<Spid>,

    /// The cell's burst profiles, as `tables diuc --json` prints them
    #[arg(long, value_name = "FILE", help_heading = "Coding")]
    diuc_table: Option<PathBuf>,

    /// Override what the IE resolves to
    #[arg(long, value_parser = one_of(Encoding::NAMES), ignore_case = true,
        help_heading = "Streams and antennas")]
    encoding: Option<Encoding>,

    /// Which contribution's transmitter to use
    #[arg(long, value_name = "NAME", default_value = Chain::default().spelling(),
        value_parser = one_of(Chain::NAMES), ignore_case = true,
        help_heading = "Streams and antennas")]
    chain: Chain,

    /// Whether the demux counts bits from 0 or from 1
    #[arg(long, value_name = "BASE", default_value = DemuxBase::default().spelling(),
        value_parser = one_of(DemuxBase::NAMES), help_heading = "Streams and antennas")]
    demux_base: DemuxBase,

    /// Transmit antennas [default: 4 with a codebook or antenna selection, else Mt]
    #[arg(long, value_name = "N", help_heading = "Streams and antennas")]
    antennas: Option<usize>,

    /// The codebook's size [default: 6, or 3 for two antennas]
    #[arg(long, value_name = "BITS", value_parser = one_of(CodebookBits::NAMES),
        help_heading = "Streams and antennas")]
    codebook_bits: Option<CodebookBits>,

    /// Your own codebook, as `tables codebook --json` prints one
    #[arg(long, value_name = "FILE", help_heading = "Streams and antennas")]
    codebook: Option<PathBuf>,

    #[command(flatten)]
    decode: DecodeFlags,
}

fn parse_nep(text: &str) -> Result<Nep, &'static str> {
    let nep = text.parse().ok().and_then(|code| Nep::new(code).ok());
    nep.ok_or("expected a code from 0 to 15; `mimo-ie tables nep` gives their sizes")
}

fn parse_spid(text: &str) -> Result<Spid, &'static str> {
    text.parse().ok().and_then(Spid::new).ok_or("expected 0 to 3")
}

impl BurstFlags {
    pub fn options(&self) -> Result<BurstOptions, Failure> {
        let mut options = BurstOptions::default();
        self.payload.iter().try_for_each(|hex| options.set_payload_hex(hex))?;
        options.payload_file = self.payload_file.clone();
        (options.seed, options.slots) = (self.seed, self.slots);
        (options.fec, options.rate, options.modulation) = (self.fec, self.rate, self.modulation);
        (options.nep, options.spid) = (self.nep, self.spid);
        options.diuc_table = self.diuc_table.clone().map(Source::File);
        (options.encoding, options.chain) = (self.encoding, self.chain);
        (options.demux_base, options.antennas) = (self.demux_base, self.antennas);
        options.codebook_bits = self.codebook_bits;
        options.codebook = self.codebook.clone().map(Source::File);
        Ok(options)
    }

    /// The files that the command reads. `-` is standard input.
    pub fn files(&self) -> Vec<&Path> {
        let named = [&self.payload_file, &self.diuc_table, &self.codebook];
        let named = named.into_iter().filter_map(Option::as_deref);
        self.sources.files(Prefer::Hex).into_iter().chain(named).collect()
    }

    pub fn plot_file(&self, path: Option<&Path>) -> Result<Option<OutputFile>, Failure> {
        path.map(|path| OutputFile::create(path, &self.files())).transpose()
    }

    pub fn records(&self) -> Result<Records<Input>, Failure> {
        check_inputs(&self.files())?;
        let mut options = self.decode.options();
        (options.rcid, options.rcid_prefix) = (self.rcid, self.rcid_prefix);
        Ok(Readings::new(self.sources.open(Prefer::Hex)?, options).ies())
    }

    pub fn signal(&self) -> Result<Signal, Failure> {
        Ok(Signal::choose(self.records()?, self.frame)?)
    }

    /// Whether the IEs are all bare, and given as arguments.
    pub fn are_bare_arguments(&self) -> Result<bool, Failure> {
        Ok(self.sources.files(Prefer::Hex).is_empty()
            && self.records()?.flatten().all(|record| record.origin.is_none()))
    }

    pub fn reads_standard_input(&self) -> bool {
        self.sources.files(Prefer::Hex).contains(&Path::new("-"))
    }
}

pub fn check_inputs(files: &[&Path]) -> Result<(), Failure> {
    if files.iter().copied().any(is_standard_output) {
        let cause = "it is an input of this command";
        return Err(Failure::writing(Path::new("standard output"), cause));
    }
    if files.iter().filter(|path| path.as_os_str() == "-").count() > 1 {
        let cause = "standard input can serve only one file; without arguments, it gives the IEs";
        return Err(Failure::Usage(cause.into()));
    }
    Ok(())
}

impl From<ReplayError> for Failure {
    fn from(error: ReplayError) -> Self {
        match error {
            ReplayError::Refused { message, .. } => Self::Refused(message),
            ReplayError::Input(_) | ReplayError::Read { .. } => Self::unreadable(error),
            other => Self::Usage(other.to_string()),
        }
    }
}
