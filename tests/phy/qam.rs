//! The constellations, and their error rates against exact theory.

use wimax_mimo_ie::Matrix;
use wimax_mimo_ie::Modulation::{self, Qam16, Qam64, Qpsk};
use wimax_mimo_ie::phy::{Bits, Complex, Estimate, FirstLayer, qam};

use crate::common::{Gaussian, MODULATIONS, assert_close, bits, decode, full_payload, ie, plan};

/// The bits and the level of each point of one axis, in ascending order.
fn axis(modulation: Modulation) -> Vec<(Bits, f64)> {
    let (magnitudes, power): (&[(&str, f64)], f64) = match modulation {
        Qpsk => (&[("", 1.0)], 2.0),
        Qam16 => (&[("0", 1.0), ("1", 3.0)], 10.0),
        Qam64 => (&[("00", 3.0), ("01", 1.0), ("10", 5.0), ("11", 7.0)], 42.0),
    };
    let mut points = Vec::new();
    for (rest, magnitude) in magnitudes {
        points.push((bits(&format!("0{rest}")), magnitude / power.sqrt()));
        points.push((bits(&format!("1{rest}")), -magnitude / power.sqrt()));
    }
    points.sort_by(|a, b| a.1.total_cmp(&b.1));
    points
}

#[test]
fn every_point_matches_the_table() {
    for modulation in MODULATIONS {
        for (i_bits, i) in axis(modulation) {
            for (q_bits, q) in axis(modulation) {
                let label: Bits = i_bits.iter().chain(q_bits.iter()).map(|bit| *bit).collect();
                let point = Complex::new(i, q);
                assert_close(&qam::map(&label, modulation).unwrap(), &[point], 1e-15);
                // Just inside the nearest boundary of 64QAM, which is 0.154 away.
                let near = point + Complex::new(0.15, -0.15);
                assert_eq!(qam::demap_hard(&[near], modulation), label);
                let soft =
                    qam::demap_soft(&[Estimate { symbol: near, sinr: [1.0; 2] }], modulation);
                assert_eq!(soft.iter().map(|&bit| bit < 0.0).collect::<Bits>(), label);
            }
        }
    }
}

#[test]
fn soft_bits_are_log_likelihood_ratios() {
    let estimate = [Estimate { symbol: Complex::new(0.3, -0.5), sinr: [2.0, 8.0] }];
    let check = |modulation, expected: &[f32]| {
        let soft = qam::demap_soft(&estimate, modulation);
        assert_eq!(soft.len(), expected.len());
        assert!(soft.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5), "{soft:?}");
    };
    // With levels ±a and noise of variance 1/(2·sinr), the ratio is 4·a·y·sinr.
    let a = 0.5_f32.sqrt();
    check(Qpsk, &[4.0 * a * 0.3 * 2.0, 4.0 * a * -0.5 * 8.0]);
    // Between the levels a and 3a it is 4·a·(2a − |y|)·sinr.
    let a = 0.1_f32.sqrt();
    let ratios = |y: f32, sinr: f32| [4.0 * a * y * sinr, 4.0 * a * (2.0 * a - y.abs()) * sinr];
    check(Qam16, &[ratios(0.3, 2.0), ratios(-0.5, 8.0)].concat());
}

/// The mean and the variance of the wrong bits on one axis, summed over all decision regions.
fn wrong_bits_per_axis(modulation: Modulation, snr_db: f64) -> (f64, f64) {
    let points = axis(modulation);
    let mut edges = vec![f64::NEG_INFINITY];
    edges.extend(points.windows(2).map(|pair| (pair[0].1 + pair[1].1) / 2.0));
    edges.push(f64::INFINITY);
    let beyond = |distance: f64| libm::erfc(distance * 10_f64.powf(snr_db / 20.0)) / 2.0;

    let (mut mean, mut square) = (0.0, 0.0);
    for (sent, level) in &points {
        for ((decided, _), region) in points.iter().zip(edges.windows(2)) {
            let chance =
                (beyond(region[0] - level) - beyond(region[1] - level)) / points.len() as f64;
            let wrong = (sent.clone() ^ decided).count_ones() as f64;
            mean += chance * wrong;
            square += chance * wrong * wrong;
        }
    }
    (mean, square - mean * mean)
}

#[test]
fn error_rates_in_white_noise_match_theory() {
    const SLOTS: usize = 10_000;
    /// Two-sided 99.9 %, so that all nine points pass together 99 times in 100.
    const Z: f64 = 3.29;
    let points =
        [(Qpsk, [0.0, 6.0, 10.0]), (Qam16, [6.0, 12.0, 16.0]), (Qam64, [12.0, 18.0, 22.0])];
    let mut noise = Gaussian::new(1);

    println!("| Modulation | SNR, dB | Measured | Theory | 99.9 % interval |");
    for (modulation, snrs) in points {
        let burst = plan(ie(Matrix::A, 1), |config| {
            config.first_layer = FirstLayer::Uncoded(modulation);
            config.slots = Some(SLOTS);
        });
        let payload = full_payload(&burst);
        let (axes, bits) = ((2 * 48 * SLOTS) as f64, (8 * payload.len()) as f64);
        for snr_db in snrs {
            let decoded = decode(&burst, &noise.awgn(&burst, &payload, snr_db));
            let wrong: u32 = payload.iter().zip(decoded).map(|(a, b)| (a ^ b).count_ones()).sum();
            let measured = f64::from(wrong) / bits;

            let (mean, variance) = wrong_bits_per_axis(modulation, snr_db);
            let (theory, margin) = (axes * mean / bits, Z * (axes * variance).sqrt() / bits);
            println!("| {modulation} | {snr_db} | {measured:.3e} | {theory:.3e} | ±{margin:.1e} |");
            assert!((measured - theory).abs() < margin);
        }
    }
}
