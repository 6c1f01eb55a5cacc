//! The channel's statistics against its definition and published figures.

use std::f64::consts::TAU;

use wimax_mimo_ie::link::ChannelProfile::{Awgn, PedestrianB, Rayleigh, VehicularA};
use wimax_mimo_ie::link::Fading;
use wimax_mimo_ie::phy::Complex;

use crate::common::{assert_mean, draws, gain, mean, model};

const SUBCARRIER_HZ: f64 = 10_937.5;
const SYMBOL_SECONDS: f64 = 102.86e-6;

#[test]
fn every_antenna_pair_is_rayleigh_with_power_1() {
    for (profile, doppler_hz) in [(Rayleigh, 0.0), (PedestrianB, 0.0), (VehicularA, 300.0)] {
        let model =
            model(profile, |model| (model.tx_correlation, model.doppler_hz) = (0.7, doppler_hz));
        let gains: Vec<_> =
            draws(model, 3, 2, 3000).iter().map(|fading| fading.gains(500, 9).unwrap()).collect();
        for (rx, tx) in [(0, 0), (1, 1), (0, 2)] {
            let powers = gains.iter().map(|gains| gains.get(rx, tx).unwrap().norm_sqr());
            assert_mean(powers.clone(), 1.0);
            // The power is exponential.
            assert_mean(powers.map(|power| f64::from(power < 0.1)), 1.0 - (-0.1_f64).exp());
        }
    }
}

#[test]
fn transmit_antennas_are_correlated_and_receive_antennas_are_not() {
    for rho in [0.0, 0.2, 0.7, 1.0] {
        let fadings = draws(model(PedestrianB, |model| model.tx_correlation = rho), 4, 2, 5000);
        let gains: Vec<_> = fadings.iter().map(|fading| fading.gains(100, 0).unwrap()).collect();
        let products = |a: (usize, usize), b: (usize, usize)| {
            gains
                .iter()
                .map(move |h| (h.get(a.0, a.1).unwrap() * h.get(b.0, b.1).unwrap().conj()).re)
        };
        for (i, j) in [(0, 1), (2, 3), (1, 3), (0, 3)] {
            assert_mean(products((1, i), (1, j)), rho.powi((j - i) as i32));
        }
        assert_mean(products((0, 2), (1, 2)), 0.0);
    }
}

#[test]
fn delay_spread_and_frequency_correlation_are_those_of_the_itu_profiles() {
    let pedestrian =
        [(0, 0.0), (200, -0.9), (800, -4.9), (1200, -8.0), (2300, -7.8), (3700, -23.9)];
    let vehicular =
        [(0, 0.0), (310, -1.0), (710, -9.0), (1090, -10.0), (1730, -15.0), (2510, -20.0)];
    for (profile, taps) in [(PedestrianB, pedestrian), (VehicularA, vehicular)] {
        let taps = taps.map(|(ns, db)| (f64::from(ns) * 1e-9, 10_f64.powf(db / 10.0)));
        let over_taps = |f: &dyn Fn(f64) -> f64| {
            taps.iter().map(|&(delay, power)| power * f(delay)).sum::<f64>()
                / taps.iter().map(|tap| tap.1).sum::<f64>()
        };
        let fadings = draws(model(profile, |_| {}), 1, 1, 20_000);
        let pairs =
            |gap: usize| fadings.iter().map(move |f| (gain(f, 200, 0), gain(f, 200 + gap, 0)));
        for gap in [5, 20, 100, 600] {
            let expected = over_taps(&|delay| (TAU * SUBCARRIER_HZ * gap as f64 * delay).cos());
            assert_mean(pairs(gap).map(|(a, b)| (a * b.conj()).re), expected);
        }

        // The response's slope gives the moments of the delay.
        let moment = |f: fn(Complex, Complex) -> f64| {
            mean(&pairs(1).map(|(a, b)| f(a, (b - a) / (TAU * SUBCARRIER_HZ))).collect::<Vec<_>>())
        };
        let power = moment(|gain, _| gain.norm_sqr());
        let first = moment(|gain, slope| (gain * slope.conj()).im) / power;
        let found = (moment(|_, slope| slope.norm_sqr()) / power - first * first).sqrt();
        let expected =
            (over_taps(&|delay| delay * delay) - over_taps(&|delay| delay).powi(2)).sqrt();
        println!(
            "{profile}: delay spread {:.0} ns, in theory {:.0} ns",
            found * 1e9,
            expected * 1e9
        );
        // The estimate's relative deviation is 1/√(2·20,000) = 0.5 %.
        assert!((found / expected - 1.0).abs() < 0.0165, "{found} is not {expected}");
    }
}

#[test]
fn the_correlation_in_time_is_clarkes() {
    let fadings = draws(model(Rayleigh, |model| model.doppler_hz = 200.0), 1, 1, 4000);
    for gap in [1, 8, 19, 30, 300] {
        let products = fadings.iter().map(|f| (gain(f, 0, 3) * gain(f, 0, 3 + gap).conj()).re);
        assert_mean(products, libm::j0(TAU * 200.0 * SYMBOL_SECONDS * gap as f64));
    }
    let still = &draws(model(VehicularA, |_| {}), 1, 1, 1)[0];
    assert_eq!(gain(still, 7, 0), gain(still, 7, 1000));
}

#[test]
#[expect(clippy::approx_constant, reason = "3.14 is a singular value")]
fn the_mean_singular_values_are_the_published_ones() {
    for published in [&[1.81, 0.61][..], &[2.53, 1.39, 0.49], &[3.14, 2.03, 1.17, 0.43]] {
        let size = published.len();
        let fadings = draws(model(Rayleigh, |_| {}), size, size, 20_000);
        let values: Vec<_> = fadings.iter().map(|f| f.singular_values(0).unwrap()).collect();
        for (mode, published) in published.iter().enumerate() {
            let found = mean(&values.iter().map(|values| values[mode]).collect::<Vec<_>>());
            println!("{size}x{size}: singular value {found:.3}, published {published}");
            assert!((found - published).abs() < 0.06, "{found} is not {published}");
        }
        // In theory the least one's square is exponential with mean 1/size.
        assert_mean(values.iter().map(|values| values[size - 1].powi(2)), 1.0 / size as f64);
    }
}

#[test]
fn awgn_has_unit_gains_and_equal_modes() {
    for (antennas, rx) in [(1, 1), (2, 2), (3, 3), (2, 4), (4, 2)] {
        let fading = Fading::draw(&model(Awgn, |_| {}), antennas, rx, 5, 6).unwrap();
        let last = fading.gains(9, 9).unwrap().get(rx - 1, antennas - 1).unwrap();
        assert!((last.norm() - 1.0).abs() < 1e-12);
        let values = fading.singular_values(0).unwrap();
        assert_eq!(values.len(), antennas.min(rx));
        assert!(values.iter().all(|value| (value.powi(2) - antennas.max(rx) as f64).abs() < 1e-9));
    }
}

#[test]
fn a_cyclic_delay_turns_each_antenna_further() {
    let gains = |delay| {
        let model = model(VehicularA, |model| model.cyclic_delay_ns = delay);
        draws(model, 4, 2, 1)[0].gains(30, 0).unwrap()
    };
    for antenna in 0..4 {
        let turn = gains(500.0).get(1, antenna).unwrap() / gains(0.0).get(1, antenna).unwrap();
        let expected = Complex::cis(-TAU * 30.0 * SUBCARRIER_HZ * 500e-9 * antenna as f64);
        assert!((turn - expected).norm() < 1e-12);
    }
}
