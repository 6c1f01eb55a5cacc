//! The stretches of a layer's bits that are decoded independently of each other.

use super::Spid;
use super::fec::{Block, pack, randomize};
use super::plan::Layer;

/// An uncoded layer is cut at this many bits, so that it too can be decided as it arrives.
const UNCODED_BITS: usize = 4800;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Codeword {
    Coded(Block),
    Uncoded { bits: usize },
}

impl Layer {
    /// The codeword with this index, as the subpacket `spid` sends it.
    pub(super) fn codeword(&self, index: usize, spid: Spid) -> Option<Codeword> {
        if self.blocks.is_empty() {
            let bits = self.coded_bits.saturating_sub(index * UNCODED_BITS).min(UNCODED_BITS);
            return (bits > 0).then_some(Codeword::Uncoded { bits });
        }
        self.blocks.get(index).map(|block| Codeword::Coded(block.with_spid(spid)))
    }

    pub(super) fn codewords(&self) -> impl Iterator<Item = Codeword> {
        (0..).map_while(|index| self.codeword(index, Spid::default()))
    }
}

impl Codeword {
    /// The bits that one transmission sends.
    pub fn coded_bits(self) -> usize {
        match self {
            Self::Coded(block) => block.coded_bits(),
            Self::Uncoded { bits } => bits,
        }
    }

    /// The bits that they are picked from.
    pub fn mother_bits(self) -> usize {
        match self {
            Self::Coded(block) => block.mother_bits(),
            Self::Uncoded { bits } => bits,
        }
    }

    /// Whether both encode a payload to the same mother codeword.
    pub fn has_the_mother_of(self, other: Self) -> bool {
        let code = |codeword| match codeword {
            Self::Coded(block) => Some(block.code()),
            Self::Uncoded { .. } => None,
        };
        (code(self), self.mother_bits()) == (code(other), other.mother_bits())
    }

    /// Adds soft bits, from the one sent at `offset` on, at their places in the mother codeword.
    pub fn combine(self, offset: usize, soft: &[f32], mother: &mut [f32]) {
        match self {
            Self::Coded(block) => block.combine(offset, soft, mother),
            Self::Uncoded { .. } => {
                mother[offset..].iter_mut().zip(soft).for_each(|(sum, bit)| *sum += bit);
            }
        }
    }

    /// Appends the most likely payload.
    pub fn decode(self, mother: &[f32], payload: &mut Vec<u8>) {
        let Self::Coded(block) = self else {
            let bits: Vec<_> = mother.iter().map(|&bit| bit < 0.0).collect();
            return payload.extend_from_slice(pack(&bits).as_raw_slice());
        };
        let start = payload.len();
        payload.resize(start + block.payload_bytes(), 0);
        block.decode(mother, &mut payload[start..]);
        randomize(&mut payload[start..]);
    }
}
