//! Bytes to typed IEs. Bit 0 is the most significant bit of the first byte.

use core::{iter::FusedIterator, ops::Deref};

use super::inspect::inspect;
use super::list::{Filler, List};
use super::unpack::unpack;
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
pub fn decode(bytes: &[u8], bit_offset: usize, context: Context) -> Result<Decoded, DecodeError> {
    match unpack(bytes, bit_offset, context, |holds| holds.then_some(()).ok_or(())) {
        Ok(decoded) => Ok(decoded),
        Err(()) => decode_inspected(bytes, bit_offset, context, &mut Err),
    }
}

/// The slow way, which goes on after each fault that `on_fault` does not hand back.
#[cold]
fn decode_inspected(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
    on_fault: &mut dyn FnMut(DecodeError) -> Result<(), DecodeError>,
) -> Result<Decoded, DecodeError> {
    inspect(bytes, bit_offset, context, &mut |_| {}, on_fault)?;
    unpack(bytes, bit_offset, context, |_| Ok(()))
}

/// The faults that [`decode_lenient`] got past, in the order met. It dereferences to a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Faults(List<DecodeError, 6>);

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
    // Six places hold Matrix, three feedback types, Length and padding.
    let mut faults = List::EMPTY;
    let mut collect = |fault: DecodeError| match fault.kind {
        DecodeErrorKind::Truncated { .. } => Err(fault),
        _ => faults.push(fault).map_err(|_| fault),
    };
    let decoded = decode_inspected(bytes, bit_offset, context, &mut collect)?;
    Ok((decoded, Faults(faults)))
}

/// Calls `on_field` for each field in wire order, as far as the fields can be read at all.
pub fn trace(
    bytes: &[u8],
    bit_offset: usize,
    context: Context,
    mut on_field: impl FnMut(FieldRead),
) {
    let _ = inspect(bytes, bit_offset, context, &mut on_field, &mut |_| Ok(()));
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
