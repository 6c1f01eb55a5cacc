//! A message, built IE by IE in the caller's buffer.

use super::message::HEADER_BITS;
use super::write::BitWriter;
use super::{CompactIe, Header, MapField, Message, State, WriteError, seal};

/// Builds one message, and computes its length, IE count, padding and CRC.
///
/// The caller's [`State`] changes only when the message is finished.
#[derive(Debug)]
pub struct Writer<'a, 's> {
    bits: BitWriter<'a>,
    kept: &'s mut State,
    ie_count: usize,
    cqich_indicator: Option<bool>,
}

/// What a [`Writer`] knows beside its state. It is for the C interface, which may keep no pointer
/// between calls, and is no part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub ie_bits: u16,
    pub ie_count: u8,
    /// That of the last allocation IE.
    pub cqich_indicator: Option<bool>,
}

impl<'a, 's> Writer<'a, 's> {
    /// Starts a message at the start of `buffer`. [`Message::MAX_BYTES`] hold any message.
    pub const fn new(buffer: &'a mut [u8], state: &'s mut State) -> Self {
        let bits = BitWriter::new(buffer, *state, HEADER_BITS);
        Self { bits, kept: state, ie_count: 0, cqich_indicator: None }
    }

    /// Takes up a message where an earlier writer left it.
    #[doc(hidden)]
    pub fn resume(buffer: &'a mut [u8], state: &'s mut State, progress: Progress) -> Self {
        let Progress { ie_bits, ie_count, cqich_indicator } = progress;
        let bits = BitWriter::new(buffer, *state, HEADER_BITS + usize::from(ie_bits));
        Self { bits, kept: state, ie_count: ie_count.into(), cqich_indicator }
    }

    #[doc(hidden)]
    pub const fn progress(&self) -> Progress {
        Progress {
            ie_bits: (self.bits.position - HEADER_BITS) as u16,
            ie_count: self.ie_count as u8,
            cqich_indicator: self.cqich_indicator,
        }
    }

    /// What is in force for the next IE.
    pub const fn state(&self) -> State {
        self.bits.state
    }

    /// Appends an IE. After an error the message is as it was, so a scheduler can fill it until an
    /// IE no longer fits.
    pub fn push(&mut self, ie: &CompactIe) -> Result<(), WriteError> {
        if self.ie_count >= Message::MAX_IES {
            return Err(WriteError::TooManyIes);
        }
        self.bits.all_or_nothing(|bits| bits.ie(ie, self.cqich_indicator))?;
        self.bits.state.apply(ie);
        self.cqich_indicator = ie.cqich().map(|cqich| cqich.indicator()).or(self.cqich_indicator);
        self.ie_count += 1;
        Ok(())
    }

    /// Ends a message that has no uplink part, and returns its bytes.
    pub fn finish(self) -> Result<&'a [u8], WriteError> {
        self.finish_with(Header::default(), 0, &[])
    }

    /// Ends a message with `nibbles` after the last IE, such as uplink IEs. The header counts
    /// `unread_ies` more than were pushed. With what a [`Walk`](super::Walk) left unread, this
    /// restores any message.
    pub fn finish_with(
        self,
        header: Header,
        unread_ies: usize,
        nibbles: &[u8],
    ) -> Result<&'a [u8], WriteError> {
        let Self { mut bits, kept, ie_count, .. } = self;
        let ie_count = ie_count.saturating_add(unread_ies);
        if ie_count > Message::MAX_IES {
            return Err(WriteError::TooManyIes);
        }
        bits.all_or_nothing(|bits| {
            nibbles.iter().for_each(|&nibble| bits.put(MapField::Unread, nibble));
            if !bits.position.is_multiple_of(8) {
                bits.put(MapField::Unread, 0);
            }
            bits.check_room();
        })?;
        let length = bits.message_bytes();

        // Sealing fills in the indicator and the length.
        bits.position = 0;
        bits.put(MapField::MapIndicator, 0);
        bits.put(MapField::UlMapAppended, header.ul_map_appended.into());
        bits.reserved(1, header.reserved.into());
        bits.put(MapField::MessageLength, 0);
        bits.put(MapField::IeCount, ie_count as u8);
        let message = bits.buffer.get_mut(..length).unwrap_or_default();
        seal(message)?;
        *kept = bits.state;
        Ok(message)
    }
}
