//! The singular values of square Rayleigh channels.

use super::bench::{Array, Bench, Tally};
use super::{Curve, Panel, Point, StudyReport};
use crate::link::{ChannelModel, Fading, LinkError};

const SIZES: [usize; 3] = [2, 3, 4];
const CHANNELS: u64 = 200_000;
/// The histogram of each singular value.
const BINS: usize = 30;
const BIN_WIDTH: f64 = 0.16;
/// The spread is that of the strongest mode's power over the weakest's. The share of channels that
/// exceed it is counted for each whole dB below this.
const SPREADS_DB: usize = 36;
const CLAIMED_SPREADS_DB: [usize; 2] = [9, 17];

pub(super) fn run(bench: &mut Bench<'_>, report: &mut StudyReport) -> Result<(), LinkError> {
    report.setup = "Flat Rayleigh fading, no correlation".into();
    let mut spreads = Vec::new();
    for (done, size) in (1..).zip(SIZES) {
        let array = Array { model: ChannelModel::default(), antennas: size, rx: size };
        let score = |fading: Fading| Ok(scores(&fading.singular_values(0)?));
        let tally = bench.measure(array, bench.scaled(CHANNELS), &score, &mut |_, _| false)?;
        let modes = Modes { tally, size };
        modes.add_figures(report);
        report.panels.push(modes.densities());
        spreads.push(modes.spread());
        bench.report(done, SIZES.len() as u64);
    }
    report.panels.push(Panel {
        title: "Strongest mode over weakest".into(),
        x_label: "Spread, dB",
        y_label: "Share of channels above it",
        logarithmic: false,
        curves: spreads,
    });
    Ok(())
}

/// The values, then whether each spread is exceeded, then each value's histogram.
fn scores(values: &[f64]) -> Vec<f64> {
    let spread_db = amplitude_db(values[0] / values[values.len() - 1]);
    let exceeded = (0..SPREADS_DB).map(|db| f64::from(spread_db > db as f64));
    let histogram = |value: &f64| {
        let own = (value / BIN_WIDTH) as usize;
        (0..BINS).map(move |bin| f64::from(bin == own) / BIN_WIDTH)
    };
    values.iter().copied().chain(exceeded).chain(values.iter().flat_map(histogram)).collect()
}

fn amplitude_db(ratio: f64) -> f64 {
    20.0 * ratio.log10()
}

/// The sums of `scores` for one size.
struct Modes {
    tally: Tally,
    size: usize,
}

impl Modes {
    fn name(&self) -> String {
        format!("{0}x{0}", self.size)
    }

    fn add_figures(&self, report: &mut StudyReport) {
        let (name, Self { tally, size }) = (self.name(), self);
        for mode in 0..*size {
            let figure = format!("{name}: mean singular value {}", mode + 1);
            report.add_figure(figure, tally.mean(mode), "");
        }
        let spread = tally.mean(0).over(tally.mean(size - 1)).map(amplitude_db);
        report.add_figure(format!("{name}: strongest mean over weakest"), spread, "dB");
        for db in CLAIMED_SPREADS_DB {
            let share = tally.mean(size + db).map(|share| 100.0 * share);
            report.add_figure(format!("{name}: channels with a spread over {db} dB"), share, "%");
        }
    }

    fn densities(&self) -> Panel {
        let curve = |mode: usize| {
            let centres = (0..BINS).map(|bin| (bin as f64 + 0.5) * BIN_WIDTH);
            let first = self.size + SPREADS_DB + mode * BINS;
            self.curve(format!("mode {}", mode + 1), centres.collect(), first)
        };
        Panel {
            title: self.name(),
            x_label: "Singular value",
            y_label: "Probability density",
            logarithmic: false,
            curves: (0..self.size).map(curve).collect(),
        }
    }

    fn spread(&self) -> Curve {
        self.curve(self.name(), (0..SPREADS_DB).map(|db| db as f64).collect(), self.size)
    }

    fn curve(&self, name: String, places: Vec<f64>, first_quantity: usize) -> Curve {
        let point =
            |(x, quantity)| Point::non_negative(x, self.tally.mean(quantity), self.tally.packets);
        let points = places.into_iter().zip(first_quantity..).map(point).collect();
        Curve { name, baseline: false, hex: None, points }
    }
}
