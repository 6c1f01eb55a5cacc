//! The CC's interleaver and the demux as tables, so that a bit is moved once for both.

use std::iter::repeat_n;

use super::TONES_PER_SLOT;
use super::fec::{Block, interleaved_position, unpack_into};
use crate::Modulation;

/// For each bit of an output, block by block, the place in the input that it is taken from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct BitOrder(Vec<Run>);

/// Equal blocks, one after the other.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Run {
    sources: Vec<u16>,
    /// The input bits that one block picks from. Like its output, they are whole bytes.
    span: usize,
    blocks: usize,
}

impl BitOrder {
    /// Permutes a stream's bits within the sizes of its FEC blocks.
    pub fn interleaver(blocks: &[Block], modulation: Modulation) -> Self {
        let runs = blocks.chunk_by(|a, b| a.coded_bits() == b.coded_bits()).map(|run| {
            let span = run[0].coded_bits();
            let mut sources = vec![0; span];
            (0..span).for_each(|k| sources[interleaved_position(k, span, modulation)] = k as u16);
            Run { sources, span, blocks: run.len() }
        });
        Self(runs.collect())
    }

    /// Leaves a stream's bits as they are. Its blocks are slots.
    pub fn unchanged(slots: usize, modulation: Modulation) -> Self {
        let span = TONES_PER_SLOT * modulation.bits_per_symbol();
        Self(vec![Run { sources: (0..span as u16).collect(), span, blocks: slots }])
    }

    /// This order, and then `next` for the bits that follow.
    pub fn followed_by(mut self, next: Self) -> Self {
        self.0.extend(next.0);
        self
    }

    /// The same output, from the input of a demux that takes these `positions` of each `period`.
    pub fn behind_demux(mut self, positions: &[usize], period: usize) -> Self {
        for Run { sources, span, .. } in &mut self.0 {
            for source in sources {
                let bit = usize::from(*source);
                *source =
                    (bit / positions.len() * period + positions[bit % positions.len()]) as u16;
            }
            *span = *span / positions.len() * period;
        }
        self
    }

    /// The whole output. Bits are packed most significant first.
    pub fn gather(&self, mut input: &[u8]) -> Vec<u8> {
        let (mut output, mut bits) = (Vec::with_capacity(input.len()), Vec::new());
        for Run { sources, span, .. } in self.blocks_from(0) {
            let own;
            (own, input) = input.split_at(span / 8);
            let bits = unpack_into(own, &mut bits);
            let append = |byte: u8, &source: &u16| byte << 1 | u8::from(bits[usize::from(source)]);
            let (bytes, _) = sources.as_chunks::<8>();
            output.extend(bytes.iter().map(|sources| sources.iter().fold(0, append)));
        }
        output
    }

    /// Puts the soft bits of whole blocks, from bit `start` of the output on, back in their places.
    /// `input` begins with the first of those blocks.
    pub fn scatter(&self, start: usize, mut soft: &[f32], mut input: &mut [f32]) {
        for Run { sources, span, .. } in self.blocks_from(start) {
            let Some(own) = soft.split_off(..sources.len()) else { break };
            let places;
            (places, input) = input.split_at_mut(*span);
            sources.iter().zip(own).for_each(|(&source, &bit)| places[usize::from(source)] = bit);
        }
        debug_assert!(soft.is_empty(), "a block was cut");
    }

    /// The run of each block, from the one that starts at this bit of the output.
    fn blocks_from(&self, mut bit: usize) -> impl Iterator<Item = &Run> {
        self.0.iter().flat_map(move |run| {
            let skipped = run.blocks.min(bit / run.sources.len());
            bit = if skipped < run.blocks { 0 } else { bit - skipped * run.sources.len() };
            repeat_n(run, run.blocks - skipped)
        })
    }
}
