//! A channel matrix for each tone, stored once where tones share it.

use super::{Complex, ComplexMatrix};

/// Gains from some inputs (columns) to the receive antennas (rows).
pub(crate) struct ToneGains {
    rows: usize,
    columns: usize,
    /// The distinct matrices end to end, each column after column.
    entries: Vec<Complex>,
    /// Which of them each tone has.
    of_tone: Vec<u32>,
}

impl ToneGains {
    pub fn new((rows, columns): (usize, usize), entries: Vec<Complex>, of_tone: Vec<u32>) -> Self {
        Self { rows, columns, entries, of_tone }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn tones(&self) -> usize {
        self.of_tone.len()
    }

    /// The number of each tone's matrix.
    pub fn of_tone(&self) -> &[u32] {
        &self.of_tone
    }

    /// How many distinct matrices there are.
    pub fn matrices(&self) -> usize {
        self.entries.len() / (self.rows * self.columns)
    }

    /// One of them, column after column.
    pub fn matrix(&self, number: u32) -> &[Complex] {
        let size = self.rows * self.columns;
        &self.entries[number as usize * size..][..size]
    }

    /// The gains from the inputs of a precoder that feeds these.
    pub fn times(&self, precoder: &ComplexMatrix) -> Self {
        let mut entries = Vec::with_capacity(self.matrices() * self.rows * precoder.columns());
        for matrix in self.entries.chunks_exact(self.rows * self.columns) {
            for weights in precoder.0.as_slice().chunks_exact(self.columns) {
                entries.extend((0..self.rows).map(|row| {
                    let terms = weights.iter().enumerate();
                    terms.map(|(n, weight)| matrix[n * self.rows + row] * weight).sum::<Complex>()
                }));
            }
        }
        Self::new((self.rows, precoder.columns()), entries, self.of_tone.clone())
    }

    /// What each receive antenna hears of one signal for each column.
    #[cfg(feature = "link")]
    pub fn mix(&self, signals: &[Vec<Complex>]) -> Vec<Vec<Complex>> {
        let size = self.rows * self.columns;
        let heard = |row| {
            let mut sums = vec![Complex::ZERO; self.tones()];
            for (column, signal) in signals.iter().enumerate() {
                let gains = &self.entries[column * self.rows + row..];
                for ((sum, value), &number) in sums.iter_mut().zip(signal).zip(&self.of_tone) {
                    *sum += gains[number as usize * size] * value;
                }
            }
            sums
        };
        (0..self.rows).map(heard).collect()
    }
}
