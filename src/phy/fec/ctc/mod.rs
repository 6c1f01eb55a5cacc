//! The duo-binary convolutional turbo code.

mod decoder;
mod permutation;
mod trellis;

mod fast;
mod lanes;
mod rivals;

pub(super) use decoder::decode as decode_plain;
pub(super) use fast::{RANGE, Stop, decode};

use super::bits::{pack, unpack_pairs};
use permutation::Size;

/// Two bits as a number from 0 to 3: a couple (A, B), or its parities (Y, W). The first is high.
type Pair = usize;

fn split(pair: Pair) -> [bool; 2] {
    [pair & 2 != 0, pair & 1 != 0]
}

/// The rate 1/3 mother codeword.
pub(super) fn encode(payload: &[u8]) -> Vec<u8> {
    let couples = unpack_pairs(payload);
    let tables = Size::tables(couples.len());
    let permuted = tables.sources.as_chunks::<4>().0.iter().map(|sources| {
        exchange(sources.iter().fold(0, |byte, &source| byte << 2 | couples[usize::from(source)]))
    });
    let first = unpack_pairs(&trellis::parities(payload));
    let second = unpack_pairs(&trellis::parities(&permuted.collect::<Vec<_>>()));

    // All six subblocks are sent in one order, so a step's bits move together: A B Y1 W1 Y2 W2.
    let steps = couples.iter().zip(&first).zip(&second);
    let steps: Vec<_> = steps.map(|((couple, one), two)| couple << 4 | one << 2 | two).collect();
    let sent: Vec<_> = tables.order.iter().map(|&step| steps[usize::from(step)]).collect();
    let mut mother = vec![false; 6 * sent.len()];
    let (systematic, parities) = mother.split_at_mut(2 * sent.len());
    let bit_of = |step: u8, bit: u8| step >> bit & 1 == 1;
    for (subblock, bit) in systematic.chunks_mut(sent.len()).zip([5, 4]) {
        subblock.iter_mut().zip(&sent).for_each(|(own, &step)| *own = bit_of(step, bit));
    }
    for (interlaced, bits) in
        parities.as_chunks_mut().0.chunks_mut(sent.len()).zip([[3, 1], [2, 0]])
    {
        interlaced
            .iter_mut()
            .zip(&sent)
            .for_each(|(own, &step)| *own = bits.map(|bit| bit_of(step, bit)));
    }
    pack(&mother).into_vec()
}

/// Exchanges A and B in the odd couples, which are the first and third of the second encoder's four.
fn exchange(couples: u8) -> u8 {
    couples & 0b0011_0011 | (couples & 0b1000_1000) >> 1 | (couples & 0b0100_0100) << 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::fec::bits::unpack;
    use crate::phy::fec::testing::Random;

    /// Y and W by the shift register's equations, from whichever start state closes the circle.
    fn plain_parities(couples: &[[bool; 2]]) -> Vec<[bool; 2]> {
        let closed_run = |start: u8| {
            let start = [4, 2, 1].map(|bit| start & bit != 0);
            let [mut s1, mut s2, mut s3] = start;
            let mut parities = Vec::new();
            for [a, b] in couples {
                let f = a ^ b ^ s1 ^ s3;
                parities.push([f ^ s2 ^ s3, f ^ s3]);
                [s1, s2, s3] = [f, s1 ^ b, s2 ^ b];
            }
            ([s1, s2, s3] == start).then_some(parities)
        };
        (0..8).find_map(closed_run).unwrap()
    }

    #[test]
    fn the_codeword_is_a_then_b_then_alternating_y_then_alternating_w() {
        for size in permutation::SIZES {
            let bytes = Random::new(4).bytes(size.couples / 4);
            let payload = unpack(&bytes);
            let (couples, _) = payload.as_chunks::<2>();
            let mut exchanged = couples.to_vec();
            exchanged.iter_mut().skip(1).step_by(2).for_each(|couple| couple.reverse());
            let permuted: Vec<_> = size.sources().map(|source| exchanged[source.index]).collect();
            let (one, two) = (plain_parities(couples), plain_parities(&permuted));

            let order = || size.subblock_order();
            let mut expected = Vec::new();
            expected.extend(order().map(|t| couples[t][0]));
            expected.extend(order().map(|t| couples[t][1]));
            expected.extend(order().flat_map(|t| [one[t][0], two[t][0]]));
            expected.extend(order().flat_map(|t| [one[t][1], two[t][1]]));
            assert_eq!(unpack(&encode(&bytes)), expected, "{} couples", size.couples);
        }
    }
}
