//! The block sizes, and the two permutations of each: between the encoders, and into the codeword.

use std::sync::OnceLock;

use super::Pair;

/// A block size with its interleavers' parameters, which keep the standard's names.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub couples: usize,
    p: [usize; 4],
    m: u32,
    j: usize,
}

pub(super) const SIZES: [Size; 17] = [
    Size { couples: 24, p: [5, 0, 0, 0], m: 3, j: 3 },
    Size { couples: 36, p: [11, 18, 0, 18], m: 4, j: 3 },
    Size { couples: 48, p: [13, 24, 0, 24], m: 4, j: 3 },
    Size { couples: 72, p: [11, 6, 0, 6], m: 5, j: 3 },
    Size { couples: 96, p: [7, 48, 24, 72], m: 5, j: 3 },
    Size { couples: 108, p: [11, 54, 56, 2], m: 5, j: 4 },
    Size { couples: 120, p: [13, 60, 0, 60], m: 6, j: 2 },
    Size { couples: 144, p: [17, 74, 72, 2], m: 6, j: 3 },
    Size { couples: 180, p: [11, 90, 0, 90], m: 6, j: 3 },
    Size { couples: 192, p: [11, 96, 48, 144], m: 6, j: 3 },
    Size { couples: 216, p: [13, 108, 0, 108], m: 6, j: 4 },
    Size { couples: 240, p: [13, 120, 60, 180], m: 7, j: 2 },
    Size { couples: 480, p: [53, 62, 12, 2], m: 8, j: 2 },
    Size { couples: 960, p: [43, 64, 300, 824], m: 9, j: 2 },
    Size { couples: 1440, p: [43, 720, 360, 540], m: 9, j: 3 },
    Size { couples: 1920, p: [31, 8, 24, 16], m: 10, j: 2 },
    Size { couples: 2400, p: [53, 66, 24, 2], m: 10, j: 3 },
];

/// The payload's couple that an encoder takes at one step.
#[derive(Clone, Copy)]
pub(super) struct Source {
    pub index: usize,
    /// Whether A and B change places on the way.
    pub exchanged: bool,
}

impl Source {
    /// The second encoder's view of the payload's couple `index`.
    pub fn at(index: usize) -> Self {
        Self { index, exchanged: index % 2 == 1 }
    }

    /// Turns the payload's couple into the encoder's, or back.
    pub fn orient(self, couple: Pair) -> Pair {
        if self.exchanged { [0b00, 0b10, 0b01, 0b11][couple] } else { couple }
    }
}

/// Where the six bits of one trellis step lie in the mother codeword.
pub(super) struct Places {
    /// A and B.
    pub couple: [usize; 2],
    /// Y and W of each encoder.
    pub parities: [[usize; 2]; 2],
}

/// A size's permutations, worked out once.
pub(super) struct Tables {
    /// For each step, its rank in the subblock interleaver's order.
    ranks: Vec<u16>,
    /// The inverse of `ranks`.
    pub order: Vec<u16>,
    /// For each step of the second encoder, the payload's couple.
    pub sources: Vec<u16>,
    /// The inverse of `sources`.
    pub targets: Vec<u16>,
}

impl Tables {
    /// The places of each step's bits.
    pub fn places(&self) -> impl Iterator<Item = Places> {
        let n = self.ranks.len();
        self.ranks.iter().map(move |&rank| {
            let rank = usize::from(rank);
            let (y, w) = (2 * n + 2 * rank, 4 * n + 2 * rank);
            Places { couple: [rank, n + rank], parities: [[y, w], [y + 1, w + 1]] }
        })
    }
}

impl Size {
    pub fn of(couples: usize) -> Self {
        SIZES[Self::row(couples)]
    }

    pub fn tables(couples: usize) -> &'static Tables {
        static TABLES: [OnceLock<Tables>; SIZES.len()] = [const { OnceLock::new() }; _];
        TABLES[Self::row(couples)].get_or_init(|| {
            let size = Self::of(couples);
            let sources: Vec<_> = size.sources().map(|source| source.index).collect();
            let inverse = |order: &[usize]| {
                let mut inverse = vec![0; couples];
                (0..).zip(order).for_each(|(place, &step)| inverse[step] = place);
                inverse
            };
            let order: Vec<_> = size.subblock_order().collect();
            Tables {
                ranks: inverse(&order),
                order: order.iter().map(|&step| step as u16).collect(),
                targets: inverse(&sources),
                sources: sources.iter().map(|&index| index as u16).collect(),
            }
        })
    }

    fn row(couples: usize) -> usize {
        let row = SIZES.iter().position(|size| size.couples == couples);
        row.expect("slot concatenation and Nep give only the listed sizes")
    }

    /// The second encoder's input, step by step.
    pub fn sources(self) -> impl Iterator<Item = Source> {
        let Self { couples: n, p: [p0, p1, p2, p3], .. } = self;
        let offsets = [0, n / 2 + p1, p2, n / 2 + p3];
        (0..n).map(move |step| Source::at((p0 * step + 1 + offsets[step % 4]) % n))
    }

    /// The steps in the order that they are sent.
    pub fn subblock_order(self) -> impl Iterator<Item = usize> {
        let Self { couples, m, j, .. } = self;
        let reversed = move |row: usize| row.reverse_bits() >> (usize::BITS - m);
        (0..j << m).map(move |k| ((k % j) << m) + reversed(k / j)).filter(move |&t| t < couples)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_permutation(indices: impl Iterator<Item = usize>, length: usize) -> bool {
        let mut indices: Vec<_> = indices.collect();
        indices.sort_unstable();
        indices.into_iter().eq(0..length)
    }

    #[test]
    fn both_interleavers_are_permutations_at_every_size() {
        for size in SIZES {
            let n = size.couples;
            assert!(is_permutation(size.sources().map(|source| source.index), n), "{n}");
            assert!(is_permutation(size.subblock_order(), n), "{n}");
            let places =
                Size::tables(n).places().flat_map(|Places { couple, parities: [one, two] }| {
                    [couple, one, two].into_iter().flatten()
                });
            assert!(is_permutation(places, 6 * n), "{n}");
        }
    }

    #[test]
    fn the_interleavers_start_as_their_formulas_give() {
        let sources = Size::of(108).sources().map(|source| (source.index, source.exchanged));
        assert!(sources.take(4).eq([(1, true), (12, false), (79, true), (90, false)]));
        // The sixth candidate, 40, is past the end.
        assert!(Size::of(36).subblock_order().take(8).eq([0, 16, 32, 8, 24, 4, 20, 12]));
    }
}
