//! What a call returns. The numbers are part of the ABI: add to them, and change none.

use crate::names::{ByNumber, pack, packed_size};

/// What a function returns. Each group may get more codes.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Code {
    /// Success.
    Ok = 0,

    /// Wrong call: a pointer that is not optional is NULL.
    NullPointer = 1,
    /// Wrong call: two arguments share memory. Nothing is written, not even `error`.
    Overlap = 2,
    /// Wrong call: `size` is above SIZE_MAX / 8, or runs past the end of memory.
    BadSize = 3,
    /// Wrong call: a member does not fit its field. `expected` is a value that does.
    OutOfRange = 4,
    /// Wrong call: a member is not 0, although a flag, a count or the context leaves it out.
    StrayField = 5,
    /// Wrong call: a connection holds what no call can have left there.
    BadConnection = 6,
    /// Wrong call: the IE would end past the buffer. `expected` and `found` are bytes.
    /// `mimo_ie_map_add` also gives this for a message that is full.
    BufferTooSmall = 7,

    /// Malformed: the input ends too soon. `expected` and `found` are bits, in a map too.
    Truncated = 20,
    /// Malformed: Type is not 7.
    WrongType = 21,
    /// Malformed: Sub-type is not 1.
    WrongSubtype = 22,
    /// Malformed: the fields run past Length. `expected` and `found` are bytes.
    LengthTooShort = 23,
    /// Malformed: whole bytes remain inside Length. `expected` and `found` are bytes.
    LengthTooLong = 24,
    /// Malformed: a padding bit is set.
    NonzeroPadding = 25,
    /// Malformed: a field has a reserved value, such as Matrix 3 or feedback type 7.
    ReservedValue = 26,

    /// Meaningless: Matrix B with Mt = 1.
    MatrixStreams = 40,
    /// Meaningless: the layers (`found`) do not divide the spatial rate (`expected`).
    LayerCount = 41,
    /// Meaningless: the loading row's streams (`found`) are not the spatial rate (`expected`).
    LoadingMismatch = 42,
    /// Meaningless: Mode Change is 0, and the connection has no mode, or lacks a flagged index.
    NoPreviousMode = 43,

    /// Malformed map: the first three bits are not set.
    NotHarqMap = 60,
    /// Malformed map: the length, in bytes, leaves no room for the header and the CRC.
    MessageTooShort = 61,
    /// Malformed map: the CRC on the wire (`found`) is not that of the bytes (`expected`).
    BadCrc = 62,
    /// Malformed map: an IE runs into the CRC. `expected` and `found` are bits.
    IePastEnd = 63,
    /// Malformed map: an IE has type 6, whose size is unknown.
    UnknownIeType = 64,
    /// Malformed map: an extension IE's Length is under 2.
    ExtensionTooShort = 65,
    /// Malformed map: more than padding follows the last IE. `expected` and `found` are bits.
    UnusedBytes = 66,
    /// Malformed map: a HARQ mode switch names an unknown mode.
    UnknownHarqMode = 67,

    /// A fault for which this interface has no code of its own.
    Other = 99,
}

const BY_NUMBER: ByNumber = {
    let mut names = [""; _];
    names[Code::Ok as usize] = "ok";
    names[Code::NullPointer as usize] = "null_pointer";
    names[Code::Overlap as usize] = "overlap";
    names[Code::BadSize as usize] = "bad_size";
    names[Code::OutOfRange as usize] = "out_of_range";
    names[Code::StrayField as usize] = "stray_field";
    names[Code::BadConnection as usize] = "bad_connection";
    names[Code::BufferTooSmall as usize] = "buffer_too_small";
    names[Code::Truncated as usize] = "truncated";
    names[Code::WrongType as usize] = "wrong_type";
    names[Code::WrongSubtype as usize] = "wrong_subtype";
    names[Code::LengthTooShort as usize] = "length_too_short";
    names[Code::LengthTooLong as usize] = "length_too_long";
    names[Code::NonzeroPadding as usize] = "nonzero_padding";
    names[Code::ReservedValue as usize] = "reserved_value";
    names[Code::MatrixStreams as usize] = "matrix_streams";
    names[Code::LayerCount as usize] = "layer_count";
    names[Code::LoadingMismatch as usize] = "loading_mismatch";
    names[Code::NoPreviousMode as usize] = "no_previous_mode";
    names[Code::NotHarqMap as usize] = "not_harq_map";
    names[Code::MessageTooShort as usize] = "message_too_short";
    names[Code::BadCrc as usize] = "bad_crc";
    names[Code::IePastEnd as usize] = "ie_past_end";
    names[Code::UnknownIeType as usize] = "unknown_ie_type";
    names[Code::ExtensionTooShort as usize] = "extension_too_short";
    names[Code::UnusedBytes as usize] = "unused_bytes";
    names[Code::UnknownHarqMode as usize] = "unknown_harq_mode";
    names[Code::Other as usize] = "other";
    names
};

pub static NAMES: [u8; packed_size(&BY_NUMBER)] = pack(&BY_NUMBER);
