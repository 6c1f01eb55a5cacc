//! The constituent code: eight states, recursive and circular.

use super::Pair;

/// The registers s1, s2 and s3, from the highest bit to the lowest.
type State = usize;

pub(super) const STATES: usize = 8;

/// With no input, the registers repeat after this many steps.
const PERIOD: usize = 7;

#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub next: State,
    pub parities: Pair,
}

/// The branch that leaves each state for each couple.
pub(super) const BRANCHES: [[Branch; 4]; STATES] = {
    let mut branches = [[branch(0, 0); 4]; STATES];
    let mut index = 0;
    while index < 4 * STATES {
        branches[index / 4][index % 4] = branch(index / 4, index % 4);
        index += 1;
    }
    branches
};

const fn branch(state: State, couple: Pair) -> Branch {
    let (s1, s2, s3) = (state >> 2, state >> 1 & 1, state & 1);
    let (a, b) = (couple >> 1, couple & 1);
    let feedback = a ^ b ^ s1 ^ s3;
    let (y, w) = (feedback ^ s2 ^ s3, feedback ^ s3);
    Branch { next: feedback << 2 | (s1 ^ b) << 1 | (s2 ^ b), parities: y << 1 | w }
}

/// For each byte of four couples and each state, the state after them and their byte of parities.
static LEAPS: [[(u8, u8); STATES]; 256] = {
    let mut leaps = [[(0, 0); STATES]; 256];
    let mut index = 0;
    while index < 256 * STATES {
        let (byte, start) = (index / STATES, index % STATES);
        let (mut state, mut parities, mut step) = (start, 0, 0);
        while step < 4 {
            let branch = BRANCHES[state][byte >> (6 - 2 * step) & 3];
            (state, parities, step) = (branch.next, parities << 2 | branch.parities, step + 1);
        }
        leaps[byte][start] = (state as u8, parities as u8);
        index += 1;
    }
    leaps
};

/// Y and W for each couple. Both are packed four to a byte.
pub(super) fn parities(couples: &[u8]) -> Vec<u8> {
    let mut state = circular_state(couples);
    let leap = |&byte: &u8| {
        let (next, parities) = LEAPS[usize::from(byte)][state % STATES];
        state = next.into();
        parities
    };
    couples.iter().map(leap).collect()
}

/// The one state to which `couples` lead back.
fn circular_state(couples: &[u8]) -> State {
    // The code is linear: the end state is the input's doing plus the start state's own drift.
    let forced = end_state(0, couples);
    let silence = &[0; PERIOD][..couples.len() % PERIOD];
    (0..STATES)
        .find(|&start| end_state(start, silence) ^ forced == start)
        .expect("no block size is a multiple of the period")
}

fn end_state(start: State, couples: &[u8]) -> State {
    couples.iter().fold(start, |state, &byte| LEAPS[usize::from(byte)][state % STATES].0.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::fec::ctc::permutation::SIZES;
    use crate::phy::fec::testing::Random;

    #[test]
    fn the_circular_state_is_the_only_one_that_recurs() {
        let mut random = Random::new(3);
        for size in SIZES.repeat(20) {
            let couples = random.bytes(size.couples / 4);
            let recurring = (0..STATES).filter(|&start| end_state(start, &couples) == start);
            assert_eq!(recurring.collect::<Vec<_>>(), [circular_state(&couples)]);
        }
    }
}
