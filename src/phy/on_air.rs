//! The last steps of the transmitter, for a stretch of a burst.

use std::ops::Range;

use super::{Burst, Complex};

impl Burst {
    /// The symbols of a stream that these tones carry, given all of them as they leave the mapper.
    pub(crate) fn on_air(
        &self,
        stream: usize,
        symbols: &[Complex],
        tones: Range<usize>,
    ) -> Vec<Complex> {
        let advance = symbols.len() - self.chain.shift(stream);
        tones.map(|tone| symbols[(tone + advance) % symbols.len()]).collect()
    }

    /// The outputs of the space-time matrix for whole slots of each stream.
    pub(crate) fn space_time_of(&self, on_air: &[Vec<Complex>]) -> Vec<Vec<Complex>> {
        self.space_time.encode(on_air).expect("a slot is a whole number of blocks")
    }
}
