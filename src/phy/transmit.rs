//! Payload to antennas, keeping every stage.

use bitvec::prelude::*;

use super::fec::{Block, randomize};
use super::plan::Layer;
use super::{Bits, Burst, Code, Complex, PayloadError, Spid, qam};
use crate::Modulation;

const PADDING: u8 = 0xff;
const PLANNED: &str = "the plan sizes each stage for the next";

/// One burst at every stage of the transmitter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transmission {
    /// Each layer, up to the demux.
    pub layers: Vec<LayerStages>,
    /// Each stream, from the demux to the QAM mapper.
    pub streams: Vec<StreamStages>,
    /// The tones of each of the space-time code's Mt outputs.
    pub space_time: Vec<Vec<Complex>>,
    /// The tones of each antenna.
    pub antennas: Vec<Vec<Complex>>,
}

/// One layer on its way to the demux.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LayerStages {
    /// The layer's share of the payload, padded with 0xFF.
    pub payload: Vec<u8>,
    /// The same after the randomizer. `None` if the burst is uncoded.
    pub randomized: Option<Vec<u8>>,
    /// The FEC blocks in order. Empty if the burst is uncoded.
    pub blocks: Vec<BlockSize>,
    /// The coded blocks end to end, before any interleaving.
    pub coded: Bits,
}

/// The code and size of one FEC block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BlockSize {
    /// The block's code; `fec` in JSON.
    #[serde(rename = "fec")]
    pub code: Code,
    /// What goes into the encoder.
    pub payload_bytes: usize,
    /// What is sent of the encoder's output.
    pub coded_bits: usize,
}

/// One stream on its way to the space-time code.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StreamStages {
    /// The stream's constellation.
    pub modulation: Modulation,
    /// The bits as they leave the demux.
    pub demuxed: Bits,
    /// The bits as they enter the QAM mapper.
    pub bits: Bits,
    /// The symbols as they leave the mapper, before any cyclic shift.
    pub symbols: Vec<Complex>,
}

impl Burst {
    /// Sends a payload of at most [`capacity_bytes`](Self::capacity_bytes). It fills layer 1, then
    /// layer 2, and so on, and is padded with 0xFF.
    pub fn transmit(&self, payload: &[u8]) -> Result<Transmission, PayloadError> {
        self.check_payload(payload.len())?;
        let mut padded = payload.iter().copied().chain(std::iter::repeat(PADDING));
        let layers: Vec<_> = self
            .layers
            .iter()
            .map(|layer| encode(layer, self.spid(), padded.by_ref().take(layer.payload_bytes)))
            .collect();

        let mut streams = self.modulate(self.demux(&layers));
        let space_time = self.spread(&mut streams);
        let antennas = self.precoder().mix(&space_time);
        Ok(Transmission { layers, streams, space_time, antennas })
    }

    /// Shifts and encodes the symbols. They are the bulk of a burst, so they are lent, not copied.
    fn spread(&self, streams: &mut [StreamStages]) -> Vec<Vec<Complex>> {
        let mut shifted = Vec::new();
        for (index, stream) in streams.iter_mut().enumerate() {
            stream.symbols.rotate_right(self.chain.shift(index));
            shifted.push(std::mem::take(&mut stream.symbols));
        }
        let space_time = self.space_time.encode(&shifted).expect(PLANNED);
        for (index, (stream, symbols)) in streams.iter_mut().zip(shifted).enumerate() {
            stream.symbols = symbols;
            stream.symbols.rotate_left(self.chain.shift(index));
        }
        space_time
    }

    /// Each stream's bits. A slot is a whole number of bytes, so layers and streams are too.
    fn demux(&self, layers: &[LayerStages]) -> Vec<Bits> {
        let mut coded: Vec<u8> =
            layers.iter().flat_map(|layer| layer.coded.as_raw_slice()).copied().collect();
        if self.chain.interleaves_first() {
            let mut rest = &mut coded[..];
            for (modulation, interleaver) in self.modulations().iter().zip(&self.interleavers) {
                let bytes = self.tones() * modulation.bits_per_symbol() / 8;
                let blocks = rest.split_off_mut(..bytes).expect(PLANNED);
                if let Some(interleaver) = interleaver {
                    interleaver.interleave(blocks);
                }
            }
        }
        let mut rest = &coded[..];
        let streams = self.demuxes.iter().flat_map(|demux| {
            let bytes = rest.split_off(..self.tones() * demux.period() / 8).expect(PLANNED);
            demux.split(bytes.view_bits()).expect(PLANNED)
        });
        streams.collect()
    }

    fn modulate(&self, demuxed: Vec<Bits>) -> Vec<StreamStages> {
        let streams = demuxed.into_iter().zip(self.modulations()).zip(&self.interleavers);
        let stages = streams.map(|((demuxed, &modulation), interleaver)| {
            let mut bits = demuxed.clone();
            if let Some(interleaver) = interleaver
                && !self.chain.interleaves_first()
            {
                interleaver.interleave(bits.as_raw_mut_slice());
            }
            let symbols = qam::map(&bits, modulation).expect(PLANNED);
            StreamStages { modulation, demuxed, bits, symbols }
        });
        stages.collect()
    }
}

fn encode(layer: &Layer, spid: Spid, payload: impl Iterator<Item = u8>) -> LayerStages {
    let payload: Vec<u8> = payload.collect();
    if layer.blocks.is_empty() {
        let coded = Bits::from_slice(&payload);
        return LayerStages { payload, randomized: None, blocks: Vec::new(), coded };
    }
    let mut randomized = payload.clone();
    let mut coded = Bits::with_capacity(layer.coded_bits);
    let mut rest = &mut randomized[..];
    for block in &layer.blocks {
        let bytes = rest.split_off_mut(..block.payload_bytes()).expect(PLANNED);
        randomize(bytes);
        block.with_spid(spid).encode(bytes, &mut coded);
    }
    let blocks = layer.blocks.iter().map(size).collect();
    LayerStages { payload, randomized: Some(randomized), blocks, coded }
}

fn size(block: &Block) -> BlockSize {
    BlockSize {
        code: block.code(),
        payload_bytes: block.payload_bytes(),
        coded_bits: block.coded_bits(),
    }
}
