//! Uncoded symbol errors of two streams from four antennas to two.

use super::bench::{Array, Bench, Signalled};
use super::series::{SNR_LABEL, Series};
use super::{Panel, Point, StudyReport};
use crate::link::adaptation::MODULATIONS;
use crate::link::{Allocation, ChannelModel, ChannelProfile, Fading, LinkError};
use crate::phy::{BurstConfig, Codebook, CodebookChoice, Complex, ComplexMatrix, FirstLayer};
use crate::{Matrix, MimoIe, Modulation, Mt};

/// The contribution gives none. Without one, a cyclic delay cannot change the mean error rate.
const TX_CORRELATIONS: [f64; 2] = [0.0, 0.5];
/// Four samples at 11.2 MHz: the phases turn three times across the band, and the last antenna's
/// delay is a tenth of the cyclic prefix.
const CYCLIC_DELAY_NS: f64 = 357.0;
const SLOTS: usize = 2;
const PACKETS: u64 = 2000;
const SNRS_DB: std::ops::Range<u8> = 3..70;
const SNR_STEP_DB: usize = 3;
/// The error rates, in percent, at which gaps are read. A curve ends below the last.
const LEVELS: [f64; 2] = [1.0, 0.1];

#[derive(Clone, Copy)]
struct Contender {
    name: &'static str,
    alamouti: bool,
    cyclic_delay_ns: f64,
}

const CONTENDERS: [Contender; 3] = [
    Contender { name: "Alamouti", alamouti: true, cyclic_delay_ns: 0.0 },
    Contender { name: "Alamouti, delay", alamouti: true, cyclic_delay_ns: CYCLIC_DELAY_NS },
    Contender { name: "multiplexing, delay", alamouti: false, cyclic_delay_ns: CYCLIC_DELAY_NS },
];

pub(super) fn run(bench: &mut Bench<'_>, report: &mut StudyReport) -> Result<(), LinkError> {
    report.setup = format!(
        "4x2 Vehicular A, 60 Hz Doppler, distributed, uncoded, cyclic delay {CYCLIC_DELAY_NS} ns"
    );
    let (mut done, steps) = (0, MODULATIONS.len() * TX_CORRELATIONS.len() * CONTENDERS.len());
    for modulation in MODULATIONS {
        for tx_correlation in TX_CORRELATIONS {
            let mut curves = Vec::new();
            for contender in CONTENDERS {
                curves.push(contender.sweep(bench, modulation, tx_correlation)?);
                done += 1;
                bench.report(done, steps as u64);
            }
            let title = format!("{modulation}, correlation {tx_correlation}");
            for (name, of, over) in
                [("Alamouti over multiplexing", 0, 2), ("delay over none", 1, 0)]
            {
                for level in LEVELS {
                    let snr = |contender: usize| curves[contender].snr_falling_to(level / 100.0);
                    let figure = format!("{title}: {name}, at {level} % SER");
                    report.add_figure(figure, snr(over).minus(snr(of)), "dB");
                }
            }
            report.panels.push(Panel {
                title,
                x_label: SNR_LABEL,
                y_label: "Symbol error rate",
                logarithmic: true,
                curves: curves.into_iter().map(|series| series.curve).collect(),
            });
        }
    }
    Ok(())
}

impl Contender {
    fn sweep(
        self,
        bench: &mut Bench<'_>,
        modulation: Modulation,
        tx_correlation: f64,
    ) -> Result<Series, LinkError> {
        let model = ChannelModel {
            profile: ChannelProfile::VehicularA,
            tx_correlation,
            doppler_hz: 60.0,
            cyclic_delay_ns: self.cyclic_delay_ns,
            allocation: Allocation::Distributed,
        };
        let (array, mode) = (Array { model, antennas: 4, rx: 2 }, self.signal(modulation)?);
        // No IE can ask for the two-stream Alamouti code.
        let hex = (!self.alamouti).then(|| mode.hex.clone());

        let mut series = Series::new(self.name, !self.alamouti, hex);
        let mut last_rate = 1.0;
        for snr_db in SNRS_DB.step_by(SNR_STEP_DB).map(f64::from) {
            // Frequent errors need few packets, and no gap is read there.
            let packets = if last_rate > 10.0 * LEVELS[0] / 100.0 { PACKETS / 10 } else { PACKETS };
            let score =
                |fading: Fading| Ok(vec![fading.symbol_errors(&mode.station, snr_db)?.rate()]);
            let tally = bench.measure(array, bench.scaled(packets), &score, &mut |_, _| false)?;
            let rate = tally.mean(0);
            series.push(Point::non_negative(snr_db, rate, tally.packets), rate);
            last_rate = rate.value();
            if last_rate < LEVELS[1] / 100.0 {
                break;
            }
        }
        Ok(series)
    }

    fn signal(self, modulation: Modulation) -> Result<Signalled, LinkError> {
        let config = BurstConfig {
            first_layer: FirstLayer::Uncoded(modulation),
            slots: Some(SLOTS),
            codebook: CodebookChoice::Custom(fourier_codebook()?),
            two_stream_alamouti: self.alamouti,
            ..BurstConfig::default()
        };
        let ie = match self.alamouti {
            true => MimoIe::change_mode(Matrix::B, 4),
            false => MimoIe::change_mode(Matrix::B, 2).codebook_index(0),
        };
        Signalled::new(ie, &config)
    }
}

/// Columns 0 and 2 of the DFT matrix: orthogonal, and with the same power on every antenna.
fn fourier_codebook() -> Result<Codebook, LinkError> {
    let rows = [0.5, -0.5, 0.5, -0.5].map(|second| [0.5, second].map(Complex::from));
    let (words, mt) = (vec![ComplexMatrix::from_rows(&rows)?], Mt::new(2).expect("2 is an Mt"));
    Ok(Codebook::new(rows.len(), mt, words).expect("the columns have norm 1"))
}
