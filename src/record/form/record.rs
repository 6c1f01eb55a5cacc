//! The JSON form of one IE, as `decode` and `dump` print it.

use serde::Serialize;

use super::TimeKeys;
use crate::record::{IeRecord, Record, RecordError, RecordProblem};
use crate::{Context, MimoIe, Resolved};

/// A MIMO IE or a fault. One that came in a message also has its frame and its allocation.
#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct RecordForm<'a> {
    /// The input's name, where there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    /// The frame that completes the message, from 1; outside a capture, the message's number.
    #[serde(skip_serializing_if = "Option::is_none")]
    frame: Option<u64>,
    /// Seconds since 1970; null outside a capture.
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<Option<f64>>,
    /// The exact time in nanoseconds, where it is no whole number of microseconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "schema", schemars(with = "Option<u64>"))]
    time_ns: Option<serde_json::Number>,
    /// Beside time_ns, the seconds as text, which no reader rounds. An edited time or time_ns wins.
    #[serde(skip_serializing_if = "Option::is_none")]
    time_exact: Option<String>,
    /// Which sender, counted from 1; left out for the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    sender: Option<u32>,
    /// The line in which the IE or its message starts, from 1; left out outside text.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    /// The IE's first bit in its line, array, dump or message; 0 for a fault in a whole message.
    #[serde(skip_serializing_if = "Option::is_none")]
    bit_offset: Option<usize>,
    /// The IE alone, starting on a byte. With an error, what was left of its line or message.
    hex: &'a str,
    /// The context in which the IE was read.
    context: Context,
    /// The IE; null with an error.
    ie: Option<&'a MimoIe>,
    /// What the IE means; null where the problems or the error say why.
    resolved: Option<&'a Resolved>,
    /// Whether the CQICH indicator was inferred rather than given.
    cqich_inferred: bool,
    /// Faults that lenient reading got past, and why the IE means nothing.
    problems: &'a [RecordProblem],
    /// Why there is no IE.
    error: Option<&'a RecordError>,
    /// The size in bits of each extra layer's Nep. The order of the sizes is unverified.
    nep_bits: &'a [u16],
    // A bare IE's record starts with the IE, and has its place here.
    #[serde(rename = "line", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "schema", schemars(skip))]
    bare_line: Option<usize>,
    #[serde(rename = "bit_offset", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "schema", schemars(skip))]
    bare_bit_offset: Option<usize>,
    /// The allocation IE that this one extends.
    #[serde(skip_serializing_if = "Option::is_none")]
    allocation: Option<Option<&'a IeRecord>>,
    /// Left out unless the CID type or the number of bands is a guess.
    #[serde(skip_serializing_if = "Option::is_none")]
    state_assumed: Option<bool>,
}

impl<'a> From<&'a Record> for RecordForm<'a> {
    fn from(record: &'a Record) -> Self {
        let (origin, line) = (record.origin.as_deref(), Some(record.line).filter(|&n| n > 0));
        let TimeKeys { time, time_ns, time_exact } = TimeKeys::of(origin.and_then(|o| o.time));
        Self {
            file: record.file.as_deref(),
            frame: origin.map(|origin| origin.frame),
            time: origin.map(|_| time),
            time_ns,
            time_exact,
            sender: origin.map(|origin| origin.sender).filter(|&sender| sender != 1),
            line: origin.and(line),
            bit_offset: origin.map(|_| record.bit_offset),
            hex: &record.hex,
            context: record.context,
            ie: record.ie.as_ref(),
            resolved: record.resolved.as_ref(),
            cqich_inferred: record.cqich_inferred,
            problems: &record.problems,
            error: record.error.as_ref(),
            nep_bits: &record.nep_bits,
            bare_line: line.filter(|_| origin.is_none()),
            bare_bit_offset: origin.is_none().then_some(record.bit_offset),
            allocation: origin.map(|origin| origin.allocation.as_ref()),
            state_assumed: origin.and_then(|origin| origin.state_assumed.then_some(true)),
        }
    }
}
