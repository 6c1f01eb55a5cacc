//! What the reader finds.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use super::Fault;
use super::text::json::Object;

/// What the caller is after. Sound input of every form is read whatever this says; it decides only
/// what damaged or ambiguous input is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    /// With a `bit_offset` other than 0, hex and raw bytes are always bare IEs.
    Ies {
        bit_offset: usize,
    },
    Messages,
    Json,
    /// As `Json`, but no other text is read or passed over: each such line is refused.
    #[cfg_attr(not(feature = "campaign"), allow(dead_code))]
    OnlyJson,
}

pub struct Found {
    pub place: Place,
    pub sender: Sender,
    pub content: Content,
}

pub enum Content {
    /// A HARQ-MAP message whose CRC holds.
    Message(Vec<u8>),
    /// A loss, with what there is of the message, which may be nothing.
    Lost(Vec<u8>, Fault),
    /// More of a sequence of bare IEs, which need not end with an IE. Nothing else is found until
    /// the piece that `ends` it, and only that one may be empty.
    Ies { bytes: Vec<u8>, ends: bool },
    /// A JSON object whose brackets match.
    Json(Object),
    /// Text that was refused, as it was written.
    BadText(String, Fault),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// Only where there are several inputs.
    pub file: Option<Arc<str>>,
    /// From 1 in each input. Outside a capture it counts what was found.
    pub frame: u64,
    /// Since 1970.
    pub time: Option<Duration>,
    /// From 1; only in text.
    pub line: Option<usize>,
}

/// Who sent a frame. Each sender is a cell with a state of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Sender {
    /// The input does not say.
    #[default]
    Unknown,
    Ethernet([u8; 6]),
    Ip(IpAddr),
}
