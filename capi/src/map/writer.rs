//! Building a message, call by call.

use wimax_mimo_ie::map::{self as codec, Header, Message, Progress};

use super::{HEADER_BITS, MapEntry, MapMessage, MapState};
use crate::error::{Error, Result};
use crate::field::Field;

/// The most bytes that a HARQ-MAP message has. A buffer of this size holds any.
pub const MAP_MAX_BYTES: usize = 511;

/// The most downlink IEs that a HARQ-MAP message has.
pub const MAP_MAX_IES: usize = 63;

const _: () = assert!(MAP_MAX_BYTES == Message::MAX_BYTES && MAP_MAX_IES == Message::MAX_IES);

/// A message that is being built. Keep one for each cell. All zeros starts the cell's first
/// message; set `state` to start from another state. To take IEs back, such as an allocation whose
/// MIMO IE did not fit, restore a copy of the writer from before them.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct MapWriter {
    /// What is in force for the next IE.
    pub state: MapState,
    /// The bits of the IEs so far.
    pub bit_len: u16,
    /// The IEs so far.
    pub ie_count: u8,
    /// 0 before the message's first allocation IE, and then 1 + the CQICH indicator of its last.
    pub last_allocation: u8,
}

impl MapWriter {
    /// `entry` is used up.
    pub fn add(
        mut self,
        buffer: &mut [u8],
        entry: &mut MapEntry,
        error: &mut Error,
    ) -> Result<Self> {
        let (mut state, progress) = self.checked(error)?;
        let ie = entry.take_typed(state, progress.cqich_indicator, error)?;
        let mut writer = codec::Writer::resume(buffer, &mut state, progress);
        writer.push(&ie).map_err(|fault| error.unwritable(&fault))?;

        let Progress { ie_bits, ie_count, cqich_indicator } = writer.progress();
        let last_allocation = cqich_indicator.map_or(0, |indicator| 1 + u8::from(indicator));
        self.state.update(writer.state());
        Ok(Self { bit_len: ie_bits, ie_count, last_allocation, ..self })
    }

    /// Also returns the writer for the next message.
    pub fn finish(
        self,
        buffer: &mut [u8],
        uplink: Option<&[u8]>,
        error: &mut Error,
    ) -> Result<(Self, MapMessage)> {
        let (mut state, progress) = self.checked(error)?;
        let header = Header { ul_map_appended: uplink.is_some(), reserved: false };
        let bytes = codec::Writer::resume(buffer, &mut state, progress)
            .finish_with(header, 0, uplink.unwrap_or_default())
            .map_err(|fault| error.unwritable(&fault))?;
        let message = MapMessage {
            size: bytes.len(),
            end_bit_offset: HEADER_BITS + usize::from(self.bit_len),
            ie_count: self.ie_count,
            ul_map_appended: header.ul_map_appended.into(),
        };
        Ok((Self { state: self.state, ..Self::default() }, message))
    }

    fn checked(self, error: &mut Error) -> Result<(codec::State, Progress)> {
        let Self { state, bit_len, ie_count, last_allocation } = self;
        let state = state.checked(error)?;
        // Each IE has a whole number of nibbles, and at least one.
        let nibbles = usize::from(bit_len / 4);
        if bit_len % 4 != 0 || nibbles < ie_count.into() || (ie_count == 0 && bit_len > 0) {
            let fitting = 4 * usize::from(ie_count);
            return Err(error.out_of_range(Field::MessageLength, fitting, bit_len.into()));
        }
        let cqich_indicator = match last_allocation {
            0 => None,
            1 | 2 => Some(last_allocation == 2),
            found => return Err(error.out_of_range(Field::CqichIndicator, 2, found.into())),
        };
        Ok((state, Progress { ie_bits: bit_len, ie_count, cqich_indicator }))
    }
}
