//! Bits to Compact DL-MAP IEs. Each function reads like its table.

use super::MapErrorKind::{ExtensionTooShort, IePastEnd, UnknownIeType};
use super::compact_ie::{DIUC_ESCAPE, ie_type};
use super::{
    AckBitmap, BandAmc, Bands, CidType, CompactIe, Cqich, DiucBurst, ExtendedDiuc, Extension,
    Format, Harq, MapError, MapField as F, MapFieldRead, MaxBands, Message, Normal, NormalUplink,
    Rcid, Safety, SafetyUplink, Size, State, Values,
};
use crate::ie::field::MIMO_SUBTYPE;
use crate::{AllocationIndex, Diuc, HarqMode, Nep};

/// After a fault every field reads as 0, so the tables need no early returns. Those would make up
/// most of the code.
pub(super) struct Reader<'a, OnField> {
    message: &'a Message<'a>,
    state: State,
    /// In bits from the message's start.
    pub position: usize,
    /// The first. What was read is then meaningless.
    pub fault: Option<MapError>,
    on_field: OnField,
}

impl<'a, OnField: FnMut(MapFieldRead)> Reader<'a, OnField> {
    pub fn new(message: &'a Message<'a>, state: State, position: usize, on_field: OnField) -> Self {
        Self { message, state, position, fault: None, on_field }
    }

    /// Every IE of type 7 comes back as an [`Extension`]: what it is depends on the walk.
    pub fn ie(&mut self) -> CompactIe {
        let start = self.position;
        match self.take(F::Type) {
            ie_type::NORMAL => CompactIe::Normal(self.normal()),
            ie_type::BAND_AMC => CompactIe::BandAmc(self.band_amc()),
            ie_type::SAFETY => CompactIe::Safety(self.safety()),
            ie_type::DIUC => self.diuc(),
            ie_type::FORMAT => CompactIe::Format(self.flag(F::NewFormat).then(|| self.format())),
            ie_type::ACK_BITMAP => {
                CompactIe::AckBitmap(AckBitmap { reserved: self.reserved(1), data: self.data() })
            }
            ie_type::EXTENSION => CompactIe::Extension(self.extension()),
            _ => {
                self.fail(UnknownIeType.at(F::Type, start));
                CompactIe::Format(None)
            }
        }
    }

    fn normal(&mut self) -> Normal {
        let ul_append = self.flag(F::UlAppend);
        Normal {
            rcid: self.rcid(),
            size: self.size(),
            harq: self.harq(),
            cqich: self.cqich(),
            uplink: match ul_append {
                true => Some(NormalUplink { size: self.size(), harq: self.harq() }),
                false => None,
            },
        }
    }

    fn band_amc(&mut self) -> BandAmc {
        let first_reserved = self.reserved(1);
        let (rcid, size, bands) = (self.rcid(), self.size(), self.bands());
        let allocation_mode = self.take(F::AllocationMode);
        BandAmc {
            rcid,
            size,
            bands,
            allocation_mode,
            reserved: first_reserved * 4 + self.reserved(2),
            counts: self.repeat(F::Count, F::Count.width(), bands.counts(allocation_mode)),
            harq: self.harq(),
            cqich: self.cqich(),
        }
    }

    fn safety(&mut self) -> Safety {
        let ul_append = self.flag(F::UlAppend);
        Safety {
            rcid: self.rcid(),
            size: self.size(),
            bin_offset: self.take(F::BinOffset),
            harq: self.harq(),
            cqich: self.cqich(),
            uplink: match ul_append {
                true => Some(SafetyUplink {
                    size: self.size(),
                    bin_offset: self.take(F::BinOffset),
                    harq: self.harq(),
                }),
                false => None,
            },
        }
    }

    fn diuc(&mut self) -> CompactIe {
        let first_reserved = self.reserved(1);
        match self.take(F::Diuc) {
            DIUC_ESCAPE => CompactIe::ExtendedDiuc(ExtendedDiuc {
                reserved: first_reserved,
                extended_diuc: self.take(F::ExtendedDiuc),
                data: self.data(),
                harq: self.harq(),
                cqich: self.cqich(),
            }),
            diuc => CompactIe::Diuc(DiucBurst {
                diuc: Diuc::from_wire(diuc),
                rcid: self.rcid(),
                subchannels: self.take(F::Subchannels),
                repetition: self.take(F::Repetition),
                reserved: first_reserved * 4 + self.reserved(2),
                harq: self.harq(),
                cqich: self.cqich(),
            }),
        }
    }

    fn format(&mut self) -> Format {
        Format {
            cid_type: CidType::from_wire(self.take(F::CidType)),
            safety_pattern: self.take(F::SafetyPattern),
            amc_subchannel_type: self.take(F::AmcSubchannelType),
            max_bands: MaxBands::from_wire(self.take(F::MaxBands)),
            broadcast_symbols: self.take(F::BroadcastSymbols),
            dl_amc_symbols: self.take(F::DlAmcSymbols),
            ul_amc_symbols: self.take(F::UlAmcSymbols),
        }
    }

    fn extension(&mut self) -> Extension {
        let subtype = self.take(F::Subtype);
        let length_offset = self.position;
        let length = self.take(F::Length);
        if length < 2 {
            self.fail(ExtensionTooShort { found_bytes: length }.at(F::Length, length_offset));
        }
        let nibbles = (2 * length).saturating_sub(3);
        self.expect(4 * nibbles, F::Length, length_offset);
        let field = if (subtype, nibbles) == (MIMO_SUBTYPE, 1) { F::HarqMode } else { F::Body };
        Extension { subtype, body: self.repeat(field, field.width(), nibbles.into()) }
    }

    fn rcid(&mut self) -> Rcid {
        let cid_type = self.state.cid_type;
        if cid_type != CidType::Normal && self.flag(F::RcidPrefix) {
            return Rcid::Prefixed(self.take_bits(F::Rcid, 11) as u16);
        }
        match cid_type {
            CidType::Normal => Rcid::Normal(self.take_bits(F::Cid, 16) as u16),
            CidType::Rcid11 => Rcid::Rcid11(self.take_bits(F::Rcid, 11) as u16),
            CidType::Rcid7 => Rcid::Rcid7(self.take_bits(F::Rcid, 7) as u8),
            CidType::Rcid3 => Rcid::Rcid3(self.take_bits(F::Rcid, 3) as u8),
        }
    }

    fn size(&mut self) -> Size {
        match self.state.harq_mode {
            HarqMode::CtcIr => {
                Size::CtcIr { nep: Nep::from_wire(self.take(F::Nep)), nsch: self.take(F::Nsch) }
            }
            HarqMode::Chase => Size::Chase {
                shortened_diuc: self.take(F::ShortenedDiuc),
                companded_sc: self.take(F::CompandedSc),
            },
        }
    }

    fn harq(&mut self) -> Harq {
        match self.flag(F::HarqPrefix) {
            true => Harq::Present {
                ai_sn: self.flag(F::AiSn),
                spid: self.take(F::Spid),
                acid: self.take(F::Acid),
            },
            false => Harq::Absent { reserved: self.reserved(3) },
        }
    }

    fn cqich(&mut self) -> Cqich {
        match self.flag(F::CqichIndicator) {
            true => Cqich::Present {
                allocation_index: AllocationIndex::from_wire(self.take(F::AllocationIndex)),
                period: self.take(F::Period),
                frame_offset: self.take(F::FrameOffset),
                duration: self.take(F::Duration),
            },
            false => Cqich::Absent { threshold: self.take(F::Threshold) },
        }
    }

    fn bands(&mut self) -> Bands {
        let max_bands = self.state.max_bands;
        if let Some(width) = max_bands.index_width()
            && let count @ 1.. = self.take(F::Nband)
        {
            return Bands::List(self.repeat(F::Band, width, count.into()));
        }
        Bands::Bitmap(self.take_bits(F::BandBitmap, max_bands.bitmap_width()))
    }

    fn data(&mut self) -> Values {
        let bytes = self.take(F::DataLength);
        self.repeat(F::Data, F::Data.width(), bytes.into())
    }

    fn repeat(&mut self, field: F, width: u8, count: usize) -> Values {
        let mut values = Values::default();
        for _ in 0..count {
            // No count on the wire exceeds the capacity.
            let _ = values.0.push(self.take_bits(field, width) as u8);
        }
        values
    }

    fn reserved(&mut self, width: u8) -> u8 {
        self.take_bits(F::Reserved, width) as u8
    }

    #[inline(always)]
    fn flag(&mut self, field: F) -> bool {
        self.take(field) == 1
    }

    #[inline(always)]
    fn take(&mut self, field: F) -> u8 {
        self.take_bits(field, field.width()) as u8
    }

    /// At most 24 bits. The CRC follows them, so four bytes can always be loaded.
    pub fn take_bits(&mut self, field: F, width: u8) -> u32 {
        let bit_offset = self.position;
        self.expect(width, field, bit_offset);
        if self.fault.is_some() {
            return 0;
        }
        let bytes = self.message.as_bytes().get(bit_offset / 8..).and_then(<[u8]>::first_chunk);
        let window = u32::from_be_bytes(bytes.copied().unwrap_or_default());
        let value = window << (bit_offset % 8) >> (32 - width);
        (self.on_field)(MapFieldRead { field, bit_offset, width, value });
        self.position += usize::from(width);
        value
    }

    fn expect(&mut self, expected_bits: u8, field: F, bit_offset: usize) {
        let left = self.message.crc_offset() - self.position;
        if left < expected_bits.into() {
            self.fail(IePastEnd { expected_bits, found_bits: left as u8 }.at(field, bit_offset));
        }
    }

    fn fail(&mut self, fault: MapError) {
        self.fault.get_or_insert(fault);
    }
}
