//! The flags that `transmit` and `loopback` share, and the burst that they and the IE make.

use std::io::Read;
use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::read_hex;
use wimax_mimo_ie::link::random_payload;
use wimax_mimo_ie::phy::{
    Burst, BurstConfig, BurstProfile, Chain, Code, CodeRate, CodebookBits, CodebookChoice,
    DemuxBase, FirstLayer, Spid,
};
use wimax_mimo_ie::{Encoding, LayerCoding, Modulation, Nep, Resolved};

use crate::choice::one_of;
use crate::columns::join;
use crate::ie_flags::DecodeFlags;
use crate::outcome::{Failure, report_note};
use crate::streams::Input;
use crate::table_file::{BookFilter, pick_codebook, read_codebooks, read_diuc_table};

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

/// More than the largest burst holds.
const MAX_PAYLOAD_BYTES: u64 = 16 << 20;

#[derive(clap::Args)]
pub struct BurstFlags {
    /// The IE as hex. Of several the last is used, so that Mode Change = 0 has its history
    #[arg(required = true)]
    hex: Vec<String>,

    /// Seeds the default payload, and the channel and noise of a loopback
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

/// A burst that is ready to send.
pub struct Job {
    /// The IE that it follows.
    pub hex: String,
    pub burst: Burst,
    pub payload: Vec<u8>,
}

impl BurstFlags {
    pub fn job(&self) -> Result<Job, Failure> {
        let (hex, resolved) = self.last_ie()?;
        let payload = self.given_payload()?;

        let mut config = BurstConfig::default();
        config.first_layer = self.first_layer();
        config.slots = self.slots;
        config.payload_bytes = payload.as_ref().map(Vec::len);
        config.spid = self.spid.unwrap_or_default();
        config.diuc_table =
            self.diuc_table.as_deref().map(read_diuc_table).transpose()?.unwrap_or_default();
        config.encoding = self.encoding;
        config.antennas = self.antennas;
        config.codebook = self.codebook_choice(&resolved)?;
        config.demux_base = self.demux_base;
        config.chain = self.chain;

        let burst = Burst::plan(&resolved, &config).map_err(Failure::refused)?;
        self.note_unused_flags(&resolved);
        let payload = payload.unwrap_or_else(|| random_payload(burst.capacity_bytes(), self.seed));
        Ok(Job { hex, burst, payload })
    }

    fn last_ie(&self) -> Result<(String, Resolved), Failure> {
        let mut last = None;
        for record in self.decode.records(Input::from_hex_arguments(&self.hex))? {
            let record = record?;
            if let Some(error) = &record.error {
                return Err(Failure::refused(format!(
                    "IE {:?}: {} ({})",
                    record.hex, error.message, error.code
                )));
            }
            last = Some(record);
        }
        let record = last.ok_or_else(|| Failure::refused("the arguments hold no IE"))?;
        let problems =
            record.problems.iter().map(|problem| format!("{} ({})", problem.message, problem.code));
        match record.resolved {
            Some(resolved) => {
                problems.for_each(report_note);
                Ok((record.hex, resolved))
            }
            None => Err(Failure::refused(format!("IE {:?}: {}", record.hex, join(problems, "; ")))),
        }
    }

    fn given_payload(&self) -> Result<Option<Vec<u8>>, Failure> {
        let payload = match (&self.payload, &self.payload_file) {
            (Some(hex), _) => read_hex(hex.as_bytes())
                .map_err(|error| Failure::in_text(Path::new("--payload"), error))?,
            (_, Some(path)) => read_payload_file(path)?,
            _ => return Ok(None),
        };
        if payload.is_empty() {
            return Err(Failure::refused(
                "the payload is empty; leave it out to send random bytes",
            ));
        }
        Ok(Some(payload))
    }

    fn first_layer(&self) -> FirstLayer {
        let modulation = self.modulation.unwrap_or(Modulation::Qpsk);
        let profile =
            |code| BurstProfile { code, modulation, rate: self.rate.unwrap_or(CodeRate::Half) };
        match (self.fec, self.nep) {
            (Some(Fec::None), _) => FirstLayer::Uncoded(modulation),
            (_, Some(nep)) => FirstLayer::Nep(nep),
            (Some(Fec::Ctc), None) => FirstLayer::Profile(profile(Code::Ctc)),
            (Some(Fec::Cc) | None, None) => FirstLayer::Profile(profile(Code::Cc)),
        }
    }

    fn codebook_choice(&self, resolved: &Resolved) -> Result<CodebookChoice, Failure> {
        let built_in = self.codebook_bits.map_or(CodebookChoice::Standard, CodebookChoice::Sized);
        let Some(path) = &self.codebook else { return Ok(built_in) };
        let books = read_codebooks(path)?;
        if resolved.codebook_index().is_none() {
            return Ok(built_in);
        }
        let mt = Some(resolved.mt().get().into());
        pick_codebook(&books, BookFilter { antennas: self.antennas, mt, bits: self.codebook_bits })
            .map(CodebookChoice::Custom)
            .map_err(|cause| Failure::refused(format!("{}: {cause}", path.display())))
    }

    /// A flag that changes nothing is more likely a mistake than a wish.
    fn note_unused_flags(&self, resolved: &Resolved) {
        let uncoded = self.fec == Some(Fec::None);
        let first_is_nep = self.nep.is_some() && !uncoded;
        let extra_coding =
            resolved.extra_layers().first().map(|layer| layer.coding).filter(|_| !uncoded);
        let has_nep = first_is_nep || matches!(extra_coding, Some(LayerCoding::Nep(_)));
        let has_diuc = matches!(extra_coding, Some(LayerCoding::Diuc(_)));
        let has_loading = resolved.modulations().is_some();
        let has_codebook = resolved.codebook_index().is_some();

        let unused = [
            ("--nep", self.nep.is_some() && uncoded, "with --fec none"),
            ("--rate", self.rate.is_some() && uncoded, "with --fec none"),
            ("--fec cc", self.fec == Some(Fec::Cc) && first_is_nep, "with --nep"),
            ("--rate", self.rate.is_some() && first_is_nep, "with --nep"),
            ("--modulation", self.modulation.is_some() && first_is_nep, "with --nep"),
            ("--modulation", self.modulation.is_some() && has_loading, "under a loading index"),
            ("--spid", self.spid.is_some() && !has_nep, "without a Nep layer"),
            ("--diuc-table", self.diuc_table.is_some() && !has_diuc, "without a DIUC layer"),
            ("--codebook", self.codebook.is_some() && !has_codebook, "without a codebook index"),
            (
                "--codebook-bits",
                self.codebook_bits.is_some() && !has_codebook,
                "without a codebook index",
            ),
        ];
        for (flag, _, reason) in unused.into_iter().filter(|&(_, is_unused, _)| is_unused) {
            report_note(format!("{flag} has no effect {reason}"));
        }
    }
}

fn read_payload_file(path: &Path) -> Result<Vec<u8>, Failure> {
    let Input { name, reader } = Input::open(Some(path))?;
    let mut payload = Vec::new();
    let read = reader.take(MAX_PAYLOAD_BYTES + 1).read_to_end(&mut payload);
    if read.map_err(|error| Failure::reading(&name, error))? as u64 > MAX_PAYLOAD_BYTES {
        return Err(Failure::refused(format!(
            "{}: over 16 MiB, which is more than any burst holds",
            name.display()
        )));
    }
    Ok(payload)
}
