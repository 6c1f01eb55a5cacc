//! A caller's entry, which may hold any bytes, as the codec's IE. The codec's writer checks the
//! widths of the numbers that it only carries.

use core::mem::take;

use wimax_mimo_ie::map::{
    self as codec, AckBitmap, BandAmc, Bands, CidType, CompactIe, DiucBurst, ExtendedDiuc,
    Extension, Harq, MaxBands, Normal, NormalUplink, Rcid, Safety, SafetyUplink, Size, State,
    Values,
};
use wimax_mimo_ie::{Context, HarqMode, MimoIe};

use super::allocation::{Allocation, Burst, Cqich, DIUC_ESCAPE};
use super::take::{flag, list, narrow};
use super::{Format, MapEntry, MapKind, state};
use crate::error::{Error, Result};
use crate::field::Field;

const KINDS: [MapKind; 10] = {
    use MapKind::*;
    [
        Normal,
        BandAmc,
        Safety,
        Diuc,
        ExtendedDiuc,
        Format,
        AckBitmap,
        HarqModeSwitch,
        Mimo,
        Extension,
    ]
};

impl MapEntry {
    /// `cqich_indicator` is that of the message's last allocation IE, if there is one.
    #[inline(never)]
    pub(super) fn take_typed(
        &mut self,
        state: State,
        cqich_indicator: Option<bool>,
        error: &mut Error,
    ) -> Result<CompactIe> {
        let kind = KINDS.into_iter().find(|&kind| kind as u8 == self.kind);
        let kind = kind.unwrap_or(MapKind::None);
        let allocation = &mut self.allocation;
        // A walk hands the last allocation on with the IEs after it.
        if self.kind > MapKind::ExtendedDiuc as u8 && allocation.kind != MapKind::None as u8 {
            *allocation = Allocation::default();
        }
        let ie = match kind {
            MapKind::None => {
                let nearest = self.kind.clamp(MapKind::Normal as u8, MapKind::Extension as u8);
                return Err(error.out_of_range(Field::Type, nearest.into(), self.kind.into()));
            }
            MapKind::Normal => CompactIe::Normal(allocation.normal(state, error)?),
            MapKind::BandAmc => CompactIe::BandAmc(allocation.band_amc(state, error)?),
            MapKind::Safety => CompactIe::Safety(allocation.safety(state, error)?),
            MapKind::Diuc => CompactIe::Diuc(allocation.diuc(state, error)?),
            MapKind::ExtendedDiuc => CompactIe::ExtendedDiuc(self.extended_diuc(error)?),
            MapKind::Format => CompactIe::Format(self.format.typed(error)?),
            MapKind::AckBitmap => {
                CompactIe::AckBitmap(AckBitmap { data: self.bytes(error), reserved: 0 })
            }
            MapKind::HarqModeSwitch => {
                let chase = flag(Field::HarqMode, &mut self.context.harq_mode, error);
                CompactIe::HarqModeSwitch(if chase { HarqMode::Chase } else { HarqMode::CtcIr })
            }
            MapKind::Mimo => CompactIe::Mimo(self.mimo(state, cqich_indicator, error)?),
            MapKind::Extension => CompactIe::Extension(Extension {
                subtype: take(&mut self.subtype),
                body: list(Field::DataLength, &mut self.data_len, &mut self.data, error),
            }),
        };
        self.refuse_remains(error).map(|()| ie)
    }

    fn extended_diuc(&mut self, error: &mut Error) -> Result<ExtendedDiuc> {
        if self.allocation.diuc == DIUC_ESCAPE {
            self.allocation.diuc = 0;
        }
        Ok(ExtendedDiuc {
            extended_diuc: take(&mut self.allocation.extended_diuc),
            data: self.bytes(error),
            harq: self.allocation.downlink.harq(error),
            cqich: self.allocation.cqich.typed(error)?,
            reserved: 0,
        })
    }

    fn mimo(&mut self, state: State, indicator: Option<bool>, error: &mut Error) -> Result<MimoIe> {
        let cqich_indicator = indicator.unwrap_or_else(|| {
            flag(Field::CqichIndicator, &mut self.context.cqich_indicator, error)
        });
        let context = Context { layout: state.layout, harq_mode: state.harq_mode, cqich_indicator };
        let ie = take(&mut self.ie);
        let typed = ie.checked(context, error)?;
        ie.refuse_reserved(error).map(|()| typed)
    }

    /// As many as four bits can count.
    fn bytes(&mut self, error: &mut Error) -> Values {
        list(Field::DataLength, &mut self.data_len, &mut self.data[..15], error)
    }
}

impl Allocation {
    fn normal(&mut self, state: State, error: &mut Error) -> Result<Normal> {
        Ok(Normal {
            rcid: self.rcid(state, error),
            size: self.downlink.size(state, error)?,
            harq: self.downlink.harq(error),
            cqich: self.cqich.typed(error)?,
            uplink: match flag(Field::Uplink, &mut self.ul_append, error) {
                true => Some(NormalUplink {
                    size: self.uplink.size(state, error)?,
                    harq: self.uplink.harq(error),
                }),
                false => None,
            },
        })
    }

    fn band_amc(&mut self, state: State, error: &mut Error) -> Result<BandAmc> {
        Ok(BandAmc {
            rcid: self.rcid(state, error),
            size: self.downlink.size(state, error)?,
            bands: match self.nband == 0 || state.max_bands == MaxBands::Three {
                true => Bands::Bitmap(take(&mut self.band_bitmap)),
                false => Bands::List(list(Field::Nband, &mut self.nband, &mut self.bands, error)),
            },
            allocation_mode: take(&mut self.allocation_mode),
            counts: list(Field::Counts, &mut self.counts_len, &mut self.counts, error),
            harq: self.downlink.harq(error),
            cqich: self.cqich.typed(error)?,
            reserved: 0,
        })
    }

    /// A normal allocation, with a bin offset in each direction.
    fn safety(&mut self, state: State, error: &mut Error) -> Result<Safety> {
        let Normal { rcid, size, harq, cqich, uplink } = self.normal(state, error)?;
        let bin_offset = take(&mut self.downlink.bin_offset);
        let uplink = uplink.map(|NormalUplink { size, harq }| SafetyUplink {
            size,
            bin_offset: take(&mut self.uplink.bin_offset),
            harq,
        });
        Ok(Safety { rcid, size, bin_offset, harq, cqich, uplink })
    }

    fn diuc(&mut self, state: State, error: &mut Error) -> Result<DiucBurst> {
        super::take::number(Field::Diuc, &mut { self.diuc }, DIUC_ESCAPE - 1, error);
        Ok(DiucBurst {
            diuc: narrow(&mut self.diuc, error)?,
            rcid: self.rcid(state, error),
            subchannels: take(&mut self.subchannels),
            repetition: take(&mut self.repetition),
            harq: self.downlink.harq(error),
            cqich: self.cqich.typed(error)?,
            reserved: 0,
        })
    }

    fn rcid(&mut self, state: State, error: &mut Error) -> Rcid {
        let prefixed = state.cid_type != CidType::Normal
            && flag(Field::RcidPrefix, &mut self.rcid_prefix, error);
        let cid_type = if prefixed { CidType::Rcid11 } else { state.cid_type };
        let (bits, given) = (state::cid_bits(cid_type), take(&mut self.cid_type));
        if given != 0 && given != bits {
            error.out_of_range(Field::CidType, bits.into(), given.into());
        }
        let (number, max) = (take(&mut self.rcid), u16::MAX >> (16 - bits));
        if number > max {
            error.out_of_range(Field::Rcid, max.into(), number.into());
        }
        match cid_type {
            _ if prefixed => Rcid::Prefixed(number),
            CidType::Normal => Rcid::Normal(number),
            CidType::Rcid11 => Rcid::Rcid11(number),
            CidType::Rcid7 => Rcid::Rcid7(number as u8),
            CidType::Rcid3 => Rcid::Rcid3(number as u8),
        }
    }
}

impl Burst {
    fn size(&mut self, state: State, error: &mut Error) -> Result<Size> {
        Ok(match state.harq_mode {
            HarqMode::CtcIr => {
                Size::CtcIr { nep: narrow(&mut self.nep, error)?, nsch: take(&mut self.nsch) }
            }
            HarqMode::Chase => Size::Chase {
                shortened_diuc: take(&mut self.shortened_diuc),
                companded_sc: take(&mut self.companded_sc),
            },
        })
    }

    fn harq(&mut self, error: &mut Error) -> Harq {
        match flag(Field::Harq, &mut self.harq_prefix, error) {
            true => Harq::Present {
                ai_sn: flag(Field::AiSn, &mut self.ai_sn, error),
                spid: take(&mut self.spid),
                acid: take(&mut self.acid),
            },
            false => Harq::default(),
        }
    }
}

impl Cqich {
    fn typed(&mut self, error: &mut Error) -> Result<codec::Cqich> {
        Ok(match flag(Field::CqichIndicator, &mut self.indicator, error) {
            true => codec::Cqich::Present {
                allocation_index: narrow(&mut self.allocation_index, error)?,
                period: take(&mut self.period),
                frame_offset: take(&mut self.frame_offset),
                duration: take(&mut self.duration),
            },
            false => codec::Cqich::Absent { threshold: take(&mut self.threshold) },
        })
    }
}

impl Format {
    fn typed(&mut self, error: &mut Error) -> Result<Option<codec::Format>> {
        if !flag(Field::NewFormat, &mut self.new_format, error) {
            return Ok(None);
        }
        let format = take(self);
        Ok(Some(codec::Format {
            cid_type: state::cid_type(format.cid_type, error)?,
            safety_pattern: format.safety_pattern,
            amc_subchannel_type: format.amc_subchannel_type,
            max_bands: state::max_bands(format.max_bands, error)?,
            broadcast_symbols: format.broadcast_symbols,
            dl_amc_symbols: format.dl_amc_symbols,
            ul_amc_symbols: format.ul_amc_symbols,
        }))
    }
}
