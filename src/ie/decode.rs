//! Bytes to typed IEs. Bit 0 is the most significant bit of the first byte.

use core::{iter::FusedIterator, ops::Deref};

use super::inspect::{FaultList, Findings};
use super::list::Filler;
use super::unpack::{Accept, Groups};
use super::{Context, DecodeError, DecodeErrorKind, Field, FieldRead, MimoIe};

/// An IE, and how much of the input it took.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The IE.
    pub ie: MimoIe,
    /// The bits used: eight times Length. The next IE starts that much further on.
    pub bit_len: usize,
}

/// Decodes the IE that starts at `bit_offset`, and reports the first fault in wire order.
///
/// Whatever this accepts encodes back to the same bits.
///
/// ```
/// use wimax_mimo_ie::{Context, decode};
///
/// // In a map, an IE often starts on a byte's low nibble.
/// let decoded = decode(&[0x5e, 0x14, 0xb1, 0x45, 0x2f], 4, Context::default())?;
/// assert_eq!((decoded.bit_len, decoded.ie.layers()), (32, 1));
/// # Ok::<(), wimax_mimo_ie::DecodeError>(())
/// ```
#[inline]
pub fn decode(bytes: &[u8], bit_offset: usize, context: Context) -> Result<Decoded, DecodeError> {
    match Groups::cut(bytes, bit_offset, context, Accept::WellFormed) {
        Some(groups) => Ok(groups.values(context)),
        None => Err(first_fault(bytes, bit_offset, context)),
    }
}

/// As [`decode`], for callers that would rather share their code than save a call.
pub(crate) fn decode_compactly(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
) -> Result<Decoded, DecodeError> {
    match Groups::cut_shared(bytes, bit_offset, context, Accept::WellFormed) {
        Some(groups) => Ok(groups.values_shared(context)),
        None => Err(first_fault(bytes, bit_offset, context)),
    }
}

/// For an IE that is not well formed. The tests hold that `inspect` then has a fault to name.
#[cold]
#[inline(never)]
fn first_fault(bytes: &[u8], bit_offset: usize, context: Context) -> DecodeError {
    let mut findings = Findings::NONE;
    findings.inspect(bytes, bit_offset, context, &mut |_| {});
    findings.first().copied().unwrap_or(DecodeError::FILLER)
}

/// The faults that [`decode_lenient`] got past, in the order met. It dereferences to a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Faults(FaultList);

impl Filler for DecodeError {
    const FILLER: Self =
        Self { kind: DecodeErrorKind::WrongType { found: 0 }, field: Field::Type, bit_offset: 0 };
}

impl Deref for Faults {
    type Target = [DecodeError];

    fn deref(&self) -> &[DecodeError] {
        &self.0
    }
}

/// Like [`decode`], but goes on after a Length that is too long, dirty padding and reserved values.
///
/// ```
/// use wimax_mimo_ie::{Context, decode_lenient};
///
/// let (decoded, faults) = decode_lenient(&[0xe1, 0x49, 0x14, 0x81], 0, Context::default())?;
/// assert_eq!(faults[0].kind.code(), "nonzero_padding");
/// assert_eq!(*decoded.ie.to_bytes(Context::default())?, [0xe1, 0x49, 0x14, 0x80]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decode_lenient(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
) -> Result<(Decoded, Faults), DecodeError> {
    let mut findings = Findings::NONE;
    match Groups::cut_leniently(bytes, bit_offset, context, &mut findings) {
        Some(groups) => Ok((groups.values_shared(context), Faults(findings.passed))),
        None => Err(findings.fatal.unwrap_or(DecodeError::FILLER)),
    }
}

/// Calls `on_field` for each field in wire order, as far as the fields can be read at all.
pub fn trace(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
    mut on_field: impl FnMut(FieldRead),
) {
    { Findings::NONE }.inspect(bytes, bit_offset, context, &mut on_field);
}

/// Decodes IEs that lie back to back and share a context.
///
/// The iterator ends when fewer than 8 bits remain, or after the first error.
///
/// ```
/// use wimax_mimo_ie::{Context, decode_all};
///
/// let bytes = [0xe1, 0x4b, 0x14, 0x52, 0xe1, 0x33, 0x00];
/// let sizes: Vec<_> = decode_all(&bytes, 0, Context::default())
///     .map(|decoded| decoded.unwrap().bit_len)
///     .collect();
/// assert_eq!(sizes, [32, 24]);
/// ```
pub fn decode_all(bytes: &[u8], bit_offset: usize, context: Context) -> DecodeAll<'_> {
    DecodeAll { bytes, bit_offset, context }
}

/// The iterator that [`decode_all`] returns.
#[derive(Clone, Debug)]
pub struct DecodeAll<'a> {
    bytes: &'a [u8],
    bit_offset: usize,
    context: Context,
}

impl DecodeAll<'_> {
    /// Where the next IE starts; after an error, where the faulty one does.
    pub const fn bit_offset(&self) -> usize {
        self.bit_offset
    }
}

impl Iterator for DecodeAll<'_> {
    type Item = Result<Decoded, DecodeError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.bit_offset.div_ceil(8) >= self.bytes.len() {
            return None;
        }
        let result = decode(self.bytes, self.bit_offset, self.context);
        match result.map(|decoded| self.bit_offset.checked_add(decoded.bit_len)) {
            Ok(Some(next)) => self.bit_offset = next,
            _ => self.bytes = &[],
        }
        Some(result)
    }
}

impl FusedIterator for DecodeAll<'_> {}
