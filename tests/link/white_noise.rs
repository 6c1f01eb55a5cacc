//! White noise favours no precoder.

use wimax_mimo_ie::Matrix::{A, B, C};
use wimax_mimo_ie::link::ChannelProfile::Awgn;
use wimax_mimo_ie::link::{Fading, LoopbackConfig, loopback, random_payload};
use wimax_mimo_ie::phy::Burst;
use wimax_mimo_ie::{Builder, MimoIe, Mode};

use crate::common::{model, plan, resolve, uncoded};

const SNR_DB: f64 = 20.0;

/// Each stream's SINR in a loopback that must deliver its payload.
fn sinrs_db(burst: &Burst, rx: usize, cyclic_delay_ns: f64) -> Vec<f64> {
    let mut config = LoopbackConfig::default();
    config.channel = model(Awgn, |model| model.cyclic_delay_ns = cyclic_delay_ns);
    (config.rx, config.snr_db) = (Some(rx), Some(SNR_DB));
    let result = loopback(burst, &random_payload(burst.capacity_bytes(), 0), &config).unwrap();
    assert_eq!(result.bit_errors, 0);
    result.streams.iter().map(|stream| stream.sinr_db).collect()
}

/// The streams share the power, and every receive antenna adds as much of it again.
#[track_caller]
fn assert_theory(ie: Builder<Mode>, rx: usize, cyclic_delay_ns: f64) {
    let found = sinrs_db(&plan(ie, 1), rx, cyclic_delay_ns);
    let theory = SNR_DB + 10.0 * (rx as f64 / found.len() as f64).log10();
    assert!(found.iter().all(|sinr| (sinr - theory).abs() < 1e-4), "{found:?} is not {theory}");
}

#[test]
fn every_codeword_gives_the_sinr_of_theory() {
    for (matrix, mt, rx) in [(A, 1, 1), (A, 1, 3), (A, 2, 1), (B, 2, 2), (C, 3, 3), (C, 4, 4)] {
        for index in 0..64 {
            let cyclic_delay_ns = if index % 2 == 0 { 0.0 } else { 700.0 };
            assert_theory(
                MimoIe::change_mode(matrix, mt).codebook_index(index),
                rx,
                cyclic_delay_ns,
            );
        }
    }
}

#[test]
fn every_selection_of_antennas_gives_the_sinr_of_theory() {
    (0..6).for_each(|index| assert_theory(MimoIe::change_mode(B, 2).antenna_index(index), 2, 0.0));
}

#[test]
fn without_a_precoder_the_first_antennas_meet_the_corner_of_the_dft_matrix() {
    let mut config = uncoded(1);
    config.antennas = Some(4);
    let burst = Burst::plan(&resolve(MimoIe::change_mode(B, 2)), &config).unwrap();
    // The columns (1, 1) and (1, −j) have the power 2, and an inner product of power 2.
    let snr = 10_f64.powf(SNR_DB / 10.0) / 2.0;
    let theory = 10.0 * (2.0 * snr - 2.0 * snr * snr / (1.0 + 2.0 * snr)).log10();
    assert!(sinrs_db(&burst, 2, 0.0).iter().all(|sinr| (sinr - theory).abs() < 1e-4));
}

#[test]
fn the_station_must_still_know_the_codeword() {
    let with_word = |index| plan(MimoIe::change_mode(B, 2).codebook_index(index), 2);
    let fading = Fading::draw(&model(Awgn, |_| {}), 4, 2, 0, 0).unwrap();
    let payload = random_payload(48, 0);
    let sent = with_word(9).transmit(&payload).unwrap();
    assert_eq!(fading.receive(&sent, &with_word(9), SNR_DB).unwrap(), payload);
    assert_ne!(fading.receive(&sent, &with_word(30), SNR_DB).unwrap(), payload);
    let cinrs = fading.cinrs_db(&with_word(30), SNR_DB).unwrap();
    assert!(cinrs.iter().all(|cinr| (cinr - SNR_DB).abs() < 1e-4), "{cinrs:?}");
}
