//! What an input held, so that an empty result can be explained.

use std::collections::BTreeMap;
use std::fmt;

use super::InputFormat;

/// Counts of what has been read so far. It displays as one line for people.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The kind of input.
    pub format: InputFormat,
    /// The frames of a capture.
    pub frames: u64,
    /// HARQ-MAP messages, damaged ones included.
    pub messages: u64,
    /// MIMO IEs, malformed ones included. [`Messages`](crate::capture::Messages) does not look for them.
    pub mimo_ies: u64,
    /// Faults in the file, its frames, its messages and their IEs.
    pub errors: u64,
    skipped: BTreeMap<Skipped, u64>,
}

/// Why something was passed over that is no fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Skipped {
    LinkType(u16),
    OtherTraffic,
    IpFragment,
    OtherGsmtap,
    M2mWithoutBurst,
    MacPdu,
    MacHeader,
    CompressedDlMap,
    ByteAfterDamage,
    OtherConnection,
}

impl Summary {
    pub(crate) fn new(format: InputFormat) -> Self {
        Self { format, frames: 0, messages: 0, mimo_ies: 0, errors: 0, skipped: BTreeMap::new() }
    }

    pub(crate) fn skip(&mut self, reason: Skipped) {
        *self.skipped.entry(reason).or_default() += 1;
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, ", self.format)?;
        if matches!(self.format, InputFormat::Pcap | InputFormat::Pcapng) {
            write!(f, "{}, ", Count(self.frames, "frame"))?;
        }
        let (messages, ies) = (Count(self.messages, "message"), Count(self.mimo_ies, "MIMO IE"));
        write!(f, "{messages}, {ies}, {}", Count(self.errors, "error"))?;

        for (index, (&reason, &count)) in self.skipped.iter().enumerate() {
            let (noun, detail) = match reason {
                Skipped::LinkType(_) => ("frame", " of link type"),
                Skipped::OtherTraffic => ("frame", " with neither m2m nor GSMTAP"),
                Skipped::IpFragment => ("IP fragment", ""),
                Skipped::OtherGsmtap => ("GSMTAP frame", " without a WiMAX PDU burst"),
                Skipped::M2mWithoutBurst => ("m2m frame", " without a PDU burst"),
                Skipped::MacPdu => ("MAC PDU", ""),
                Skipped::MacHeader => ("lone MAC header", ""),
                Skipped::CompressedDlMap => ("compressed DL-MAP", ""),
                Skipped::ByteAfterDamage => ("byte", " after damage"),
                Skipped::OtherConnection => ("MIMO IE", " of other connections"),
            };
            let lead = if index == 0 { "; skipped" } else { "," };
            write!(f, "{lead} {}{detail}", Count(count, noun))?;
            if let Skipped::LinkType(number) = reason {
                write!(f, " {number}")?;
            }
        }
        Ok(())
    }
}

struct Count(u64, &'static str);

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}
