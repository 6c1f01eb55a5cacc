//! Decoding and encoding in terms of the C structs.

use wimax_mimo_ie as codec;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::{ie::Ie, wire::Wire};

/// The most faults that lenient decoding gets past: Matrix, three feedback types, Length, padding.
pub const MAX_FAULTS: usize = 6;

/// The faults that lenient decoding got past.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Faults {
    /// The entries in `list`; 0 for a well-formed IE.
    pub count: usize,
    /// The faults, in the order met.
    pub list: [Error; MAX_FAULTS],
}

/// Which values of the CQICH indicator fit an IE's Length and padding.
#[repr(C)]
pub enum CqichFit {
    /// Neither: the IE is malformed.
    Neither = 0,
    /// Only a clear indicator.
    Clear = 1,
    /// Only a set indicator.
    Set = 2,
    /// Both. The two readings differ only in a CQICH_Num of 0.
    Both = 3,
}

pub fn infer_cqich(
    bytes: &[u8],
    bit_offset: usize,
    layout: u8,
    error: &mut Error,
) -> Result<CqichFit> {
    let context = Context { layout, ..Context::default() }.checked(error)?;
    Ok(match codec::infer_cqich(bytes, bit_offset, context.layout) {
        codec::CqichFit::Neither => CqichFit::Neither,
        codec::CqichFit::Clear => CqichFit::Clear,
        codec::CqichFit::Set => CqichFit::Set,
        codec::CqichFit::Both => CqichFit::Both,
    })
}

pub fn encode(
    ie: &Ie,
    buffer: &mut [u8],
    bit_offset: usize,
    context: Context,
    error: &mut Error,
) -> Result<usize> {
    let mut wire = Wire::EMPTY;
    wire.write(ie, context.checked(error)?, error)?;
    ie.refuse_reserved(error)?;
    wire.store(buffer, bit_offset, error)?;
    Ok(8 * wire.length())
}
