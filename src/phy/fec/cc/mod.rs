//! The tail-biting convolutional code. Its mother codeword is X0 Y0 X1 Y1 and so on.

mod viterbi;

pub(super) use viterbi::decode;

use super::CodeRate;

const MEMORY: usize = 6;
const STATES: usize = 1 << MEMORY;

/// The taps of X and Y, 171 and 133 octal, mirrored so that bit d is the input d steps ago.
const GENERATORS: [usize; 2] = [0b100_1111, 0b110_1101];

/// X and Y, for a register that holds the newest input in its lowest bit.
const fn outputs(register: usize) -> [bool; 2] {
    let [x, y] = GENERATORS;
    [(register & x).count_ones() % 2 == 1, (register & y).count_ones() % 2 == 1]
}

pub(super) fn encode(payload: &[bool]) -> Vec<bool> {
    let shift_in = |register: usize, &bit: &bool| (register % STATES) << 1 | usize::from(bit);
    let mut register = payload[payload.len() - MEMORY..].iter().fold(0, shift_in);
    payload
        .iter()
        .flat_map(|bit| {
            register = shift_in(register, bit);
            outputs(register)
        })
        .collect()
}

/// Which bits are sent, over one period of the mother codeword.
pub(super) fn puncturing(rate: CodeRate) -> &'static [bool] {
    match rate {
        CodeRate::Half => &[true, true],
        CodeRate::TwoThirds => &[true, true, false, true],
        CodeRate::ThreeQuarters => &[true, true, false, true, true, false],
        CodeRate::FiveSixths => unreachable!("no burst profile has the CC at rate 5/6"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::fec::Block;
    use crate::phy::fec::bits::unpack;
    use crate::phy::fec::testing::{Random, encoded, example};

    #[test]
    fn matches_the_standards_example() {
        let coded = encoded(Block::cc(12, CodeRate::Half), &example::RANDOMIZED);
        assert_eq!(coded.into_vec(), example::ENCODED);
    }

    #[test]
    fn punctured_rates_send_the_listed_bits() {
        let payload = Random::new(1).bytes(18);
        let u = unpack(&payload);
        let sum = |i: usize, delays: [usize; 5]| {
            delays.iter().fold(false, |sum, delay| sum ^ u[(i + u.len() - delay) % u.len()])
        };
        let (x, y) = (|i| sum(i, [0, 1, 2, 3, 6]), |i| sum(i, [0, 2, 3, 5, 6]));
        let sent = |rate| encoded(Block::cc(18, rate), &payload).into_iter();

        let two_thirds = (0..144).step_by(2).flat_map(|i| [x(i), y(i), y(i + 1)]);
        assert!(sent(CodeRate::TwoThirds).eq(two_thirds));
        let three_quarters = (0..144).step_by(3).flat_map(|i| [x(i), y(i), y(i + 1), x(i + 2)]);
        assert!(sent(CodeRate::ThreeQuarters).eq(three_quarters));
    }
}
