//! The built-in codebooks. Their numbers and construction are unverified.

use std::f64::consts::TAU;

use nalgebra::DMatrix;

use super::CodebookBits::{self, Six, Three};
use crate::phy::Complex;

type Word = DMatrix<Complex>;

const V2: [[(f64, f64); 2]; 8] = [
    [(1.0, 0.0), (0.0, 0.0)],
    [(0.7940, 0.0), (-0.5801, 0.1818)],
    [(0.7940, 0.0), (0.0576, 0.6051)],
    [(0.7941, 0.0), (-0.2978, -0.5298)],
    [(0.7941, 0.0), (0.6038, 0.0689)],
    [(0.3289, 0.0), (0.6614, 0.6740)],
    [(0.5112, 0.0), (0.4754, -0.7160)],
    [(0.3289, 0.0), (-0.8779, -0.3481)],
];

const V3: [[(f64, f64); 3]; 8] = [
    [(1.0, 0.0), (0.0, 0.0), (0.0, 0.0)],
    [(0.5000, 0.0), (-0.7201, -0.3126), (0.2483, -0.2684)],
    [(0.5000, 0.0), (-0.0659, 0.1371), (-0.6283, -0.5763)],
    [(0.5000, 0.0), (-0.0063, 0.6527), (0.4621, -0.3321)],
    [(0.5000, 0.0), (0.7171, 0.3202), (-0.2533, 0.2626)],
    [(0.4954, 0.0), (0.4819, -0.4517), (0.2963, -0.4801)],
    [(0.5000, 0.0), (0.0686, -0.1386), (0.6200, 0.5845)],
    [(0.5000, 0.0), (-0.0054, -0.6540), (-0.4566, 0.3374)],
];

const V4: [[(f64, f64); 4]; 8] = [
    [(1.0, 0.0), (0.0, 0.0), (0.0, 0.0), (0.0, 0.0)],
    [(0.3780, 0.0), (-0.2698, -0.5668), (0.5957, 0.1578), (0.1587, -0.2411)],
    [(0.3780, 0.0), (-0.7103, 0.1326), (-0.2350, -0.1467), (0.1371, 0.4893)],
    [(0.3780, 0.0), (0.2830, -0.0940), (0.0702, -0.8261), (-0.2801, 0.0491)],
    [(0.3780, 0.0), (-0.0841, 0.6478), (0.0184, 0.0490), (-0.3272, -0.5662)],
    [(0.3780, 0.0), (0.5247, 0.3532), (0.4115, 0.1825), (0.2639, 0.4299)],
    [(0.3780, 0.0), (0.2058, -0.1369), (-0.5211, 0.0833), (0.6136, -0.3755)],
    [(0.3780, 0.0), (0.0618, -0.3332), (-0.3456, 0.5029), (-0.5704, 0.2113)],
];

/// The u and s that generate the 64 vectors for three and for four antennas.
const U3: [u8; 3] = [1, 26, 57];
const S3: [(f64, f64); 3] = [(1.2518, -0.6409), (-0.4570, -0.4974), (0.1177, 0.2360)];
const U4: [u8; 4] = [1, 45, 22, 49];
const S4: [(f64, f64); 4] =
    [(1.3954, -0.0738), (0.0206, 0.4326), (-0.1658, -0.5445), (0.5487, -0.1599)];

/// The words of V(antennas, mt, bits), if there is such a book.
pub(super) fn words(antennas: usize, mt: usize, bits: CodebookBits) -> Option<Vec<Word>> {
    Some(match (antennas, mt, bits) {
        (2, 1, Three) => listed(&V2),
        (3, 1, Three) => listed(&V3),
        (4, 1, Three) => listed(&V4),
        (3, 1, Six) => generated(&U3, &S3),
        (4, 1, Six) => generated(&U4, &S4),
        (3, 2 | 3, Six) | (4, 2, Six) => {
            concatenated(&words(antennas, 1, Three)?, &words(antennas - 1, mt - 1, Three)?)
        }
        // The last columns of H(v): all of them, HE(v), or for V(4,2,3) the last two.
        _ if (2..=antennas).contains(&mt) => {
            let last_columns = |v| householder(v).columns(antennas - mt, mt).into_owned();
            words(antennas, 1, bits)?.iter().map(last_columns).collect()
        }
        _ => return None,
    })
}

fn column(entries: &[(f64, f64)]) -> Word {
    Word::from_iterator(entries.len(), 1, entries.iter().map(|&(re, im)| Complex::new(re, im)))
}

/// Four decimals leave the vectors slightly off unit length.
fn listed<const N: usize>(table: &[[(f64, f64); N]]) -> Vec<Word> {
    table.iter().map(|entries| column(entries).normalize()).collect()
}

/// Word n is H(s)·diag(exp(2πj·u·n/64))·H(s)ᴴ·v₀, turned to make its first entry real.
fn generated(u: &[u8], s: &[(f64, f64)]) -> Vec<Word> {
    let size = u.len();
    let reflection = householder(&column(s));
    let first = Word::from_fn(size, 1, |k, _| Complex::cis(TAU * k as f64 / size as f64));
    let reflected = reflection.adjoint() * first.normalize();
    let word = |n: u8| {
        let turn = |k: usize| Complex::cis(TAU * f64::from(u[k]) * f64::from(n) / 64.0);
        let word = &reflection * Word::from_fn(size, 1, |k, _| turn(k) * reflected[k]);
        &word * word[0].conj().unscale(word[0].norm())
    };
    (0..64).map(word).collect()
}

/// HC(v, A) = H(v)·diag(1, A) for every pair. The index's high bits pick v.
fn concatenated(vectors: &[Word], inner: &[Word]) -> Vec<Word> {
    let word = |v: &Word, a: &Word| {
        let mut diagonal = a.clone().insert_row(0, Complex::ZERO).insert_column(0, Complex::ZERO);
        diagonal[(0, 0)] = Complex::ONE;
        householder(v) * diagonal
    };
    vectors.iter().flat_map(|v| inner.iter().map(move |a| word(v, a))).collect()
}

/// H(v): the reflection along v − e₁, or the identity where they are the same.
fn householder(v: &Word) -> Word {
    let identity = Word::identity(v.len(), v.len());
    let w = v - Word::identity(v.len(), 1);
    if w.norm_squared() == 0.0 {
        return identity;
    }
    identity - (&w * w.adjoint()).scale(2.0 / w.norm_squared())
}
