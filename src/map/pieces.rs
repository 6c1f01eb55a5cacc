//! The groups of fields that several types of IE share.

use core::{fmt, ops::Deref};

use crate::ie::list::List;
use crate::{AllocationIndex, Nep};

/// Names a connection. The variant must be that of the [`CidType`](super::CidType) in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rcid {
    /// A whole CID.
    Normal(u16),
    /// 11 bits.
    Rcid11(u16),
    /// 7 bits.
    Rcid7(u8),
    /// 3 bits.
    Rcid3(u8),
    /// 11 bits after a set prefix. It fits every CID type but `Normal`.
    Prefixed(u16),
}

impl Rcid {
    /// The number, without its prefix.
    pub const fn get(self) -> u16 {
        match self {
            Self::Normal(number) | Self::Rcid11(number) | Self::Prefixed(number) => number,
            Self::Rcid7(number) | Self::Rcid3(number) => number as u16,
        }
    }
}

/// An allocation's coding and size. The variant must be that of the HARQ mode in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Size {
    /// In HARQ mode CTC IR.
    CtcIr {
        /// The code for the encoder packet's size.
        nep: Nep,
        /// The code for the number of subchannels; 4 bits.
        nsch: u8,
    },
    /// In HARQ mode Chase.
    Chase {
        /// 3 bits.
        shortened_diuc: u8,
        /// The code for the number of subchannels; 5 bits.
        companded_sc: u8,
    },
}

/// An allocation's HARQ control. The default is absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Harq {
    /// The prefix is set.
    Present {
        /// Toggles with each new packet.
        ai_sn: bool,
        /// The subpacket; 2 bits.
        spid: u8,
        /// The HARQ channel; 4 bits.
        acid: u8,
    },
    /// The prefix is clear.
    Absent {
        /// 3 bits.
        reserved: u8,
    },
}

impl Default for Harq {
    fn default() -> Self {
        Self::Absent { reserved: 0 }
    }
}

/// An allocation's CQICH control. The default is absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cqich {
    /// The indicator is set, so a MIMO IE that follows has CQICH fields too.
    Present {
        /// The channel's place in the feedback region.
        allocation_index: AllocationIndex,
        /// 2 bits.
        period: u8,
        /// 3 bits.
        frame_offset: u8,
        /// 4 bits.
        duration: u8,
    },
    /// The indicator is clear.
    Absent {
        /// The CQI reporting threshold; 3 bits.
        threshold: u8,
    },
}

impl Cqich {
    /// The CQICH indicator.
    pub const fn indicator(self) -> bool {
        matches!(self, Self::Present { .. })
    }
}

impl Default for Cqich {
    fn default() -> Self {
        Self::Absent { threshold: 0 }
    }
}

/// The bands of a band AMC allocation. [`MaxBands`](super::MaxBands) gives the widths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bands {
    /// A bit for each band.
    Bitmap(u32),
    /// 1 to 15 indices.
    List(Values),
}

impl Bands {
    /// The number of subchannel counts that follow in this allocation mode.
    pub(super) fn counts(&self, allocation_mode: u8) -> usize {
        match (allocation_mode, self) {
            (0, _) => 1,
            (1, Self::Bitmap(bitmap)) => bitmap.count_ones() as usize,
            (1, Self::List(indices)) => indices.len(),
            _ => 0,
        }
    }
}

/// The values of a field that repeats. It needs no heap, and dereferences to a slice.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Values(pub(super) List<u8, { Values::CAPACITY }>);

impl Values {
    /// The most values that any field has: the nibbles of the longest extension.
    pub const CAPACITY: usize = 27;

    /// A copy of `values`, or `None` for more than [`CAPACITY`](Self::CAPACITY).
    pub fn new(values: &[u8]) -> Option<Self> {
        List::from_slice(values).ok().map(Self)
    }
}

impl Default for Values {
    fn default() -> Self {
        Self(List::EMPTY)
    }
}

impl Deref for Values {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl AsRef<[u8]> for Values {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
