//! Uncoded QPSK from transmitter to receiver, against the theory of fading channels.

use wimax_mimo_ie::Matrix::A;
use wimax_mimo_ie::MimoIe;
use wimax_mimo_ie::link::ChannelProfile::{Awgn, PedestrianB, Rayleigh, VehicularA};
use wimax_mimo_ie::link::{Allocation, Precoder, Simulation, SimulationConfig, random_payload};

use crate::common::{Z, assert_mean, draws, model, plan, resolve, uncoded};

/// The closed form for maximal-ratio combining of Rayleigh branches, each with this mean Es/N0.
fn diversity_bit_error_rate(branches: i32, snr: f64) -> f64 {
    let p = (1.0 - (snr / (2.0 + snr)).sqrt()) / 2.0;
    let choose =
        |n: i32, k: i32| (0..k).map(|i| f64::from(n - i) / f64::from(i + 1)).product::<f64>();
    let terms = (0..branches).map(|k| choose(branches - 1 + k, k) * (1.0 - p).powi(k));
    p.powi(branches) * terms.sum::<f64>()
}

#[test]
fn one_antenna_and_alamouti_have_the_bit_error_rates_of_their_diversity() {
    let flat = model(Rayleigh, |_| {});
    let spread = model(PedestrianB, |model| model.allocation = Allocation::Distributed);
    let moving = model(VehicularA, |model| model.doppler_hz = 500.0);
    for (model, mt, rx, snr_db) in [
        (flat, 1, 1, 10.0),
        (flat, 1, 1, 20.0),
        (moving, 1, 1, 10.0),
        (flat, 2, 1, 10.0),
        (spread, 2, 1, 10.0),
        (flat, 2, 2, 5.0),
    ] {
        let (burst, payload) = (plan(MimoIe::change_mode(A, mt), 1), random_payload(12, 0));
        let sent = burst.transmit(&payload).unwrap();
        let fadings = draws(model, mt.into(), rx, 20_000);
        let rates = fadings.iter().map(|fading| {
            let decoded = fading.receive(&sent, &burst, snr_db).unwrap();
            let wrong = payload.iter().zip(decoded).map(|(a, b)| (a ^ b).count_ones());
            f64::from(wrong.sum::<u32>()) / 96.0
        });
        // The antennas share the power.
        let snr = 10_f64.powf(snr_db / 10.0) / f64::from(mt);
        let theory = diversity_bit_error_rate(i32::from(mt) * rx as i32, snr);
        let (found, reach) = assert_mean(rates, theory);
        println!(
            "{mt}x{rx} {}, {snr_db} dB: {found:.3e} ± {reach:.1e}, theory {theory:.3e}",
            model.profile
        );
    }
}

/// Of 96 bits that share one Es/N0.
fn packet_error_rate(snr: f64) -> f64 {
    1.0 - (1.0 - libm::erfc((snr / 2.0).sqrt()) / 2.0).powi(96)
}

/// The same over a power gain with this density.
fn faded(snr: f64, density: fn(f64) -> f64) -> f64 {
    let gains = (0..40_000).map(|n| (f64::from(n) + 0.5) / 1000.0);
    gains.map(|gain| packet_error_rate(snr * gain) * density(gain) / 1000.0).sum()
}

#[test]
fn simulated_packet_error_rates_are_those_of_theory() {
    const PACKETS: u64 = 10_000;
    // The larger eigenvalue of a 2×2 Wishart matrix.
    let strongest = |x: f64| (x * x - 2.0 * x + 2.0) * (-x).exp() - 2.0 * (-2.0 * x).exp();
    for (profile, mt, antennas, rx, precoder, snr_db, theory) in [
        (Awgn, 1, 1, 1, Precoder::Ie, 10.0, packet_error_rate(10.0)),
        (Rayleigh, 1, 1, 1, Precoder::Ie, 20.0, faded(100.0, |x| (-x).exp())),
        (Rayleigh, 2, 2, 1, Precoder::Ie, 10.0, faded(5.0, |x| x * (-x).exp())),
        (Rayleigh, 1, 2, 2, Precoder::Svd, 5.0, faded(10_f64.sqrt(), strongest)),
    ] {
        let (mut burst, mut config) = (uncoded(1), SimulationConfig::default());
        burst.antennas = Some(antennas);
        (config.channel.profile, config.rx, config.precoder) = (profile, Some(rx), precoder);
        (config.max_packets, config.min_errors) = (PACKETS, 0);
        let simulation = Simulation::new(&resolve(MimoIe::change_mode(A, mt)), &burst, &config);
        let found = simulation.unwrap().point(snr_db, |_| {}).unwrap();

        let reach = Z * (theory * (1.0 - theory) / PACKETS as f64).sqrt();
        assert_eq!(found.trials, PACKETS);
        assert!((found.rate() - theory).abs() < reach, "{found:?} is not {theory} ± {reach}");
    }
}
