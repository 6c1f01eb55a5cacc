//! The CC's block interleaver, over one whole stream.

use super::fec::{Block, interleaved_position, pack, unpack};
use crate::Modulation;

/// Permutes a stream's bits within the sizes of that stream's FEC blocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Interleaver {
    /// Runs of equal blocks: where each bit of one goes, and how many there are.
    runs: Vec<(Vec<usize>, usize)>,
}

impl Interleaver {
    pub fn new(blocks: &[Block], modulation: Modulation) -> Self {
        let runs = blocks.chunk_by(|a, b| a.coded_bits() == b.coded_bits()).map(|run| {
            let bits = run[0].coded_bits();
            ((0..bits).map(|k| interleaved_position(k, bits, modulation)).collect(), run.len())
        });
        Self { runs: runs.collect() }
    }

    /// Permutes bits that are packed most significant first.
    pub fn interleave(&self, bytes: &mut [u8]) {
        let mut bits = unpack(bytes);
        self.for_each_block(&mut bits, |positions, input, output| {
            positions.iter().zip(input).for_each(|(&to, &bit)| output[to] = bit);
        });
        bytes.copy_from_slice(pack(&bits).as_raw_slice());
    }

    pub fn deinterleave(&self, soft: &mut [f32]) {
        self.for_each_block(soft, |positions, input, output| {
            positions.iter().zip(output).for_each(|(&to, bit)| *bit = input[to]);
        });
    }

    /// Gives `permute` each block's positions, a copy of its bits, and the bits to overwrite.
    fn for_each_block<T: Copy>(
        &self,
        mut bits: &mut [T],
        permute: impl Fn(&[usize], &[T], &mut [T]),
    ) {
        let mut copy = Vec::new();
        for (positions, count) in &self.runs {
            let run;
            (run, bits) = bits.split_at_mut(count * positions.len());
            for block in run.chunks_exact_mut(positions.len()) {
                copy.clear();
                copy.extend_from_slice(block);
                permute(positions, &copy, block);
            }
        }
    }
}
