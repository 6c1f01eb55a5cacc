//! A sequence of bytes to the records of the IEs that stand back to back in it.

use std::collections::VecDeque;

use super::ie::{Window, nep_bits};
use super::meaning::{Modes, decode_noting, resolve_noting};
use super::stored::{Background, StoredContext};
use super::{DecodeOptions, Origin, ReadOptions, Record, RecordError, hex_text};
use crate::DecodeErrorKind::{LengthTooLong, NonzeroPadding};
use crate::input::Place;
use crate::input::text::MAX_TEXT_BYTES;
use crate::{Context, DecodeError, Layout, decode, infer_cqich};

/// Enough for the longest Length at any offset.
const LOOKAHEAD_BYTES: usize = 16;

/// The part of one sequence that is still needed. Offsets count from the sequence's start.
#[derive(Default)]
pub struct BareIes {
    options: ReadOptions,
    /// What the sequence's JSON record says, if it came in one.
    context: StoredContext,
    background: Background,
    bytes: Vec<u8>,
    /// The bytes before `bytes`.
    dropped: usize,
    /// The byte offset at which each piece starts, and its place.
    places: VecDeque<(usize, Place)>,
    next_bit: usize,
    complete: bool,
    /// After an error the next IE's start is unknown, so its record takes the rest of the sequence.
    failed: Option<Box<Record>>,
}

impl Record {
    /// The records of IEs that lie back to back, as `decode` prints them for a line of hex.
    ///
    /// Unlike the readers, this never takes `bytes` for text or a message. There is at least one
    /// record, and none after an error.
    ///
    /// ```
    /// use wimax_mimo_ie::capture::{DecodeOptions, Record};
    ///
    /// let records = Record::decode_all(&[0xe1, 0x33, 0x00, 0x61, 0x62], DecodeOptions::default());
    /// let codes: Vec<_> = records.map(|record| record.error.map(|error| error.code)).collect();
    /// assert_eq!(codes, [None, Some("wrong_type")]);
    /// ```
    pub fn decode_all(bytes: &[u8], options: DecodeOptions) -> impl Iterator<Item = Self> + use<> {
        let (mut ies, mut modes) = (BareIes::new(options.into()), Modes::default());
        ies.extend(Place { line: Some(1), ..Place::default() }, bytes, true);
        std::iter::from_fn(move || ies.next(&mut modes)).fuse()
    }
}

impl BareIes {
    pub fn new(options: ReadOptions) -> Self {
        Self { options, next_bit: options.bit_offset, ..Self::default() }
    }

    /// Takes the whole sequence of a JSON record.
    pub fn take(&mut self, place: Place, bytes: &[u8], told: (StoredContext, Background)) {
        (self.context, self.background) = told;
        self.extend(place, bytes, true);
    }

    /// Take all records with [`next`](Self::next) before the next piece.
    pub fn extend(&mut self, place: Place, bytes: &[u8], ends: bool) {
        self.complete = ends;
        if let Some(record) = &mut self.failed {
            if record.hex.len() <= MAX_TEXT_BYTES {
                record.hex += &hex_text(bytes);
            }
            return;
        }
        let done = self.bytes.len() - self.rest().len();
        self.bytes.drain(..done);
        self.dropped += done;
        if !bytes.is_empty() || self.places.is_empty() {
            self.places.push_back((self.dropped + self.bytes.len(), place));
        }
        self.bytes.extend_from_slice(bytes);
        self.advance(0);
    }

    pub fn next(&mut self, modes: &mut Modes) -> Option<Record> {
        if self.failed.is_none() {
            // A sequence with no IE at all is an error; a few bits after the last IE are not.
            let is_due = self.next_bit == self.options.bit_offset
                || self.rest().len() * 8 >= self.next_bit % 8 + 8;
            if self.rest().len() >= LOOKAHEAD_BYTES || self.complete && is_due {
                let record = self.decode(modes);
                if record.error.is_none() {
                    return Some(record);
                }
                self.failed = Some(Box::new(record));
            }
        }
        if !std::mem::take(&mut self.complete) {
            return None;
        }
        self.bytes.clear();
        self.places.clear();
        (self.context, self.background) = Default::default();
        (self.dropped, self.next_bit) = (0, self.options.bit_offset);
        let mut record = *self.failed.take()?;
        if record.hex.len() > MAX_TEXT_BYTES {
            record.hex.replace_range(MAX_TEXT_BYTES.., "...");
        }
        Some(record)
    }

    pub fn blank(&self, place: &Place) -> Record {
        let (stored, given) = (self.context, self.options);
        let layout = stored.layout.unwrap_or(given.layout);
        let harq_mode = stored.harq_mode.unwrap_or(given.harq_mode);
        let indicator = stored.cqich_indicator.or(given.cqich_indicator);
        let context = Context { layout, harq_mode, cqich_indicator: indicator == Some(true) };
        let listed = || given.expect_messages.then(|| Origin::of(place));
        let origin = self.background.origin.clone().or_else(listed).map(Box::new);
        Record { origin, ..Record::blank(place, context, indicator.is_none()) }
    }

    /// From the byte in which the next IE starts.
    fn rest(&self) -> &[u8] {
        self.bytes.get(self.next_bit / 8 - self.dropped..).unwrap_or_default()
    }

    fn advance(&mut self, bits: usize) {
        self.next_bit += bits;
        while self.places.get(1).is_some_and(|&(start, _)| start <= self.next_bit / 8) {
            self.places.pop_front();
        }
    }

    fn decode(&mut self, modes: &mut Modes) -> Record {
        let (bytes, shift) = (self.rest(), self.next_bit % 8);
        let mut record = self.blank(&self.places[0].1);
        (record.bit_offset, record.window) = (self.next_bit, Window::at(bytes, shift));
        if record.cqich_inferred {
            record.context.cqich_indicator =
                infer_cqich(bytes, shift, record.context.layout).indicator();
        }
        let at = (bytes, shift, self.next_bit - shift);
        match decode_noting(at, record.context, self.options.lenient, &mut record.problems) {
            Ok(decoded) => {
                record.hex = hex_text(&record.window.bytes()[..decoded.bit_len / 8]);
                let (ie, problems) = (&decoded.ie, &mut record.problems);
                problems.extend_from_slice(&self.background.problems);
                let resolve = |connection: &mut _| resolve_noting(connection, ie, problems);
                record.resolved = self.background.with_connection(ie, modes, resolve);
                (record.ie, record.nep_bits) = (Some(decoded.ie), nep_bits(&decoded.ie));
                self.advance(decoded.bit_len);
            }
            Err(error) => {
                let mut reported = RecordError::of_bits(error);
                if let Some(other) = fault_with_indicator(at, &record, error) {
                    reported.message += &format!("; or, with the CQICH indicator, {other}");
                }
                if let Some(layout) = other_layout_that_fits(bytes, shift, &record) {
                    reported.message += &format!("; it is well formed in layout {layout}");
                }
                (record.hex, record.error) = (hex_text(bytes), Some(reported));
            }
        }
        record
    }
}

/// Where neither reading fits, the real fault may be the other one's.
fn fault_with_indicator(
    at: (&[u8], usize, usize),
    record: &Record,
    error: DecodeError,
) -> Option<DecodeError> {
    let context = Context { cqich_indicator: true, ..record.context };
    let other = decode_noting(at, context, false, &mut Vec::new()).err()?;
    let is_about_the_end = matches!(error.kind, LengthTooLong { .. } | NonzeroPadding { .. });
    (record.cqich_inferred && is_about_the_end && other.kind.code() != error.kind.code())
        .then_some(other)
}

/// Only for an IE of some length that fills its sequence: a short one often fits by chance.
fn other_layout_that_fits(bytes: &[u8], shift: usize, record: &Record) -> Option<Layout> {
    let layout = if record.context.layout == Layout::Abl { Layout::Baseline } else { Layout::Abl };
    let cqich_indicator = infer_cqich(bytes, shift, layout).indicator();
    let decoded =
        decode(bytes, shift, Context { layout, cqich_indicator, ..record.context }).ok()?;
    let is_whole = record.bit_offset == 0 && decoded.bit_len == 8 * bytes.len();
    (record.cqich_inferred && is_whole && decoded.bit_len > 32).then_some(layout)
}
