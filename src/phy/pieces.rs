//! A burst received in pieces, so that a long one takes little more memory than a short one.
//!
//! A piece is a range of slots. No interleaver's block lies across two pieces, but a codeword may.

use std::ops::Range;

use super::codeword::Codeword;
use super::{Burst, Estimate, TONES_PER_SLOT, qam};

/// The CC's full blocks have 1, 2, 3, 4 or 6 slots, and the two uneven ones that can end a stream
/// have fewer than this together.
const BLOCK_GRID: usize = 12;
const PIECE_SLOTS: usize = 24 * BLOCK_GRID;

/// Soft bits of one codeword, in the order in which they left its encoder.
pub(super) struct Part<'a> {
    pub layer: usize,
    /// The codeword's place in its layer.
    pub index: usize,
    pub codeword: Codeword,
    /// How many of the codeword's bits came before these.
    pub offset: usize,
    pub soft: &'a [f32],
}

impl Burst {
    /// The tones of each piece.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let slots = self.slots();
        let count = slots.saturating_sub(BLOCK_GRID).div_ceil(PIECE_SLOTS).max(1);
        let start = move |piece| if piece < count { piece * PIECE_SLOTS } else { slots };
        (0..count)
            .map(move |piece| TONES_PER_SLOT * start(piece)..TONES_PER_SLOT * start(piece + 1))
    }

    /// From the estimates on each piece's tones to those of each piece's symbols, which the
    /// cyclic shift has moved a few tones on.
    #[cfg(feature = "link")]
    pub(crate) fn unshifted(
        &self,
        mut pieces: impl Iterator<Item = Vec<Vec<Estimate>>>,
    ) -> impl Iterator<Item = Vec<Vec<Estimate>>> {
        let behead = |piece: &mut Vec<Vec<Estimate>>| -> Vec<Vec<Estimate>> {
            let streams = piece.iter_mut().enumerate();
            streams.map(|(index, own)| own.drain(..self.chain.shift(index)).collect()).collect()
        };
        let mut current = pieces.next();
        let mut wrapped = current.as_mut().map(behead);
        std::iter::from_fn(move || {
            let mut piece = std::mem::replace(&mut current, pieces.next())?;
            let tails = current.as_mut().map(behead).or_else(|| wrapped.take())?;
            piece.iter_mut().zip(tails).for_each(|(stream, tail)| stream.extend(tail));
            Some(piece)
        })
    }

    /// The payload of a single transmission, with its padding. Each codeword is decoded as soon
    /// as it is whole, and then forgotten.
    #[cfg(feature = "link")]
    pub(crate) fn decode_pieces(
        &self,
        pieces: impl Iterator<Item = Vec<Vec<Estimate>>>,
    ) -> Vec<u8> {
        let mut mothers = vec![Vec::new(); self.layers.len()];
        let mut payloads: Vec<_> =
            self.layers.iter().map(|layer| Vec::with_capacity(layer.payload_bytes)).collect();
        self.for_each_part(pieces, &mut |Part { layer, codeword, offset, soft, .. }| {
            let mother = &mut mothers[layer];
            mother.resize(codeword.mother_bits(), 0.0);
            codeword.combine(offset, soft, mother);
            if offset + soft.len() == codeword.coded_bits() {
                codeword.decode(mother, &mut payloads[layer]);
                mother.clear();
            }
        });
        payloads.concat()
    }

    /// Undoes mapper, interleavers and demux, given each piece's estimates for each stream.
    pub(super) fn for_each_part(
        &self,
        pieces: impl Iterator<Item = Vec<impl AsRef<[Estimate]>>>,
        take: &mut dyn FnMut(Part<'_>),
    ) {
        // A demux has all layers, or else the one with its own index.
        let mut queues: Vec<_> =
            (0..self.demuxes.len()).map(|layer| Queue { layer, ..Queue::default() }).collect();
        for (tones, estimates) in self.pieces().zip(pieces) {
            let mut streams = estimates.iter().zip(self.modulations()).zip(&self.routes);
            for (demux, queue) in self.demuxes.iter().zip(&mut queues) {
                let merged = queue.grow(tones.len() * demux.period());
                for ((estimates, &modulation), route) in streams.by_ref().take(demux.streams()) {
                    let soft = qam::demap_soft(estimates.as_ref(), modulation);
                    route.scatter(tones.start * modulation.bits_per_symbol(), &soft, merged);
                }
                queue.deliver(self, take);
            }
        }
    }
}

/// The soft bits that one demux has merged, and the place of the first of them.
#[derive(Default)]
struct Queue {
    soft: Vec<f32>,
    layer: usize,
    /// Counted from the layer's start.
    bit: usize,
    /// The codeword, and the bit within it.
    index: usize,
    offset: usize,
}

impl Queue {
    fn grow(&mut self, bits: usize) -> &mut [f32] {
        let waiting = self.soft.len();
        self.soft.resize(waiting + bits, 0.0);
        &mut self.soft[waiting..]
    }

    /// Hands on all bits but those of a block that must be whole to be deinterleaved.
    fn deliver(&mut self, burst: &Burst, take: &mut dyn FnMut(Part<'_>)) {
        let (mut done, mut deinterleaved) = (0, Vec::new());
        while done < self.soft.len() {
            let layer = &burst.layers[self.layer];
            let Some(codeword) = layer.codeword(self.index, burst.spid()) else {
                (self.layer, self.bit, self.index) = (self.layer + 1, 0, 0);
                continue;
            };
            let missing = codeword.coded_bits() - self.offset;
            let mut soft = &self.soft[done..self.soft.len().min(done + missing)];
            if let Some(interleaver) = &layer.interleaver {
                if soft.len() < missing {
                    break;
                }
                deinterleaved.resize(missing, 0.0);
                interleaver.scatter(self.bit, soft, &mut deinterleaved);
                soft = &deinterleaved;
            }
            take(Part {
                layer: self.layer,
                index: self.index,
                codeword,
                offset: self.offset,
                soft,
            });

            done += soft.len();
            self.bit += soft.len();
            self.offset += soft.len();
            if soft.len() == missing {
                (self.index, self.offset) = (self.index + 1, 0);
            }
        }
        self.soft.drain(..done);
    }
}
