//! The duo-binary convolutional turbo code.

mod decoder;
mod permutation;
mod trellis;

pub(super) use decoder::decode;

use permutation::Size;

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
    let size = Size::of(couples.len());

    let permuted: Vec<Pair> =
        size.sources().map(|source| source.orient(couples[source.index])).collect();
    let parities = [trellis::parities(&couples), trellis::parities(&permuted)];

    let mut mother = vec![false; 3 * payload.len()];
    for (index, places) in size.places() {
        let mut put = |[first, second]: [usize; 2], pair| {
            [mother[first], mother[second]] = split(pair);
        };
        put(places.couple, couples[index]);
        put(places.parities[0], parities[0][index]);
        put(places.parities[1], parities[1][index]);
    }
    mother
}
