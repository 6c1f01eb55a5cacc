//! The decoder of [`viterbi`](super::viterbi), on 16-bit integers and all 64 states at a time.
//!
//! Shifting every state at every step would take a slow shuffle across the whole vector. Instead
//! each input overwrites the oldest one where it lies in the lane's number: bit 5, then bit 4, and
//! so on. A lane's rival is then the lane that differs in that bit, and after a round of six steps
//! a lane's number is those steps' inputs.
//!
//! The trellis runs once round the block after its overlap, and no further. The traceback makes up
//! for that by going more than once round the same decisions.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i16x8, i16x32, u64x8};

use super::viterbi::OVERLAP;
use super::{MAX_PAYLOAD_BYTES, MEMORY, STATES, outputs};
use crate::phy::fec::CodeRate;
use crate::phy::fec::quantizer::Quantizer;
use crate::phy::fec::shuffle::shuffle;

/// The largest soft bit. A branch costs at most ±2 of them and any state is six steps from any
/// other, so costs lie within 24 of each other. They drift by 24 at most before that is taken off.
const TOP: i16 = i16::MAX / (24 + 24);

const HALF: usize = STATES / 2;
const MAX_ROUNDS: usize = 8 * MAX_PAYLOAD_BYTES / MEMORY;

/// A short block is a small circle, and takes several laps to settle.
const MIN_ROUNDS: usize = 40;

/// For each two steps of a round, the costs of X and Y being 00, 01, 10 and 11.
type Costs = [[i16; 8]; MEMORY / 2];

/// For each step of a round, a bit for each lane of each half: whether its survivor came from its rival.
type Decisions = [[u32; 2]; MEMORY];

/// Which of its [`Costs`] a lane pays at a step of the round, if its survivor stays in it.
const fn own_branch(step: usize, lane: usize) -> usize {
    let state = ((lane << MEMORY | lane) >> (MEMORY - 1 - step)) % STATES;
    let [x, y] = outputs((state % 2) << MEMORY | state);
    4 * (step % 2) + 2 * x as usize + y as usize
}

pub(in crate::phy::fec) fn decode(
    level: Level,
    mother: Quantizer,
    rate: CodeRate,
    payload: &mut [u8],
) {
    let rounds = 8 * payload.len() / MEMORY;
    // Without puncturing, survivors merge in half the steps.
    let overlap = if rate == CodeRate::Half { OVERLAP / 2 } else { OVERLAP } / MEMORY;
    let overlap = overlap.max(MIN_ROUNDS.saturating_sub(rounds));
    let (mut costs, mut history) =
        ([Costs::default(); MAX_ROUNDS], [Decisions::default(); MAX_ROUNDS]);
    let (costs, history) = (&mut costs[..rounds], &mut history[..rounds]);
    dispatch!(level, simd => {
        write_costs(simd, mother, costs);
        let last = run_forward(simd, costs, overlap, history);
        trace_back(last, history, overlap, payload);
    });
}

/// Here agreement earns what contradiction costs, so a rival's branch costs minus a lane's own.
#[inline(always)]
fn write_costs<S: Simd>(simd: S, mother: Quantizer, costs: &mut [Costs]) {
    let mut soft = [[[0; 8]; 2]; MAX_PAYLOAD_BYTES];
    let soft = &mut soft[..mother.len() / 16];
    mother.write(simd, TOP, soft.as_flattened_mut().as_flattened_mut());

    let x_signs = i16x32::block_splat(i16x8::load_array(simd, [-1, -1, 1, 1, -1, -1, 1, 1]));
    let y_signs = i16x32::block_splat(i16x8::load_array(simd, [-1, 1, -1, 1, -1, 1, -1, 1]));
    let (costs, _) = costs.as_flattened_mut().as_flattened_mut().as_chunks_mut();
    for (&[early, late], costs) in soft.iter().zip(costs) {
        let (early, late) = (i16x8::load_array(simd, early), i16x8::load_array(simd, late));
        let soft = early.combine(early).combine(late.combine(late));
        let xs = soft.swizzle_dyn_within_blocks(const { shuffle!(HALF, |lane| lane / 4 * 2) });
        let ys = soft.swizzle_dyn_within_blocks(const { shuffle!(HALF, |lane| lane / 4 * 2 + 1) });
        (xs * x_signs + ys * y_signs).store_array(costs);
    }
}

/// Starts `overlap` rounds before the block, and gives the cheapest state at its end.
#[inline(always)]
fn run_forward<S: Simd>(
    simd: S,
    costs: &[Costs],
    overlap: usize,
    history: &mut [Decisions],
) -> u32 {
    let mut trellis = Trellis { simd, halves: [i16x32::splat(simd, 0); 2] };
    // A short block's overlap is more than one lap.
    let mut start = costs.len() - overlap % costs.len();
    for _ in 0..=overlap / costs.len() {
        for costs in &costs[start..] {
            trellis.round(costs);
        }
        start = 0;
    }
    for (costs, decisions) in costs.iter().zip(history) {
        *decisions = trellis.round(costs);
    }
    trellis.cheapest()
}

/// The first `overlap` rounds, read before the survivors have merged, are read again at the end.
#[inline(always)]
fn trace_back(mut lane: u32, history: &[Decisions], overlap: usize, payload: &mut [u8]) {
    let mut inputs = [u32::MAX; MAX_ROUNDS];
    let mut round = 0;
    for _ in 0..overlap + history.len() {
        round = if round == 0 { history.len() } else { round } - 1;
        if std::mem::replace(&mut inputs[round], lane) == lane {
            // From here on the path would repeat its last lap.
            break;
        }
        for (bit, &[low, high]) in (0..).zip(history[round].iter().rev()) {
            let decisions = u64::from(high) << HALF | u64::from(low);
            // The first rotation does not wait for the lane, as a shift after the second would.
            lane ^= decisions.rotate_left(bit).rotate_right(lane) as u32 & (1 << bit);
        }
    }
    for (bytes, rounds) in payload.as_chunks_mut().0.iter_mut().zip(inputs.as_chunks::<4>().0) {
        let word = rounds.iter().fold(0, |word, round| word << MEMORY | round);
        let [_, three @ ..] = word.to_be_bytes();
        *bytes = three;
    }
}

struct Trellis<S: Simd> {
    simd: S,
    /// The costs of lanes 0 to 31, and of 32 to 63.
    halves: [i16x32<S>; 2],
}

impl<S: Simd> Trellis<S> {
    #[inline(always)]
    fn round(&mut self, costs: &Costs) -> Decisions {
        // Lane 0's cost is read now and taken off later, so that no step waits for it.
        let first_eight = i16x32::block_splat(self.halves[0].split().0.split().0);
        let drift = first_eight.swizzle_dyn_within_blocks(const { shuffle!(HALF, |lane| 0) });
        let decisions = [
            self.step::<0>(costs),
            self.step::<1>(costs),
            self.step::<2>(costs),
            self.step::<3>(costs),
            self.step::<4>(costs),
            self.step::<5>(costs),
        ];
        self.halves = [self.halves[0] - drift, self.halves[1] - drift];
        decisions
    }

    #[inline(always)]
    fn step<const STEP: usize>(&mut self, costs: &Costs) -> [u32; 2] {
        let costs = i16x32::block_splat(i16x8::load_array(self.simd, costs[STEP / 2]));
        let branches = [
            costs
                .swizzle_dyn_within_blocks(const { shuffle!(HALF, |lane| own_branch(STEP, lane)) }),
            costs.swizzle_dyn_within_blocks(
                const { shuffle!(HALF, |lane| own_branch(STEP, HALF + lane)) },
            ),
        ];
        let rivals = [self.rivals::<STEP>(0), self.rivals::<STEP>(1)];
        let mut decisions = [0; 2];
        for half in 0..2 {
            let (own, rival) = (self.halves[half] + branches[half], rivals[half] - branches[half]);
            self.halves[half] = own.min(rival);
            decisions[half] = rival.simd_lt(own).to_bitmask() as u32;
        }
        decisions
    }

    /// For each lane of a half, the cost of the lane whose number differs in bit 5 − `STEP`.
    #[inline(always)]
    fn rivals<const STEP: usize>(&self, half: usize) -> i16x32<S> {
        let own = self.halves[half];
        let fours: u64x8<S> = own.bitcast();
        match STEP {
            0 => self.halves[1 - half],
            1..=3 => u64x8::from_fn(self.simd, |four| fours[four ^ (8 >> STEP)]).bitcast(),
            _ => own
                .swizzle_dyn_within_blocks(const { shuffle!(HALF, |lane| lane ^ (HALF >> STEP)) }),
        }
    }

    #[inline(always)]
    fn cheapest(&self) -> u32 {
        let [low, high] = self.halves;
        let least = low.min(high).reduce_min();
        (low.simd_eq(least).to_bitmask() | high.simd_eq(least).to_bitmask() << HALF)
            .trailing_zeros()
    }
}
