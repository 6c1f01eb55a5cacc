//! What one message leaves in force for the next.

use wimax_mimo_ie::map::{self as codec, MaxBands};

use crate::error::{Error, Result};
use crate::{context::Context, field::Field};

/// How allocation IEs name their connection. The values are bits, not the codes on the wire.
#[repr(C)]
pub enum CidType {
    /// By the whole CID.
    Normal = 16,
    /// By 11 bits.
    Rcid11 = 11,
    /// By 7 bits.
    Rcid7 = 7,
    /// By 3 bits.
    Rcid3 = 3,
}

/// What one HARQ-MAP message leaves in force for the next. Keep one for each cell. All zeros is the
/// state before the first message.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct MapState {
    /// An `enum mimo_ie_layout`. No message changes it.
    pub layout: u8,
    /// An `enum mimo_ie_harq_mode`. A HARQ mode switch sets it.
    pub harq_mode: u8,
    /// An `enum mimo_ie_cid_type`; 0 stands for RCID11. A format IE sets it.
    pub cid_type: u8,
    /// The logical AMC bands: 3, 6, 12 or 24; 0 stands for 12. A format IE sets it.
    pub max_bands: u8,
}

const CID_TYPES: [codec::CidType; 4] =
    [codec::CidType::Normal, codec::CidType::Rcid11, codec::CidType::Rcid7, codec::CidType::Rcid3];

pub fn cid_bits(cid_type: codec::CidType) -> u8 {
    (match cid_type {
        codec::CidType::Normal => CidType::Normal,
        codec::CidType::Rcid11 => CidType::Rcid11,
        codec::CidType::Rcid7 => CidType::Rcid7,
        codec::CidType::Rcid3 => CidType::Rcid3,
    }) as u8
}

/// 0 stands for the default.
pub fn cid_type(bits: u8, error: &mut Error) -> Result<codec::CidType> {
    choose(CID_TYPES, cid_bits, bits, Field::CidType, error)
}

/// 0 stands for the default.
pub fn max_bands(count: u8, error: &mut Error) -> Result<MaxBands> {
    choose(MaxBands::ALL, MaxBands::count, count, Field::MaxBands, error)
}

fn choose<T: Copy + Default>(
    choices: [T; 4],
    number: fn(T) -> u8,
    value: u8,
    field: Field,
    error: &mut Error,
) -> Result<T> {
    let default = number(T::default());
    let wanted = if value == 0 { default } else { value };
    let choice = choices.into_iter().find(|&choice| number(choice) == wanted);
    choice.ok_or_else(|| error.out_of_range(field, default.into(), value.into()))
}

impl MapState {
    pub fn checked(self, error: &mut Error) -> Result<codec::State> {
        let Self { layout, harq_mode, .. } = self;
        let context = Context { layout, harq_mode, cqich_indicator: 0 }.checked(error)?;
        let mut state = codec::State::default();
        (state.layout, state.harq_mode) = (context.layout, context.harq_mode);
        state.cid_type = cid_type(self.cid_type, error)?;
        state.max_bands = max_bands(self.max_bands, error)?;
        Ok(state)
    }

    pub fn update(&mut self, state: codec::State) {
        self.harq_mode = crate::context::HarqMode::from(state.harq_mode) as u8;
        (self.cid_type, self.max_bands) = (cid_bits(state.cid_type), state.max_bands.count());
    }
}
