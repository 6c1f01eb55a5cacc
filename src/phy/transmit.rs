//! Payload to antennas, keeping every stage.

use std::ops::Range;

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
        let layers = self.encode(payload)?;
        let coded = self.demux_inputs(&layers);
        let bits = self.route(&coded);
        let space_time = self.outputs(&bits, 0..self.tones());
        let antennas = self.precoder().mix(&space_time);

        let demuxed = (self.demuxes.iter().zip(&coded))
            .flat_map(|(demux, coded)| demux.split(coded.view_bits()).expect(PLANNED));
        let streams = demuxed.zip(bits).zip(self.modulations());
        let streams = streams.map(|((demuxed, bits), &modulation)| {
            let symbols = qam::map(&bits, modulation).expect(PLANNED);
            StreamStages { modulation, demuxed, bits, symbols }
        });
        Ok(Transmission { streams: streams.collect(), layers, space_time, antennas })
    }

    /// Each stream's bits as they enter the mapper. They are small beside the tones, which
    /// [`outputs`](Self::outputs) can then make a piece at a time.
    #[cfg(feature = "link")]
    pub(crate) fn stream_bits(&self, payload: &[u8]) -> Result<Vec<Bits>, PayloadError> {
        Ok(self.route(&self.demux_inputs(&self.encode(payload)?)))
    }

    /// Some tones of each of the space-time code's outputs, given each stream's bits.
    pub(crate) fn outputs(&self, bits: &[Bits], tones: Range<usize>) -> Vec<Vec<Complex>> {
        let shifted = |stream| {
            let symbols = |range| self.symbols(bits, stream, range);
            let shift = self.chain.shift(stream);
            match tones.start.checked_sub(shift) {
                Some(first) => symbols(first..tones.end - shift),
                None => {
                    let wrapped = symbols(self.tones() - shift..self.tones());
                    [wrapped, symbols(0..tones.end - shift)].concat()
                }
            }
        };
        self.space_time.encode(&(0..bits.len()).map(shifted).collect::<Vec<_>>()).expect(PLANNED)
    }

    /// Some symbols of one stream, given each stream's bits.
    pub(crate) fn symbols(
        &self,
        bits: &[Bits],
        stream: usize,
        range: Range<usize>,
    ) -> Vec<Complex> {
        let modulation = self.modulations()[stream];
        let width = modulation.bits_per_symbol();
        qam::map(&bits[stream][width * range.start..width * range.end], modulation).expect(PLANNED)
    }

    fn encode(&self, payload: &[u8]) -> Result<Vec<LayerStages>, PayloadError> {
        self.check_payload(payload.len())?;
        let mut rest = payload;
        let layers = self.layers.iter().map(|layer| {
            let own;
            (own, rest) = rest.split_at(layer.payload_bytes.min(rest.len()));
            let mut padded = own.to_vec();
            padded.resize(layer.payload_bytes, PADDING);
            encode_layer(layer, self.spid(), padded)
        });
        Ok(layers.collect())
    }

    /// The bits that enter each demux. A slot is a whole number of bytes, so layers are too.
    fn demux_inputs(&self, stages: &[LayerStages]) -> Vec<Vec<u8>> {
        let layers = self.layers.iter().zip(stages).map(|(layer, stages)| {
            let coded = stages.coded.as_raw_slice();
            layer.interleaver.as_ref().map_or_else(|| coded.to_vec(), |order| order.gather(coded))
        });
        let layers: Vec<_> = layers.collect();
        if layers.len() == self.demuxes.len() { layers } else { vec![layers.concat()] }
    }

    fn route(&self, demux_inputs: &[Vec<u8>]) -> Vec<Bits> {
        let inputs = (self.demuxes.iter().zip(demux_inputs))
            .flat_map(|(demux, input)| std::iter::repeat_n(input, demux.streams()));
        inputs.zip(&self.routes).map(|(input, route)| Bits::from_vec(route.gather(input))).collect()
    }
}

fn encode_layer(layer: &Layer, spid: Spid, payload: Vec<u8>) -> LayerStages {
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
