//! The burst that the flags and the IE make.

use std::io::Read;
use std::path::Path;

use wimax_mimo_ie::capture::read_hex;
use wimax_mimo_ie::link::random_payload;
use wimax_mimo_ie::phy::{
    Burst, BurstConfig, BurstProfile, Code, CodeRate, CodebookChoice, FirstLayer,
};
use wimax_mimo_ie::{LayerCoding, Modulation, Resolved};

use super::{BurstFlags, Fec};
use crate::flags::input::Input;
use crate::flags::table_file::{BookFilter, pick_codebook, read_codebooks, read_diuc_table};
use crate::output::columns::join;
use crate::output::file::OutputFile;
use crate::output::outcome::{Failure, report_note};

/// More than the largest burst holds.
const MAX_PAYLOAD_BYTES: u64 = 16 << 20;

/// A burst that is ready to send.
pub struct Job {
    /// The IE that it follows.
    pub hex: String,
    pub burst: Burst,
    pub payload: Vec<u8>,
}

/// What the flags ask for, before it is planned.
pub struct Request {
    pub hex: String,
    pub resolved: Resolved,
    pub config: BurstConfig,
    pub payload: Option<Vec<u8>>,
}

impl BurstFlags {
    pub fn job(&self) -> Result<Job, Failure> {
        let Request { hex, resolved, config, payload } = self.request(false)?;
        let burst = Burst::plan(&resolved, &config).map_err(Failure::refused)?;
        self.note_unused_flags(&resolved, false);
        let payload = payload.unwrap_or_else(|| random_payload(burst.capacity_bytes(), self.seed));
        Ok(Job { hex, burst, payload })
    }

    /// `searches` says that a codebook is used even if the IE has no index.
    pub fn request(&self, searches: bool) -> Result<Request, Failure> {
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
        config.codebook = self.codebook_choice(&resolved, searches)?;
        config.demux_base = self.demux_base;
        config.chain = self.chain;
        Ok(Request { hex, resolved, config, payload })
    }

    pub fn input_files(&self) -> Vec<&Path> {
        let files = [&self.payload_file, &self.diuc_table, &self.codebook];
        files.into_iter().filter_map(Option::as_deref).collect()
    }

    pub fn plot_file(&self, path: Option<&Path>) -> Result<Option<OutputFile>, Failure> {
        path.map(|path| OutputFile::create(path, &self.input_files())).transpose()
    }

    /// Layer 1's, for a plot's legend.
    pub fn describe_coding(&self) -> String {
        match self.first_layer() {
            FirstLayer::Profile(BurstProfile { code, rate, .. }) => format!("{code} {rate}"),
            FirstLayer::Nep(nep) => format!("Nep code {nep}"),
            _ => "uncoded".into(),
        }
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

    fn codebook_choice(
        &self,
        resolved: &Resolved,
        searches: bool,
    ) -> Result<CodebookChoice, Failure> {
        let built_in = self.codebook_bits.map_or(CodebookChoice::Standard, CodebookChoice::Sized);
        let Some(path) = &self.codebook else { return Ok(built_in) };
        let books = read_codebooks(path)?;
        if resolved.codebook_index().is_none() && !searches {
            return Ok(built_in);
        }
        let mt = Some(resolved.mt().get().into());
        pick_codebook(&books, BookFilter { antennas: self.antennas, mt, bits: self.codebook_bits })
            .map(CodebookChoice::Custom)
            .map_err(|cause| Failure::refused(format!("{}: {cause}", path.display())))
    }

    /// A flag that changes nothing is more likely a mistake than a wish.
    pub fn note_unused_flags(&self, resolved: &Resolved, searches: bool) {
        let uncoded = self.fec == Some(Fec::None);
        let first_is_nep = self.nep.is_some() && !uncoded;
        let extra_coding =
            resolved.extra_layers().first().map(|layer| layer.coding).filter(|_| !uncoded);
        let has_nep = first_is_nep || matches!(extra_coding, Some(LayerCoding::Nep(_)));
        let has_diuc = matches!(extra_coding, Some(LayerCoding::Diuc(_)));
        let has_loading = resolved.modulations().is_some();
        let has_codebook = resolved.codebook_index().is_some() || searches;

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
