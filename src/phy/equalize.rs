//! Received tones to an estimate of every stream's symbols.

use nalgebra::{DMatrix, DVector};

use super::error::{check_count, check_finite, check_power};
use super::mmse::Filter;
use super::{Burst, Complex, ComplexMatrix, InputError};

/// The gains from the transmit antennas (columns) to the receive antennas (rows).
#[derive(Clone, Debug, PartialEq)]
pub struct Channel(Gains);

#[derive(Clone, Debug, PartialEq)]
enum Gains {
    Flat(ComplexMatrix),
    PerTone(Vec<ComplexMatrix>),
}

impl Channel {
    /// The same gains on every tone.
    pub fn flat(gains: ComplexMatrix) -> Self {
        Self(Gains::Flat(gains))
    }

    /// Gains for each of the burst's tones. They may differ within a space-time block.
    pub fn per_tone(gains: Vec<ComplexMatrix>) -> Self {
        Self(Gains::PerTone(gains))
    }

    fn at(&self, tone: usize) -> &ComplexMatrix {
        match &self.0 {
            Gains::Flat(gains) => gains,
            Gains::PerTone(gains) => &gains[tone],
        }
    }
}

/// What the equalizer makes of one symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    /// The symbol sent, plus an error of mean 0.
    pub symbol: Complex,
    /// The ratio of signal to noise and interference, for I and for Q. Not in dB.
    pub sinr: [f32; 2],
}

impl Burst {
    /// Estimates each stream's symbols, in the order in which they left the QAM mapper, with an
    /// unbiased linear MMSE filter over each space-time block.
    ///
    /// `received` has the tones of each receive antenna, and `noise_variance` is the noise power on
    /// one of them; it may be 0. With too few antennas to separate the streams, the SINR is low.
    pub fn equalize(
        &self,
        received: &[Vec<Complex>],
        channel: &Channel,
        noise_variance: f64,
    ) -> Result<Vec<Vec<Estimate>>, InputError> {
        self.check_reception(received, channel)?;
        check_power("the noise variance", noise_variance)?;

        let block = self.space_time.tones();
        let symbols = block * self.modulations().len();
        let filter_at = |start| Filter::new(&self.block_gains(channel, start), noise_variance);
        let mut filter = filter_at(0);
        let mut y = DVector::zeros(2 * received.len() * block);
        let mut x = DVector::zeros(2 * symbols);
        let mut streams: Vec<_> =
            self.modulations().iter().map(|_| Vec::with_capacity(self.tones())).collect();

        for start in (0..self.tones()).step_by(block) {
            if start > 0 && matches!(channel.0, Gains::PerTone(_)) {
                filter = filter_at(start);
            }
            let samples =
                (start..start + block).flat_map(|tone| received.iter().map(move |rx| rx[tone]));
            y.iter_mut().zip(samples.flat_map(|z| [z.re, z.im])).for_each(|(y, part)| *y = part);
            filter.apply(&y, &mut x);
            for (i, q) in (0..symbols).zip(symbols..) {
                let sinr = [filter.sinr[i], filter.sinr[q]];
                streams[i / block].push(Estimate { symbol: Complex::new(x[i], x[q]), sinr });
            }
        }
        for (index, stream) in streams.iter_mut().enumerate() {
            stream.rotate_left(self.chain.shift(index));
        }
        Ok(streams)
    }

    /// The real matrix from a block's `[Re s; Im s]` to its samples: tone after tone, within a tone
    /// antenna after antenna, and for each the real and then the imaginary part.
    fn block_gains(&self, channel: &Channel, start: usize) -> DMatrix<f64> {
        let (weights, mt) = (&self.space_time.weights().0, self.precoder().columns());
        let tones: Vec<_> = (0..self.space_time.tones())
            .map(|n| &channel.at(start + n).0 * &self.precoder().0 * weights.rows(n * mt, mt))
            .collect();
        let rx = tones[0].nrows();
        DMatrix::from_fn(2 * rx * tones.len(), weights.ncols(), |row, column| {
            let gain = tones[row / 2 / rx][(row / 2 % rx, column)];
            if row % 2 == 0 { gain.re } else { gain.im }
        })
    }

    fn check_reception(
        &self,
        received: &[Vec<Complex>],
        channel: &Channel,
    ) -> Result<(), InputError> {
        if received.is_empty() {
            return Err(InputError::Empty { what: "receive antenna" });
        }
        for tones in received {
            check_count("tones on each receive antenna", self.tones(), tones.len())?;
            check_finite("received tone", tones)?;
        }
        let matrices = match &channel.0 {
            Gains::Flat(gains) => std::slice::from_ref(gains),
            Gains::PerTone(gains) => {
                check_count("channel matrices, one for each tone", self.tones(), gains.len())?;
                gains
            }
        };
        matrices.iter().try_for_each(|gains| {
            check_count(
                "channel rows, one for each receive antenna",
                received.len(),
                gains.rows(),
            )?;
            let what = "channel columns, one for each transmit antenna";
            check_count(what, self.antennas(), gains.columns())
        })
    }
}
