//! Received tones to an estimate of every stream's symbols.

use super::error::{Checked, check_count, check_finite, check_power};
use super::{Burst, Complex, ComplexMatrix, InputError, ToneGains, mmse};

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
        self.check_signals("tones on each receive antenna", received)?;
        let gains = self.tone_gains(channel, received.len())?;
        check_power("the noise variance", noise_variance)?;
        let mut streams =
            self.equalize_tones(received, &gains.times(self.precoder()), noise_variance);
        for (index, stream) in streams.iter_mut().enumerate() {
            stream.rotate_left(self.chain.shift(index));
        }
        Ok(streams)
    }

    /// Each stream's estimate on each tone of `gains`, which are from the space-time code's outputs.
    pub(crate) fn equalize_tones(
        &self,
        received: &[Vec<Complex>],
        gains: &ToneGains,
        noise_variance: f64,
    ) -> Vec<Vec<Estimate>> {
        mmse::estimate(&self.space_time, received, gains, noise_variance)
    }

    /// Each stream's SINR on each tone of `gains`, which need not be as many as the burst's.
    #[cfg(feature = "link")]
    pub(crate) fn sinrs(&self, gains: &ToneGains, noise_variance: f64) -> Vec<Vec<f64>> {
        let silence = vec![vec![Complex::ZERO; gains.tones()]; gains.rows()];
        // I and Q have half of the power each, and their errors add.
        let sinr = |estimate: &Estimate| {
            2.0 / estimate.sinr.iter().map(|&sinr| f64::from(sinr).recip()).sum::<f64>()
        };
        let streams = self.equalize_tones(&silence, gains, noise_variance);
        streams.iter().map(|stream| stream.iter().map(sinr).collect()).collect()
    }

    /// The tones of a space-time block.
    #[cfg(feature = "link")]
    pub(crate) fn block_tones(&self) -> usize {
        self.space_time.tones()
    }

    pub(crate) fn check_signals(&self, what: &'static str, signals: &[Vec<Complex>]) -> Checked {
        signals.iter().try_for_each(|tones| {
            check_count(what, self.tones(), tones.len())?;
            check_finite("tone", tones)
        })
    }

    fn tone_gains(&self, channel: &Channel, rx: usize) -> Result<ToneGains, InputError> {
        if rx == 0 {
            return Err(InputError::Empty { what: "receive antenna" });
        }
        let (matrices, of_tone) = match &channel.0 {
            Gains::Flat(gains) => (std::slice::from_ref(gains), vec![0; self.tones()]),
            Gains::PerTone(gains) => {
                check_count("channel matrices, one for each tone", self.tones(), gains.len())?;
                (&gains[..], (0..).take(self.tones()).collect())
            }
        };
        let mut entries = Vec::new();
        for gains in matrices {
            check_count("channel rows, one for each receive antenna", rx, gains.rows())?;
            let what = "channel columns, one for each transmit antenna";
            check_count(what, self.antennas(), gains.columns())?;
            entries.extend_from_slice(gains.0.as_slice());
        }
        Ok(ToneGains::new((rx, self.antennas()), entries, of_tone))
    }
}
