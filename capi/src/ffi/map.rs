//! The functions for a HARQ-MAP message.

use core::ffi::c_void;
use core::slice;

use super::arguments::{Region, call, write_optional};
use crate::map::{self, MapEntry, MapMessage, MapState, MapWriter};
use crate::{code::Code, error::Error};

/// Called with each IE of a message, and with the `user` pointer given to `mimo_ie_map_walk`.
/// `entry` is valid during the call. A visitor may call this library. It must return (no `longjmp`,
/// no exception), and must leave the message's bytes alone.
pub type MapVisitor = Option<unsafe extern "C" fn(entry: *const MapEntry, user: *mut c_void)>;

/// Checks the HARQ-MAP message at the start of `bytes`, and calls `visit` for each downlink IE in
/// order. Other bytes may follow the message. `message` and `user` are optional.
///
/// After a fault in the header or the CRC, no IE is visited and `state` stays as it was. After a
/// later fault, the IEs before it have been visited and `state` has taken them in. A malformed MIMO
/// IE does not stop the walk: see `fault` in the entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_map_walk(
    bytes: *const u8,
    size: usize,
    state: *mut MapState,
    visit: MapVisitor,
    user: *mut c_void,
    message: *mut MapMessage,
    error: *mut Error,
) -> i32 {
    let regions = [Region::bytes(bytes, size), Region::required(state), Region::optional(message)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used. The visitor gets a
    // live entry, and `bytes` is the only memory of the caller's that is borrowed while it runs.
    unsafe {
        call(&regions, error, |error| {
            let visit = visit.ok_or_else(|| error.fail(Code::NullPointer))?;
            let bytes = slice::from_raw_parts(bytes, size);
            let mut next = state.read_unaligned();
            let outcome = map::walk(bytes, &mut next, |entry| visit(entry, user), error);
            state.write_unaligned(next);
            write_optional(message, outcome?);
            Ok(())
        })
    }
}

/// Adds an IE to the message that `writer` is building at the start of `buffer`. Give the same
/// buffer until `mimo_ie_map_finish`. After a refusal, `writer` and `buffer` are as they were.
///
/// Set `kind` in `entry`, and the members that this kind has. An entry that a visitor got can be
/// added as it is. Reserved bits are written as 0.
///
/// - `allocation.cid_type` may be 0, for the type in force. In `format`, 0 stands for RCID11 and
///   for 12 bands.
/// - A HARQ mode switch has its mode in `context.harq_mode`.
/// - A MIMO IE takes the CQICH indicator from the message's last allocation IE, and from
///   `context.cqich_indicator` where there is none.
/// - Not read are `bit_offset`, `bit_len`, `fault`, the rest of `context` and `allocation.kind`.
///   Where that is set in an IE that is no allocation, nor is the rest of `allocation`. Any other
///   member that the IE has no place for must be 0.
///
/// MIMO_IE_CODE_BUFFER_TOO_SMALL says that the message is full. With MIMO_IE_FIELD_MESSAGE_LENGTH
/// the IE and the CRC would pass `size` or MIMO_IE_MAP_MAX_BYTES. With MIMO_IE_FIELD_NONE the
/// message has MIMO_IE_MAP_MAX_IES, and `expected` and `found` are IEs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_map_add(
    buffer: *mut u8,
    size: usize,
    writer: *mut MapWriter,
    entry: *const MapEntry,
    error: *mut Error,
) -> i32 {
    let regions = [Region::bytes(buffer, size), Region::required(writer), Region::required(entry)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, |error| {
            let buffer = slice::from_raw_parts_mut(buffer, size);
            let next = writer.read_unaligned().add(buffer, &mut entry.read_unaligned(), error)?;
            writer.write_unaligned(next);
            Ok(())
        })
    }
}

/// Ends the message with its length, IE count, padding and CRC. `message` (optional) gets its
/// size. `writer` then starts the next message, in the state that this one leaves.
///
/// `uplink` (optional) holds `uplink_len` nibbles of uplink IEs, one an entry. If it is not NULL,
/// they follow the downlink IEs and the header says that a UL-MAP is appended.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_map_finish(
    buffer: *mut u8,
    size: usize,
    writer: *mut MapWriter,
    uplink: *const u8,
    uplink_len: usize,
    message: *mut MapMessage,
    error: *mut Error,
) -> i32 {
    let regions = [
        Region::bytes(buffer, size),
        Region::required(writer),
        Region::optional_bytes(uplink, uplink_len),
        Region::optional(message),
    ];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, |error| {
            let buffer = slice::from_raw_parts_mut(buffer, size);
            let uplink = (!uplink.is_null()).then(|| slice::from_raw_parts(uplink, uplink_len));
            let (next, frame) = writer.read_unaligned().finish(buffer, uplink, error)?;
            writer.write_unaligned(next);
            write_optional(message, frame);
            Ok(())
        })
    }
}
