//! Decoding and encoding in terms of the C structs.

use wimax_mimo_ie as codec;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::ie::{FeedbackType, Ie};
use crate::mode::Matrix;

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

pub fn decode(bytes: &[u8], bit_offset: usize, context: Context) -> Result<(Ie, usize)> {
    let decoded = codec::decode(bytes, bit_offset, context.checked()?)?;
    Ok((Ie::from(&decoded.ie), decoded.bit_len))
}

pub fn decode_lenient(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
    faults: &mut Faults,
) -> Result<(Ie, usize)> {
    let (decoded, met) = codec::decode_lenient(bytes, bit_offset, context.checked()?)?;
    for (place, &fault) in faults.list.iter_mut().zip(&*met) {
        *place = fault.into();
    }
    faults.count = met.len().min(MAX_FAULTS);
    Ok((Ie::from(&decoded.ie), decoded.bit_len))
}

pub fn infer_cqich(bytes: &[u8], bit_offset: usize, layout: u8) -> Result<CqichFit> {
    let context = Context { layout, ..Context::default() }.checked()?;
    Ok(match codec::infer_cqich(bytes, bit_offset, context.layout) {
        codec::CqichFit::Neither => CqichFit::Neither,
        codec::CqichFit::Clear => CqichFit::Clear,
        codec::CqichFit::Set => CqichFit::Set,
        codec::CqichFit::Both => CqichFit::Both,
    })
}

pub fn encode(ie: &Ie, buffer: &mut [u8], bit_offset: usize, context: Context) -> Result<usize> {
    let context = context.checked()?;
    let typed = ie.checked(context)?;
    // The codec writes reserved values for those who test decoders. A MAC must never send one.
    if ie.mode.matrix == Matrix::Reserved as u8 {
        return Err(Error::reserved(Field::Matrix, ie.mode.matrix));
    }
    if typed.has_reserved_feedback_type() {
        return Err(Error::reserved(Field::FeedbackType, FeedbackType::Reserved as u8));
    }
    Ok(typed.encode(buffer, bit_offset, context)?)
}
