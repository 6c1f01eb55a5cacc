//! The bytes around one IE, as two words. Length is at most 15, so they hold it at any offset.

/// 128 bits, the first on top of `high`. Its shifts stay below 64, which makes them a few
/// instructions on a 32-bit core too.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub high: u64,
    pub low: u64,
}

impl Window {
    pub const BYTES: usize = 16;

    /// The first 3 to 16 of `bytes`; what follows them may be anything. Loading from both ends is
    /// far quicker than a loop.
    #[inline(always)]
    pub fn load(bytes: &[u8]) -> Option<Self> {
        let bytes = bytes.get(..bytes.len().min(Self::BYTES))?;
        let missing_bits = (8 * (Self::BYTES - bytes.len()) % 64) as u32;
        let (high, low) = if let Some([first, last]) = ends(bytes, u64::from_be_bytes) {
            (first, last << missing_bits)
        } else if let Some([first, last]) = ends(bytes, u32::from_be_bytes) {
            (first << 32 | last << missing_bits, 0)
        } else {
            let &[first, second, third] = bytes.first_chunk()?;
            (u64::from_be_bytes([first, second, third, 0, 0, 0, 0, 0]), 0)
        };
        Some(Self { high, low })
    }

    /// Puts the bits that `mask` sets into `bytes`, as far as those reach.
    #[inline(always)]
    pub fn store(self, mask: Self, bytes: &mut [u8]) {
        let merge = |old: &[u8; 8], bits: u64, mask: u64| {
            (u64::from_be_bytes(*old) & !mask | bits).to_be_bytes()
        };
        let len = bytes.len().min(Self::BYTES);
        let bytes = bytes.get_mut(..len).unwrap_or_default();
        let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) else {
            let (mut bits, mut mask) = (self.high, mask.high);
            for byte in bytes {
                (bits, mask) = (bits.rotate_left(8), mask.rotate_left(8));
                *byte = *byte & !mask as u8 | bits as u8;
            }
            return;
        };
        // The two words may overlap. The first is stored last, so the other need only hold `low`.
        let missing_bits = (8 * (Self::BYTES - len) % 64) as u32;
        let last = merge(last, self.low >> missing_bits, mask.low >> missing_bits);
        let first = merge(first, self.high, mask.high);
        bytes.last_chunk_mut().into_iter().for_each(|place| *place = last);
        bytes.first_chunk_mut().into_iter().for_each(|place| *place = first);
    }

    /// Ones in the first `count` bits, which are 1 to 127.
    #[inline(always)]
    pub const fn ones(count: u32) -> Self {
        let partial = !(u64::MAX >> (count % 64));
        if count < 64 {
            Self { high: partial, low: 0 }
        } else {
            Self { high: u64::MAX, low: partial }
        }
    }

    /// Without its first `count` bits.
    #[inline(always)]
    pub const fn skip(self, count: u32) -> Self {
        Self::split(self.joined() << (count % 64))
    }

    /// With `count` zeros in front.
    #[inline(always)]
    pub const fn delay(self, count: u32) -> Self {
        Self::split(self.joined() >> (count % 64))
    }

    #[inline(always)]
    const fn joined(self) -> u128 {
        (self.high as u128) << 64 | self.low as u128
    }

    #[inline(always)]
    const fn split(bits: u128) -> Self {
        Self { high: (bits >> 64) as u64, low: bits as u64 }
    }
}

/// The first and the last `N` bytes, which may overlap.
#[inline(always)]
fn ends<const N: usize, Word: Into<u64>>(
    bytes: &[u8],
    word: fn([u8; N]) -> Word,
) -> Option<[u64; 2]> {
    let last = bytes.get(bytes.len().checked_sub(N)?..)?;
    Some([word(*bytes.first_chunk()?).into(), word(*last.first_chunk()?).into()])
}
