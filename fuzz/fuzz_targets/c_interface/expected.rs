//! What the header says that a Rust value looks like in C, written without the library's own
//! conversions.

use std::ffi::CStr;
use std::{ptr, slice};

use mimo_ie as c;
use wimax_mimo_ie::map::{MapError, MapErrorKind};
use wimax_mimo_ie::{
    Context, DecodeError, DecodeErrorKind, HarqMode, LayerCoding, Layout, MimoIe, Mode,
};

/// A code's name, a field's name, the offset, and what was expected and found.
pub type Fault = (&'static str, &'static str, usize, usize, usize);

/// Makes a call, and holds its result against its `error`.
pub fn call(function: impl FnOnce(*mut c::Error) -> i32) -> Result<(), Fault> {
    let mut error = c::Error { code: -1, field: -1, bit_offset: 1, expected: 1, found: 1 };
    assert_eq!(function(&mut error), error.code);
    named(&error).map_or(Ok(()), Err)
}

pub fn named(error: &c::Error) -> Option<Fault> {
    // SAFETY: the library's names are static C strings.
    let text = |name| unsafe { CStr::from_ptr(name) }.to_str().unwrap();
    let (code, field) = (c::mimo_ie_code_name(error.code), c::mimo_ie_field_name(error.field));
    Some((text(code), text(field), error.bit_offset, error.expected, error.found))
        .filter(|&fault| fault != ("ok", "none", 0, 0, 0))
}

pub fn ie_fault(error: DecodeError) -> Fault {
    let (expected, found) = ie_values(error.kind);
    (error.kind.code(), error.field.key(), error.bit_offset, expected, found)
}

fn ie_values(kind: DecodeErrorKind) -> (usize, usize) {
    use DecodeErrorKind::*;
    let (expected, found) = match kind {
        Truncated { expected_bits, found_bits } => (expected_bits, found_bits),
        WrongType { found } => (7, found),
        WrongSubtype { found } => (1, found),
        LengthTooShort { expected_bytes, found_bytes }
        | LengthTooLong { expected_bytes, found_bytes } => (expected_bytes, found_bytes),
        NonzeroPadding { found } | ReservedValue { found } => (0, found),
        _ => panic!("the header has no code for {kind:?}"),
    };
    (expected.into(), found.into())
}

pub fn map_fault(error: MapError) -> Fault {
    use MapErrorKind::*;
    let (expected, found) = match error.kind {
        Truncated { expected_bytes, found_bytes } => {
            (8 * expected_bytes as usize, 8 * found_bytes as usize)
        }
        NotHarqMap { found } => (7, found.into()),
        MessageTooShort { found_bytes } => (7, found_bytes.into()),
        BadCrc { expected, found } => (expected as usize, found as usize),
        IePastEnd { expected_bits, found_bits } => (expected_bits.into(), found_bits.into()),
        UnknownIeType => (0, 6),
        ExtensionTooShort { found_bytes } => (2, found_bytes.into()),
        UnusedBytes { found_bits } => (4, found_bits.into()),
        UnknownHarqMode { found } => (0, found.into()),
        Mimo(kind) => ie_values(kind),
        kind => panic!("the header has no code for {kind:?}"),
    };
    (error.kind.code(), error.field.key(), error.bit_offset, expected, found)
}

pub fn context(context: Context) -> c::Context {
    c::Context {
        layout: (context.layout == Layout::Baseline).into(),
        harq_mode: (context.harq_mode == HarqMode::Chase).into(),
        cqich_indicator: context.cqich_indicator.into(),
    }
}

pub fn mode(mode: Mode) -> c::Mode {
    c::Mode {
        matrix: mode.matrix.code(),
        mt: mode.mt.get(),
        antenna_grouping_selection: mode.antenna_index.is_some().into(),
        codebook_precoding: mode.codebook_index.is_some().into(),
        adaptive_bit_loading: mode.bit_loading_index.is_some().into(),
        antenna_index: mode.antenna_index.map_or(0, u8::from),
        codebook_index: mode.codebook_index.map_or(0, u8::from),
        bit_loading_index: mode.bit_loading_index.map_or(0, u8::from),
    }
}

pub fn ie(typed: &MimoIe) -> c::Ie {
    let mut ie = c::Ie { layers: typed.layers(), ..c::Ie::default() };
    if let Some(change) = typed.mode().change() {
        (ie.mode_change, ie.mode) = (1, mode(change));
    }
    ie.mode.antenna_grouping_selection = typed.flags().antenna_grouping_selection.into();
    ie.mode.codebook_precoding = typed.flags().codebook_precoding.into();
    ie.mode.adaptive_bit_loading = typed.flags().adaptive_bit_loading.into();
    for (place, layer) in ie.extra_layers.iter_mut().zip(typed.extra_layers()) {
        match layer.coding {
            LayerCoding::Nep(nep) => place.nep = nep.get(),
            LayerCoding::Diuc(diuc) => place.diuc = diuc.get(),
        }
        place.cqich_allocation_index = layer.cqich_allocation_index.map_or(0, u8::from);
    }
    for (place, cqich) in ie.extra_cqich.iter_mut().zip(typed.extra_cqich().unwrap_or_default()) {
        place.feedback_type = cqich.feedback_type.code();
        place.allocation_index = cqich.allocation_index.get();
        place.usage = cqich.usage.code();
        ie.cqich_num += 1;
    }
    ie
}

/// For the structs that have only `u8` members.
pub fn bytes<T: Copy>(value: &T) -> Vec<u8> {
    const { assert!(align_of::<T>() == 1) };
    // SAFETY: a `repr(C)` struct of bytes has no padding.
    unsafe { slice::from_raw_parts(ptr::from_ref(value).cast(), size_of::<T>()) }.to_vec()
}

/// Overwrites one byte of a C struct.
pub fn poke<T: Copy>(value: &mut T, (place, byte): (u8, u8)) {
    // SAFETY: the place is within the struct, and the header lets a struct hold any bytes.
    unsafe {
        ptr::from_mut(value).cast::<u8>().add(usize::from(place) % size_of::<T>()).write(byte)
    }
}
