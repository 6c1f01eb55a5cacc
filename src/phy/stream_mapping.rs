//! The stream mapping of contribution C802.16m-07/269r1.

use super::error::{check_count, check_multiple, check_range};
use super::{InputError, MAX_ANTENNAS};

/// Puts L layers of symbols on M ≥ L streams. Each layer deals its symbols to its own streams in
/// turn. Where L does not divide M, the first layers take one stream more, which is this project's
/// choice.
///
/// ```
/// let mapping = wimax_mimo_ie::phy::StreamMapping::new(2, 3)?;
/// let streams = mapping.map(&[vec![1, 2, 3, 4], vec![5, 6]])?;
/// assert_eq!(streams, [[1, 3], [2, 4], [5, 6]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StreamMapping {
    layers: usize,
    streams: usize,
}

impl StreamMapping {
    /// A mapping onto 1 to 8 streams.
    pub fn new(layers: usize, streams: usize) -> Result<Self, InputError> {
        check_range("the number of streams", 1, MAX_ANTENNAS, streams)?;
        check_range("the number of layers", 1, streams, layers)?;
        Ok(Self { layers, streams })
    }

    /// Each stream's symbols. The layers must fill all streams equally.
    pub fn map<T: Copy>(&self, layers: &[Vec<T>]) -> Result<Vec<Vec<T>>, InputError> {
        check_count("layers", self.layers, layers.len())?;
        check_multiple("symbols in the first layer", self.width(0), layers[0].len())?;
        let length = layers[0].len() / self.width(0);
        let mut streams = Vec::with_capacity(self.streams);
        for (layer, symbols) in layers.iter().enumerate() {
            let width = self.width(layer);
            check_count("symbols to match the first layer", length * width, symbols.len())?;
            for turn in 0..width {
                streams.push(symbols.iter().skip(turn).step_by(width).copied().collect());
            }
        }
        Ok(streams)
    }

    /// The inverse of [`map`](Self::map).
    pub fn unmap<T: Copy>(&self, streams: &[Vec<T>]) -> Result<Vec<Vec<T>>, InputError> {
        check_count("streams", self.streams, streams.len())?;
        let length = streams[0].len();
        for stream in streams {
            check_count("symbols in each stream", length, stream.len())?;
        }
        let mut streams = streams.iter();
        let layers = (0..self.layers).map(|layer| {
            let own: Vec<_> = streams.by_ref().take(self.width(layer)).collect();
            (0..length).flat_map(|n| own.iter().map(move |stream| stream[n])).collect()
        });
        Ok(layers.collect())
    }

    /// The number of the layer's streams.
    fn width(&self, layer: usize) -> usize {
        self.streams / self.layers + usize::from(layer < self.streams % self.layers)
    }
}
