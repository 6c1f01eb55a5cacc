//! Soft bits to the small integers that the fast decoders work on.
//!
//! Both decoders are blind to a common factor, so each block gets the scale that suits it. After
//! fading, some of its bits can be a million times surer than the rest. Those are clipped, since
//! it is the faint ones that decide between codewords.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

const LANES: usize = 8;

/// A soft bit of this size is wrong once in 10¹⁴, so nothing is lost by clipping there.
const CERTAIN: f32 = 32.0;

/// How far above a bit that proved wrong the second limit lies.
const HEADROOM: f32 = 4.0;

/// The soft bits of a mother codeword, a multiple of 8, and the size at which they are clipped.
#[derive(Clone, Copy)]
pub(super) struct Quantizer<'a> {
    soft: &'a [f32],
    largest: f32,
    limit: f32,
}

impl<'a> Quantizer<'a> {
    pub fn new(level: Level, soft: &'a [f32]) -> Self {
        let largest = largest_size(level, soft).clamp(1e-30, 1e30);
        Self { soft, largest, limit: largest.min(CERTAIN) }
    }

    pub fn len(&self) -> usize {
        self.soft.len()
    }

    /// Scales the soft bits to at most ±`top`. Rounding is outward, so that none loses its sign.
    #[inline(always)]
    pub fn write<S: Simd>(&self, simd: S, top: i16, levels: &mut [i16]) {
        debug_assert!(self.len() == levels.len() && self.len().is_multiple_of(LANES));
        let top = f32::from(top);
        let scale = top / self.limit;
        for (&soft, levels) in self.soft.as_chunks().0.iter().zip(levels.as_chunks_mut().0) {
            let soft = f32x8::load_array(simd, soft);
            let wide: i32x8<S> = (soft.abs() * scale).min(top).ceil().copysign(soft).to_int();
            let (low, high) = wide.split();
            low.saturating_narrow(high).store_array(levels);
        }
    }

    /// A wider range to decode again with, if the `decoded` codeword contradicts a clipped bit.
    ///
    /// If it contradicts none, clipping flattered only its rivals, and it still won. If it does,
    /// the receiver may have underrated its noise, and clipping has left little but hard decisions.
    pub fn widened(self, decoded: impl FnOnce() -> Vec<bool>) -> Option<Self> {
        if self.limit >= self.largest {
            return None;
        }
        // With the sign flipped for a 0, a contradiction is positive, and sorts as an integer.
        let against =
            |(soft, bit): (&f32, bool)| (soft.to_bits() ^ u32::from(!bit) << 31).cast_signed();
        let worst = self.soft.iter().zip(decoded()).map(against).fold(0, i32::max);
        let worst = f32::from_bits(worst.cast_unsigned());
        (worst > self.limit).then(|| Self { limit: self.largest.min(HEADROOM * worst), ..self })
    }
}

/// The largest magnitude among a multiple of 8 soft bits. It is finite only if they all are.
pub(super) fn largest_size(level: Level, soft: &[f32]) -> f32 {
    let largest = dispatch!(level, simd => {
        // As integers, magnitudes keep their order, and NaN is above them all.
        let mut largest = i32x8::splat(simd, 0);
        for &soft in soft.as_chunks().0 {
            largest = largest.max(f32x8::load_array(simd, soft).abs().bitcast::<i32x8<_>>());
        }
        largest.reduce_max()
    });
    f32::from_bits(largest.cast_unsigned())
}
