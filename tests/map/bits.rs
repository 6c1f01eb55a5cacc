//! Messages spelled out in binary.

use wimax_mimo_ie::map::{Entry, MapError, Message, State};

use crate::model::frame;

/// Type 0 for RCID11 0x123, with Nep 4 and Nsch 3, no HARQ control and no CQICH.
pub const ALLOCATION: &str = "000 0  0 00100100011  0100 0011  0 000  0 000";
/// The same with the CQICH indicator.
pub const ALLOCATION_WITH_CQICH: &str =
    "000 0  0 00100100011  0100 0011  0 000  1 000001 00 000 0000";
/// Matrix C for two outputs, without the CQICH indicator.
pub const MIMO: &str = "111 00001 0011  1 0 0 0 00  10 01  00";
/// Matrix C for two outputs and two layers, with the CQICH indicator.
pub const MIMO_WITH_CQICH: &str = "111 00001 0101  1 0 0 0 01  10 01  0011 001001  00  000000";
pub const TO_CHASE: &str = "111 00001 0010 0001";
/// CID type RCID3 and 24 bands.
pub const FORMAT: &str = "100 1  11 00000 00 11 00000 000000 000000";

/// A message with these IEs, and a good CRC.
pub fn message(ies: &[&str]) -> Vec<u8> {
    counting(ies.len(), ies)
}

/// A message whose header counts `ie_count` IEs, whatever it holds.
pub fn counting(ie_count: usize, ies: &[&str]) -> Vec<u8> {
    frame("00", ie_count, &ies.concat().replace(' ', ""))
}

pub fn walk(bytes: &[u8], state: &mut State) -> Vec<Result<Entry, MapError>> {
    Message::parse_lenient(bytes).unwrap().walk(state).collect()
}

pub fn entries(ies: &[&str]) -> Vec<Entry> {
    walk(&message(ies), &mut State::default()).into_iter().map(Result::unwrap).collect()
}
