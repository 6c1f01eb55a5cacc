//! The CQICH indicator, from an IE's Length and padding.

use super::unpack::{Accept, Groups};
use super::{Context, Layout};

/// Which values of the CQICH indicator fit an IE's Length and padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CqichFit {
    /// Only a clear indicator.
    Clear,
    /// Only a set indicator.
    Set,
    /// Both. The two readings differ only in a CQICH_Num of 0.
    Both,
    /// Neither: the IE is malformed.
    Neither,
}

impl CqichFit {
    /// The indicator to decode with: set only where nothing else fits.
    pub const fn indicator(self) -> bool {
        matches!(self, Self::Set)
    }
}

/// Tries both values of the CQICH indicator, for an IE captured without its map.
///
/// The answer is sure only for a well-formed IE: a damaged one may be valid under the other
/// reading. Where the indicator is known, use it.
///
/// ```
/// use wimax_mimo_ie::{CqichFit, Layout, infer_cqich};
///
/// let bytes = [0xe1, 0x7b, 0x54, 0x52, 0x32, 0x5c, 0x88];
/// assert_eq!(infer_cqich(&bytes, 0, Layout::Abl), CqichFit::Set);
/// ```
pub fn infer_cqich(bytes: &[u8], bit_offset: usize, layout: Layout) -> CqichFit {
    let fits = |cqich_indicator| {
        // A Nep and a DIUC have the same width, so the HARQ mode does not matter.
        let context = Context { layout, cqich_indicator, ..Context::default() };
        Groups::cut_shared(bytes, bit_offset, context, Accept::Framed).is_some()
    };
    match (fits(false), fits(true)) {
        (true, false) => CqichFit::Clear,
        (false, true) => CqichFit::Set,
        (true, true) => CqichFit::Both,
        (false, false) => CqichFit::Neither,
    }
}
