//! The records of messages. Their JSON is a contract with users' scripts.

use std::sync::Arc;
use std::time::Duration;

use super::ie::{Window, nep_bits};
use super::options::RcidFilter;
use super::{Origin, Record, RecordError, RecordProblem};
use crate::map::{Entry, Header, State};
use crate::{Context, MimoIe, Resolved};

/// One message with all its IEs, or the loss of one. It serializes as `dump --all` prints it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MessageRecord {
    /// The input's name, where there are several.
    pub file: Option<Arc<str>>,
    /// The frame that completes the message, from 1. Outside a capture, the message's number.
    pub frame: u64,
    /// That frame's time since 1970.
    pub time: Option<Duration>,
    /// The line in which the message starts, if it came as hex.
    pub line: Option<usize>,
    /// Which sender it came from, counted from 1 in the order in which they first appear.
    pub sender: u32,
    /// The message, or what there is of it.
    pub hex: String,
    /// What was in force at its start.
    pub state: State,
    /// Whether that state is a guess, and another that still fits would read differently.
    pub state_assumed: bool,
    /// The IEs, as far as they could be read; `None` if the message was not looked into.
    pub ies: Option<Vec<IeRecord>>,
    /// The fault in the message as a whole.
    pub error: Option<RecordError>,
    pub(super) bytes: Vec<u8>,
    pub(super) rest: Rest,
    /// The connection that was asked for.
    pub(super) filter: Option<RcidFilter>,
}

/// What it takes besides the IEs to write a message again.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Rest {
    pub header: Header,
    pub unread_ies: usize,
    /// Empty where there is only clean padding.
    pub unread: Vec<u8>,
    pub wrong_crc: Option<u32>,
}

/// One IE of a [`MessageRecord`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct IeRecord {
    /// The IE and its place.
    pub entry: Entry,
    /// The IE as a MIMO IE, which lenient reading may also find in a malformed one.
    pub mimo: Option<MimoIe>,
    /// What the MIMO IE means for its connection.
    pub resolved: Option<Resolved>,
    /// Faults that lenient reading got past, and why a MIMO IE means nothing.
    pub problems: Vec<RecordProblem>,
    /// Why a MIMO IE or a HARQ mode switch was not understood.
    pub error: Option<RecordError>,
}

/// A MIMO IE or a fault, with its frame and its allocation. It serializes as `dump` prints it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MimoRecord<'a> {
    /// The message.
    pub message: &'a MessageRecord,
    /// The IE, or `None` for the fault in the message as a whole.
    pub ie: Option<&'a IeRecord>,
}

impl MessageRecord {
    /// The message's MIMO IEs and faults, in order. IEs of connections that the options leave out
    /// are not among them.
    pub fn mimo_records(&self) -> impl Iterator<Item = MimoRecord<'_>> {
        let is_wanted = |ie: &&IeRecord| match ie.entry.is_mimo() {
            true => self.filter.is_none_or(|filter| filter.admits(ie.entry.rcid)),
            false => ie.error.is_some(),
        };
        let ies = self.ies.iter().flatten().filter(is_wanted).map(Some);
        ies.chain(self.error.as_ref().map(|_| None)).map(|ie| MimoRecord { message: self, ie })
    }

    pub(super) fn error_count(&self) -> u64 {
        let in_ies = self.ies.iter().flatten().filter(|ie| ie.error.is_some()).count();
        in_ies as u64 + u64::from(self.error.is_some())
    }
}

impl IeRecord {
    /// With nothing made of it yet.
    pub(super) const fn of(entry: Entry) -> Self {
        Self { entry, mimo: None, resolved: None, problems: Vec::new(), error: None }
    }
}

impl<'a> MimoRecord<'a> {
    pub(super) fn hex(&self) -> &'a str {
        let Some(IeRecord { entry, .. }) = self.ie else { return &self.message.hex };
        // IEs start and end on nibbles.
        let digits = entry.bit_offset / 4..(entry.bit_offset + entry.bit_len) / 4;
        self.message.hex.get(digits).unwrap_or_default()
    }

    /// The same as a record that stands alone.
    pub(super) fn to_record(self) -> Record {
        let MessageRecord { frame, time, sender, state, state_assumed, .. } = *self.message;
        let entry = self.ie.map(|ie| &ie.entry);
        let extended = entry.filter(|entry| entry.is_mimo()).map(|entry| entry.allocation);
        let allocation = extended.flatten().and_then(|index| self.message.ies.as_ref()?.get(index));
        let origin = Origin { frame, time, sender, state_assumed, allocation: allocation.cloned() };
        let (ie, bit_offset) = (self.ie.and_then(|ie| ie.mimo), entry.map_or(0, |e| e.bit_offset));
        Record {
            hex: self.hex().to_owned(),
            context: entry.map_or(
                Context {
                    layout: state.layout,
                    harq_mode: state.harq_mode,
                    cqich_indicator: false,
                },
                |entry| entry.context,
            ),
            ie,
            resolved: self.ie.and_then(|ie| ie.resolved),
            cqich_inferred: extended == Some(None),
            problems: self.ie.map(|ie| ie.problems.clone()).unwrap_or_default(),
            error: self.ie.map_or(&self.message.error, |ie| &ie.error).clone(),
            nep_bits: ie.as_ref().map(nep_bits).unwrap_or_default(),
            line: self.message.line.unwrap_or(0),
            bit_offset,
            file: self.message.file.clone(),
            origin: Some(Box::new(origin)),
            window: Window::at(&self.message.bytes, bit_offset),
        }
    }
}
