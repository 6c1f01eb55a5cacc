//! Taking members out of a copy of the caller's entry. Each that is taken leaves 0 behind, so
//! whatever remains at the end is a member that the IE has no place for.

use core::mem::take;

use wimax_mimo_ie::map::Values;
use wimax_mimo_ie::{self as codec, RangeError};

use super::{Burst, MapEntry};
use crate::error::{Error, Result};
use crate::{code::Code, field::Field, ie::Ie, wire::Wire};

/// A member of 0 to `max`.
#[inline(never)]
pub fn number(field: Field, member: &mut u8, max: u8, error: &mut Error) -> u8 {
    let value = take(member);
    if value > max {
        error.out_of_range(field, max.into(), value.into());
    }
    value.min(max)
}

pub fn flag(field: Field, member: &mut u8, error: &mut Error) -> bool {
    number(field, member, 1, error) == 1
}

/// A member that the codec has a type for.
pub fn narrow<T: TryFrom<u8, Error = RangeError>>(member: &mut u8, error: &mut Error) -> Result<T> {
    T::try_from(take(member)).map_err(|range| {
        error.out_of_range(range.field.into(), range.max.into(), range.found.into())
    })
}

/// The first `len` of `items`. `field` names `len`.
#[inline(never)]
pub fn list(field: Field, len: &mut u8, items: &mut [u8], error: &mut Error) -> Values {
    let len = number(field, len, items.len() as u8, error);
    let items = items.get_mut(..len.into()).unwrap_or_default();
    let values = Values::new(items).unwrap_or_default();
    items.fill(0);
    values
}

impl MapEntry {
    pub(super) fn refuse_remains(&self, error: &mut Error) -> Result {
        let Self { allocation, format, .. } = self;
        let cqich = &allocation.cqich;
        let first_set = |items: &[u8]| items.iter().copied().find(|&item| item != 0).unwrap_or(0);
        stray(Field::Rcid, allocation.rcid.into(), error);
        allocation.downlink.refuse_remains(error);
        allocation.uplink.refuse_remains(error);
        stray(Field::BandBitmap, allocation.band_bitmap as usize, error);
        strays(
            &[
                (Field::CidType, allocation.cid_type | format.cid_type),
                (Field::RcidPrefix, allocation.rcid_prefix),
                (Field::CqichIndicator, cqich.indicator),
                (Field::AllocationIndex, cqich.allocation_index),
                (Field::Period, cqich.period),
                (Field::FrameOffset, cqich.frame_offset),
                (Field::Duration, cqich.duration),
                (Field::Threshold, cqich.threshold),
                (Field::Uplink, allocation.ul_append),
                (Field::Diuc, allocation.diuc),
                (Field::Subchannels, allocation.subchannels),
                (Field::Repetition, allocation.repetition),
                (Field::ExtendedDiuc, allocation.extended_diuc),
                (Field::AllocationMode, allocation.allocation_mode),
                (Field::Nband, allocation.nband),
                (Field::Bands, first_set(&allocation.bands)),
                (Field::Counts, allocation.counts_len),
                (Field::Counts, first_set(&allocation.counts)),
                (Field::NewFormat, format.new_format),
                (Field::SafetyPattern, format.safety_pattern),
                (Field::AmcSubchannelType, format.amc_subchannel_type),
                (Field::MaxBands, format.max_bands),
                (Field::BroadcastSymbols, format.broadcast_symbols),
                (Field::DlAmcSymbols, format.dl_amc_symbols),
                (Field::UlAmcSymbols, format.ul_amc_symbols),
                (Field::Subtype, self.subtype),
                (Field::DataLength, self.data_len),
                (Field::Data, first_set(&self.data)),
            ],
            error,
        );
        self.ie.refuse_remains(error);
        error.status()
    }
}

impl Burst {
    #[inline(never)]
    fn refuse_remains(&self, error: &mut Error) {
        let members = [
            (Field::Nep, self.nep),
            (Field::Nsch, self.nsch),
            (Field::ShortenedDiuc, self.shortened_diuc),
            (Field::CompandedSc, self.companded_sc),
            (Field::BinOffset, self.bin_offset),
            (Field::Harq, self.harq_prefix),
            (Field::AiSn, self.ai_sn),
            (Field::Spid, self.spid),
            (Field::Acid, self.acid),
        ];
        strays(&members, error);
    }
}

impl Ie {
    fn refuse_remains(&self, error: &mut Error) {
        let members = [
            (Field::ModeChange, self.mode_change),
            (Field::AntennaGroupingSelection, self.mode.antenna_grouping_selection),
            (Field::CodebookPrecoding, self.mode.codebook_precoding),
            (Field::AdaptiveBitLoading, self.mode.adaptive_bit_loading),
            (Field::Layers, self.layers),
        ];
        strays(&members, error);
        // The shortest IE has a place for no other member.
        let _ =
            { Wire::EMPTY }.write(&Self { layers: 1, ..*self }, codec::Context::default(), error);
    }
}

#[inline(never)]
fn strays(members: &[(Field, u8)], error: &mut Error) {
    members.iter().for_each(|&(field, value)| stray(field, value.into(), error));
}

fn stray(field: Field, value: usize, error: &mut Error) {
    if value != 0 {
        error.fail_with(Code::StrayField, field, 0, value);
    }
}
