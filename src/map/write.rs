//! Compact DL-MAP IEs to bits: the mirror of `read`.

use super::compact_ie::{DIUC_ESCAPE, ie_type};
use super::message::CRC_BYTES;
use super::{
    BandAmc, Bands, CidType, CompactIe, Cqich, DiucBurst, ExtendedDiuc, Format, Harq,
    MapField as F, Message, Normal, Rcid, Safety, Size, State, WriteError,
};
use crate::HarqMode;
use crate::ie::field::MIMO_SUBTYPE;

/// It keeps the first fault and goes on, so the tables need no early returns.
#[derive(Debug)]
pub(super) struct BitWriter<'a> {
    pub buffer: &'a mut [u8],
    pub state: State,
    /// In bits from the message's start.
    pub position: usize,
    rehearsing: bool,
    fault: Option<WriteError>,
}

impl<'a> BitWriter<'a> {
    pub const fn new(buffer: &'a mut [u8], state: State, position: usize) -> Self {
        Self { buffer, state, position, rehearsing: false, fault: None }
    }

    /// Runs `write` without storing, and again in earnest if that met no fault.
    pub fn all_or_nothing(&mut self, write: impl Fn(&mut Self)) -> Result<(), WriteError> {
        let start = self.position;
        for rehearsing in [true, false] {
            (self.position, self.rehearsing) = (start, rehearsing);
            write(self);
            if let Some(fault) = self.fault.take() {
                self.position = start;
                return Err(fault);
            }
        }
        Ok(())
    }

    /// `cqich_indicator` is that of the last allocation IE, if there is one.
    pub fn ie(&mut self, ie: &CompactIe, cqich_indicator: Option<bool>) {
        match ie {
            CompactIe::Normal(ie) => self.normal(ie),
            CompactIe::BandAmc(ie) => self.band_amc(ie),
            CompactIe::Safety(ie) => self.safety(ie),
            CompactIe::Diuc(ie) => self.diuc(ie),
            CompactIe::ExtendedDiuc(ie) => self.extended_diuc(ie),
            CompactIe::Format(format) => {
                self.put(F::Type, ie_type::FORMAT);
                self.put(F::NewFormat, format.is_some().into());
                format.iter().for_each(|format| self.format(format));
            }
            CompactIe::AckBitmap(ie) => {
                self.put(F::Type, ie_type::ACK_BITMAP);
                self.reserved(1, ie.reserved);
                self.data(&ie.data);
            }
            CompactIe::HarqModeSwitch(mode) => {
                self.extension(MIMO_SUBTYPE, &[(*mode == HarqMode::Chase).into()]);
            }
            CompactIe::Mimo(ie) => {
                let indicator = cqich_indicator.unwrap_or(ie.extra_cqich().is_some());
                match ie.to_bytes(self.state.context(indicator)) {
                    Ok(bytes) => bytes.iter().for_each(|&byte| self.put(F::Data, byte)),
                    Err(error) => self.fail(error.into()),
                }
            }
            CompactIe::Extension(ie) => self.extension(ie.subtype, &ie.body),
        }
    }

    fn normal(&mut self, ie: &Normal) {
        self.put(F::Type, ie_type::NORMAL);
        self.put(F::UlAppend, ie.uplink.is_some().into());
        self.rcid(ie.rcid);
        self.size(ie.size);
        self.controls(ie.harq, ie.cqich);
        if let Some(uplink) = ie.uplink {
            self.size(uplink.size);
            self.harq(uplink.harq);
        }
    }

    fn band_amc(&mut self, ie: &BandAmc) {
        self.check_range(F::Reserved, 0b111, ie.reserved.into());
        self.put(F::Type, ie_type::BAND_AMC);
        self.reserved(1, ie.reserved / 4);
        self.rcid(ie.rcid);
        self.size(ie.size);
        self.bands(&ie.bands);
        self.put(F::AllocationMode, ie.allocation_mode);
        self.reserved(2, ie.reserved % 4);
        let (expected, found) = (ie.bands.counts(ie.allocation_mode), ie.counts.len());
        if found != expected {
            return self.fail(WriteError::Counts { expected, found });
        }
        ie.counts.iter().for_each(|&count| self.put(F::Count, count));
        self.controls(ie.harq, ie.cqich);
    }

    fn safety(&mut self, ie: &Safety) {
        self.put(F::Type, ie_type::SAFETY);
        self.put(F::UlAppend, ie.uplink.is_some().into());
        self.rcid(ie.rcid);
        self.size(ie.size);
        self.put(F::BinOffset, ie.bin_offset);
        self.controls(ie.harq, ie.cqich);
        if let Some(uplink) = ie.uplink {
            self.size(uplink.size);
            self.put(F::BinOffset, uplink.bin_offset);
            self.harq(uplink.harq);
        }
    }

    fn diuc(&mut self, ie: &DiucBurst) {
        self.check_range(F::Reserved, 0b111, ie.reserved.into());
        self.check_range(F::Diuc, (DIUC_ESCAPE - 1).into(), ie.diuc.get().into());
        self.put(F::Type, ie_type::DIUC);
        self.reserved(1, ie.reserved / 4);
        self.put(F::Diuc, ie.diuc.get());
        self.rcid(ie.rcid);
        self.put(F::Subchannels, ie.subchannels);
        self.put(F::Repetition, ie.repetition);
        self.reserved(2, ie.reserved % 4);
        self.controls(ie.harq, ie.cqich);
    }

    fn extended_diuc(&mut self, ie: &ExtendedDiuc) {
        self.put(F::Type, ie_type::DIUC);
        self.reserved(1, ie.reserved);
        self.put(F::Diuc, DIUC_ESCAPE);
        self.put(F::ExtendedDiuc, ie.extended_diuc);
        self.data(&ie.data);
        self.controls(ie.harq, ie.cqich);
    }

    fn format(&mut self, format: &Format) {
        self.put(F::CidType, format.cid_type as u8);
        self.put(F::SafetyPattern, format.safety_pattern);
        self.put(F::AmcSubchannelType, format.amc_subchannel_type);
        self.put(F::MaxBands, format.max_bands as u8);
        self.put(F::BroadcastSymbols, format.broadcast_symbols);
        self.put(F::DlAmcSymbols, format.dl_amc_symbols);
        self.put(F::UlAmcSymbols, format.ul_amc_symbols);
    }

    fn extension(&mut self, subtype: u8, body: &[u8]) {
        if body.len().is_multiple_of(2) {
            return self.fail(WriteError::BodySize { found: body.len() });
        }
        self.put(F::Type, ie_type::EXTENSION);
        self.put(F::Subtype, subtype);
        self.put(F::Length, (body.len() as u8 + 3) / 2);
        body.iter().for_each(|&nibble| self.put(F::Body, nibble));
    }

    fn rcid(&mut self, rcid: Rcid) {
        let (prefix, width) = match (self.state.cid_type, rcid) {
            (CidType::Normal, Rcid::Normal(cid)) => return self.put_bits(F::Cid, 16, cid.into()),
            (CidType::Rcid11, Rcid::Rcid11(_)) => (0, 11),
            (CidType::Rcid7, Rcid::Rcid7(_)) => (0, 7),
            (CidType::Rcid3, Rcid::Rcid3(_)) => (0, 3),
            (CidType::Rcid11 | CidType::Rcid7 | CidType::Rcid3, Rcid::Prefixed(_)) => (1, 11),
            (cid_type, _) => return self.fail(WriteError::WrongRcid { cid_type }),
        };
        self.put(F::RcidPrefix, prefix);
        self.put_bits(F::Rcid, width, rcid.get().into());
    }

    fn size(&mut self, size: Size) {
        match (self.state.harq_mode, size) {
            (HarqMode::CtcIr, Size::CtcIr { nep, nsch }) => {
                self.put(F::Nep, nep.get());
                self.put(F::Nsch, nsch);
            }
            (HarqMode::Chase, Size::Chase { shortened_diuc, companded_sc }) => {
                self.put(F::ShortenedDiuc, shortened_diuc);
                self.put(F::CompandedSc, companded_sc);
            }
            (harq_mode, _) => self.fail(WriteError::WrongSize { harq_mode }),
        }
    }

    fn controls(&mut self, harq: Harq, cqich: Cqich) {
        self.harq(harq);
        self.put(F::CqichIndicator, cqich.indicator().into());
        match cqich {
            Cqich::Present { allocation_index, period, frame_offset, duration } => {
                self.put(F::AllocationIndex, allocation_index.get());
                self.put(F::Period, period);
                self.put(F::FrameOffset, frame_offset);
                self.put(F::Duration, duration);
            }
            Cqich::Absent { threshold } => self.put(F::Threshold, threshold),
        }
    }

    fn harq(&mut self, harq: Harq) {
        self.put(F::HarqPrefix, matches!(harq, Harq::Present { .. }).into());
        match harq {
            Harq::Present { ai_sn, spid, acid } => {
                self.put(F::AiSn, ai_sn.into());
                self.put(F::Spid, spid);
                self.put(F::Acid, acid);
            }
            Harq::Absent { reserved } => self.reserved(3, reserved),
        }
    }

    fn bands(&mut self, bands: &Bands) {
        let max_bands = self.state.max_bands;
        match (bands, max_bands.index_width()) {
            (Bands::List(_), None) => self.fail(WriteError::BandList),
            (Bands::List(indices), Some(width)) => {
                self.check_size(F::Band, 1, indices);
                self.put(F::Nband, indices.len() as u8);
                indices.iter().for_each(|&index| self.put_bits(F::Band, width, index.into()));
            }
            (Bands::Bitmap(bitmap), index_width) => {
                if index_width.is_some() {
                    self.put(F::Nband, 0);
                }
                self.put_bits(F::BandBitmap, max_bands.bitmap_width(), *bitmap);
            }
        }
    }

    fn data(&mut self, data: &[u8]) {
        self.check_size(F::Data, 0, data);
        self.put(F::DataLength, data.len() as u8);
        data.iter().for_each(|&byte| self.put(F::Data, byte));
    }

    pub fn reserved(&mut self, width: u8, value: u8) {
        self.put_bits(F::Reserved, width, value.into());
    }

    #[inline(always)]
    pub fn put(&mut self, field: F, value: u8) {
        self.put_bits(field, field.width(), value.into());
    }

    /// At most 24 bits. Room is kept for the CRC, so four bytes can always be stored.
    fn put_bits(&mut self, field: F, width: u8, value: u32) {
        let ones = (1 << width) - 1;
        self.check_range(field, ones, value);
        let start = self.position;
        self.position += usize::from(width);
        self.check_room();
        if !self.rehearsing
            && let Some(bytes) = self.buffer.get_mut(start / 8..).and_then(<[u8]>::first_chunk_mut)
        {
            let shift = 32 - start % 8 - usize::from(width);
            *bytes =
                ((u32::from_be_bytes(*bytes) & !(ones << shift)) | (value << shift)).to_be_bytes();
        }
    }

    /// The size of the message, if its CRC came next.
    pub const fn message_bytes(&self) -> usize {
        self.position.div_ceil(8) + CRC_BYTES
    }

    pub fn check_room(&mut self) {
        let (bytes, found_bytes) = (self.message_bytes(), self.buffer.len());
        if bytes > Message::MAX_BYTES {
            self.fail(WriteError::MessageSize { found: bytes });
        } else if bytes > found_bytes {
            self.fail(WriteError::BufferTooSmall { expected_bytes: bytes, found_bytes });
        }
    }

    fn check_range(&mut self, field: F, max: u32, found: u32) {
        if found > max {
            self.fail(WriteError::Range { field, max, found });
        }
    }

    /// For a list that four bits count.
    fn check_size(&mut self, field: F, min: usize, list: &[u8]) {
        let (max, found) = (15, list.len());
        if !(min..=max).contains(&found) {
            self.fail(WriteError::ListSize { field, min, max, found });
        }
    }

    fn fail(&mut self, fault: WriteError) {
        self.fault.get_or_insert(fault);
    }
}
