//! The decoder of [`viterbi`](super::viterbi), on bytes and all 64 states at a time.
//!
//! Shifting every state at every step would take a slow shuffle across the whole vector. Instead
//! each input overwrites the oldest one where it lies in the lane's number, one bit lower at every
//! step. A lane's rival is then the lane that differs in that bit, and after a round of six steps
//! a lane's number holds those steps' inputs. So it is enough to note in which lane each survivor
//! began the round, and the traceback reads six bits at a time.
//!
//! Costs stop at 255. Only a path far behind the best gets there, and it has lost already.
//!
//! The trellis runs once round the block after its overlap, and no further. The traceback makes up
//! for that by going more than once round the same decisions.

use std::cell::RefCell;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32, u8x64, u32x16, u64x8};

use super::viterbi::OVERLAP;
use super::{MAX_PAYLOAD_BYTES, MEMORY, STATES, outputs};
use crate::phy::fec::CodeRate;
use crate::phy::fec::quantizer::{Quantizer, Range};
use crate::phy::fec::shuffle::{byte_shuffle, opaque};

/// A path can contradict five of the surest bits more than the best one before its cost stops.
pub(in crate::phy::fec) const RANGE: Range = Range { certain: 12.0, headroom: 3.0, top: 48 * UNIT };

/// The scaled soft bit that costs 1.
const UNIT: i16 = 256;

const MAX_ROUNDS: usize = 8 * MAX_PAYLOAD_BYTES / MEMORY;

/// A short block is a small circle, and takes several laps to settle.
const MIN_ROUNDS: usize = 40;

/// For each step of a round, the costs of X and Y being 00, 01, 10 and 11.
type Costs = [[u8; 4]; MEMORY];

/// For each lane, the lane in which its survivor began the round.
type Origins = [u8; STATES];

/// Room for one block. Each writes all that it reads, so this is never cleared.
#[repr(align(64))]
struct Scratch {
    costs: [Costs; MAX_ROUNDS],
    history: [Origins; MAX_ROUNDS],
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = const {
        RefCell::new(Scratch { costs: [[[0; 4]; _]; _], history: [[0; _]; _] })
    };
}

/// The bit that each step overwrites. Bit 4 takes the slowest shuffle, so it comes first, when the
/// origins are still constants.
const BITS: [usize; MEMORY] = [4, 3, 2, 1, 0, 5];

/// A lane's last six inputs after a step, with the newest in the lowest bit.
const fn state(step: usize, lane: usize) -> usize {
    ((lane << MEMORY | lane) >> BITS[step]) % STATES
}

/// Which of a step's costs a lane pays if its survivor stays in it. The branch from its rival has
/// X and Y flipped.
const fn own_branch(step: usize, lane: usize) -> usize {
    let state = state(step, lane);
    let [x, y] = outputs((state % 2) << MEMORY | state);
    2 * x as usize + y as usize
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
    SCRATCH.with_borrow_mut(|Scratch { costs, history }| {
        let (costs, history) = (&mut costs[..rounds], &mut history[..rounds]);
        let last = dispatch!(level, simd => {
            write_costs(simd, mother, costs);
            run_forward(simd, costs, overlap, history)
        });
        trace_back(last, history, overlap, payload);
    });
}

/// A branch pays for the soft bits that it contradicts.
#[inline(always)]
fn write_costs<S: Simd>(simd: S, mother: Quantizer, costs: &mut [Costs]) {
    let (costs, _) = costs.as_flattened_mut().as_flattened_mut().as_chunks_mut();
    let (eight_steps, _) = mother.groups().as_chunks();
    for ([early, late], costs) in eight_steps.iter().zip(costs) {
        let soft = mother.scaled(simd, early).saturating_narrow(mother.scaled(simd, late));
        // Rounding is up, so that a faint bit still counts.
        let (if_0, if_1) = ((-soft.min(0) + (UNIT - 1)) >> 8, (soft.max(0) + (UNIT - 1)) & -UNIT);
        // Each step has four bytes: the costs of X being 0 and 1, and the same for Y.
        let bits: u8x32<S> = (if_0 | if_1).bitcast();
        let xs = const { byte_shuffle!(32, |lane| lane / 4 * 4 + lane / 2 % 2) };
        let ys = const { byte_shuffle!(32, |lane| lane / 4 * 4 + 2 + lane % 2) };
        (bits.swizzle_dyn_within_blocks(xs) + bits.swizzle_dyn_within_blocks(ys))
            .store_array(costs);
    }
}

/// Starts `overlap` rounds before the block, and gives the cheapest lane at its end.
#[inline(always)]
fn run_forward<S: Simd>(simd: S, costs: &[Costs], overlap: usize, history: &mut [Origins]) -> u8 {
    let zeros = u8x64::splat(simd, 0);
    let mut paths = Survivors { costs: zeros, origins: zeros, least: zeros };
    // A short block's overlap is more than one lap.
    let mut start = costs.len() - overlap % costs.len();
    for _ in 0..=overlap / costs.len() {
        for costs in &costs[start..] {
            paths.round(simd, costs);
        }
        start = 0;
    }
    for (costs, origins) in costs.iter().zip(history) {
        paths.round(simd, costs);
        paths.origins.store_array(origins);
    }
    paths.costs.simd_eq(paths.least).to_bitmask().trailing_zeros() as u8
}

/// The first `overlap` rounds, read before the survivors have merged, are read again at the end.
fn trace_back(mut lane: u8, history: &[Origins], overlap: usize, payload: &mut [u8]) {
    let mut lanes = [u8::MAX; MAX_ROUNDS];
    let mut left = overlap + history.len();
    'laps: while left > 0 {
        for (read, origins) in lanes.iter_mut().zip(history).rev().take(left) {
            if std::mem::replace(read, lane) == lane {
                // From here on the path would repeat its last lap.
                break 'laps;
            }
            lane = origins[usize::from(lane)];
        }
        left = left.saturating_sub(history.len());
    }
    for (bytes, rounds) in payload.as_chunks_mut().0.iter_mut().zip(lanes.as_chunks::<4>().0) {
        let inputs = rounds.iter().map(|&lane| state(MEMORY - 1, lane.into()) as u32);
        let word = inputs.fold(0, |word, inputs| word << MEMORY | inputs);
        let [_, three @ ..] = word.to_be_bytes();
        *bytes = three;
    }
}

/// The best path into each lane.
struct Survivors<S: Simd> {
    costs: u8x64<S>,
    origins: u8x64<S>,
    /// The least cost after the last round. It is taken off a round later, so no step waits for it.
    least: u8x64<S>,
}

impl<S: Simd> Survivors<S> {
    #[inline(always)]
    fn round(&mut self, simd: S, branches: &Costs) {
        self.origins = u8x64::from_fn(simd, |lane| lane as u8);
        self.step::<0>(simd, branches);
        self.step::<1>(simd, branches);
        self.step::<2>(simd, branches);
        self.step::<3>(simd, branches);
        self.step::<4>(simd, branches);
        self.step::<5>(simd, branches);
        self.costs -= self.least;
        self.least = u8x64::splat(simd, self.costs.to_array().into_iter().fold(u8::MAX, u8::min));
    }

    #[inline(always)]
    fn step<const STEP: usize>(&mut self, simd: S, branches: &Costs) {
        let branches: u8x64<S> = u32x16::splat(simd, u32::from_ne_bytes(branches[STEP])).bitcast();
        let staying = const { byte_shuffle!(STATES, |lane| own_branch(STEP, lane)) };
        let crossing = const { byte_shuffle!(STATES, |lane| own_branch(STEP, lane) ^ 0b11) };
        let own = self.costs.saturating_add(branches.swizzle_dyn_within_blocks(staying));
        let rival = rivals::<S, STEP>(simd, self.costs)
            .saturating_add(branches.swizzle_dyn_within_blocks(crossing));
        self.costs = own.min(rival);
        let stays = self.costs.simd_eq(own);
        self.origins = stays.select(self.origins, rivals::<S, STEP>(simd, self.origins));
    }
}

/// For each lane, the one whose number differs in the bit that `STEP` overwrites.
#[inline(always)]
fn rivals<S: Simd, const STEP: usize>(simd: S, lanes: u8x64<S>) -> u8x64<S> {
    let eights: u64x8<S> = lanes.bitcast();
    match BITS[STEP] {
        3.. => u64x8::from_fn(simd, |eight| eights[eight ^ (1 << BITS[STEP] >> 3)]).bitcast(),
        1 => lanes
            .swizzle_dyn_within_blocks(*opaque(&const { byte_shuffle!(STATES, |lane| lane ^ 2) })),
        _ => lanes.swizzle_dyn_within_blocks(
            const { byte_shuffle!(STATES, |lane| lane ^ 1 << BITS[STEP]) },
        ),
    }
}
