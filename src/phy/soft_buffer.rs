//! Estimates to payload, over one or more transmissions.

use std::ops::Range;

use super::codeword::Codeword;
use super::error::{check_count, check_power};
use super::pieces::Part;
use super::plan::Layer;
use super::{Burst, Estimate, InputError};

/// What a receiver knows of one payload: a soft bit for every bit of its mother codewords.
///
/// Each transmission adds to the bits that it carried. Chase combining, which repeats bits, and
/// incremental redundancy, which sends others, are therefore the same call.
#[derive(Clone, Debug, PartialEq)]
pub struct SoftBuffer {
    /// Each layer's codewords, with the soft bits of their mothers.
    layers: Vec<Vec<(Codeword, Vec<f32>)>>,
}

impl SoftBuffer {
    /// An empty buffer for the payload of this burst.
    pub fn new(burst: &Burst) -> Self {
        let empty = |codeword: Codeword| (codeword, vec![0.0; codeword.mother_bits()]);
        let layers = burst.layers.iter().map(|layer| layer.codewords().map(empty).collect());
        Self { layers: layers.collect() }
    }

    /// Adds one transmission, given each stream's estimates from [`Burst::equalize`].
    ///
    /// The burst may differ from the first in anything that leaves the codes and payload sizes of
    /// its blocks alone, such as the SPID, the precoder or the slots of a Nep layer. After an
    /// error the buffer is as it was.
    pub fn combine(&mut self, burst: &Burst, streams: &[Vec<Estimate>]) -> Result<(), InputError> {
        if !self.holds(burst) {
            return Err(InputError::OtherBlocks);
        }
        check_estimates(burst, streams)?;
        let piece = |tones: Range<usize>| streams.iter().map(|own| &own[tones.clone()]).collect();
        self.combine_pieces(burst, burst.pieces().map(piece));
        Ok(())
    }

    /// The same without checks, given the estimates of each of the burst's pieces.
    pub(crate) fn combine_pieces(
        &mut self,
        burst: &Burst,
        pieces: impl Iterator<Item = Vec<impl AsRef<[Estimate]>>>,
    ) {
        burst.for_each_part(pieces, &mut |Part { layer, index, codeword, offset, soft }| {
            let (_, mother) = &mut self.layers[layer][index];
            codeword.combine(offset, soft, mother);
        });
    }

    /// The most likely payload so far, with its padding. There is no checksum to say if it is right.
    pub fn decode(&self) -> Vec<u8> {
        let mut payload = Vec::new();
        for (codeword, mother) in self.layers.iter().flatten() {
            codeword.decode(mother, &mut payload);
        }
        payload
    }

    fn holds(&self, burst: &Burst) -> bool {
        let fits = |(held, layer): (&Vec<(Codeword, _)>, &Layer)| {
            held.len() == layer.codewords().count()
                && layer.codewords().zip(held).all(|(sent, (own, _))| sent.has_the_mother_of(*own))
        };
        self.layers.len() == burst.layers.len() && self.layers.iter().zip(&burst.layers).all(fits)
    }
}

fn check_estimates(burst: &Burst, streams: &[Vec<Estimate>]) -> Result<(), InputError> {
    check_count("streams", burst.modulations().len(), streams.len())?;
    for stream in streams {
        check_count("estimates in each stream", burst.tones(), stream.len())?;
    }
    streams.iter().flatten().try_for_each(|estimate| {
        if !estimate.symbol.is_finite() {
            return Err(InputError::NotFinite { what: "estimated symbol" });
        }
        estimate.sinr.iter().try_for_each(|&sinr| check_power("an SINR", sinr.into()))
    })
}
