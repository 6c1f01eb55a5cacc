//! What must be known to read or write an IE.

use wimax_mimo_ie as codec;

use crate::error::Result;
use crate::field::Field;
use crate::member::Members;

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
    pub fn checked(self) -> Result<codec::Context> {
        let mut members = Members::default();
        members.flag(Field::Layout, &self.layout);
        members.flag(Field::HarqMode, &self.harq_mode);
        members.flag(Field::CqichIndicator, &self.cqich_indicator);
        members.finish()?;
        let (baseline, chase) =
            (self.layout == Layout::Baseline as u8, self.harq_mode == HarqMode::Chase as u8);
        Ok(codec::Context {
            layout: if baseline { codec::Layout::Baseline } else { codec::Layout::Abl },
            harq_mode: if chase { codec::HarqMode::Chase } else { codec::HarqMode::CtcIr },
            cqich_indicator: self.cqich_indicator == 1,
        })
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
