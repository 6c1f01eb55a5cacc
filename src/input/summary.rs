//! What an input held, so that an empty result can be explained.

use std::collections::BTreeMap;
use std::fmt;

use super::InputFormat;

/// Counts of what has been read so far. It displays as one line for people.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The kind of input, or of the last of several.
    pub format: InputFormat,
    /// The frames of a capture.
    pub frames: u64,
    /// HARQ-MAP messages, damaged ones included.
    pub messages: u64,
    /// Those of them that a search found, in bytes that no known form explains.
    pub found_by_search: u64,
    /// MIMO IEs, malformed ones included. [`Messages`](crate::capture::Messages) does not look for them.
    pub mimo_ies: u64,
    /// Faults in the file, its frames, its messages and their IEs.
    pub errors: u64,
    /// Whether a message, bare IEs or JSON came.
    pub(super) has_content: bool,
    skipped: BTreeMap<Skipped, u64>,
}

macro_rules! skipped {
    ($($kind:ident $(($field:ty))? $noun:literal $detail:literal,)*) => {
        /// Why something was passed over that is no fault.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Skipped {
            $($kind $(($field))?,)*
        }

        impl Skipped {
            /// The noun that is counted, and the words after it.
            const fn words(self) -> (&'static str, &'static str) {
                match self { $(Self::$kind { .. } => ($noun, $detail),)* }
            }
        }
    };
}

skipped! {
    Line "line" " without data",
    Comment "comment" " with logged data",
    Block "block" " without a packet",
    LinkType(u16) "frame" " of link type",
    OtherTraffic "frame" " with neither m2m nor GSMTAP",
    CutFrame "cut frame" " without a message",
    IcmpQuote "ICMP error" " quoting a message",
    IpFragment "IP fragment" " without a message",
    RepeatedFragment "repeated fragment" "",
    OtherRadio "GSMTAP frame" " of another version or radio",
    OtherGsmtap "GSMTAP frame" " without a WiMAX PDU burst",
    M2mWithoutBurst "m2m frame" " without a PDU burst",
    MacPdu "MAC PDU" "",
    MacHeader "lone MAC header" "",
    CompressedDlMap "compressed DL-MAP" "",
    SubMap "SUB-DL-UL-MAP" "",
    PrivateMap "AAS private map" "",
    Padding "byte" " of padding",
    Fill "byte" " of zero fill",
    Wrapping "byte" " outside messages",
    ByteAfterDamage "byte" " after damage",
    OtherConnection "MIMO IE" " of other connections",
}

impl Summary {
    pub(crate) fn new(format: InputFormat) -> Self {
        Self {
            format,
            frames: 0,
            messages: 0,
            found_by_search: 0,
            mimo_ies: 0,
            errors: 0,
            has_content: false,
            skipped: BTreeMap::new(),
        }
    }

    /// Whether the input was not empty, yet held no message, no IE and nothing else of WiMAX.
    pub fn read_nothing(&self) -> bool {
        use Skipped::*;
        let is_wimax = |kind: &Skipped| match kind {
            OtherGsmtap | M2mWithoutBurst | MacPdu | MacHeader => true,
            CompressedDlMap | SubMap | PrivateMap => true,
            Padding | Fill => self.frames > 0,
            _ => false,
        };
        let is_empty = self.skipped.is_empty() && self.errors == 0;
        !(is_empty || self.has_content || self.messages > 0 || self.skipped.keys().any(is_wimax))
    }

    pub(crate) fn skip(&mut self, reason: Skipped) {
        self.skip_many(reason, 1);
    }

    pub(crate) fn skip_many(&mut self, reason: Skipped, count: usize) {
        if count > 0 {
            *self.skipped.entry(reason).or_default() += count as u64;
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, ", self.format)?;
        if self.frames > 0 || matches!(self.format, InputFormat::Pcap | InputFormat::Pcapng) {
            write!(f, "{}, ", Count(self.frames, "frame"))?;
        }
        write!(f, "{}", Count(self.messages, "message"))?;
        if self.found_by_search > 0 {
            write!(f, " ({} found by search)", self.found_by_search)?;
        }
        write!(f, ", {}, {}", Count(self.mimo_ies, "MIMO IE"), Count(self.errors, "error"))?;

        for (index, (&reason, &count)) in self.skipped.iter().enumerate() {
            let (lead, (noun, detail)) =
                (if index == 0 { "; skipped" } else { "," }, reason.words());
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
