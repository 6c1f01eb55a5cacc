//! What a call returns. The numbers are part of the ABI: add to them, and change none.

use core::ffi::CStr;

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
    /// Wrong call: a member does not fit its field. `expected` is the nearest value that does.
    OutOfRange = 4,
    /// Wrong call: a member is not 0, although a flag, a count or the context leaves it out.
    StrayField = 5,
    /// Wrong call: a connection holds what no call can have left there.
    BadConnection = 6,
    /// Wrong call: the IE would end past the buffer. `expected` and `found` are bytes.
    BufferTooSmall = 7,

    /// Malformed: the input ends too soon. `expected` and `found` are bits.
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

    /// A fault for which this interface has no code of its own.
    Other = 99,
}

const NAMES: &[(Code, &CStr)] = &[
    (Code::Ok, c"ok"),
    (Code::NullPointer, c"null_pointer"),
    (Code::Overlap, c"overlap"),
    (Code::BadSize, c"bad_size"),
    (Code::OutOfRange, c"out_of_range"),
    (Code::StrayField, c"stray_field"),
    (Code::BadConnection, c"bad_connection"),
    (Code::BufferTooSmall, c"buffer_too_small"),
    (Code::Truncated, c"truncated"),
    (Code::WrongType, c"wrong_type"),
    (Code::WrongSubtype, c"wrong_subtype"),
    (Code::LengthTooShort, c"length_too_short"),
    (Code::LengthTooLong, c"length_too_long"),
    (Code::NonzeroPadding, c"nonzero_padding"),
    (Code::ReservedValue, c"reserved_value"),
    (Code::MatrixStreams, c"matrix_streams"),
    (Code::LayerCount, c"layer_count"),
    (Code::LoadingMismatch, c"loading_mismatch"),
    (Code::NoPreviousMode, c"no_previous_mode"),
    (Code::Other, c"other"),
];

pub fn name(number: i32) -> Option<&'static CStr> {
    NAMES.iter().find(|&&(code, _)| code as i32 == number).map(|&(_, name)| name)
}
