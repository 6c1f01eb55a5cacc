//! Hard and soft bits in the forms that the trellises work on.

use std::borrow::Cow;

use bitvec::domain::Domain;
use bitvec::field::BitField;
use bitvec::prelude::{BitSlice, Msb0};

use crate::phy::Bits;

/// The bytes that hold `bits`, the last filled up with zeros. Whole bytes are not copied.
pub(crate) fn packed(bits: &BitSlice<u8, Msb0>) -> Cow<'_, [u8]> {
    match bits.domain() {
        Domain::Region { head: None, body, tail: None } => body.into(),
        _ => bits.chunks(8).map(|byte| byte.load_be::<u8>() << (8 - byte.len())).collect(),
    }
}

/// The bits of `bytes`, most significant first.
pub(crate) fn unpack(bytes: &[u8]) -> Vec<bool> {
    let mut bits = Vec::new();
    unpack_into(bytes, &mut bits);
    bits.into_flattened()
}

/// The same in a buffer that is used again.
pub(crate) fn unpack_into<'a>(bytes: &[u8], buffer: &'a mut Vec<[bool; 8]>) -> &'a [bool] {
    static BITS: [[bool; 8]; 256] = {
        let mut bits = [[false; 8]; 256];
        let mut index = 0;
        while index < 8 * 256 {
            bits[index / 8][index % 8] = (index / 8) << (index % 8) & 0x80 != 0;
            index += 1;
        }
        bits
    };
    buffer.clear();
    buffer.extend(bytes.iter().map(|&byte| BITS[usize::from(byte)]));
    buffer.as_flattened()
}

/// The inverse of [`unpack`], for any number of bits.
pub(crate) fn pack(bits: &[bool]) -> Bits {
    // The product has a copy of each of the eight bits in its top byte, and no carry reaches that.
    let byte = |bits: &[bool; 8]| {
        (u64::from_le_bytes(bits.map(u8::from)).wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8
    };
    let (whole, rest) = bits.as_chunks();
    let mut bytes = Vec::with_capacity(bits.len().div_ceil(8));
    bytes.extend(whole.iter().map(byte));
    let mut packed = Bits::from_vec(bytes);
    rest.iter().for_each(|&bit| packed.push(bit));
    packed.set_uninitialized(false);
    packed
}

/// The pairs of bits in `bytes`, most significant first, each as a number from 0 to 3.
pub(super) fn unpack_pairs(bytes: &[u8]) -> Vec<u8> {
    let pairs = |&byte: &u8| [byte >> 6, byte >> 4 & 3, byte >> 2 & 3, byte & 3];
    bytes.iter().map(pairs).collect::<Vec<_>>().into_flattened()
}

/// What it costs a path to claim that a soft bit was 0, and that it was 1.
///
/// Agreement is free. Unlike a correlation, this keeps the good paths' metrics near zero, where
/// a very sure bit cannot round away the evidence of the faint ones.
fn bit_costs(llr: f32) -> [f32; 2] {
    [(-llr).max(0.0), llr.max(0.0)]
}

/// The costs of two soft bits being 00, 01, 10 and 11.
pub(super) fn pair_costs(first: f32, second: f32) -> [f32; 4] {
    let (first, second) = (bit_costs(first), bit_costs(second));
    std::array::from_fn(|pair| first[pair >> 1] + second[pair & 1])
}

/// [`f32::min`] without its care for NaN, which makes it a single instruction.
pub(super) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The index of the least cost.
pub(super) fn cheapest(costs: &[f32]) -> usize {
    (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0)
}
