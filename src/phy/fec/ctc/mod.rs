//! The duo-binary convolutional turbo code.

mod decoder;
mod permutation;
mod trellis;

mod fast;
mod lanes;
mod rivals;

pub(super) use decoder::decode as decode_plain;
pub(super) use fast::decode;

use permutation::{Size, Source};

/// Two bits as a number from 0 to 3: a couple (A, B), or its parities (Y, W). The first is high.
type Pair = usize;

fn split(pair: Pair) -> [bool; 2] {
    [pair & 2 != 0, pair & 1 != 0]
}

/// The rate 1/3 mother codeword.
pub(super) fn encode(payload: &[bool]) -> Vec<bool> {
    let (couples, _) = payload.as_chunks::<2>();
    let couples: Vec<Pair> =
        couples.iter().map(|&[a, b]| usize::from(a) << 1 | usize::from(b)).collect();
    let tables = Size::tables(couples.len());

    let sources = tables.sources.iter().map(|&index| Source::at(index.into()));
    let permuted: Vec<Pair> = sources.map(|source| source.orient(couples[source.index])).collect();
    let parities = [trellis::parities(&couples), trellis::parities(&permuted)];

    let mut mother = vec![false; 3 * payload.len()];
    for (index, places) in tables.places().enumerate() {
        let mut put = |[first, second]: [usize; 2], pair| {
            [mother[first], mother[second]] = split(pair);
        };
        put(places.couple, couples[index]);
        put(places.parities[0], parities[0][index]);
        put(places.parities[1], parities[1][index]);
    }
    mother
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
            let payload = unpack(&Random::new(4).bytes(size.couples / 4));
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
            assert_eq!(encode(&payload), expected, "{} couples", size.couples);
        }
    }
}
