//! The space-time matrices against a second copy, written as arithmetic.

use wimax_mimo_ie::Matrix::{self, A, B, C};
use wimax_mimo_ie::Modulation::Qpsk;
use wimax_mimo_ie::phy::{Bits, Complex, SpaceTimeCode, qam};

use crate::common::{Gaussian, assert_close, column, entry, inner, mt};

type Rows = Vec<Vec<Complex>>;
const O: Complex = Complex::ZERO;

fn code(matrix: Matrix, outputs: usize, variant: usize) -> SpaceTimeCode {
    SpaceTimeCode::new(matrix, mt(outputs), variant).unwrap()
}

fn symbols<const N: usize>(seed: u64) -> [Complex; N] {
    Gaussian::new(seed).values(N).try_into().unwrap()
}

fn interleave_coordinates(s: [Complex; 4]) -> [Complex; 4] {
    let [r1, r2, r3, r4] = s.map(|s| s * Complex::new(3.0, 1.0) / 10_f64.sqrt());
    [(r1, r3), (r2, r4), (r3, r1), (r4, r2)].map(|(x, y)| Complex::new(x.re, y.im))
}

fn in_order<const T: usize>(rows: &[[Complex; T]], order: &str) -> Vec<[Complex; T]> {
    order.bytes().map(|digit| rows[usize::from(digit - b'1')]).collect()
}

/// `power` is that of one column of `rows`, for symbols of power 1.
#[track_caller]
fn check<const T: usize>(
    code: &SpaceTimeCode,
    streams: &[[Complex; T]],
    rows: &[[Complex; T]],
    power: f64,
) {
    // A second block, negated, shows that blocks follow each other.
    let twice = |block: &[Complex; T]| [*block, block.map(|value| -value)].concat();
    let outputs = code.encode(&streams.iter().map(twice).collect::<Rows>()).unwrap();
    assert_eq!(outputs.len(), rows.len());
    for (output, row) in outputs.iter().zip(rows) {
        assert_close(output, &twice(&row.map(|value| value / power.sqrt())), 1e-12);
    }
}

#[test]
fn multiplexing_sends_one_symbol_of_each_stream() {
    let streams = symbols::<4>(1).map(|symbol| [symbol]);
    for (matrix, n) in [(A, 1), (B, 2), (C, 1), (C, 2), (C, 3), (C, 4)] {
        check(&code(matrix, n, 0), &streams[..n], &streams[..n], n as f64);
    }
}

#[test]
fn matrix_a_matches_its_rows() {
    let s @ [s1, s2, s3, s4] = symbols(2);
    check(&code(A, 2, 0), &[[s1, s2]], &[[s1, -s2.conj()], [s2, s1.conj()]], 2.0);

    let [c1, c2, c3, c4] = interleave_coordinates(s);
    let [d1, d2, d3, d4] = [c1, c2, c3, c4].map(|c| c.conj());
    check(&code(A, 3, 0), &[s], &[[c1, -d2, O, O], [c2, d1, c3, -d4], [O, O, c4, d3]], 2.0);
    check(&code(A, 3, 1), &[s], &[[c1, -d2, c3, -d4], [c2, d1, O, O], [O, O, c4, d3]], 2.0);
    check(&code(A, 3, 2), &[s], &[[c1, -d2, O, O], [O, O, c3, -d4], [c2, d1, c4, d3]], 2.0);

    let rows = [
        [s1, -s2.conj(), O, O],
        [s2, s1.conj(), O, O],
        [O, O, s3, -s4.conj()],
        [O, O, s4, s3.conj()],
    ];
    for (variant, order) in ["1234", "1324", "1342"].into_iter().enumerate() {
        check(&code(A, 4, variant), &[s], &in_order(&rows, order), 2.0);
    }
}

#[test]
fn matrix_b_matches_its_rows() {
    let (a @ [a1, a2, a3, a4], b @ [b1, b2, b3, b4]) = (symbols(3), symbols(4));

    let ([c1, c2, c3, c4], [c5, c6, c7, c8]) =
        (interleave_coordinates(a), interleave_coordinates(b));
    let rows = [
        [c1, -c2.conj(), c5, -c6.conj()].map(|c| c * 0.75_f64.sqrt()),
        [c2, c1.conj(), c6, c5.conj()].map(|c| c * 0.75_f64.sqrt()),
        [c7, -c8.conj(), c3, -c4.conj()].map(|c| c * 1.5_f64.sqrt()),
    ];
    for (variant, order) in ["123", "231", "312"].into_iter().enumerate() {
        check(&code(B, 3, variant), &[a, b], &in_order(&rows, order), 3.0);
    }

    let rows = [
        [a1, -a2.conj(), a3, -a4.conj()],
        [a2, a1.conj(), a4, a3.conj()],
        [b1, -b2.conj(), b3, -b4.conj()],
        [b2, b1.conj(), b4, b3.conj()],
    ];
    for (variant, order) in ["1234", "1243", "1324", "1423", "1342", "1432"].into_iter().enumerate()
    {
        check(&code(B, 4, variant), &[a, b], &in_order(&rows, order), 4.0);
    }
}

#[test]
fn two_stream_alamouti_matches_its_contribution() {
    let [s1, s2, s3, s4] = symbols(5);
    let z = [[s1, s2], [-s2.conj(), s1.conj()], [s3, s4], [-s4.conj(), s3.conj()]];
    check(&SpaceTimeCode::two_stream_alamouti(), &[[s1, s2], [s3, s4]], &in_order(&z, "1324"), 4.0);
}

#[test]
fn alamouti_has_the_weights_of_07_269r1() {
    let (one, j) = (Complex::ONE, Complex::I);
    let published = [[one, O, j, O], [O, one, O, j], [O, -one, O, j], [one, O, -j, O]];
    let code = code(A, 2, 0);
    assert_eq!((code.weights().rows(), code.weights().columns()), (4, 4));
    for n in 0..4 {
        let expected = published.map(|row| row[n] / 2_f64.sqrt());
        assert_close(&column(code.weights(), n), &expected, 1e-15);
    }
}

#[test]
fn every_tone_of_every_variant_has_power_one() {
    for (matrix, variants) in [(A, [1, 1, 3, 3]), (B, [0, 1, 3, 6]), (C, [1, 1, 1, 1])] {
        for (outputs, variants) in (1..).zip(variants) {
            assert_eq!(SpaceTimeCode::variants(matrix, mt(outputs)), variants);
            assert!(SpaceTimeCode::new(matrix, mt(outputs), variants).is_err());
            for code in (0..variants).map(|variant| code(matrix, outputs, variant)) {
                let w = code.weights();
                // The parts of x are independent, and have power 1/2.
                let power = |row| (0..w.columns()).map(move |n| entry(w, row, n).norm_sqr() / 2.0);
                for first in (0..w.rows()).step_by(outputs) {
                    let total: f64 = (first..first + outputs).flat_map(power).sum();
                    assert!((total - 1.0).abs() < 1e-12, "{matrix} {outputs}: {total}");
                }
            }
        }
    }
}

/// The least det(D·Dᴴ) over the differences D of two QPSK blocks, by Gram-Schmidt.
fn least_determinant(code: &SpaceTimeCode) -> f64 {
    let block = |byte| code.encode(&[qam::map(&Bits::from_element(byte), Qpsk).unwrap()]).unwrap();
    let blocks: Vec<Rows> = (0..=255).map(block).collect();
    let determinant = |a: &Rows, b: &Rows| {
        let mut basis = Rows::new();
        for (a, b) in a.iter().zip(b) {
            let mut row: Vec<_> = a.iter().zip(b).map(|(a, b)| a - b).collect();
            for earlier in &basis {
                let share = inner(earlier, &row) / inner(earlier, earlier).re.max(1e-30);
                row.iter_mut().zip(earlier).for_each(|(value, earlier)| *value -= share * earlier);
            }
            basis.push(row);
        }
        basis.iter().map(|row| inner(row, row).re).product::<f64>()
    };
    let pairs = (0..256).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs.map(|(a, b)| determinant(&blocks[a], &blocks[b])).fold(f64::INFINITY, f64::min)
}

#[test]
fn matrix_a_for_three_outputs_has_full_diversity_for_qpsk() {
    for variant in 0..3 {
        assert!(least_determinant(&code(A, 3, variant)) > 1e-6);
    }
    // Without coordinate interleaving, one wrong symbol touches only two of the outputs.
    assert!(least_determinant(&code(A, 4, 0)) < 1e-20);
}
