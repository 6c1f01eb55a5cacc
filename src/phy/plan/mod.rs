//! Everything that transmitter and receiver must agree on, worked out once.

mod antennas;
mod error;
mod layers;

pub use error::{PayloadError, PlanError};
pub(super) use layers::Layer;

use super::bit_order::BitOrder;
use super::{BurstConfig, Chain, ComplexMatrix, Demux, SpaceTimeCode, Spid, TONES_PER_SLOT};
use crate::{Encoding, Modulation, Resolved};
use antennas::Antennas;
use layers::Codings;

/// The plan of one burst: its size, coding, modulations, matrix and precoder.
///
/// Both ends of a link make the same plan from the same IE and configuration.
#[derive(Clone, Debug, PartialEq)]
pub struct Burst {
    slots: usize,
    encoding: Encoding,
    spid: Spid,
    codings: Codings,
    modulations: Vec<Modulation>,
    precoder: ComplexMatrix,
    /// Whether the IE chose the precoder, by a codebook index or by selecting antennas.
    pub(crate) precoded: bool,
    pub(super) chain: Chain,
    pub(super) layers: Vec<Layer>,
    /// One for all streams, or one for each layer's.
    pub(super) demuxes: Vec<Demux>,
    /// For each stream, the way from the input of its demux to its mapper.
    pub(super) routes: Vec<BitOrder>,
    pub(super) space_time: SpaceTimeCode,
}

impl Burst {
    /// Plans the burst that an IE announces.
    pub fn plan(resolved: &Resolved, config: &BurstConfig) -> Result<Self, PlanError> {
        let Antennas { space_time, precoder, precoded } = antennas::plan(resolved, config)?;
        let codings = Codings::new(resolved, config)?;
        let slots = codings.slots(config)?;
        codings.check_payload(config.payload_bytes.unwrap_or(0), slots)?;
        let (layers, streams) = codings.lay_out(slots, config.chain)?;
        let modulations: Vec<_> = streams.iter().map(|stream| stream.modulation).collect();

        let encoding = config.encoding.unwrap_or(resolved.encoding());
        let streams_per_demux = match encoding {
            Encoding::Vertical => modulations.len(),
            Encoding::Horizontal => modulations.len() / layers.len(),
        };
        let demuxes: Vec<_> = modulations
            .chunks(streams_per_demux)
            .map(|modulations| demux(modulations, resolved, config))
            .collect::<Result<_, _>>()?;
        let shares =
            demuxes.iter().flat_map(|demux| demux.positions().map(|own| (own, demux.period())));
        let routes = streams.into_iter().zip(shares).map(|(stream, (positions, period))| {
            let unchanged = || BitOrder::unchanged(slots, stream.modulation);
            stream.interleaver.unwrap_or_else(unchanged).behind_demux(positions, period)
        });
        let routes = routes.collect();

        Ok(Self {
            slots,
            encoding,
            spid: config.spid,
            codings,
            modulations,
            precoder,
            precoded,
            chain: config.chain,
            layers,
            demuxes,
            routes,
            space_time,
        })
    }

    /// The size in slots of 48 tones.
    pub fn slots(&self) -> usize {
        self.slots
    }

    /// The largest payload, over all layers.
    pub fn capacity_bytes(&self) -> usize {
        self.codings.capacity_bytes(self.slots)
    }

    /// How the layers' coded bits reach the streams.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The number of transmit antennas.
    pub fn antennas(&self) -> usize {
        self.precoder.rows()
    }

    /// The modulation of each stream.
    pub fn modulations(&self) -> &[Modulation] {
        &self.modulations
    }

    /// The antennas × Mt matrix that follows the space-time code.
    pub fn precoder(&self) -> &ComplexMatrix {
        &self.precoder
    }

    /// The subpacket that Nep layers send.
    pub fn spid(&self) -> Spid {
        self.spid
    }

    /// The same burst with another subpacket. Layers that have no Nep do not change.
    #[must_use]
    pub fn with_spid(&self, spid: Spid) -> Self {
        Self { spid, ..self.clone() }
    }

    /// The tones of each antenna, which are as many as the symbols of each stream.
    pub fn tones(&self) -> usize {
        TONES_PER_SLOT * self.slots
    }

    pub(super) fn check_payload(&self, bytes: usize) -> Result<(), PayloadError> {
        self.codings.check_payload(bytes, self.slots)
    }
}

fn demux(
    modulations: &[Modulation],
    resolved: &Resolved,
    config: &BurstConfig,
) -> Result<Demux, PlanError> {
    if config.chain != Chain::SymbolMapped {
        return Ok(Demux::new(modulations, config.demux_base)?);
    }
    if resolved.modulations().is_some() || modulations.iter().any(|&own| own != modulations[0]) {
        return Err(PlanError::UnequalLoading);
    }
    Ok(Demux::by_symbol(modulations[0], modulations.len()))
}
