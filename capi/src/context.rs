//! What must be known to read or write an IE.

use wimax_mimo_ie as codec;

use crate::error::{Error, Failed, Result};
use crate::field::Field;

/// Which version of the IE's table applies.
#[repr(C)]
pub enum Layout {
    /// With the Adaptive Bit Loading flag and the Bit Loading Index.
    Abl = 0,
    /// Without them: the table that the proposal amends. Unverified.
    Baseline = 1,
}

/// Decides whether a layer carries a Nep or a DIUC.
#[repr(C)]
pub enum HarqMode {
    /// Turbo code with incremental redundancy: a Nep.
    CtcIr = 0,
    /// Generic Chase combining: a DIUC.
    Chase = 1,
}

/// What must be known to read or write an IE, and is not in it. All zeros is layout `abl`, CTC IR
/// and no CQICH indicator.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// An `enum mimo_ie_layout`: what the equipment implements.
    pub layout: u8,
    /// An `enum mimo_ie_harq_mode`, as the last HARQ mode switch set it.
    pub harq_mode: u8,
    /// 0 or 1, as the allocation IE before this one set it.
    pub cqich_indicator: u8,
}

impl Context {
    #[inline(always)]
    pub fn checked(self, error: &mut Error) -> Result<codec::Context> {
        if self.is_valid() { Ok(self.typed()) } else { Err(self.refuse(error)) }
    }

    #[inline(never)]
    fn refuse(self, error: &mut Error) -> Failed {
        let (field, found) = match self {
            Self { layout: found @ 2.., .. } => (Field::Layout, found),
            Self { harq_mode: found @ 2.., .. } => (Field::HarqMode, found),
            Self { cqich_indicator: found, .. } => (Field::CqichIndicator, found),
        };
        error.out_of_range(field, 1, found.into())
    }

    #[inline(always)]
    pub fn is_valid(self) -> bool {
        let Self { layout, harq_mode, cqich_indicator } = self;
        u32::from_le_bytes([layout, harq_mode, cqich_indicator, 0]) & !0x01_0101 == 0
    }

    /// Meaningless unless it is valid.
    #[inline(always)]
    pub fn typed(self) -> codec::Context {
        let (baseline, chase) = (self.layout & 1 != 0, self.harq_mode & 1 != 0);
        codec::Context {
            layout: if baseline { codec::Layout::Baseline } else { codec::Layout::Abl },
            harq_mode: if chase { codec::HarqMode::Chase } else { codec::HarqMode::CtcIr },
            cqich_indicator: self.cqich_indicator & 1 != 0,
        }
    }
}

impl From<codec::Context> for Context {
    fn from(context: codec::Context) -> Self {
        let layout = match context.layout {
            codec::Layout::Baseline => Layout::Baseline,
            _ => Layout::Abl,
        };
        Self {
            layout: layout as u8,
            harq_mode: HarqMode::from(context.harq_mode) as u8,
            cqich_indicator: context.cqich_indicator.into(),
        }
    }
}

impl From<codec::HarqMode> for HarqMode {
    fn from(mode: codec::HarqMode) -> Self {
        match mode {
            codec::HarqMode::CtcIr => Self::CtcIr,
            codec::HarqMode::Chase => Self::Chase,
        }
    }
}
