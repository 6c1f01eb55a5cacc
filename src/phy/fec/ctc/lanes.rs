//! Where the fast decoder keeps each cost, and the shuffles that bring a branch's costs together.
//!
//! A row is eight 16-bit lanes, which every processor can shuffle in one instruction. It holds the
//! costs of the eight states, or one step: the costs of the four couples, then of the four parities.

use super::Pair;
use super::trellis::{BRANCHES, STATES};
use crate::phy::fec::shuffle::shuffle;

pub(super) type Row = [i16; STATES];

/// For each byte of a row, the byte that it is taken from.
pub(super) type Shuffle = [u8; 2 * STATES];

/// The lane of a step at which its parities start.
pub(super) const PARITIES: usize = 4;

/// Four rival branches for each lane. Each costs a lane of one row, plus a lane of another, plus
/// its parities. The rivals come in two pairs, and those of a pair have opposite parities.
pub(super) struct Branches {
    pub terms: [[Shuffle; 2]; 4],
    /// For each pair, picks the parities of its first rival from a step.
    pub parities: [Shuffle; 2],
}

/// Flipping A flips both Y and W, whether the start state or the end state is held.
const COUPLES: [Pair; 4] = [0b00, 0b10, 0b01, 0b11];

/// [`Branches`] from the `$state` and `$couple` of each rival, and the lanes of its two terms.
macro_rules! branches {
    (|$lane:ident, $rival:ident| ($state:expr, $couple:expr), [$first:expr, $second:expr]) => {{
        let mut branches = Branches { terms: [[[0; 16]; 2]; 4], parities: [[0; 16]; 2] };
        let mut $rival = 0;
        while $rival < 4 {
            branches.terms[$rival] =
                [shuffle!(STATES, |$lane| $first), shuffle!(STATES, |$lane| $second)];
            if $rival % 2 == 0 {
                branches.parities[$rival / 2] =
                    shuffle!(STATES, |$lane| PARITIES + BRANCHES[$state][$couple].parities);
            }
            $rival += 1;
        }
        branches
    }};
}

/// The branches into each state, from the earlier states' costs and a step.
pub(super) const FORWARD: Branches = branches!(
    |state, rival| (previous(state, COUPLES[rival]), COUPLES[rival]),
    [previous(state, COUPLES[rival]), COUPLES[rival]]
);

/// The branches out of each state, from the later states' costs and a step.
pub(super) const BACKWARD: Branches = branches!(
    |state, rival| (state, COUPLES[rival]),
    [BRANCHES[state][COUPLES[rival]].next, COUPLES[rival]]
);

/// The branches of each couple, from the earlier and the later states' costs. There are eight, so
/// couple c has half of them in lane c and half in lane c + 4.
pub(super) const BY_COUPLE: Branches = branches!(
    |lane, rival| (start(lane, rival), lane % 4),
    [start(lane, rival), BRANCHES[start(lane, rival)][lane % 4].next]
);

pub(super) const FIRST_LANE: Shuffle = shuffle!(STATES, |lane| 0);

/// Lanes 1, 2 and 4 apart change places.
pub(super) const SWAPS: [Shuffle; 3] = [
    shuffle!(STATES, |lane| lane ^ 1),
    shuffle!(STATES, |lane| lane ^ 2),
    shuffle!(STATES, |lane| lane ^ 4),
];

/// Leaves the couples' costs alone, or exchanges A and B.
pub(super) const ORIENTATIONS: [Shuffle; 2] =
    [shuffle!(STATES, |lane| lane), shuffle!(STATES, |lane| [0b00, 0b10, 0b01, 0b11][lane % 4])];

const fn previous(next: usize, couple: Pair) -> usize {
    let mut state = 0;
    while BRANCHES[state][couple].next != next {
        state += 1;
    }
    state
}

/// The lane gives s2, and the pair of rivals s3. Within a pair s1 differs, which flips Y and W.
const fn start(lane: usize, rival: usize) -> usize {
    (rival % 2) << 2 | (lane / 4) << 1 | (rival / 2)
}
