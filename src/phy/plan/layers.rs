//! Each layer's coding, and from that the burst's size and its FEC blocks.

use super::{PayloadError, PlanError};
use crate::phy::bit_order::BitOrder;
use crate::phy::fec::{self, Block};
use crate::phy::{BurstConfig, BurstProfile, Chain, Code, FirstLayer, MAX_SLOTS, TONES_PER_SLOT};
use crate::{LayerCoding, Modulation, Nep, Resolved};

/// The size of a burst that nothing else sizes.
const DEFAULT_SLOTS: usize = 4;

/// One layer of a burst of known size.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::phy) struct Layer {
    pub payload_bytes: usize,
    pub coded_bits: usize,
    /// Empty if the burst is uncoded.
    pub blocks: Vec<Block>,
    /// Only in a chain that interleaves before the demux, and only for the CC.
    pub interleaver: Option<BitOrder>,
}

/// One stream of a burst of known size.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::phy) struct Stream {
    pub modulation: Modulation,
    /// Only in a chain that interleaves after the demux, and only for the CC.
    pub interleaver: Option<BitOrder>,
}

/// The coding of all layers, checked, for any number of slots.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Codings(Vec<Coding>);

/// The lists have an entry for each of the layer's streams.
#[derive(Clone, Debug, PartialEq)]
enum Coding {
    Uncoded(Vec<Modulation>),
    Profiles(Vec<(BurstProfile, BytesPerSlot)>),
    Packet(Packet),
}

type BytesPerSlot = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Packet {
    nep: Nep,
    streams: usize,
    loading: Option<&'static [Modulation]>,
}

impl Codings {
    pub fn new(resolved: &Resolved, config: &BurstConfig) -> Result<Self, PlanError> {
        let layers = 1 + resolved.extra_layers().len();
        let streams = usize::from(resolved.spatial_rate()) / layers;
        let coding = |layer: usize| {
            let loading = resolved.modulations().map(|row| &row[layer * streams..][..streams]);
            let modulation = |stream: usize, own| loading.map_or(own, |row| row[stream]);
            let load = |own: BurstProfile, stream| {
                let profile =
                    BurstProfile { modulation: modulation(stream, own.modulation), ..own };
                let bytes = fec::bytes_per_slot(profile).map_err(|problem| PlanError::Profile {
                    layer: layer + 1,
                    stream: layer * streams + stream + 1,
                    loaded: loading.is_some(),
                    problem,
                });
                bytes.map(|bytes| (profile, bytes))
            };
            Ok(match signalled(resolved, config, layer)? {
                FirstLayer::Uncoded(own) => {
                    Coding::Uncoded((0..streams).map(|stream| modulation(stream, own)).collect())
                }
                FirstLayer::Profile(own) => Coding::Profiles(
                    (0..streams).map(|stream| load(own, stream)).collect::<Result<_, _>>()?,
                ),
                FirstLayer::Nep(nep) => Coding::Packet(Packet { nep, streams, loading }),
            })
        };
        (0..layers).map(coding).collect::<Result<_, _>>().map(Self)
    }

    /// The slots that the configuration asks for, or else the fewest that will do.
    pub fn slots(&self, config: &BurstConfig) -> Result<usize, PlanError> {
        let wanted = match (config.slots, config.payload_bytes) {
            (Some(slots @ 1..=MAX_SLOTS), _) => return Ok(slots),
            (Some(found), _) => return Err(PlanError::Slots { found }),
            (None, Some(bytes)) => self.slots_for_payload(bytes).unwrap_or(1),
            (None, None) => DEFAULT_SLOTS,
        };
        // A payload that needs more is then refused by `check_payload`.
        Ok(wanted.max(self.slots_for_packets()).min(MAX_SLOTS))
    }

    pub fn capacity_bytes(&self, slots: usize) -> usize {
        self.0.iter().map(|coding| coding.payload_bytes(slots)).sum()
    }

    pub fn check_payload(&self, bytes: usize, slots: usize) -> Result<(), PayloadError> {
        let capacity = self.capacity_bytes(slots);
        if bytes > capacity {
            let slots_needed =
                self.slots_for_payload(bytes).map(|slots| slots.max(self.slots_for_packets()));
            return Err(PayloadError { bytes, capacity, slots_needed });
        }
        Ok(())
    }

    /// The layers and streams of a burst of this size.
    pub fn lay_out(
        &self,
        slots: usize,
        chain: Chain,
    ) -> Result<(Vec<Layer>, Vec<Stream>), PlanError> {
        let (mut layers, mut streams) = (Vec::new(), Vec::new());
        let plain = |&modulation: &Modulation| Stream { modulation, interleaver: None };
        for (layer, coding) in (1..).zip(&self.0) {
            let first_stream = streams.len();
            let mut blocks = Vec::new();
            match coding {
                Coding::Uncoded(modulations) => streams.extend(modulations.iter().map(plain)),
                Coding::Profiles(profiles) => {
                    for &(profile @ BurstProfile { code, modulation, .. }, _) in profiles {
                        let own = fec::profile_blocks(profile, slots)
                            .expect("`new` has checked every profile");
                        let interleaver =
                            (code == Code::Cc).then(|| BitOrder::interleaver(&own, modulation));
                        streams.push(Stream { modulation, interleaver });
                        blocks.extend(own);
                    }
                }
                &Coding::Packet(packet @ Packet { nep, .. }) => {
                    let modulations =
                        packet.modulations(slots).ok_or_else(|| PlanError::NepTooLarge {
                            layer,
                            nep,
                            slots,
                            needed: self.slots_for_packets(),
                        })?;
                    blocks = fec::nep_blocks(nep, coded_bits(modulations.iter().copied(), slots));
                    streams.extend(modulations.iter().map(plain));
                }
            }
            let modulations = streams[first_stream..].iter().map(|stream| stream.modulation);
            let coded_bits = coded_bits(modulations, slots);
            let early = streams[first_stream..]
                .iter_mut()
                .filter_map(|stream| stream.interleaver.take_if(|_| chain.interleaves_first()));
            let interleaver = early.reduce(BitOrder::followed_by);
            let payload_bytes = coding.payload_bytes(slots);
            layers.push(Layer { payload_bytes, coded_bits, blocks, interleaver });
        }
        Ok((layers, streams))
    }

    /// `None` if the capacity does not grow with the slots.
    fn slots_for_payload(&self, bytes: usize) -> Option<usize> {
        let fixed = self.capacity_bytes(0);
        let per_slot = self.capacity_bytes(1) - fixed;
        (per_slot > 0).then(|| bytes.saturating_sub(fixed).div_ceil(per_slot))
    }

    /// The fewest slots that fit every packet: at least 1, and at most a few hundred.
    fn slots_for_packets(&self) -> usize {
        let too_large = |coding: &Coding, slots| match coding {
            Coding::Packet(packet) => packet.modulations(slots).is_none(),
            Coding::Uncoded(_) | Coding::Profiles(_) => false,
        };
        let mut slots = 1;
        while self.0.iter().any(|coding| too_large(coding, slots)) {
            slots += 1;
        }
        slots
    }
}

impl Coding {
    fn payload_bytes(&self, slots: usize) -> usize {
        match self {
            Self::Uncoded(modulations) => coded_bits(modulations.iter().copied(), slots) / 8,
            Self::Profiles(profiles) => profiles.iter().map(|(_, bytes)| bytes * slots).sum(),
            Self::Packet(packet) => usize::from(packet.nep.bits()) / 8,
        }
    }
}

impl Packet {
    /// The modulation of each stream, if the packet fits.
    fn modulations(self, slots: usize) -> Option<Vec<Modulation>> {
        let symbols = TONES_PER_SLOT * slots * self.streams;
        let modulations = match self.loading {
            Some(row) => row.to_vec(),
            None => vec![fec::nep_modulation(self.nep, symbols)?; self.streams],
        };
        fec::nep_fits(self.nep, coded_bits(modulations.iter().copied(), slots))
            .then_some(modulations)
    }
}

/// The coding of a layer, counted from 0, before the loading index has its say.
fn signalled(
    resolved: &Resolved,
    config: &BurstConfig,
    layer: usize,
) -> Result<FirstLayer, PlanError> {
    if layer == 0 || matches!(config.first_layer, FirstLayer::Uncoded(_)) {
        return Ok(config.first_layer);
    }
    match resolved.extra_layers()[layer - 1].coding {
        LayerCoding::Nep(nep) => Ok(FirstLayer::Nep(nep)),
        LayerCoding::Diuc(diuc) => match config.diuc_table.get(diuc) {
            Ok(profile) => Ok(FirstLayer::Profile(profile)),
            Err(problem) => Err(PlanError::Diuc { layer: layer + 1, problem }),
        },
    }
}

fn coded_bits(modulations: impl Iterator<Item = Modulation>, slots: usize) -> usize {
    TONES_PER_SLOT * slots * modulations.map(Modulation::bits_per_symbol).sum::<usize>()
}
