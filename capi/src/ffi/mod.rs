//! The exported functions, and all the `unsafe` that there is.
//!
//! The caller's part, as the header states it: a pointer that is not null points to as much memory
//! as its type or `size` says, and nothing else writes there during the call. `call` checks the
//! rest. Structs hold only integers, so any bytes are a value. Those whose members need alignment
//! are copied in and out.

#![allow(unsafe_code)]

mod arguments;
mod ie;
mod map;
#[cfg(not(feature = "hosted"))]
mod runtime;

use core::ffi::c_char;

use crate::{code, field, names, resolve};
#[cfg(feature = "hosted")]
pub use {ie::*, map::*};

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
