//! The burst that options, an allocation and the defaults make, in that order of rank.

mod files;
mod review;

use std::borrow::Cow;

use super::allocation::Settled;
use super::{BurstOptions, Fec, ReplayError, Signal};
use crate::Modulation;
use crate::link::random_payload;
use crate::phy::{
    Burst, BurstConfig, BurstProfile, Code, CodeRate, Codebook, CodebookChoice, DiucTable,
    FirstLayer, PlanError,
};

/// Layer 1 where nothing says otherwise.
const DEFAULT_PROFILE: BurstProfile =
    BurstProfile { code: Code::Cc, modulation: Modulation::Qpsk, rate: CodeRate::Half };

/// Burst options whose files have been read. It serves any number of IEs.
#[derive(Clone, Debug)]
pub(super) struct Setup {
    pub options: BurstOptions,
    pub payload: Option<Vec<u8>>,
    /// Whether a codebook is used even if the IE has no index.
    pub searches: bool,
    diuc_table: DiucTable,
    /// With the name of their file.
    codebooks: Option<(Vec<Codebook>, String)>,
}

/// The configuration of one IE's burst.
pub(super) struct Request<'a> {
    pub config: BurstConfig,
    setup: &'a Setup,
    signal: &'a Signal,
    settled: Settled,
}

impl Setup {
    pub fn new(options: &BurstOptions) -> Result<Self, ReplayError> {
        let payload = files::payload(options)?;
        let diuc_table = (options.diuc_table.as_ref())
            .map(|source| files::table(source, ("--diuc-table", "diuc"), |file| file.diuc))
            .transpose()?;
        let codebooks = (options.codebook.as_ref())
            .map(|source| files::table(source, ("--codebook", "codebooks"), |file| file.codebooks))
            .transpose()?;
        Ok(Self {
            options: options.clone(),
            payload,
            searches: false,
            diuc_table: diuc_table.map(|(table, _)| table).unwrap_or_default(),
            codebooks,
        })
    }

    pub fn request<'a>(&'a self, signal: &'a Signal) -> Result<Request<'a>, ReplayError> {
        let options = &self.options;
        let settled = signal.allocation.as_ref().map(Settled::by).unwrap_or_default();
        if options.slots.is_none() {
            check_size(settled)?;
        }
        let config = BurstConfig {
            first_layer: self.first_layer(signal, settled)?,
            slots: options.slots.or(settled.slots),
            payload_bytes: self.payload.as_ref().map(Vec::len),
            spid: options.spid.or(settled.spid).unwrap_or_default(),
            diuc_table: self.diuc_table.clone(),
            encoding: options.encoding,
            antennas: options.antennas,
            codebook: self.codebook(signal)?,
            demux_base: options.demux_base,
            chain: options.chain,
            ..BurstConfig::default()
        };
        Ok(Request { config, setup: self, signal, settled })
    }

    /// The payload that was given, or random bytes that fill the burst.
    pub fn payload_for(&self, burst: &Burst) -> Vec<u8> {
        let random = || random_payload(burst.capacity_bytes(), self.options.seed);
        self.payload.clone().unwrap_or_else(random)
    }

    fn first_layer(&self, signal: &Signal, settled: Settled) -> Result<FirstLayer, PlanError> {
        let BurstOptions { fec, rate, modulation, nep, .. } = self.options;
        let sets_modulation = modulation.is_some() && signal.resolved.modulations().is_none();
        let asks_for_profile = fec == Some(Fec::Cc) || rate.is_some() || sets_modulation;
        if let Some(nep) = nep.or(settled.nep.filter(|_| !asks_for_profile))
            && fec != Some(Fec::None)
        {
            return Ok(FirstLayer::Nep(nep));
        }

        let signalled = match settled.diuc.filter(|_| self.leaves_profile_open(signal)) {
            Some(diuc) => self
                .diuc_table
                .get(diuc)
                .map_err(|problem| PlanError::Diuc { layer: 1, problem })?,
            None if settled.nep.is_some() => BurstProfile { code: Code::Ctc, ..DEFAULT_PROFILE },
            None => DEFAULT_PROFILE,
        };
        let modulation = modulation.unwrap_or(signalled.modulation);
        let code = match fec {
            Some(Fec::None) => return Ok(FirstLayer::Uncoded(modulation)),
            Some(Fec::Cc) => Code::Cc,
            Some(Fec::Ctc) => Code::Ctc,
            None => signalled.code,
        };
        let rate = rate.unwrap_or(signalled.rate);
        Ok(FirstLayer::Profile(BurstProfile { code, modulation, rate }))
    }

    /// Whether layer 1's burst profile has a part that counts, and that no option gives.
    fn leaves_profile_open(&self, signal: &Signal) -> bool {
        let BurstOptions { fec, rate, modulation, .. } = self.options;
        let has_coding = fec == Some(Fec::None) || fec.is_some() && rate.is_some();
        !has_coding || modulation.is_none() && signal.resolved.modulations().is_none()
    }

    fn uses_codebook(&self, signal: &Signal) -> bool {
        signal.resolved.codebook_index().is_some() || self.searches
    }

    fn codebook(&self, signal: &Signal) -> Result<CodebookChoice, ReplayError> {
        Ok(match (&self.codebooks, self.options.codebook_bits) {
            (Some(books), _) if self.uses_codebook(signal) => CodebookChoice::Custom(
                files::pick_codebook(books, signal.resolved.mt(), &self.options)?,
            ),
            (_, Some(bits)) => CodebookChoice::Sized(bits),
            (_, None) => CodebookChoice::Standard,
        })
    }
}

fn check_size(settled: Settled) -> Result<(), ReplayError> {
    match (settled.repeats, settled.slots) {
        (Some(repeats), _) => Err(ReplayError::no_burst(format!(
            "the allocation sends each slot {repeats} times, and the reference PHY has no \
             repetition coding; --slots sends the burst without it"
        ))),
        (_, Some(0)) => Err(ReplayError::no_burst("the allocation has no subchannels")),
        _ => Ok(()),
    }
}

impl Request<'_> {
    pub fn plan(&self) -> Result<Burst, PlanError> {
        self.plan_with(&self.config)
    }

    /// The same IE's burst under another configuration.
    pub fn plan_with(&self, config: &BurstConfig) -> Result<Burst, PlanError> {
        Burst::plan(&self.signal.resolved, config)
    }

    /// The book from which the burst's precoder comes, if it comes from one.
    pub fn codebook(&self, burst: &Burst) -> Option<Cow<'_, Codebook>> {
        let book = || self.config.codebook.book(burst.antennas(), self.signal.resolved.mt()).ok();
        self.setup.uses_codebook(self.signal).then(book)?
    }

    pub fn allocated_slots(&self) -> Option<usize> {
        self.settled.slots
    }
}
