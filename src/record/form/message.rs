//! The JSON form of a message.

use std::borrow::Cow;
use std::fmt;
use std::time::Duration;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::TimeKeys;
use super::ie::{IeForm, sparse_form};
use super::values::{BandCount, Bits, Derived, Nibbles};
use crate::map::{CidType, Message, State};
use crate::record::{IeRecord, MessageRecord, RecordError};
use crate::{HarqMode, Layout};

sparse_form! {
    /// A HARQ-MAP message, or the loss of one.
    MessageForm<'a>, "a message object" {
        /// The input's name, where there are several. Derived.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        file: Option<Derived<&'a str>>,
        /// The frame that completes the message, from 1; outside a capture, its number. Derived.
        frame: Option<Derived<u64>>,
        /// Seconds since 1970; null outside a capture.
        time: Option<f64>,;
        /// The exact time in nanoseconds, where it is no whole number of microseconds.
        time_ns: serde_json::Number,
        /// Beside time_ns, the seconds as text, which no reader rounds. An edited time or time_ns wins.
        time_exact: String,
        /// Which sender, counted from 1; left out for the first. Each has a state of its own.
        sender: u32,
        /// The line in which the message starts, if it came as hex. Derived.
        line: Derived<usize>,
        /// The message's bytes. Derived, unless ies is null.
        hex: Cow<'a, str>,
        /// What is in force at the message's start. Derived, except in the first record.
        state: StateForm,
        /// Left out unless the state is a guess, which the next record's state may then revise.
        state_assumed: bool,
        ul_map_appended: bool,
        /// The header's reserved bit; left out where it is zero.
        reserved: Bits<1>,
        /// The downlink IEs; null where the message was not looked into.
        ies: Option<IeList<'a>>,
        /// The IEs that the header counts and that could not be read; left out where none.
        unread_ies: Bits<6>,
        /// The nibbles between the last IE and the CRC; left out where they are clean padding.
        unread: Nibbles,
        /// The CRC on the wire, only where it is wrong.
        wrong_crc: String,
        /// Derived.
        error: Derived<&'a RecordError>,
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "a state object")]
pub struct StateForm {
    layout: Option<Layout>,
    cid_type: Option<CidType>,
    max_bands: Option<BandCount>,
    harq_mode: Option<HarqMode>,
}

impl StateForm {
    /// `state`, with the parts that are stated here in place of its own.
    pub fn over(self, state: State) -> State {
        State {
            layout: self.layout.unwrap_or(state.layout),
            cid_type: self.cid_type.unwrap_or(state.cid_type),
            max_bands: self.max_bands.map_or(state.max_bands, |count| count.0),
            harq_mode: self.harq_mode.unwrap_or(state.harq_mode),
        }
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(with = "Vec<IeRecord>"))]
#[serde(untagged)]
pub enum IeList<'a> {
    Printed(&'a [IeRecord]),
    #[serde(skip)]
    Read(Vec<IeForm<'static>>),
}

impl<'de> Deserialize<'de> for IeList<'_> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_seq(BoundedList).map(Self::Read)
    }
}

/// A form is many times the size of its shortest text.
struct BoundedList;

impl<'de> Visitor<'de> for BoundedList {
    type Value = Vec<IeForm<'static>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a list of at most {} IEs", Message::MAX_IES)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        let mut ies = Vec::new();
        while let Some(ie) = entries.next_element()? {
            if ies.len() == Message::MAX_IES {
                return Err(de::Error::invalid_length(ies.len() + 1, &self));
            }
            ies.push(ie);
        }
        Ok(ies)
    }
}

impl<'a> From<&'a MessageRecord> for MessageForm<'a> {
    fn from(record: &'a MessageRecord) -> Self {
        let (State { layout, cid_type, max_bands, harq_mode }, rest) = (record.state, &record.rest);
        let TimeKeys { time, time_ns, time_exact } = TimeKeys::of(record.time);
        Self {
            file: record.file.as_deref().map(|name| Derived(Some(name))),
            frame: Derived::key(Some(record.frame)),
            time,
            time_ns,
            time_exact,
            sender: Some(record.sender).filter(|&sender| sender != 1),
            state_assumed: record.state_assumed.then_some(true),
            line: record.line.map(|line| Derived(Some(line))),
            hex: Some(Cow::Borrowed(&record.hex)),
            state: Some(StateForm {
                layout: Some(layout),
                cid_type: Some(cid_type),
                max_bands: Some(BandCount(max_bands)),
                harq_mode: Some(harq_mode),
            }),
            ul_map_appended: record.ies.as_ref().map(|_| rest.header.ul_map_appended),
            reserved: Bits::unless_zero(rest.header.reserved.into()),
            ies: Some(record.ies.as_deref().map(IeList::Printed)),
            unread_ies: Bits::unless_zero(rest.unread_ies as u8),
            unread: (!rest.unread.is_empty()).then(|| Nibbles(rest.unread.clone())),
            wrong_crc: rest.wrong_crc.map(|crc| format!("{crc:08x}")),
            error: Derived::key(record.error.as_ref()),
        }
    }
}

impl MessageForm<'_> {
    pub fn time(&self) -> Result<Option<Duration>, String> {
        let (time_ns, time_exact) = (self.time_ns.clone(), self.time_exact.clone());
        TimeKeys { time: self.time, time_ns, time_exact }.read()
    }
}
