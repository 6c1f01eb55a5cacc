//! The exported functions, and all the `unsafe` that there is.
//!
//! The caller's part, as the header states it: a pointer that is not null points to as much memory
//! as its type or `size` says, and nothing else writes there during the call. [`call`] checks the
//! rest. Structs are copied in and out, unaligned, and hold only integers, so any bytes are a value.

#![allow(unsafe_code)]

mod arguments;
mod runtime;

use core::ffi::{c_char, c_void};
use core::slice;

use crate::codec::{self, Faults};
use crate::map::{self, MapEntry, MapMessage, MapState};
use crate::resolve::{self, Connection, Resolved};
use crate::{code, context::Context, error::Error, field, ie::Ie, names};
use arguments::{Region, call, write_optional};

/// Decodes the IE that starts at `bit_offset` of `bytes`, and reports the first fault in wire
/// order. Whatever this accepts encodes back to the same bits.
///
/// `bit_len` (optional) gets the bits used: the next IE starts that much further on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_decode(
    bytes: *const u8,
    size: usize,
    bit_offset: usize,
    context: Context,
    ie: *mut Ie,
    bit_len: *mut usize,
    error: *mut Error,
) -> i32 {
    let regions = [Region::bytes(bytes, size), Region::required(ie), Region::optional(bit_len)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, || {
            let bytes = slice::from_raw_parts(bytes, size);
            let (decoded, used) = codec::decode(bytes, bit_offset, context)?;
            ie.write_unaligned(decoded);
            write_optional(bit_len, used);
            Ok(())
        })
    }
}

/// Like `mimo_ie_decode`, but goes on after a Length that is too long, dirty padding and reserved
/// values. `faults` (optional) gets those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_decode_lenient(
    bytes: *const u8,
    size: usize,
    bit_offset: usize,
    context: Context,
    ie: *mut Ie,
    bit_len: *mut usize,
    faults: *mut Faults,
    error: *mut Error,
) -> i32 {
    let regions = [
        Region::bytes(bytes, size),
        Region::required(ie),
        Region::optional(bit_len),
        Region::optional(faults),
    ];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, || {
            let bytes = slice::from_raw_parts(bytes, size);
            let mut met = Faults::default();
            let (decoded, used) = codec::decode_lenient(bytes, bit_offset, context, &mut met)?;
            ie.write_unaligned(decoded);
            write_optional(bit_len, used);
            write_optional(faults, met);
            Ok(())
        })
    }
}

/// Tries both values of the CQICH indicator, for an IE without its map. `layout` is an
/// `enum mimo_ie_layout`, and `fit` gets an `enum mimo_ie_cqich_fit`. Decode with the indicator set
/// only for MIMO_IE_CQICH_FIT_SET.
///
/// The answer is sure only for a well-formed IE. Where the indicator is known, use it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_infer_cqich(
    bytes: *const u8,
    size: usize,
    bit_offset: usize,
    layout: u8,
    fit: *mut u8,
    error: *mut Error,
) -> i32 {
    let regions = [Region::bytes(bytes, size), Region::required(fit)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, || {
            let bytes = slice::from_raw_parts(bytes, size);
            fit.write(codec::infer_cqich(bytes, bit_offset, layout)? as u8);
            Ok(())
        })
    }
}

/// Writes `ie` at `bit_offset` of `buffer`, with its Length and padding. No other bit changes.
/// `bit_len` (optional) gets the bits used.
///
/// It writes only well-formed IEs. Whether one means anything is for `mimo_ie_resolve` to say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_encode(
    buffer: *mut u8,
    size: usize,
    bit_offset: usize,
    context: Context,
    ie: *const Ie,
    bit_len: *mut usize,
    error: *mut Error,
) -> i32 {
    let regions = [Region::bytes(buffer, size), Region::required(ie), Region::optional(bit_len)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, || {
            let buffer = slice::from_raw_parts_mut(buffer, size);
            let used = codec::encode(&ie.read_unaligned(), buffer, bit_offset, context)?;
            write_optional(bit_len, used);
            Ok(())
        })
    }
}

/// Works out the mode for the burst of a connection's next IE. Only an IE that has Mode Change = 1
/// and resolves changes `connection`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_resolve(
    connection: *mut Connection,
    ie: *const Ie,
    resolved: *mut Resolved,
    error: *mut Error,
) -> i32 {
    let regions = [Region::required(connection), Region::required(ie), Region::required(resolved)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, || {
            let (next, mode) = resolve::resolve(connection.read_unaligned(), &ie.read_unaligned())?;
            connection.write_unaligned(next);
            resolved.write_unaligned(mode);
            Ok(())
        })
    }
}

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
        call(&regions, error, || {
            let visit = visit.ok_or(code::Code::NullPointer)?;
            let bytes = slice::from_raw_parts(bytes, size);
            let mut next = state.read_unaligned();
            let outcome = map::walk(bytes, &mut next, |entry| visit(entry, user));
            state.write_unaligned(next);
            write_optional(message, outcome?);
            Ok(())
        })
    }
}

/// The loading table: 2, 4 or 6 bits a symbol for `stream` (from 0) in row `bit_loading_index`.
/// 0 past the row's end, for uniform loading and for an index above 15.
#[unsafe(no_mangle)]
pub extern "C" fn mimo_ie_bits_per_symbol(bit_loading_index: u8, stream: usize) -> u8 {
    resolve::bits_per_symbol(bit_loading_index, stream)
}

/// The name of an `enum mimo_ie_code` as JSON records have it, such as "length_too_short", or
/// "unknown". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn mimo_ie_code_name(code: i32) -> *const c_char {
    names::find(&code::NAMES, code)
}

/// The name of an `enum mimo_ie_field` as JSON records have it, such as "codebook_index", or
/// "unknown". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn mimo_ie_field_name(field: i32) -> *const c_char {
    names::find(&field::NAMES, field)
}
