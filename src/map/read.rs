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

type Result<T> = core::result::Result<T, MapError>;

pub(super) struct Reader<'a, OnField> {
    pub message: &'a Message<'a>,
    pub state: State,
    /// In bits from the message's start.
    pub position: usize,
    pub on_field: OnField,
}

impl<OnField: FnMut(MapFieldRead)> Reader<'_, OnField> {
    /// Every IE of type 7 comes back as an [`Extension`]: what it is depends on the walk.
    pub fn ie(&mut self) -> Result<CompactIe> {
        let start = self.position;
        Ok(match self.take(F::Type)? {
            ie_type::NORMAL => CompactIe::Normal(self.normal()?),
            ie_type::BAND_AMC => CompactIe::BandAmc(self.band_amc()?),
            ie_type::SAFETY => CompactIe::Safety(self.safety()?),
            ie_type::DIUC => self.diuc()?,
            ie_type::FORMAT => CompactIe::Format(self.after(F::NewFormat, Self::format)?),
            ie_type::ACK_BITMAP => {
                CompactIe::AckBitmap(AckBitmap { reserved: self.reserved(1)?, data: self.data()? })
            }
            ie_type::EXTENSION => CompactIe::Extension(self.extension()?),
            _ => return Err(UnknownIeType.at(F::Type, start)),
        })
    }

    fn normal(&mut self) -> Result<Normal> {
        let ul_append = self.flag(F::UlAppend)?;
        Ok(Normal {
            rcid: self.rcid()?,
            size: self.size()?,
            harq: self.harq()?,
            cqich: self.cqich()?,
            uplink: match ul_append {
                true => Some(NormalUplink { size: self.size()?, harq: self.harq()? }),
                false => None,
            },
        })
    }

    fn band_amc(&mut self) -> Result<BandAmc> {
        let first_reserved = self.reserved(1)?;
        let (rcid, size, bands) = (self.rcid()?, self.size()?, self.bands()?);
        let allocation_mode = self.take(F::AllocationMode)?;
        Ok(BandAmc {
            rcid,
            size,
            bands,
            allocation_mode,
            reserved: first_reserved * 4 + self.reserved(2)?,
            counts: self.repeat(F::Count, F::Count.width(), bands.counts(allocation_mode))?,
            harq: self.harq()?,
            cqich: self.cqich()?,
        })
    }

    fn safety(&mut self) -> Result<Safety> {
        let ul_append = self.flag(F::UlAppend)?;
        Ok(Safety {
            rcid: self.rcid()?,
            size: self.size()?,
            bin_offset: self.take(F::BinOffset)?,
            harq: self.harq()?,
            cqich: self.cqich()?,
            uplink: match ul_append {
                true => Some(SafetyUplink {
                    size: self.size()?,
                    bin_offset: self.take(F::BinOffset)?,
                    harq: self.harq()?,
                }),
                false => None,
            },
        })
    }

    fn diuc(&mut self) -> Result<CompactIe> {
        let first_reserved = self.reserved(1)?;
        Ok(match self.take(F::Diuc)? {
            DIUC_ESCAPE => CompactIe::ExtendedDiuc(ExtendedDiuc {
                reserved: first_reserved,
                extended_diuc: self.take(F::ExtendedDiuc)?,
                data: self.data()?,
                harq: self.harq()?,
                cqich: self.cqich()?,
            }),
            diuc => CompactIe::Diuc(DiucBurst {
                diuc: Diuc::from_wire(diuc),
                rcid: self.rcid()?,
                subchannels: self.take(F::Subchannels)?,
                repetition: self.take(F::Repetition)?,
                reserved: first_reserved * 4 + self.reserved(2)?,
                harq: self.harq()?,
                cqich: self.cqich()?,
            }),
        })
    }

    fn format(&mut self) -> Result<Format> {
        Ok(Format {
            cid_type: CidType::from_wire(self.take(F::CidType)?),
            safety_pattern: self.take(F::SafetyPattern)?,
            amc_subchannel_type: self.take(F::AmcSubchannelType)?,
            max_bands: MaxBands::from_wire(self.take(F::MaxBands)?),
            broadcast_symbols: self.take(F::BroadcastSymbols)?,
            dl_amc_symbols: self.take(F::DlAmcSymbols)?,
            ul_amc_symbols: self.take(F::UlAmcSymbols)?,
        })
    }

    fn extension(&mut self) -> Result<Extension> {
        let subtype = self.take(F::Subtype)?;
        let length_offset = self.position;
        let length = self.take(F::Length)?;
        let nibbles = (2 * length)
            .checked_sub(3)
            .ok_or(ExtensionTooShort { found_bytes: length }.at(F::Length, length_offset))?;
        self.expect(4 * nibbles, F::Length, length_offset)?;
        let field = if (subtype, nibbles) == (MIMO_SUBTYPE, 1) { F::HarqMode } else { F::Body };
        Ok(Extension { subtype, body: self.repeat(field, field.width(), nibbles.into())? })
    }

    fn rcid(&mut self) -> Result<Rcid> {
        let cid_type = self.state.cid_type;
        if cid_type != CidType::Normal && self.flag(F::RcidPrefix)? {
            return Ok(Rcid::Prefixed(self.take_bits(F::Rcid, 11)? as u16));
        }
        Ok(match cid_type {
            CidType::Normal => Rcid::Normal(self.take_bits(F::Cid, 16)? as u16),
            CidType::Rcid11 => Rcid::Rcid11(self.take_bits(F::Rcid, 11)? as u16),
            CidType::Rcid7 => Rcid::Rcid7(self.take_bits(F::Rcid, 7)? as u8),
            CidType::Rcid3 => Rcid::Rcid3(self.take_bits(F::Rcid, 3)? as u8),
        })
    }

    fn size(&mut self) -> Result<Size> {
        Ok(match self.state.harq_mode {
            HarqMode::CtcIr => {
                Size::CtcIr { nep: Nep::from_wire(self.take(F::Nep)?), nsch: self.take(F::Nsch)? }
            }
            HarqMode::Chase => Size::Chase {
                shortened_diuc: self.take(F::ShortenedDiuc)?,
                companded_sc: self.take(F::CompandedSc)?,
            },
        })
    }

    fn harq(&mut self) -> Result<Harq> {
        Ok(match self.flag(F::HarqPrefix)? {
            true => Harq::Present {
                ai_sn: self.flag(F::AiSn)?,
                spid: self.take(F::Spid)?,
                acid: self.take(F::Acid)?,
            },
            false => Harq::Absent { reserved: self.reserved(3)? },
        })
    }

    fn cqich(&mut self) -> Result<Cqich> {
        Ok(match self.flag(F::CqichIndicator)? {
            true => Cqich::Present {
                allocation_index: AllocationIndex::from_wire(self.take(F::AllocationIndex)?),
                period: self.take(F::Period)?,
                frame_offset: self.take(F::FrameOffset)?,
                duration: self.take(F::Duration)?,
            },
            false => Cqich::Absent { threshold: self.take(F::Threshold)? },
        })
    }

    fn bands(&mut self) -> Result<Bands> {
        let max_bands = self.state.max_bands;
        if let Some(width) = max_bands.index_width()
            && let count @ 1.. = self.take(F::Nband)?
        {
            return Ok(Bands::List(self.repeat(F::Band, width, count.into())?));
        }
        Ok(Bands::Bitmap(self.take_bits(F::BandBitmap, max_bands.bitmap_width())?))
    }

    fn data(&mut self) -> Result<Values> {
        let bytes = self.take(F::DataLength)?;
        self.repeat(F::Data, F::Data.width(), bytes.into())
    }

    fn after<T>(&mut self, flag: F, read: fn(&mut Self) -> Result<T>) -> Result<Option<T>> {
        self.flag(flag)?.then(|| read(self)).transpose()
    }

    fn repeat(&mut self, field: F, width: u8, count: usize) -> Result<Values> {
        let mut values = Values::default();
        for _ in 0..count {
            // No count on the wire exceeds the capacity.
            let _ = values.0.push(self.take_bits(field, width)? as u8);
        }
        Ok(values)
    }

    fn reserved(&mut self, width: u8) -> Result<u8> {
        Ok(self.take_bits(F::Reserved, width)? as u8)
    }

    fn flag(&mut self, field: F) -> Result<bool> {
        Ok(self.take(field)? == 1)
    }

    fn take(&mut self, field: F) -> Result<u8> {
        Ok(self.take_bits(field, field.width())? as u8)
    }

    /// At most 24 bits. The CRC follows them, so four bytes can always be loaded.
    pub fn take_bits(&mut self, field: F, width: u8) -> Result<u32> {
        let bit_offset = self.position;
        self.expect(width, field, bit_offset)?;
        let bytes = self.message.as_bytes().get(bit_offset / 8..).and_then(<[u8]>::first_chunk);
        let window = u32::from_be_bytes(bytes.copied().unwrap_or_default());
        let value = window << (bit_offset % 8) >> (32 - width);
        (self.on_field)(MapFieldRead { field, bit_offset, width, value });
        self.position += usize::from(width);
        Ok(value)
    }

    fn expect(&self, expected_bits: u8, field: F, bit_offset: usize) -> Result<()> {
        let left = self.message.crc_offset() - self.position;
        if left < expected_bits.into() {
            return Err(IePastEnd { expected_bits, found_bits: left as u8 }.at(field, bit_offset));
        }
        Ok(())
    }
}
