//! Soft bits to the small integers that the fast decoders work on.
//!
//! Both decoders are blind to a common factor, so each block gets the scale that suits it. After
//! fading, some of its bits can be a million times surer than the rest. Those are clipped, since
//! it is the faint ones that decide between codewords.

use std::array::from_fn;
use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

/// The soft bits of one byte of a codeword.
pub(super) type Group = [f32; 8];

/// What a decoder's integers can hold.
#[derive(Clone, Copy)]
pub(super) struct Range {
    /// Soft bits are clipped at this size at first. One so sure is wrong once in e to this power.
    pub certain: f32,
    /// How far above the surest bit that proved wrong a later limit lies.
    pub headroom: f32,
    /// The integer that a clipped bit becomes.
    pub top: i16,
}

/// The soft bits of a mother codeword, and the size at which they are clipped.
#[derive(Clone, Copy)]
pub(super) struct Quantizer<'a> {
    soft: &'a [Group],
    range: Range,
    largest: f32,
    limit: f32,
}

impl<'a> Quantizer<'a> {
    /// `largest` is their [`largest_size`].
    pub fn new(soft: &'a [f32], largest: f32, range: Range) -> Self {
        debug_assert!(soft.len().is_multiple_of(8));
        // Within these bounds the scale is finite.
        let largest = largest.clamp(1e-34, 1e30);
        Self { soft: soft.as_chunks().0, range, largest, limit: largest.min(range.certain) }
    }

    pub fn groups(&self) -> &'a [Group] {
        self.soft
    }

    /// Scales soft bits to the range, and rounds towards zero.
    #[inline(always)]
    pub fn scaled<S: Simd>(&self, simd: S, soft: &Group) -> i32x8<S> {
        let top = f32::from(self.range.top);
        (f32x8::load_array_ref(simd, soft) * (top / self.limit)).min(top).max(-top).to_int()
    }

    /// The same with rounding outward, so that none loses its sign.
    #[inline(always)]
    pub fn levels<S: Simd>(&self, simd: S, soft: &Group) -> i32x8<S> {
        let (top, soft) = (f32::from(self.range.top), f32x8::load_array_ref(simd, soft));
        (soft.abs() * (top / self.limit)).min(top).ceil().copysign(soft).to_int()
    }

    /// A better limit to decode again with, if the `decoded` codeword shows that there is one.
    ///
    /// If it contradicts no clipped bit, clipping flattered only its rivals, and it still won. If it
    /// does, the receiver may have underrated its noise, and clipping has left little but hard
    /// decisions. The errors of those can in turn make the next limit far wider than is needed.
    pub fn retuned(self, level: Level, decoded: impl FnOnce() -> Vec<u8>) -> Option<Self> {
        let Range { certain, headroom, .. } = self.range;
        if self.largest <= certain {
            return None;
        }
        let worst = worst_contradiction(level, self.soft, &decoded());
        let limit = (headroom * worst).max(certain).min(self.largest);
        let (too_narrow, too_wide) = (worst.min(limit) > self.limit, 1.5 * limit < self.limit);
        (too_narrow || too_wide).then_some(Self { limit, ..self })
    }
}

/// The size of the surest soft bit that has another sign than its bit of the codeword.
fn worst_contradiction(level: Level, soft: &[Group], codeword: &[u8]) -> f32 {
    /// For each byte, the sign bits that make a contradiction positive.
    static FLIPS: LazyLock<[[i32; 8]; 256]> = LazyLock::new(|| {
        from_fn(|byte| from_fn(|bit| if byte << bit & 0x80 == 0 { i32::MIN } else { 0 }))
    });
    let flips = &*FLIPS;
    let worst = dispatch!(level, simd => {
        let mut worst = i32x8::splat(simd, 0);
        for (soft, &byte) in soft.iter().zip(codeword) {
            let soft: i32x8<_> = f32x8::load_array_ref(simd, soft).bitcast();
            worst = worst.max(soft ^ i32x8::load_array_ref(simd, &flips[usize::from(byte)]));
        }
        worst.reduce_max()
    });
    f32::from_bits(worst.cast_unsigned())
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
