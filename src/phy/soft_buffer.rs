//! Estimates to payload, over one or more transmissions.

use super::error::{check_count, check_power};
use super::fec::{Block, pack, randomize};
use super::plan::Layer;
use super::{Burst, Estimate, InputError, Spid, qam};

/// What a receiver knows of one payload: a soft bit for every bit of its mother codewords.
///
/// Each transmission adds to the bits that it carried. Chase combining, which repeats bits, and
/// incremental redundancy, which sends others, are therefore the same call.
#[derive(Clone, Debug, PartialEq)]
pub struct SoftBuffer {
    layers: Vec<Vec<Codeword>>,
}

#[derive(Clone, Debug, PartialEq)]
struct Codeword {
    /// `None` for the bits of an uncoded layer.
    block: Option<Block>,
    soft: Vec<f32>,
}

impl SoftBuffer {
    /// An empty buffer for the payload of this burst.
    pub fn new(burst: &Burst) -> Self {
        let empty = |(block, bits)| Codeword { block, soft: vec![0.0; bits] };
        let layers =
            burst.layers.iter().map(|layer| codewords(layer).into_iter().map(empty).collect());
        Self { layers: layers.collect() }
    }

    /// Adds one transmission, given each stream's estimates from [`Burst::equalize`].
    ///
    /// The burst may differ from the first in anything that leaves the codes and payload sizes of
    /// its blocks alone, such as the SPID, the precoder or the slots of a Nep layer. After an
    /// error the buffer is as it was.
    pub fn combine(&mut self, burst: &Burst, streams: &[Vec<Estimate>]) -> Result<(), InputError> {
        if !self.holds(burst) {
            return Err(InputError::OtherBlocks);
        }
        check_estimates(burst, streams)?;
        let soft = coded_soft_bits(burst, streams)?;
        let mut rest = &soft[..];
        for (held, layer) in self.layers.iter_mut().zip(&burst.layers) {
            for (codeword, (block, _)) in held.iter_mut().zip(codewords(layer)) {
                rest = codeword.add(block, burst.spid(), rest);
            }
        }
        Ok(())
    }

    /// The most likely payload so far, with its padding. There is no checksum to say if it is right.
    pub fn decode(&self) -> Vec<u8> {
        let mut payload = Vec::new();
        self.layers.iter().flatten().for_each(|codeword| codeword.decode(&mut payload));
        payload
    }

    fn holds(&self, burst: &Burst) -> bool {
        let shape = |block: Option<Block>, bits| (block.map(|block| block.code()), bits);
        self.layers.len() == burst.layers.len()
            && self.layers.iter().zip(&burst.layers).all(|(held, layer)| {
                let sent = codewords(layer).into_iter().map(|(block, bits)| shape(block, bits));
                held.iter().map(|held| shape(held.block, held.soft.len())).eq(sent)
            })
    }
}

impl Codeword {
    /// Adds the soft bits that `block` sent, and returns those after them.
    fn add<'a>(&mut self, block: Option<Block>, spid: Spid, soft: &'a [f32]) -> &'a [f32] {
        let (own, rest) = soft.split_at(block.map_or(self.soft.len(), |block| block.coded_bits()));
        match block {
            Some(block) => block.with_spid(spid).combine(own, &mut self.soft),
            None => self.soft.iter_mut().zip(own).for_each(|(sum, bit)| *sum += bit),
        }
        rest
    }

    /// Appends the codeword's payload.
    fn decode(&self, payload: &mut Vec<u8>) {
        let Some(block) = self.block else {
            let bits: Vec<_> = self.soft.iter().map(|&bit| bit < 0.0).collect();
            return payload.extend_from_slice(pack(&bits).as_raw_slice());
        };
        let start = payload.len();
        payload.resize(start + block.payload_bytes(), 0);
        block.decode(&self.soft, &mut payload[start..]);
        randomize(&mut payload[start..]);
    }
}

/// The block and the length of each of the layer's mother codewords.
fn codewords(layer: &Layer) -> Vec<(Option<Block>, usize)> {
    if layer.blocks.is_empty() {
        return vec![(None, layer.coded_bits)];
    }
    layer.blocks.iter().map(|&block| (Some(block), block.mother_bits())).collect()
}

fn check_estimates(burst: &Burst, streams: &[Vec<Estimate>]) -> Result<(), InputError> {
    check_count("streams", burst.modulations().len(), streams.len())?;
    for stream in streams {
        check_count("estimates in each stream", burst.tones(), stream.len())?;
    }
    streams.iter().flatten().try_for_each(|estimate| {
        if !estimate.symbol.is_finite() {
            return Err(InputError::NotFinite { what: "estimated symbol" });
        }
        estimate.sinr.iter().try_for_each(|&sinr| check_power("an SINR", sinr.into()))
    })
}

/// Undoes mapper, interleavers and demux: the soft bits of all layers, end to end.
fn coded_soft_bits(burst: &Burst, streams: &[Vec<Estimate>]) -> Result<Vec<f32>, InputError> {
    let mut streams: Vec<_> = streams
        .iter()
        .zip(burst.modulations())
        .map(|(estimates, &modulation)| qam::demap_soft(estimates, modulation))
        .collect();
    if !burst.chain.interleaves_first() {
        for (soft, interleaver) in streams.iter_mut().zip(&burst.interleavers) {
            if let Some(interleaver) = interleaver {
                interleaver.deinterleave(soft);
            }
        }
    }

    let (mut streams, mut coded) = (streams.into_iter(), Vec::new());
    for demux in &burst.demuxes {
        let merged = demux.merge_owned(streams.by_ref().take(demux.streams()).collect())?;
        if coded.is_empty() {
            coded = merged;
        } else {
            coded.extend(merged);
        }
    }

    if burst.chain.interleaves_first() {
        let mut rest = &mut coded[..];
        for (modulation, interleaver) in burst.modulations().iter().zip(&burst.interleavers) {
            let own;
            (own, rest) = rest.split_at_mut(burst.tones() * modulation.bits_per_symbol());
            if let Some(interleaver) = interleaver {
                interleaver.deinterleave(own);
            }
        }
    }
    Ok(coded)
}
