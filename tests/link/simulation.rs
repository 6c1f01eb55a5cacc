//! The Monte Carlo engine: its stopping rule, its intervals, its precoders and its refusals.

use wimax_mimo_ie::Matrix::{A, B};
use wimax_mimo_ie::link::{ChannelProfile, ErrorRate, Precoder, Simulation, SimulationConfig};
use wimax_mimo_ie::{Builder, MimoIe, Mode};

use crate::common::{resolve, uncoded};

fn config(edit: impl FnOnce(&mut SimulationConfig)) -> SimulationConfig {
    let mut config = SimulationConfig::default();
    edit(&mut config);
    config
}

fn simulation(ie: Builder<Mode>, config: &SimulationConfig) -> Simulation {
    Simulation::new(&resolve(ie), &uncoded(1), config).unwrap()
}

#[test]
fn every_count_on_the_way_depends_on_the_seed_and_not_on_the_threads() {
    let history = |threads, seed| {
        let simulation =
            simulation(MimoIe::change_mode(B, 2), &config(|config| config.seed = seed));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut counts = Vec::new();
        let last = pool.install(|| simulation.point(20.0, |count| counts.push(count))).unwrap();
        assert_eq!((counts.last(), counts.len() as u64), (Some(&last), last.trials));
        counts
    };
    let alone = history(1, 0);
    assert_eq!(history(2, 0), alone);
    assert_eq!(history(7, 0), alone);
    assert_ne!(history(1, 1), alone);
    // The point ends with the packet that brings its hundredth error.
    assert!(alone.iter().rev().map(|count| count.errors).take(2).eq([100, 99]));
}

#[test]
fn the_interval_is_wilsons() {
    // The roots p of (errors/trials − p)² = 1.96²·p·(1 − p)/trials.
    for (errors, trials, low, high) in [
        (81, 263, 0.2553, 0.3662),
        (15, 148, 0.0624, 0.1605),
        (0, 20, 0.0, 0.1611),
        (20, 20, 0.8389, 1.0),
    ] {
        let mut count = ErrorRate::default();
        (count.errors, count.trials) = (errors, trials);
        let found = count.interval();
        assert!((found.0 - low).abs() < 5e-5 && (found.1 - high).abs() < 5e-5, "{found:?}");
    }
    assert_eq!((ErrorRate::default().rate(), ErrorRate::default().interval()), (0.0, (0.0, 1.0)));
}

#[test]
fn the_search_beats_a_fixed_codeword_and_ideal_beamforming_beats_the_search() {
    let rates = [Precoder::Ie, Precoder::Search, Precoder::Svd].map(|precoder| {
        let config = config(|config| {
            (config.precoder, config.channel.profile) = (precoder, ChannelProfile::PedestrianB);
            (config.max_packets, config.min_errors) = (1000, 0);
        });
        let ie = MimoIe::change_mode(A, 1).codebook_index(3);
        simulation(ie, &config).point(7.0, |_| {}).unwrap().interval()
    });
    assert!(rates[0].0 > rates[1].1 && rates[1].0 > rates[2].1, "{rates:?}");
}

#[test]
fn a_search_signals_its_codeword_beside_whatever_else_the_ie_holds() {
    let config = config(|config| (config.precoder, config.max_packets) = (Precoder::Search, 5));
    let two_streams = MimoIe::change_mode(B, 2);
    for ie in [
        two_streams,
        two_streams.diuc_layer(2).bit_loading_index(2),
        two_streams.nep_layer(0).layer_cqich(9),
        MimoIe::change_mode(B, 4).antenna_index(5),
    ] {
        let simulation = simulation(ie, &config);
        assert_eq!(simulation.burst().antennas(), 4);
        assert_eq!(simulation.point(80.0, |_| {}).unwrap().errors, 0);
    }
}

#[test]
fn nonsense_is_refused() {
    for (config, words) in [
        (config(|c| c.rx = Some(1)), "2 streams need at least 2 receive antennas, found 1"),
        (config(|c| c.rx = Some(9)), "receive antennas must be 1 to 8, found 9"),
        (config(|c| c.channel.tx_correlation = 1.1), "correlation must be 0 to 1, found 1.1"),
        (config(|c| c.channel.tx_correlation = f64::NAN), "correlation must be 0 to 1"),
        (config(|c| c.channel.doppler_hz = -1.0), "Doppler shift must be 0 to 2000 Hz"),
        (config(|c| c.channel.cyclic_delay_ns = f64::INFINITY), "cyclic delay must be"),
        (config(|c| c.max_packets = 0), "at least one packet"),
    ] {
        let error = Simulation::new(&resolve(MimoIe::change_mode(B, 2)), &uncoded(1), &config);
        let message = error.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let simulation = simulation(MimoIe::change_mode(A, 1), &config(|_| {}));
    assert!(simulation.point(201.0, |_| {}).unwrap_err().to_string().contains("-100 to 200 dB"));
}
