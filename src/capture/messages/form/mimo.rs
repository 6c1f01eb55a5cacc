//! The JSON form of a MIMO IE that was found in a message.

use serde::Serialize;

use super::message::{nanoseconds, seconds};
use crate::capture::ies::nep_bits;
use crate::capture::{IeRecord, MimoRecord, RecordError, RecordProblem};
use crate::{Context, MimoIe, Resolved};

/// A MIMO IE or a fault: the keys of a `decode` record, and the place in the capture.
#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct MimoForm<'a> {
    /// The frame that completes the message, from 1; outside a capture, the message's number.
    frame: u64,
    /// Seconds since 1970; null outside a capture.
    time: Option<f64>,
    /// The exact time in nanoseconds, where it is no whole number of microseconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    time_ns: Option<u64>,
    /// The line in which the message starts, if it came as hex.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    /// The IE's first bit in its message; 0 for a fault in the message as a whole.
    bit_offset: usize,
    /// The IE alone, starting on a byte. For a fault in the message, what there is of that.
    hex: &'a str,
    /// The context in which the IE was read.
    context: Context,
    /// The IE; null with an error.
    ie: Option<MimoIe>,
    /// What the IE means; null where the problems or the error say why.
    resolved: Option<Resolved>,
    /// Whether the CQICH indicator was inferred, for want of an allocation.
    cqich_inferred: bool,
    /// Faults that lenient reading got past, and why the IE means nothing.
    problems: &'a [RecordProblem],
    /// Why there is no IE.
    error: Option<&'a RecordError>,
    /// The size in bits of each extra layer's Nep. The order of the sizes is unverified.
    nep_bits: Vec<u16>,
    /// The allocation IE that this one extends.
    allocation: Option<&'a IeRecord>,
}

impl<'a> From<&MimoRecord<'a>> for MimoForm<'a> {
    fn from(&MimoRecord { message, ie }: &MimoRecord<'a>) -> Self {
        let (layout, harq_mode) = (message.state.layout, message.state.harq_mode);
        let whole = Self {
            frame: message.frame,
            time: message.time.map(seconds),
            time_ns: message.time.and_then(nanoseconds),
            line: message.line,
            bit_offset: 0,
            hex: &message.hex,
            context: Context { layout, harq_mode, cqich_indicator: false },
            ie: None,
            resolved: None,
            cqich_inferred: false,
            problems: &[],
            error: message.error.as_ref(),
            nep_bits: Vec::new(),
            allocation: None,
        };
        let Some(IeRecord { entry, mimo, resolved, problems, error }) = ie else { return whole };
        // IEs start and end on nibbles.
        let digits = entry.bit_offset / 4..(entry.bit_offset + entry.bit_len) / 4;
        let extended = entry.allocation.filter(|_| entry.is_mimo());
        Self {
            bit_offset: entry.bit_offset,
            hex: message.hex.get(digits).unwrap_or_default(),
            context: entry.context,
            ie: *mimo,
            resolved: *resolved,
            cqich_inferred: entry.is_mimo() && extended.is_none(),
            problems,
            error: error.as_ref(),
            nep_bits: mimo.as_ref().map(nep_bits).unwrap_or_default(),
            allocation: extended.and_then(|index| message.ies.as_ref()?.get(index)),
            ..whole
        }
    }
}
