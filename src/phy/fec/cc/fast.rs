//! The decoder of [`viterbi`](super::viterbi), on 16-bit integers and 32 butterflies at a time.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i16x32};

use super::viterbi::{BUTTERFLIES, OVERLAP, SIGNS};
use super::{MAX_PAYLOAD_BYTES, STATES};
use crate::phy::fec::quantizer::Quantizer;

/// The largest soft bit. A branch costs at most ±2 of them and any state is six steps from any
/// other, so costs lie within 24 of each other, and drift by 16 in a byte: 40 in all.
pub(in crate::phy::fec) const TOP: i16 = i16::MAX / 40;

const OVERLAP_BYTES: usize = OVERLAP / 8;

/// X and Y for each of a payload byte's steps.
type SoftByte = [[i16; 2]; 8];

/// Bit 32·input + butterfly is the oldest bit of the state that the survivor came from.
type Decisions = u64;

pub(in crate::phy::fec) fn decode(level: Level, mother: Quantizer, payload: &mut [u8]) {
    let mut history = [[0; 8]; MAX_PAYLOAD_BYTES + OVERLAP_BYTES];
    let history = &mut history[..payload.len() + OVERLAP_BYTES];
    dispatch!(level, simd => {
        let last = run_forward(simd, mother, history);
        trace_back(last, history, payload);
    });
}

/// Fills `history` from the block's first step on, and gives the cheapest state at the end.
#[inline(always)]
fn run_forward<S: Simd>(simd: S, mother: Quantizer, history: &mut [[Decisions; 8]]) -> usize {
    let mut bytes: [SoftByte; MAX_PAYLOAD_BYTES] = [[[0; 2]; 8]; _];
    let bytes = &mut bytes[..history.len() - OVERLAP_BYTES];
    mother.write(simd, TOP, bytes.as_flattened_mut().as_flattened_mut());
    let mut circle = bytes.iter().cycle().skip(bytes.len() - OVERLAP_BYTES % bytes.len());

    let mut trellis = Trellis::new(simd);
    for byte in circle.by_ref().take(OVERLAP_BYTES) {
        trellis.advance_byte(byte, &mut [0; 8]);
    }
    for (decisions, byte) in history.iter_mut().zip(circle) {
        trellis.advance_byte(byte, decisions);
    }
    trellis.cheapest()
}

#[inline(always)]
fn trace_back(mut state: usize, history: &[[Decisions; 8]], payload: &mut [u8]) {
    for (index, decisions) in history.iter().enumerate().rev() {
        let mut byte = 0;
        for (place, decisions) in decisions.iter().rev().enumerate() {
            let (butterfly, input) = (state / 2, state % 2);
            byte |= input << place;
            let oldest = decisions >> ((BUTTERFLIES * input + butterfly) % STATES) & 1;
            state = butterfly + BUTTERFLIES * oldest as usize;
        }
        if let Some(decoded) = payload.get_mut(index) {
            *decoded = byte as u8;
        }
    }
}

struct Trellis<S: Simd> {
    /// The costs of states 0 to 31, and of 32 to 63.
    costs: (i16x32<S>, i16x32<S>),
    signs: [i16x32<S>; 2],
}

impl<S: Simd> Trellis<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        let unknown = i16x32::splat(simd, 0);
        let signs = [i16x32::load_array(simd, SIGNS[0]), i16x32::load_array(simd, SIGNS[1])];
        Self { costs: (unknown, unknown), signs }
    }

    #[inline(always)]
    fn advance_byte(&mut self, byte: &SoftByte, decisions: &mut [Decisions; 8]) {
        let (low, high) = self.costs;
        self.costs = (low - low[0], high - low[0]);
        for (&pair, decisions) in byte.iter().zip(decisions) {
            *decisions = self.advance(pair);
        }
    }

    /// One step. Here agreement earns what contradiction costs, so one number serves four branches.
    #[inline(always)]
    fn advance(&mut self, [x, y]: [i16; 2]) -> Decisions {
        let straight = self.signs[0] * x + self.signs[1] * y;
        let (low, high) = self.costs;
        let (zero, one) = ((low + straight, high - straight), (low - straight, high + straight));
        self.costs = zero.0.min(zero.1).interleave(one.0.min(one.1));
        zero.1.simd_lt(zero.0).to_bitmask() | one.1.simd_lt(one.0).to_bitmask() << BUTTERFLIES
    }

    #[inline(always)]
    fn cheapest(&self) -> usize {
        let (low, high) = self.costs;
        let least = low.min(high).reduce_min();
        let states = low.simd_eq(least).to_bitmask() | high.simd_eq(least).to_bitmask() << 32;
        states.trailing_zeros() as usize
    }
}
