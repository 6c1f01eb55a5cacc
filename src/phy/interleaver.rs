//! The CC's block interleaver, over one whole stream.

use super::fec::{Block, interleaved_position};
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
        let input = bytes.to_vec();
        bytes.fill(0);
        self.for_each_bit(|from, to| {
            bytes[to / 8] |= (input[from / 8] << (from % 8) & 0x80) >> (to % 8);
        });
    }

    pub fn deinterleave(&self, soft: &mut [f32]) {
        let input = soft.to_vec();
        self.for_each_bit(|from, to| soft[from] = input[to]);
    }

    /// Gives each bit's place in the stream before and after interleaving.
    fn for_each_bit(&self, mut visit: impl FnMut(usize, usize)) {
        let mut start = 0;
        for (positions, count) in &self.runs {
            for _ in 0..*count {
                positions.iter().enumerate().for_each(|(k, to)| visit(start + k, start + to));
                start += positions.len();
            }
        }
    }
}
