//! Estimates to payload, over one or more transmissions.

use super::error::{check_count, check_power};
use super::fec::{Block, randomize};
use super::plan::Layer;
use super::{Burst, Estimate, InputError, Spid, qam};

/// Far beyond certainty, and far below where the decoders' sums would overflow.
const MAX_SOFT_BIT: f32 = 1e20;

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
        self.layers.iter().flatten().flat_map(Codeword::decode).collect()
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

    fn decode(&self) -> Vec<u8> {
        let Some(block) = self.block else {
            let byte =
                |bits: &[f32]| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit < 0.0));
            return self.soft.chunks_exact(8).map(byte).collect();
        };
        let mut payload = vec![0; block.payload_bytes()];
        block.decode(&self.soft, &mut payload);
        randomize(&mut payload);
        payload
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

    let mut coded = Vec::new();
    for (demux, own) in burst.demuxes.iter().zip(streams.chunks(burst.demuxes[0].streams())) {
        coded.extend(
            demux.merge_soft(own)?.iter().map(|bit| bit.clamp(-MAX_SOFT_BIT, MAX_SOFT_BIT)),
        );
    }

    if burst.chain.interleaves_first() {
        let mut start = 0;
        for (soft, interleaver) in streams.iter().zip(&burst.interleavers) {
            if let Some(interleaver) = interleaver {
                interleaver.deinterleave(&mut coded[start..start + soft.len()]);
            }
            start += soft.len();
        }
    }
    Ok(coded)
}
