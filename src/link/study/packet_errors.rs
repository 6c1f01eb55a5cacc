//! Packet error curves of two-stream modes on a 2×2 Pedestrian B channel, and the gaps between them.

use super::bench::{Array, Bench, Signalled};
use super::series::{SNR_LABEL, Series};
use super::{Panel, Point, StudyReport};
use crate::link::adaptation::Scheme;
use crate::link::{Allocation, ChannelModel, ChannelProfile, ErrorRate, Fading, LinkError};
use crate::phy::{BurstConfig, BurstProfile, Chain, Code, CodeRate, FirstLayer};
use crate::{Encoding, Matrix, MimoIe, Modulation};

const PACKET_BYTES: usize = 64;
/// The contributions name no code. These are all that QPSK, 16QAM and 64QAM have in common.
const CODINGS: [(Code, CodeRate); 4] = [
    (Code::Cc, CodeRate::Half),
    (Code::Cc, CodeRate::ThreeQuarters),
    (Code::Ctc, CodeRate::Half),
    (Code::Ctc, CodeRate::ThreeQuarters),
];
/// The error rates, in percent, at which gaps are read. A curve ends below the last.
const LEVELS: [u8; 2] = [10, 1];
const SNRS_DB: std::ops::Range<u8> = 8..60;
const SNR_STEP_DB: usize = 2;
/// A point ends at its share of errors, or after this many packets for each of them.
const PACKETS_PER_ERROR: u64 = 80;

/// Modes that meet the same channels, with each coding.
pub(super) struct Contest {
    pub setup: &'static str,
    pub tx_correlation: f64,
    pub contenders: &'static [Contender],
    pub gains: &'static [Gain],
    pub compares_slopes: bool,
    /// The packet errors that a point waits for, at an effort of 1.
    pub errors: u64,
}

pub(super) struct Contender {
    pub name: &'static str,
    pub baseline: bool,
    pub modulations: [Modulation; 2],
    pub encoding: Encoding,
    pub beamformed: bool,
    pub chain: Chain,
    pub allocation: Allocation,
}

/// How much less SNR one contender needs than another.
pub(super) struct Gain {
    pub name: &'static str,
    pub of: usize,
    pub over: usize,
}

impl Contest {
    pub fn run(&self, bench: &mut Bench<'_>, report: &mut StudyReport) -> Result<(), LinkError> {
        let Self { setup, tx_correlation, .. } = self;
        report.setup = format!(
            "2x2 Pedestrian B, correlation {tx_correlation}, {PACKET_BYTES} bytes, {setup}"
        );
        let (mut done, steps) = (0, (CODINGS.len() * self.contenders.len()) as u64);
        for (code, rate) in CODINGS {
            let mut curves = Vec::new();
            for contender in self.contenders {
                curves.push(self.sweep(bench, contender, &contender.signal(code, rate)?)?);
                done += 1;
                bench.report(done, steps);
            }
            let title = format!("{code} {rate}");
            self.gains.iter().for_each(|gain| self.compare(gain, &title, &curves, report));
            report.panels.push(Panel {
                title,
                x_label: SNR_LABEL,
                y_label: "Packet error rate",
                logarithmic: true,
                curves: curves.into_iter().map(|series| series.curve).collect(),
            });
        }
        Ok(())
    }

    fn sweep(
        &self,
        bench: &mut Bench<'_>,
        contender: &Contender,
        mode: &Signalled,
    ) -> Result<Series, LinkError> {
        let model = ChannelModel {
            profile: ChannelProfile::PedestrianB,
            tx_correlation: self.tx_correlation,
            allocation: contender.allocation,
            ..ChannelModel::default()
        };
        let array = Array { model, antennas: 2, rx: 2 };
        let (enough, most) =
            (bench.scaled(self.errors), bench.scaled(self.errors * PACKETS_PER_ERROR));

        let mut series = Series::new(contender.name, contender.baseline, Some(mode.hex.clone()));
        for snr_db in SNRS_DB.step_by(SNR_STEP_DB).map(f64::from) {
            let score = |fading: Fading| {
                let fading = if contender.beamformed { fading.beamformed() } else { fading };
                Ok(vec![mode.loses(&fading, snr_db)?.into()])
            };
            let tally = bench
                .measure(array, most, &score, &mut |_, tally| tally.sum(0) >= enough as f64)?;
            let count = ErrorRate::new(tally.sum(0) as u64, tally.packets);
            let (y, (low, high)) = (count.rate(), count.interval());
            series.push(Point { x: snr_db, y, low, high, packets: tally.packets }, tally.mean(0));
            if y < f64::from(LEVELS[1]) / 100.0 {
                break;
            }
        }
        Ok(series)
    }

    fn compare(&self, gain: &Gain, coding: &str, curves: &[Series], report: &mut StudyReport) {
        let [own, other] = [gain.of, gain.over].map(|contender| {
            LEVELS.map(|level| curves[contender].snr_falling_to(f64::from(level) / 100.0))
        });
        let name = format!("{coding}: {}", gain.name);
        for (index, level) in LEVELS.into_iter().enumerate() {
            let gap = other[index].minus(own[index]);
            report.add_figure(format!("{name}, at {level} % PER"), gap, "dB");
        }
        if self.compares_slopes {
            let ratio = other[1].minus(other[0]).over(own[1].minus(own[0]));
            report.add_figure(format!("{name}, ratio of slopes"), ratio, "");
        }
    }
}

impl Contender {
    /// One layer has its modulations from the loading index. Two have a burst profile each.
    fn signal(&self, code: Code, rate: CodeRate) -> Result<Signalled, LinkError> {
        let [first, second] =
            self.modulations.map(|modulation| BurstProfile { code, modulation, rate });
        let config = BurstConfig {
            first_layer: FirstLayer::Profile(first),
            payload_bytes: Some(PACKET_BYTES),
            chain: self.chain,
            ..BurstConfig::default()
        };
        let ie = match self.encoding {
            Encoding::Vertical => Scheme::new(&self.modulations, rate).map(Scheme::ie),
            Encoding::Horizontal => (config.diuc_table.entries())
                .find(|&(_, profile)| profile == second)
                .map(|(diuc, _)| MimoIe::change_mode(Matrix::B, 2).diuc_layer(diuc.get())),
        };
        Signalled::new(ie.expect("the tables have these modulations and codings"), &config)
    }
}
