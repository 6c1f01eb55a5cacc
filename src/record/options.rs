//! What a reader must be told, because the input need not say it.

use crate::input::Expect;
use crate::map::{CidType, MaxBands, Rcid, State};
use crate::{HarqMode, Layout};

/// How [`Readings`](super::Readings) reads. What a JSON record says of itself wins over these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The layout of every MIMO IE.
    pub layout: Layout,
    /// The HARQ mode of bare IEs, and of each sender before its first message.
    pub harq_mode: HarqMode,
    /// The CQICH indicator of bare IEs. `None` infers it for each.
    pub cqich_indicator: Option<bool>,
    /// Where the first bare IE starts in each line, array or dump.
    pub bit_offset: usize,
    /// Each sender's CID type before its first message. `None` works it out from the messages.
    pub cid_type: Option<CidType>,
    /// Likewise, the number of AMC bands.
    pub max_bands: Option<MaxBands>,
    /// Look into messages with a bad CRC, and decode as [`decode_lenient`](crate::decode_lenient)
    /// does.
    pub lenient: bool,
    /// Give only what concerns the connection with this RCID or CID, and the faults.
    pub rcid: Option<u16>,
    /// Whether that RCID is the one with its prefix set.
    pub rcid_prefix: bool,
    /// Read as `dump` does: take bytes that are too damaged to tell for a message rather than an
    /// IE, and give every record an [`Origin`](super::Origin).
    pub expect_messages: bool,
}

/// How [`Records::new`](super::Records::new) reads IEs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// The layout of every IE.
    pub layout: Layout,
    /// The HARQ mode of every IE.
    pub harq_mode: HarqMode,
    /// `None` infers it for each IE.
    pub cqich_indicator: Option<bool>,
    /// Decode as [`decode_lenient`](crate::decode_lenient) does.
    pub lenient: bool,
    /// Where the first IE starts in each line, array or dump.
    pub bit_offset: usize,
}

/// How [`MessageRecords`](super::MessageRecords) reads messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DumpOptions {
    /// What is in force before each sender's first message.
    pub state: State,
    /// As in [`ReadOptions`].
    pub lenient: bool,
    /// Give only the messages that have an allocation with this RCID or CID, or a fault.
    pub rcid: Option<u16>,
    /// Whether that RCID is the one with its prefix set.
    pub rcid_prefix: bool,
}

/// The connection that was asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RcidFilter {
    number: u16,
    prefix: bool,
}

impl RcidFilter {
    pub fn admits(self, rcid: Option<Rcid>) -> bool {
        rcid.is_some_and(|rcid| {
            (rcid.get(), matches!(rcid, Rcid::Prefixed(_))) == (self.number, self.prefix)
        })
    }
}

impl ReadOptions {
    pub(super) fn expect(self) -> Expect {
        match self.expect_messages {
            true => Expect::Messages,
            false => Expect::Ies { bit_offset: self.bit_offset },
        }
    }

    pub(super) fn filter(self) -> Option<RcidFilter> {
        self.rcid.map(|number| RcidFilter { number, prefix: self.rcid_prefix })
    }

    /// The likeliest state before a sender's first message.
    pub(super) fn state(self) -> State {
        State {
            layout: self.layout,
            cid_type: self.cid_type.unwrap_or_default(),
            max_bands: self.max_bands.unwrap_or_default(),
            harq_mode: self.harq_mode,
        }
    }
}

impl From<DecodeOptions> for ReadOptions {
    fn from(options: DecodeOptions) -> Self {
        let DecodeOptions { layout, harq_mode, cqich_indicator, lenient, bit_offset } = options;
        Self { layout, harq_mode, cqich_indicator, lenient, bit_offset, ..Self::default() }
    }
}

impl From<DumpOptions> for ReadOptions {
    fn from(DumpOptions { state, lenient, rcid, rcid_prefix }: DumpOptions) -> Self {
        Self {
            layout: state.layout,
            harq_mode: state.harq_mode,
            cid_type: Some(state.cid_type),
            max_bands: Some(state.max_bands),
            lenient,
            rcid,
            rcid_prefix,
            expect_messages: true,
            ..Self::default()
        }
    }
}
