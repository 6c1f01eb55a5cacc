//! The studies at a small effort. These tests hold them to theory, not to the published claims.

use std::collections::HashSet;
use std::f64::consts::PI;

use wimax_mimo_ie::link::study::{Study, StudyConfig, StudyReport};
use wimax_mimo_ie::link::{ChannelProfile, Precoder, Simulation, SimulationConfig};
use wimax_mimo_ie::phy::{BurstConfig, BurstProfile, Code, CodeRate, FirstLayer};
use wimax_mimo_ie::{Context, HarqMode, Modulation, decode};

fn run(study: Study, effort: f64, seed: u64) -> StudyReport {
    let mut config = StudyConfig::default();
    (config.effort, config.seed) = (effort, seed);
    let mut shares = Vec::new();
    let report = study.run(&config, |share| shares.push(share)).unwrap();
    assert!(shares.is_sorted() && shares.last() == Some(&1.0), "{shares:?}");

    let names: HashSet<_> = report.figures.iter().map(|figure| &figure.name).collect();
    assert_eq!(names.len(), report.figures.len());
    for curve in report.panels.iter().flat_map(|panel| &panel.curves) {
        assert!(curve.points.is_sorted_by(|a, b| a.x < b.x), "{}", curve.name);
        assert!(curve.points.iter().all(|point| point.low <= point.y && point.y <= point.high));
    }
    report
}

/// The value and its uncertainty.
fn figure(report: &StudyReport, name: &str) -> (f64, f64) {
    let figure = report.figures.iter().find(|figure| figure.name == name).expect(name);
    figure.value.zip(figure.uncertainty).expect(name)
}

#[test]
fn intervals_cover_the_exact_2x2_values_about_19_times_in_20() {
    // The weaker mode's power is exponential with mean 1/2, and the ratio r of the two powers has
    // the distribution ((r − 1)/(r + 1))³.
    let ratio = 10_f64.powf(0.9);
    let exact = [
        ("2x2: mean singular value 2", (PI / 8.0).sqrt()),
        (
            "2x2: channels with a spread over 9 dB",
            100.0 - 100.0 * ((ratio - 1.0) / (ratio + 1.0)).powi(3),
        ),
    ];
    let runs: Vec<_> = (0..25).map(|seed| run(Study::Eigenmodes, 0.01, seed)).collect();
    for (name, exact) in exact {
        let misses =
            runs.iter().map(|run| figure(run, name)).map(|(y, reach)| (y - exact).abs() / reach);
        assert!(misses.clone().filter(|&miss| miss > 1.0).count() <= 5, "{name}: too narrow");
        // A third of the interval holds half of the runs.
        assert!(misses.filter(|&miss| miss > 1.0 / 3.0).count() >= 5, "{name}: too wide");
    }
    for curve in &runs[0].panels[0].curves {
        let width = curve.points[1].x - curve.points[0].x;
        assert!((curve.points.iter().map(|point| point.y * width).sum::<f64>() - 1.0).abs() < 1e-3);
    }
}

#[test]
fn a_curve_is_what_a_simulation_of_its_ie_gives() {
    for (study, tx_correlation, expected_hex) in
        [(Study::AblVertical, 0.7, "e1491480"), (Study::AblHorizontal, 0.2, "e1485440")]
    {
        let report = run(study, 0.01, 3);
        let curve = &report.panels[1].curves[0];
        assert_eq!(
            (report.panels[1].title.as_str(), curve.hex.as_deref()),
            ("CC 3/4", Some(expected_hex))
        );
        let context = Context { harq_mode: HarqMode::Chase, ..Context::default() };
        let ie = decode(&hex::decode(expected_hex).unwrap(), 0, context).unwrap().ie;

        let mut burst = BurstConfig::default();
        let (code, modulation, rate) = (Code::Cc, Modulation::Qam64, CodeRate::ThreeQuarters);
        burst.first_layer = FirstLayer::Profile(BurstProfile { code, modulation, rate });
        burst.payload_bytes = Some(64);
        let mut config = SimulationConfig::default();
        config.channel.profile = ChannelProfile::PedestrianB;
        config.channel.tx_correlation = tx_correlation;
        (config.precoder, config.seed, config.min_errors) = (Precoder::Svd, 3, 0);
        for point in &curve.points {
            config.max_packets = point.packets;
            let simulation = Simulation::new(&ie.resolve().unwrap(), &burst, &config).unwrap();
            assert_eq!(simulation.point(point.x, |_| {}).unwrap().rate(), point.y);
        }
    }
}

#[test]
fn a_gain_is_positive_for_the_curve_that_lies_to_the_left() {
    for (study, name, of, over) in [
        (Study::VerticalHorizontal, "CC 1/2: vertical over horizontal, SVD, at 10 % PER", 2, 3),
        (Study::CyclicShift, "CC 1/2: shifted over per-stream, AMC, at 10 % PER", 0, 1),
    ] {
        let report = run(study, 0.01, 0);
        let first_below = |curve: usize| {
            report.panels[0].curves[curve].points.iter().find(|point| point.y <= 0.1).unwrap().x
        };
        // Each crossing lies within the 2 dB before that point.
        assert!((figure(&report, name).0 - (first_below(over) - first_below(of))).abs() < 2.0);
    }
}

#[test]
fn uncorrelated_multiplexing_has_the_symbol_errors_of_one_rayleigh_branch() {
    let report = run(Study::TwoStreamAlamouti, 0.05, 0);
    let panel = &report.panels[4];
    assert_eq!(panel.title, "64QAM, correlation 0");
    // Zero forcing leaves each stream an exponential SNR with half the total as its mean, and for
    // 64QAM the MMSE filter does hardly better.
    let theory = |snr_db: f64| {
        let g = 1.5 / 63.0 * 10_f64.powf(snr_db / 10.0) / 2.0;
        let (q, root) = (7.0 / 8.0, (g / (1.0 + g)).sqrt());
        2.0 * q * (1.0 - root) - q * q * (1.0 - 4.0 / PI * root * root.recip().atan())
    };
    let points = panel.curves[2].points.iter().filter(|point| (33.0..=42.0).contains(&point.x));
    assert_eq!(points.clone().count(), 4);
    for point in points {
        assert!((point.y - theory(point.x)).abs() < 2.0 * (point.high - point.y), "{point:?}");
    }
    // Independent Rayleigh gains look the same after any turn of their phases.
    let (gain, reach) = figure(&report, "64QAM, correlation 0: delay over none, at 1 % SER");
    assert!(gain.abs() < 2.0 * reach);
}

#[test]
fn throughput_rises_to_the_peak_and_more_schemes_or_knowledge_never_lose() {
    let report = run(Study::Throughput, 0.01, 0);
    for (panel, peak) in [(0, 9.0), (2, 13.5)] {
        let curves = &report.panels[panel].curves;
        for curve in curves {
            let (first, last) = (curve.points[0], curve.points[curve.points.len() - 1]);
            assert!(first.y <= 1.5 && (0.85 * peak..=peak).contains(&last.y), "{}", curve.name);
        }
        let [loaded, uniform, _, predicted] = [0, 1, 2, 3].map(|curve| &curves[curve].points);
        assert!(loaded.iter().zip(uniform).all(|(more, fewer)| more.y >= fewer.y));
        assert!(loaded.iter().zip(predicted).all(|(ideal, own)| ideal.y >= own.y));
    }
}
