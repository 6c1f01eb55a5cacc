//! Byte shuffles within 128 bits, which both fast decoders are built on.

use fearless_simd::Level;

/// Whether the processor has them. Where they would be emulated, the plain decoders are faster.
pub(super) fn shuffles_bytes(level: Level) -> bool {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return level.as_sse4_2().is_some();
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    return !level.is_fallback();
}

/// Hides a shuffle from the compiler, which would replace some single ones with two or three.
#[inline(always)]
pub(super) fn opaque<T>(shuffles: T) -> T {
    std::hint::black_box(shuffles)
}

/// The shuffle of `$lanes` bytes that fills each `$lane` from byte `$from` of its sixteen.
///
/// A macro, because a constant cannot call a closure.
macro_rules! byte_shuffle {
    ($lanes:expr, |$lane:ident| $from:expr) => {{
        let (mut bytes, mut $lane) = ([0; $lanes], 0);
        while $lane < $lanes {
            let from: usize = $from;
            bytes[$lane] = (from % 16) as u8;
            $lane += 1;
        }
        bytes
    }};
}

/// The same for 16-bit lanes, each from lane `$from` of its eight.
macro_rules! shuffle {
    ($lanes:expr, |$lane:ident| $from:expr) => {{
        let (mut bytes, mut $lane) = ([0; 2 * $lanes], 0);
        while $lane < $lanes {
            let from: usize = $from;
            bytes[2 * $lane] = 2 * (from % 8) as u8;
            bytes[2 * $lane + 1] = bytes[2 * $lane] + 1;
            $lane += 1;
        }
        bytes
    }};
}

pub(super) use {byte_shuffle, shuffle};
