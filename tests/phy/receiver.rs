//! The equalizer against closed forms, and against its own predictions.

use wimax_mimo_ie::Matrix::{A, B, C};
use wimax_mimo_ie::Modulation::{Qam64, Qpsk};
use wimax_mimo_ie::link::loopback;
use wimax_mimo_ie::phy::{Burst, Chain, Channel, Complex, ComplexMatrix, Estimate, FirstLayer};

use crate::common::{
    Gaussian, assert_close, column, decode, full_payload, ie, inner, link, multiply, plan, send,
};

/// What each receive antenna hears through one matrix for each tone.
fn receive(burst: &Burst, gains: &[ComplexMatrix]) -> Vec<Vec<Complex>> {
    let antennas = send(burst).antennas;
    let mut received = vec![Vec::new(); gains[0].rows()];
    for (tone, gains) in gains.iter().enumerate() {
        let sent: Vec<_> = antennas.iter().map(|antenna| antenna[tone]).collect();
        received.iter_mut().zip(multiply(gains, &sent)).for_each(|(rx, value)| rx.push(value));
    }
    received
}

fn equalize(burst: &Burst, gains: &ComplexMatrix, noise: f64) -> Vec<Vec<Estimate>> {
    let received = receive(burst, &vec![gains.clone(); 48 * burst.slots()]);
    burst.equalize(&received, &Channel::flat(gains.clone()), noise).unwrap()
}

#[track_caller]
fn assert_sinr(stream: &[Estimate], expected: f64) {
    for sinr in stream.iter().flat_map(|estimate| estimate.sinr) {
        assert!((f64::from(sinr) / expected - 1.0).abs() < 1e-6, "{sinr} is not {expected}");
    }
}

#[test]
fn alamouti_collects_half_of_the_channels_power_without_bias() {
    let (burst, gains) = (plan(ie(A, 2), |_| {}), Gaussian::new(1).matrix(3, 2));
    let power: f64 = (0..2).flat_map(|n| column(&gains, n)).map(|gain| gain.norm_sqr()).sum();
    let estimates = equalize(&burst, &gains, 0.7).remove(0);
    assert_sinr(&estimates, power / 2.0 / 0.7);
    let symbols: Vec<_> = estimates.iter().map(|estimate| estimate.symbol).collect();
    assert_close(&symbols, &send(&burst).streams[0].symbols, 1e-12);
}

#[test]
fn multiplexing_has_the_mmse_sinr_with_any_number_of_antennas() {
    for rx in 1..=4 {
        let gains = Gaussian::new(2).matrix(rx, 2);
        let streams = equalize(&plan(ie(C, 2), |_| {}), &gains, 0.1);
        for (own, stream) in streams.iter().enumerate() {
            // hᴴ(g·gᴴ + n·I)⁻¹h, where n is the noise over one stream's power of 1/2.
            let (h, g, n) = (column(&gains, own), column(&gains, 1 - own), 0.2);
            let lost = inner(&g, &h).norm_sqr() / (n + inner(&g, &g).re);
            assert_sinr(stream, (inner(&h, &h).re - lost) / n);
        }
    }
}

#[test]
fn a_channel_may_change_on_every_tone() {
    for ie in [ie(A, 2), ie(A, 3), ie(B, 3).codebook_index(9), ie(C, 4).bit_loading_index(12)] {
        let burst = plan(ie, |config| config.chain = Chain::Shifted);
        let mut fading = Gaussian::new(3);
        let gains: Vec<_> = (0..4 * 48).map(|_| fading.matrix(4, burst.antennas())).collect();
        let received = receive(&burst, &gains);
        let through = |channel| burst.equalize(&received, &channel, 0.0).unwrap();

        let estimates = through(Channel::per_tone(gains.clone()));
        for (estimates, stream) in estimates.iter().zip(send(&burst).streams) {
            let symbols: Vec<_> = estimates.iter().map(|estimate| estimate.symbol).collect();
            assert_close(&symbols, &stream.symbols, 1e-6);
        }
        assert_eq!(decode(&burst, &estimates), full_payload(&burst));
        assert_ne!(decode(&burst, &through(Channel::flat(gains[0].clone()))), full_payload(&burst));
    }
}

#[test]
fn the_code_bridges_a_faded_tone_because_its_soft_bits_count_for_little() {
    let burst = plan(ie(A, 1), |config| config.slots = Some(12));
    let gain = |tone| Complex::from(if tone % 5 == 0 { 1e-3 } else { 1.0 });
    let gains: Vec<_> =
        (0..12 * 48).map(|n| ComplexMatrix::from_rows(&[[gain(n)]]).unwrap()).collect();
    let mut received = receive(&burst, &gains);
    received[0].iter_mut().zip(Gaussian::new(4).values(12 * 48)).for_each(|(y, n)| *y += 0.1 * n);

    let mut estimates = burst.equalize(&received, &Channel::per_tone(gains), 0.01).unwrap();
    assert_eq!(decode(&burst, &estimates), full_payload(&burst));
    estimates[0].iter_mut().for_each(|estimate| estimate.sinr = [1.0; 2]);
    assert_ne!(decode(&burst, &estimates), full_payload(&burst));
}

#[test]
fn the_channels_units_do_not_matter_and_a_dead_antenna_erases_its_stream() {
    let burst = plan(ie(C, 2).diuc_layer(0), |_| {});
    for gain in [1e-200, 1.0, 1e200] {
        let gains = ComplexMatrix::from_rows(&[[gain.into(), Complex::ZERO]]).unwrap();
        let estimates = equalize(&burst, &gains, 0.0);
        assert_eq!(decode(&burst, &estimates)[..24], full_payload(&burst)[..24]);
        assert!(estimates[1].iter().all(|&estimate| estimate == Estimate::default()));
    }
    let dead = ComplexMatrix::from_rows(&[[Complex::ZERO; 2]]).unwrap();
    assert!(equalize(&burst, &dead, 0.0).concat().iter().all(|&e| e == Estimate::default()));
}

#[test]
fn measured_evm_matches_the_predicted_sinr() {
    let cases = [
        (ie(A, 3), 1, Some(10.0)),
        (ie(B, 3), 2, Some(15.0)),
        (ie(B, 4).modulations(&[Qam64, Qpsk]), 2, Some(-10.0)),
        (ie(C, 4).bit_loading_index(12).codebook_index(20), 4, Some(20.0)),
        // Too few antennas: all of the error is interference.
        (ie(C, 3), 2, None),
    ];
    for (seed, (ie, rx, snr_db)) in (0..).zip(cases) {
        let burst = plan(ie, |config| {
            (config.first_layer, config.slots) = (FirstLayer::Uncoded(Qpsk), Some(1000));
        });
        let config = link(|link| (link.rx, link.snr_db, link.seed) = (Some(rx), snr_db, seed));
        for stream in loopback(&burst, &full_payload(&burst), &config).unwrap().streams {
            // The power of 48,000 Gaussian errors has a deviation of 0.02 dB. Allow four.
            let measured = -20.0 * stream.evm.log10();
            assert!((measured - stream.sinr_db).abs() < 0.08, "{measured} {}", stream.sinr_db);
        }
    }
}

#[test]
fn the_snr_is_total_power_over_noise_and_the_mean_gain_is_one() {
    const DRAWS: u64 = 2000;
    let burst = plan(ie(A, 2), |config| config.first_layer = FirstLayer::Uncoded(Qpsk));
    let sinr = |seed| {
        let config = link(|link| (link.rx, link.snr_db, link.seed) = (Some(2), Some(10.0), seed));
        10_f64.powf(loopback(&burst, b"", &config).unwrap().streams[0].sinr_db / 10.0)
    };
    // Five times the sum of four unit exponentials: mean 20, deviation 10.
    let mean = (0..DRAWS).map(sinr).sum::<f64>() / DRAWS as f64;
    assert!((mean - 20.0).abs() < 3.29 * 10.0 / (DRAWS as f64).sqrt(), "{mean}");
}

#[test]
fn reports_stay_finite_at_the_limits() {
    let burst = plan(ie(C, 4), |_| {});
    for (snr_db, rx) in [(Some(-100.0), 1), (Some(-100.0), 8), (Some(200.0), 8), (None, 1)] {
        let config = link(|link| (link.snr_db, link.rx) = (snr_db, Some(rx)));
        let result = loopback(&burst, &full_payload(&burst), &config).unwrap();
        assert_eq!((result.rx, result.bit_errors == 0), (rx, snr_db == Some(200.0)));
        assert!(result.streams.iter().all(|stream| (stream.evm + stream.sinr_db).is_finite()));
    }
}
