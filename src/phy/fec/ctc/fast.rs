//! The decoder of [`decoder`](super::decoder), on 16-bit integers and all eight states at a time.
//!
//! The forward and backward recursions run side by side in the two rows of one vector. What they
//! learn of each couple is then worked out for four steps at a time.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i16x8, i16x16, i16x32};

use super::decoder::ITERATIONS;
use super::lanes::{self, PARITIES, Row};
use super::permutation::{Size, Source, Tables};
use super::rivals::{Rivals, four_rows, lesser_of_swapped, two_rows};
use crate::phy::fec::quantizer::{Quantizer, Range};
use crate::phy::fec::shuffle::opaque;

/// The largest soft bit. Being wrong about one costs twice its size.
const TOP: i16 = 255;

pub(in crate::phy::fec) const RANGE: Range = Range { certain: 32.0, headroom: 4.0, top: TOP };

/// The most that one decoder may hold against a couple.
///
/// A step's branches then differ by at most G = 8·TOP + this, and any state is two steps from any
/// other, so no state's cost leaves ±3·G. A sum of two of those and a step still fits.
const MAX_EXTRINSIC: i16 = 10 * TOP;

/// Steps that fill a vector, and whose couples fill a byte.
const GROUP: usize = 4;

/// When the iterations end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::phy::fec) enum Stop {
    /// After all of them.
    Last,
    /// Sooner, once each decoder in turn has left all of the other's decisions as they were.
    Settled,
}

pub(in crate::phy::fec) fn decode(level: Level, mother: Quantizer, stop: Stop, payload: &mut [u8]) {
    let mut soft = vec![[0; 8]; mother.groups().len()];
    dispatch!(level, simd => {
        for (group, soft) in mother.groups().iter().zip(&mut soft) {
            let (low, high) = mother.levels(simd, group).split();
            low.saturating_narrow(high).store_array(soft);
        }
    });
    let tables = Size::tables(GROUP * payload.len());
    let [mut first, mut second] = Constituent::both(tables, soft.as_flattened());
    let mut paths = Paths::new(first.steps.len());

    dispatch!(level, simd => {
        let (mut own, mut other) = (&mut first, &mut second);
        let mut quiet_passes = 0;
        for pass in 1..=2 * ITERATIONS {
            own.run(simd, &mut paths);
            if stop == Stop::Settled {
                quiet_passes = if own.tell::<_, true>(simd, &paths, other) { 0 } else { quiet_passes + 1 };
            } else {
                own.tell::<_, false>(simd, &paths, other);
            }
            (own, other) = (other, own);
            // In the first iteration, neither decoder knows in which state its circle closes.
            if quiet_passes >= 2 && pass >= 4 {
                break;
            }
        }
        other.decide(simd, &paths, payload);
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
    /// Whether this is the second decoder, whose steps are not in the payload's order.
    permuted: bool,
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
        let new = |received: Vec<Row>, partners, permuted| Self {
            steps: received.clone(),
            received,
            partners,
            permuted,
            boundaries: [0; 16],
        };
        [new(first, &tables.targets, false), new(second, &tables.sources, true)]
    }

    /// Runs both recursions once round the circle.
    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, paths: &mut Paths) {
        let rivals = Rivals::recursions(simd);
        let first_lane = opaque(two_rows(simd, lanes::FIRST_LANE, lanes::FIRST_LANE));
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
    ///
    /// With `WATCH`, it also says whether this code has changed the decision on any couple.
    #[inline(always)]
    fn tell<S: Simd, const WATCH: bool>(&self, simd: S, paths: &Paths, other: &mut Self) -> bool {
        // Odd couples are exchanged, and the second encoder takes those at its even steps.
        let [even, odd] = [self.permuted, !self.permuted]
            .map(|exchanged| lanes::ORIENTATIONS[usize::from(exchanged)]);
        let orientations = two_rows(simd, even, odd).combine(two_rows(simd, even, odd));
        let (steps, rivals) = (&mut other.steps[..], Rivals::by_couple(simd));
        let mut changed = false;
        let groups =
            groups(&self.received).iter().zip(groups(&self.steps)).zip(groups(self.partners));
        for (((received, own), partners), paths) in groups.zip(paths.groups()) {
            let received = four_rows(simd, received);
            let learnt = rivals.learn(simd, received, paths);
            if WATCH && !changed {
                let own = four_rows(simd, own);
                changed = cheapest(simd, own) != cheapest(simd, own + learnt);
            }
            let extrinsic = (learnt - least_of_four(simd, learnt)).min(MAX_EXTRINSIC);
            let priors = received + extrinsic - (extrinsic >> 2);
            let priors = priors.swizzle_dyn_within_blocks(orientations);
            for (prior, &partner) in priors.as_chunks::<8>().0.iter().zip(partners) {
                steps[usize::from(partner)][..PARITIES].copy_from_slice(&prior[..PARITIES]);
            }
        }
        changed
    }

    /// The likeliest payload, given the `paths` of this decoder's last pass.
    #[inline(always)]
    fn decide<S: Simd>(&self, simd: S, paths: &Paths, payload: &mut [u8]) {
        payload.fill(0);
        let rivals = Rivals::by_couple(simd);
        let groups = groups(&self.steps).iter().zip(groups(self.partners));
        for (group, ((steps, partners), paths)) in groups.zip(paths.groups()).enumerate() {
            let steps = four_rows(simd, steps);
            let decisions = cheapest(simd, steps + rivals.learn(simd, steps, paths)).to_le_bytes();
            for (step, (lanes, &partner)) in (GROUP * group..).zip(decisions.iter().zip(partners)) {
                let source = match self.permuted {
                    true => Source::at(partner.into()),
                    false => Source { index: step, exchanged: false },
                };
                let couple = source.orient(lanes.trailing_zeros() as usize % 4);
                payload[source.index / GROUP] |= (couple as u8) << (6 - 2 * (source.index % GROUP));
            }
        }
    }
}

/// For each of four steps a byte, with a bit for each couple that costs least.
#[inline(always)]
fn cheapest<S: Simd>(simd: S, steps: i16x32<S>) -> u32 {
    steps.simd_eq(least_of_four(simd, steps)).to_bitmask() as u32 & 0x0f0f_0f0f
}

#[inline(always)]
fn least_of_four<S: Simd>(simd: S, rows: i16x32<S>) -> i16x32<S> {
    lesser_of_swapped(simd, lesser_of_swapped(simd, rows, 0), 1)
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
