//! The decoder of [`decoder`](super::decoder), on 16-bit integers and all eight states at a time.
//!
//! The forward and backward recursions run side by side in the two rows of one vector. What they
//! learn of each couple is then worked out for four steps at a time.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i16x8, i16x16};

use super::decoder::ITERATIONS;
use super::lanes::{self, PARITIES, Row};
use super::permutation::{Size, Source, Tables};
use super::rivals::{Rivals, four_rows, lesser_of_swapped, two_rows};
use crate::phy::fec::quantizer::Quantizer;

/// The largest soft bit. Being wrong about one costs twice its size.
const TOP: i16 = 255;

/// The most that one decoder may hold against a couple.
///
/// A step's branches then differ by at most G = 8·TOP + this, and any state is two steps from any
/// other, so no state's cost leaves ±3·G. A sum of two of those and a step still fits.
const MAX_EXTRINSIC: i16 = 10 * TOP;

/// Steps that fill a vector, and whose couples fill a byte.
const GROUP: usize = 4;

pub(in crate::phy::fec) fn decode(level: Level, mother: Quantizer, payload: &mut [u8]) {
    let tables = Size::tables(mother.len() / 6);
    let mut soft = vec![0; mother.len()];
    dispatch!(level, simd => mother.write(simd, TOP, &mut soft));
    let [mut first, mut second] = Constituent::both(tables, &soft);
    let mut paths = Paths::new(first.steps.len());

    dispatch!(level, simd => {
        let (mut own, mut other) = (&mut first, &mut second);
        for _ in 0..2 * ITERATIONS {
            own.run(simd, &mut paths);
            own.tell(simd, &paths, other);
            (own, other) = (other, own);
        }
        second.decide(simd, &paths, payload);
    });
}

/// The cheapest way to the states before each step, and onward from those after it.
struct Paths {
    forward: Vec<Row>,
    backward: Vec<Row>,
}

/// The decoder of one constituent code.
struct Constituent {
    /// What the channel and the other decoder say of each step.
    steps: Vec<Row>,
    /// What the channel alone says of each step.
    received: Vec<Row>,
    /// The other decoder's step for the same couple.
    partners: &'static [u16],
    /// Whether the other decoder sees A and B exchanged, at even and at odd steps.
    exchanged: [bool; 2],
    /// The forward and backward costs with which the last pass ended.
    boundaries: [i16; 16],
}

impl Constituent {
    fn both(tables: &'static Tables, soft: &[i16]) -> [Self; 2] {
        let pair = |[first, second]: [usize; 2]| [soft[first], soft[second]];
        let couple_costs = |[a, b]: [i16; 2]| [0, 2 * b, 2 * a, 2 * (a + b)];
        let parity_costs = |[y, w]: [i16; 2]| [-y - w, w - y, y - w, y + w];
        let couples = tables.sources.len();
        let (mut first, mut second) = (vec![[0; 8]; couples], vec![[0; 8]; couples]);
        for (index, (places, &target)) in tables.places().zip(&tables.targets).enumerate() {
            let [a, b] = pair(places.couple);
            let permuted = if Source::at(index).exchanged { [b, a] } else { [a, b] };
            first[index][..PARITIES].copy_from_slice(&couple_costs([a, b]));
            second[usize::from(target)][..PARITIES].copy_from_slice(&couple_costs(permuted));
            first[index][PARITIES..].copy_from_slice(&parity_costs(pair(places.parities[0])));
            second[index][PARITIES..].copy_from_slice(&parity_costs(pair(places.parities[1])));
        }
        let new = |received: Vec<Row>, partners, exchanged| Self {
            steps: received.clone(),
            received,
            partners,
            exchanged,
            boundaries: [0; 16],
        };
        // Odd couples are exchanged, and the second encoder takes those at its even steps.
        [new(first, &tables.targets, [false, true]), new(second, &tables.sources, [true, false])]
    }

    /// Runs both recursions once round the circle.
    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, paths: &mut Paths) {
        let rivals = Rivals::recursions(simd);
        let first_lane = two_rows(simd, lanes::FIRST_LANE, lanes::FIRST_LANE);
        let mut costs = i16x16::load_array(simd, self.boundaries);
        let forward = self.steps.iter().zip(&mut paths.forward);
        let backward = self.steps.iter().zip(&mut paths.backward).rev();
        for ((&early, before), (&late, after)) in forward.zip(backward) {
            let rows = costs.split();
            (*before, *after) = (*rows.0, *rows.1);
            let steps = i16x8::load_array(simd, early).combine(i16x8::load_array(simd, late));
            costs = rivals.least(costs, steps, steps) - costs.swizzle_dyn_within_blocks(first_lane);
        }
        self.boundaries = *costs;
    }

    /// Gives the other decoder the channel's word on each couple, and 3/4 of this code's.
    #[inline(always)]
    fn tell<S: Simd>(&self, simd: S, paths: &Paths, other: &mut Self) {
        let [even, odd] =
            self.exchanged.map(|exchanged| lanes::ORIENTATIONS[usize::from(exchanged)]);
        let orientations = two_rows(simd, even, odd).combine(two_rows(simd, even, odd));
        let (steps, rivals) = (&mut other.steps[..], Rivals::by_couple(simd));
        let groups = groups(&self.received).iter().zip(groups(self.partners));
        for ((received, partners), paths) in groups.zip(paths.groups()) {
            let received = four_rows(simd, received);
            let learnt = rivals.learn(simd, received, paths);
            let least = lesser_of_swapped(simd, lesser_of_swapped(simd, learnt, 0), 1);
            let extrinsic = (learnt - least).min(MAX_EXTRINSIC);
            let priors = received + extrinsic - (extrinsic >> 2);
            let priors = priors.swizzle_dyn_within_blocks(orientations);
            for (prior, &partner) in priors.as_chunks::<8>().0.iter().zip(partners) {
                steps[usize::from(partner)][..PARITIES].copy_from_slice(&prior[..PARITIES]);
            }
        }
    }

    /// The likeliest payload, given the `paths` of this decoder's last pass.
    #[inline(always)]
    fn decide<S: Simd>(&self, simd: S, paths: &Paths, payload: &mut [u8]) {
        payload.fill(0);
        let rivals = Rivals::by_couple(simd);
        let groups = groups(&self.steps).iter().zip(groups(self.partners));
        for ((steps, partners), paths) in groups.zip(paths.groups()) {
            let steps = four_rows(simd, steps);
            let posteriors = steps + rivals.learn(simd, steps, paths);
            let least = lesser_of_swapped(simd, lesser_of_swapped(simd, posteriors, 0), 1);
            let cheapest = posteriors.simd_eq(least).to_bitmask().to_le_bytes();
            for (lanes, &partner) in cheapest.iter().zip(partners) {
                let index = usize::from(partner);
                let couple = Source::at(index).orient(lanes.trailing_zeros() as usize % 4);
                payload[index / GROUP] |= (couple as u8) << (6 - 2 * (index % GROUP));
            }
        }
    }
}

impl Paths {
    fn new(steps: usize) -> Self {
        Self { forward: vec![[0; 8]; steps], backward: vec![[0; 8]; steps] }
    }

    #[inline(always)]
    fn groups(&self) -> impl Iterator<Item = (&[Row; GROUP], &[Row; GROUP])> {
        groups(&self.forward).iter().zip(groups(&self.backward))
    }
}

#[inline(always)]
fn groups<T>(steps: &[T]) -> &[[T; GROUP]] {
    steps.as_chunks().0
}
