//! From IE to IE through a message, keeping track of what each sets for the next.

use core::iter::FusedIterator;

use super::MapErrorKind::{UnknownHarqMode, UnusedBytes};
use super::message::HEADER_BITS;
use super::read::Reader;
use super::{CompactIe, Extension, MapError, MapField, MapFieldRead, Message, Rcid, State};
use crate::ie::field::{HEADER_BITS as EXTENSION_HEADER_BITS, MIMO_SUBTYPE};
use crate::{Context, FieldRead, decode_compactly, infer_cqich};

/// One IE of a message, with its place and what the IEs before it set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The IE.
    pub ie: CompactIe,
    /// Its first bit, counted from the start of the message.
    pub bit_offset: usize,
    /// Its size in bits.
    pub bit_len: usize,
    /// Why a MIMO IE or a HARQ mode switch has come as a bare [`Extension`].
    pub fault: Option<MapError>,
    /// The message's last allocation IE so far, which may be this one: its place among the IEs,
    /// from 0. A MIMO IE extends that allocation, so keep it for layer 1's size and HARQ control.
    pub allocation: Option<usize>,
    /// The connection that this allocation names.
    pub rcid: Option<Rcid>,
    /// What a MIMO IE in this place is read with. Where one has no allocation, its CQICH indicator
    /// is inferred.
    pub context: Context,
}

/// The iterator that [`Message::walk`] returns. It ends after the first error.
#[derive(Debug)]
pub struct Walk<'a, 's> {
    cursor: Cursor<'a>,
    kept: &'s mut State,
}

impl<'a> Message<'a> {
    /// Reads the downlink IEs in order.
    ///
    /// `state` is brought up to the end of the message when the walk is dropped, so a station may
    /// stop at its own IE and still not miss a later change. A bad CRC leaves `state` alone.
    pub fn walk<'s>(&self, state: &'s mut State) -> Walk<'a, 's> {
        Walk { cursor: Cursor::new(*self, *state), kept: state }
    }

    /// Calls `on_field` for each field from the header to the CRC, as far as they can be read.
    pub fn trace(&self, state: State, mut on_field: impl FnMut(MapFieldRead)) {
        use MapField::*;
        let mut reader = Reader::new(self, state, 0, &mut on_field);
        let header = [
            (MapIndicator, 3),
            (UlMapAppended, 1),
            (Reserved, 1),
            (MessageLength, 9),
            (IeCount, 6),
        ];
        for (field, width) in header {
            reader.take_bits(field, width);
        }

        let mut cursor = Cursor::new(*self, state);
        let mut end = HEADER_BITS;
        while let Some(Ok(entry)) = cursor.step(|read| {
            if read.field != Body {
                end = read.bit_offset + usize::from(read.width);
                on_field(read);
            }
        }) {
            if entry.is_mimo() {
                let report = |FieldRead { field, bit_offset, width, value }| {
                    if bit_offset >= end {
                        end = bit_offset + usize::from(width);
                        let (field, value) = (Mimo(field), value.into());
                        on_field(MapFieldRead { field, bit_offset, width, value });
                    }
                };
                crate::trace(self.as_bytes(), entry.bit_offset, entry.context, report);
            }
            self.trace_opaque(Body, end, cursor.position, &mut on_field);
            end = cursor.position;
        }
        let bit_offset = self.crc_offset();
        self.trace_opaque(Unread, end, bit_offset, &mut on_field);
        on_field(MapFieldRead { field: Crc, bit_offset, width: Crc.width(), value: self.crc() });
    }

    /// Reports bits of unknown meaning, 16 at a time.
    fn trace_opaque(
        &self,
        field: MapField,
        start: usize,
        end: usize,
        on_field: impl FnMut(MapFieldRead),
    ) {
        let mut reader = Reader::new(self, State::default(), start, on_field);
        for position in (start..end).step_by(16) {
            reader.take_bits(field, (end - position).min(16) as u8);
        }
    }
}

impl Entry {
    /// Whether this is a MIMO IE, be it well-formed or not.
    pub fn is_mimo(&self) -> bool {
        match &self.ie {
            CompactIe::Mimo(_) => true,
            CompactIe::Extension(extension) => {
                extension.subtype == MIMO_SUBTYPE && extension.body.len() > 1
            }
            _ => false,
        }
    }
}

impl<'a> Walk<'a, '_> {
    /// The IEs that the header counts and that have not been read. After an error, those that
    /// cannot be.
    pub const fn unread_ies(&self) -> usize {
        self.cursor.message.ie_count() - self.cursor.ies_read
    }

    /// The nibbles between the last IE read and the CRC. At the end of a sound message they are
    /// the uplink IEs and the padding.
    pub fn unread_nibbles(&self) -> impl Iterator<Item = u8> + use<'a> {
        let Cursor { message, position, .. } = self.cursor;
        let bytes =
            message.as_bytes().get(position / 8..message.crc_offset() / 8).unwrap_or_default();
        bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xf]).skip(position / 4 % 2)
    }
}

impl Iterator for Walk<'_, '_> {
    type Item = Result<Entry, MapError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.cursor.step(|_| {})
    }
}

impl FusedIterator for Walk<'_, '_> {}

impl Drop for Walk<'_, '_> {
    fn drop(&mut self) {
        if self.cursor.message.check_crc().is_ok() {
            self.for_each(drop);
            *self.kept = self.cursor.state;
        }
    }
}

#[derive(Debug)]
struct Cursor<'a> {
    message: Message<'a>,
    state: State,
    /// The end of the last IE that was read whole.
    position: usize,
    ies_read: usize,
    allocation: Option<usize>,
    rcid: Option<Rcid>,
    cqich_indicator: bool,
    ended: bool,
}

impl<'a> Cursor<'a> {
    const fn new(message: Message<'a>, state: State) -> Self {
        Self {
            message,
            state,
            position: HEADER_BITS,
            ies_read: 0,
            allocation: None,
            rcid: None,
            cqich_indicator: false,
            ended: false,
        }
    }

    fn step(&mut self, on_field: impl FnMut(MapFieldRead)) -> Option<Result<Entry, MapError>> {
        if self.ended {
            return None;
        }
        let item = match self.ies_read < self.message.ie_count() {
            true => Some(self.read(on_field)),
            false => self.unused_bytes().map(Err),
        };
        self.ended = !matches!(item, Some(Ok(_)));
        item
    }

    fn read(&mut self, on_field: impl FnMut(MapFieldRead)) -> Result<Entry, MapError> {
        let (state, bit_offset) = (self.state, self.position);
        let mut reader = Reader::new(&self.message, state, bit_offset, on_field);
        let ie = reader.ie();
        if let Some(fault) = reader.fault {
            return Err(fault);
        }
        self.position = reader.position;

        if let Some(cqich) = ie.cqich() {
            self.allocation = Some(self.ies_read);
            (self.rcid, self.cqich_indicator) = (ie.rcid(), cqich.indicator());
        }
        self.ies_read += 1;
        self.state.apply(&ie);

        let mut entry = Entry {
            ie,
            bit_offset,
            bit_len: self.position - bit_offset,
            fault: None,
            allocation: self.allocation,
            rcid: self.rcid,
            context: self.state.context(self.cqich_indicator),
        };
        if let CompactIe::Extension(extension @ Extension { subtype: MIMO_SUBTYPE, .. }) = &ie {
            match self.switch_or_mimo(extension, &mut entry) {
                Ok(known) => entry.ie = known,
                Err(fault) => entry.fault = Some(fault),
            }
        }
        Ok(entry)
    }

    /// Two IEs claim sub-type 1, and only Length tells them apart.
    fn switch_or_mimo(
        &self,
        extension: &Extension,
        entry: &mut Entry,
    ) -> Result<CompactIe, MapError> {
        if let [found] = *extension.body {
            let mode_offset = entry.bit_offset + usize::from(EXTENSION_HEADER_BITS);
            let unknown = UnknownHarqMode { found }.at(MapField::HarqMode, mode_offset);
            return extension.harq_mode().map(CompactIe::HarqModeSwitch).ok_or(unknown);
        }
        let bytes = self.message.as_bytes();
        if entry.allocation.is_none() {
            let fit = infer_cqich(bytes, entry.bit_offset, entry.context.layout);
            entry.context.cqich_indicator = fit.indicator();
        }
        Ok(CompactIe::Mimo(decode_compactly(bytes, entry.bit_offset, entry.context)?.ie))
    }

    fn unused_bytes(&self) -> Option<MapError> {
        let found_bits = (self.message.crc_offset() - self.position) as u16;
        (found_bits > 4 && !self.message.header().ul_map_appended)
            .then_some(UnusedBytes { found_bits }.at(MapField::Unread, self.position))
    }
}
