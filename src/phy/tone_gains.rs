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

    pub fn columns(&self) -> usize {
        self.columns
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

    /// A tone's matrix, column after column.
    #[inline]
    pub fn on_tone(&self, tone: usize) -> &[Complex] {
        let size = self.rows * self.columns;
        &self.entries[self.of_tone[tone] as usize * size..][..size]
    }

    /// The gains from the inputs of a precoder that feeds these.
    pub fn times(&self, precoder: &ComplexMatrix) -> Self {
        let entries = precoder.behind(&self.entries, self.rows);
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
