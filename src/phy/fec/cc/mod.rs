//! The tail-biting convolutional code. Its mother codeword is X0 Y0 X1 Y1 and so on.

mod viterbi;

mod fast;

pub(super) use fast::{RANGE, decode};
pub(super) use viterbi::decode as decode_plain;

use std::array;
use std::sync::LazyLock;

use super::CodeRate;

/// The largest block of any burst profile. All are multiples of three bytes.
const MAX_PAYLOAD_BYTES: usize = 36;

const MEMORY: usize = 6;
const STATES: usize = 1 << MEMORY;

/// The taps of X and Y, 171 and 133 octal, mirrored so that bit d is the input d steps ago.
const GENERATORS: [usize; 2] = [0b100_1111, 0b110_1101];

/// X and Y, for a register that holds the newest input in its lowest bit.
const fn outputs(register: usize) -> [bool; 2] {
    let [x, y] = GENERATORS;
    [(register & x).count_ones() % 2 == 1, (register & y).count_ones() % 2 == 1]
}

/// The mother codeword. The register starts with the payload's last bits.
pub(super) fn encode(payload: &[u8]) -> Vec<u8> {
    // The code is linear, so what a byte and the one before it do can be looked up apart.
    static SHARES: LazyLock<[[u16; 256]; 2]> =
        LazyLock::new(|| [0, 8].map(|shift| array::from_fn(|byte| encode_byte(byte << shift))));
    let [own, inherited] = &*SHARES;
    let mut earlier = payload[payload.len() - 1];
    let pairs = payload.iter().map(|&byte| {
        let earlier = std::mem::replace(&mut earlier, byte);
        (own[usize::from(byte)] ^ inherited[usize::from(earlier)]).to_be_bytes()
    });
    pairs.collect::<Vec<_>>().into_flattened()
}

/// The outputs for the lower of two bytes.
fn encode_byte(inputs: usize) -> u16 {
    let bits = (0..8).rev().flat_map(|later| outputs(inputs >> later));
    bits.fold(0, |word, bit| word << 1 | u16::from(bit))
}

/// The place of each bit that the largest block sends. `None` if the rate sends them all.
pub(super) fn punctured_places(rate: CodeRate) -> Option<&'static [u16]> {
    static TWO_THIRDS: LazyLock<Vec<u16>> = LazyLock::new(|| places(&[true, true, false, true]));
    static THREE_QUARTERS: LazyLock<Vec<u16>> =
        LazyLock::new(|| places(&[true, true, false, true, true, false]));
    match rate {
        CodeRate::Half => None,
        CodeRate::TwoThirds => Some(&TWO_THIRDS),
        CodeRate::ThreeQuarters => Some(&THREE_QUARTERS),
        CodeRate::FiveSixths => unreachable!("no burst profile has the CC at rate 5/6"),
    }
}

/// `period` says which bits are sent, from X0 on.
fn places(period: &[bool]) -> Vec<u16> {
    let mother = (0..).zip(period.iter().cycle()).take(2 * 8 * MAX_PAYLOAD_BYTES);
    mother.filter_map(|(place, &sent)| sent.then_some(place)).collect()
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
