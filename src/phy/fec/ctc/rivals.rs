//! The fast decoder's one operation: in every lane, the cheapest of four branches.

use fearless_simd::prelude::*;
use fearless_simd::{i16x16, i16x32, u8x16, u8x32, u8x64};

use super::lanes::{BACKWARD, BY_COUPLE, FORWARD, Row, SWAPS, Shuffle};
use crate::phy::fec::shuffle::opaque;

/// [`Branches`](super::lanes::Branches) for every row of a vector of type `V`.
pub(super) struct Rivals<V: Bytes> {
    terms: [[V::Bytes; 2]; 4],
    parities: [V::Bytes; 2],
}

impl<V: Bytes<Bytes: Copy>> Rivals<V> {
    /// The least cost, over the rivals, of a term from `first`, one from `second`, and the parities.
    #[inline(always)]
    pub fn least<S: Simd>(&self, first: V, second: V, steps: V) -> V
    where
        V: SimdBase<S>,
    {
        let mut costs = [first; 4];
        for (rival, cost) in costs.iter_mut().enumerate() {
            let [of_first, of_second] = self.terms[rival];
            let parities = steps.swizzle_dyn_within_blocks(self.parities[rival / 2]);
            let second = second.swizzle_dyn_within_blocks(of_second);
            let rest = if rival % 2 == 0 { second + parities } else { second - parities };
            *cost = first.swizzle_dyn_within_blocks(of_first) + rest;
        }
        costs[0].min(costs[1]).min(costs[2].min(costs[3]))
    }
}

impl<S: Simd> Rivals<i16x16<S>> {
    /// Forward in the first row, and backward in the second.
    #[inline(always)]
    pub fn recursions(simd: S) -> Self {
        let parities = [
            two_rows(simd, FORWARD.parities[0], BACKWARD.parities[0]),
            two_rows(simd, FORWARD.parities[1], BACKWARD.parities[1]),
        ];
        let mut terms = [parities; 4];
        for (index, term) in terms.as_flattened_mut().iter_mut().enumerate() {
            let (rival, side) = (index / 2, index % 2);
            *term = two_rows(simd, FORWARD.terms[rival][side], BACKWARD.terms[rival][side]);
        }
        opaque(Self { terms, parities })
    }
}

impl<S: Simd> Rivals<i16x32<S>> {
    #[inline(always)]
    pub fn by_couple(simd: S) -> Self {
        let parities =
            [every_row(simd, BY_COUPLE.parities[0]), every_row(simd, BY_COUPLE.parities[1])];
        let mut terms = [parities; 4];
        for (term, &shuffle) in
            terms.as_flattened_mut().iter_mut().zip(BY_COUPLE.terms.as_flattened())
        {
            *term = every_row(simd, shuffle);
        }
        opaque(Self { terms, parities })
    }

    /// What the code alone says of four steps' couples, in both halves of each row.
    #[inline(always)]
    pub fn learn(&self, simd: S, steps: i16x32<S>, paths: (&[Row; 4], &[Row; 4])) -> i16x32<S> {
        let halves = self.least(four_rows(simd, paths.0), four_rows(simd, paths.1), steps);
        lesser_of_swapped(simd, halves, 2)
    }
}

/// The lesser of each lane and the one whose number differs in `bit`.
#[inline(always)]
pub(super) fn lesser_of_swapped<S: Simd>(simd: S, rows: i16x32<S>, bit: usize) -> i16x32<S> {
    rows.min(rows.swizzle_dyn_within_blocks(every_row(simd, SWAPS[bit])))
}

#[inline(always)]
pub(super) fn two_rows<S: Simd>(simd: S, first: Shuffle, second: Shuffle) -> u8x32<S> {
    u8x16::load_array(simd, first).combine(u8x16::load_array(simd, second))
}

#[inline(always)]
pub(super) fn four_rows<S: Simd>(simd: S, rows: &[Row; 4]) -> i16x32<S> {
    i16x32::from_slice(simd, rows.as_flattened())
}

#[inline(always)]
fn every_row<S: Simd>(simd: S, shuffle: Shuffle) -> u8x64<S> {
    u8x64::block_splat(u8x16::load_array(simd, shuffle))
}
