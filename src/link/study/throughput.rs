//! Throughput when each packet gets the scheme that suits its channel.

use super::bench::{Array, Bench, Tally};
use super::estimate::Estimate;
use super::scheduler::{Knowledge, PACKET_BYTES, Scheduler, Strategy};
use super::series::{SNR_LABEL, Series};
use super::{Curve, Panel, Point, StudyReport};
use crate::link::adaptation::SchemeSet;
use crate::link::{Allocation, ChannelModel, ChannelProfile, LinkError};

const CHANNELS: u64 = 160;
const SNRS_DB: std::ops::RangeInclusive<i8> = -2..=32;
const SNR_STEP_DB: usize = 2;
/// Gains are read at 1 to 8 ninths of the peak, which is 4.5 bits for each antenna.
const LEVELS: u8 = 8;
const LEVEL_BITS_PER_ANTENNA: f64 = 0.5;
const THROUGHPUT_LABEL: &str = "Throughput, bits a tone";

/// Claims are judged with hindsight, because a prediction errs more for some schemes than others.
const LOADED: Strategy = Strategy {
    name: "ABL",
    schemes: SchemeSet::Numbered,
    beamformed_from: 1,
    knowledge: Knowledge::Hindsight,
};
const UNIFORM: Strategy = Strategy { name: "uniform", schemes: SchemeSet::Uniform, ..LOADED };

/// The last is the published baseline for 2×2, and is run only there.
const STRATEGIES: [Strategy; 5] = [
    LOADED,
    UNIFORM,
    Strategy { name: "open loop", beamformed_from: usize::MAX, ..UNIFORM },
    Strategy { name: "ABL from CINRs", knowledge: Knowledge::Cinrs, ..LOADED },
    Strategy { name: "uniform with MRC", beamformed_from: 2, ..UNIFORM },
];
/// Strategies to compare: the gain of the first over the second.
const GAINS: [(usize, usize); 4] = [(0, 1), (1, 2), (0, 3), (0, 4)];

pub(super) fn run(bench: &mut Bench<'_>, report: &mut StudyReport) -> Result<(), LinkError> {
    report.setup = format!("Pedestrian B, correlation 0.2, {PACKET_BYTES} bytes, distributed, CC");
    let model = ChannelModel {
        profile: ChannelProfile::PedestrianB,
        tx_correlation: 0.2,
        allocation: Allocation::Distributed,
        ..ChannelModel::default()
    };
    let channels = bench.scaled(CHANNELS);
    let snrs_db: Vec<_> = SNRS_DB.step_by(SNR_STEP_DB).map(f64::from).collect();
    for (done, antennas, strategies) in [(0, 2, &STRATEGIES[..]), (channels, 3, &STRATEGIES[..4])] {
        let scheduler = Scheduler::new(antennas)?;
        let array = Array { model, antennas, rx: antennas };
        let score = |fading| scheduler.delivered(fading, strategies, &snrs_db);
        let tally = bench.measure(array, channels, &score, &mut |bench, tally| {
            bench.report(done + tally.packets, 2 * channels);
            false
        })?;
        let curves = (0..strategies.len()).map(|strategy| series(&tally, strategy, &snrs_db));
        add_to_report(antennas, curves.collect(), report);
    }
    Ok(())
}

fn series(tally: &Tally, strategy: usize, snrs_db: &[f64]) -> Series {
    let Strategy { name, schemes, .. } = STRATEGIES[strategy];
    let mut series = Series::new(name, schemes == SchemeSet::Uniform, None);
    for (&snr_db, quantity) in snrs_db.iter().zip(strategy * snrs_db.len()..) {
        let mean = tally.mean(quantity);
        series.push(Point::non_negative(snr_db, mean, tally.packets), mean);
    }
    series
}

fn add_to_report(antennas: usize, curves: Vec<Series>, report: &mut StudyReport) {
    let pairs = GAINS.into_iter().filter(|&(_, over)| over < curves.len());
    let gains = pairs.map(|(of, over)| compare(antennas, &curves[of], &curves[over], report));
    let gains = gains.collect();
    let curves = curves.into_iter().map(|series| series.curve).collect();
    let panel = |what, x_label, y_label, curves| {
        let title = format!("{antennas}x{antennas} {what}");
        Panel { title, x_label, y_label, logarithmic: false, curves }
    };
    report.panels.extend([
        panel("throughput", SNR_LABEL, THROUGHPUT_LABEL, curves),
        panel("gains", THROUGHPUT_LABEL, "SNR saved, dB", gains),
    ]);
}

/// The SNR saved at each level of throughput.
fn compare(antennas: usize, own: &Series, other: &Series, report: &mut StudyReport) -> Curve {
    let name = format!("{} over {}", own.curve.name, other.curve.name);
    let step = LEVEL_BITS_PER_ANTENNA * antennas as f64;
    let gain = |level| (level, other.snr_rising_to(level).minus(own.snr_rising_to(level)));
    let gains: Vec<_> = (1..=LEVELS).map(|level| gain(f64::from(level) * step)).collect();
    let (top, at_top) = gains[gains.len() - 1];

    let known = gains.iter().filter(|(_, gain)| gain.uncertainty().is_finite());
    let values = known.clone().map(|&(_, gain)| gain);
    let by_value = |a: &Estimate, b: &Estimate| a.value().total_cmp(&b.value());
    for (what, gain) in [
        ("least".into(), values.clone().min_by(by_value)),
        ("greatest".into(), values.max_by(by_value)),
        (format!("at {top} bits a tone"), Some(at_top)),
    ] {
        let figure = format!("{antennas}x{antennas}: {name}, {what}");
        report.add_figure(figure, gain.unwrap_or(Estimate::UNKNOWN), "dB");
    }
    let packets = own.curve.points[0].packets;
    let points = known.map(|&(level, gain)| Point::new(level, gain, packets)).collect();
    Curve { name, baseline: own.curve.baseline, hex: None, points }
}
