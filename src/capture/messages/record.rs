//! The records of messages. Their JSON is a contract with users' scripts.

use std::time::Duration;

use serde::{Serialize, Serializer};

use super::form::{IeForm, MessageForm, MimoForm};
use crate::capture::{RecordError, RecordProblem};
use crate::map::{Entry, Header, Rcid, State};
use crate::{MimoIe, Resolved};

/// One message with all its IEs, or the loss of one. It serializes as `dump --all` prints it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MessageRecord {
    /// The frame that completes the message, from 1. Outside a capture, the message's number.
    pub frame: u64,
    /// That frame's time since 1970.
    pub time: Option<Duration>,
    /// The line in which the message starts, if it came as hex.
    pub line: Option<usize>,
    /// The message, or what there is of it.
    pub hex: String,
    /// What was in force at its start.
    pub state: State,
    /// The IEs, as far as they could be read; `None` if the message was not looked into.
    pub ies: Option<Vec<IeRecord>>,
    /// The fault in the message as a whole.
    pub error: Option<RecordError>,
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RcidFilter {
    pub number: u16,
    pub prefix: bool,
}

impl RcidFilter {
    pub fn admits(self, rcid: Option<Rcid>) -> bool {
        rcid.is_some_and(|rcid| {
            (rcid.get(), matches!(rcid, Rcid::Prefixed(_))) == (self.number, self.prefix)
        })
    }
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
}

macro_rules! json_from_form {
    ($($record:ty as $form:ident named $name:literal),*) => {$(
        impl Serialize for $record {
            fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
                $form::from(self).serialize(output)
            }
        }

        #[cfg(feature = "schema")]
        impl schemars::JsonSchema for $record {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                $name.into()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                $form::json_schema(generator)
            }
        }
    )*};
}

json_from_form!(
    MessageRecord as MessageForm named "MessageRecord",
    IeRecord as IeForm named "IeRecord",
    MimoRecord<'_> as MimoForm named "MimoRecord"
);
