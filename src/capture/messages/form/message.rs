//! The JSON form of a message.

use std::borrow::Cow;
use std::fmt;
use std::time::Duration;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::ie::{IeForm, sparse_form};
use super::values::{BandCount, Bits, Derived, Nibbles};
use crate::capture::{IeRecord, MessageRecord, RecordError};
use crate::map::{CidType, Message, State};
use crate::{HarqMode, Layout};

sparse_form! {
    /// A HARQ-MAP message, or the loss of one.
    MessageForm<'a>, "a message object" {
        /// The frame that completes the message, from 1; outside a capture, its number. Derived.
        frame: Option<Derived<u64>>,
        /// Seconds since 1970; null outside a capture.
        time: Option<f64>,;
        /// The exact time in nanoseconds, where it is no whole number of microseconds.
        time_ns: serde_json::Number,
        /// The line in which the message starts, if it came as hex. Derived.
        line: Derived<usize>,
        /// The message's bytes. Derived, unless ies is null.
        hex: Cow<'a, str>,
        /// What is in force at the message's start. Derived, except in the first record.
        state: StateForm,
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
        Self {
            frame: Derived::key(Some(record.frame)),
            time: record.time.map(seconds),
            time_ns: record.time.and_then(nanoseconds).map(Into::into),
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

/// One division rounds once, so a whole number of microseconds prints with just its own digits.
pub fn seconds(time: Duration) -> f64 {
    match nanoseconds(time) {
        None => time.as_micros() as f64 / 1e6,
        Some(_) => time.as_secs_f64(),
    }
}

/// Seconds since 1970 in a JSON number are exact only to the microsecond.
pub fn nanoseconds(time: Duration) -> Option<u64> {
    time.as_nanos().try_into().ok().filter(|count: &u64| !count.is_multiple_of(1000))
}

impl MessageForm<'_> {
    pub fn time(&self) -> Result<Option<Duration>, String> {
        // The shortest decimal form has the digits that were written, and not the float's error.
        let from_digits = |seconds: f64| {
            let text = seconds.to_string();
            let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
            Some(Duration::new(whole.parse().ok()?, format!("{fraction:0<9.9}").parse().ok()?))
        };
        let rough = (self.time.map(|time| from_digits(time).ok_or(time)).transpose())
            .map_err(|time| format!("time: expected seconds since 1970, found {time:?}"))?;
        let Some(count) = &self.time_ns else { return Ok(rough) };
        // jq and JavaScript turn so large an integer into a float.
        let count = count.as_u64().or(count.as_f64().filter(|&n| n >= 0.0).map(|n| n as u64));
        let exact = Duration::from_nanos(count.ok_or("time_ns: expected nanoseconds since 1970")?);
        match rough {
            Some(rough) if rough.abs_diff(exact) > Duration::from_micros(1) => {
                Err("`time` and `time_ns` disagree; remove one of them".to_owned())
            }
            _ => Ok(Some(exact)),
        }
    }
}
