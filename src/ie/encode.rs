//! Typed IEs to bytes.

use core::{fmt, ops::Deref};

use super::field::{EXTENSION_TYPE, MIMO_SUBTYPE};
use super::{Context, Field, HarqMode, LayerCoding, Layout, MimoIe};

/// Why an IE was not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EncodeError {
    /// The IE applies adaptive bit loading in layout `Baseline`.
    #[error("adaptive_bit_loading does not exist in layout baseline")]
    LoadingInBaseline,
    /// The layers have a Nep in Chase mode.
    #[error("extra_layers has a nep, but in HARQ mode chase a layer has a diuc")]
    NepInChase,
    /// The layers have a DIUC in CTC IR mode.
    #[error("extra_layers has a diuc, but in HARQ mode ctc_ir a layer has a nep")]
    DiucInCtcIr,
    /// The IE has CQICH fields, and the indicator is clear.
    #[error("extra_cqich is present, but the context's cqich_indicator is not set")]
    CqichWithoutIndicator,
    /// The indicator is set, and the IE has no CQICH fields.
    #[error(
        "the context's cqich_indicator is set, so extra_cqich must be a list, if only an empty one"
    )]
    IndicatorWithoutCqich,
    /// The IE would end past the buffer.
    #[error("expected a buffer of {expected_bytes} bytes, found {found_bytes}")]
    BufferTooSmall {
        /// What the offset and the IE need together.
        expected_bytes: usize,
        /// The buffer's size.
        found_bytes: usize,
    },
}

impl MimoIe {
    /// Writes the IE at `bit_offset` and returns the bits used. Length and padding are computed.
    ///
    /// No bit outside the IE changes, and on an error none does.
    ///
    /// ```
    /// use wimax_mimo_ie::{Context, Matrix, MimoIe};
    ///
    /// let ie = MimoIe::change_mode(Matrix::A, 2).build()?;
    /// let mut map = [0xff; 4];
    /// assert_eq!(ie.encode(&mut map, 4, Context::default())?, 24);
    /// assert_eq!(map, [0xfe, 0x13, 0x80, 0x4f]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn encode(
        &self,
        buffer: &mut [u8],
        bit_offset: usize,
        context: Context,
    ) -> Result<usize, EncodeError> {
        let packed = self.pack(context)?;
        let bit_len = usize::from(packed.bit_len);
        let (first, skipped) = (bit_offset / 8, bit_offset % 8);
        let end = first + (skipped + bit_len).div_ceil(8);
        let too_small =
            EncodeError::BufferTooSmall { expected_bytes: end, found_bytes: buffer.len() };
        let target = buffer.get_mut(first..end).ok_or(too_small)?;

        let bits = (packed.bits >> skipped).to_be_bytes();
        let mask = (!(u128::MAX >> bit_len) >> skipped).to_be_bytes();
        for (byte, (bits, mask)) in target.iter_mut().zip(bits.into_iter().zip(mask)) {
            *byte = *byte & !mask | bits;
        }
        Ok(bit_len)
    }

    /// The IE alone, starting on a byte.
    pub fn to_bytes(&self, context: Context) -> Result<IeBytes, EncodeError> {
        let packed = self.pack(context)?;
        Ok(IeBytes { bytes: packed.bits.to_be_bytes(), len: packed.bit_len / 8 })
    }

    fn pack(&self, context: Context) -> Result<Packed, EncodeError> {
        self.check_fits(context)?;
        let flags = self.flags();
        let mut out = Packed { bits: 0, bit_len: 0 };

        out.put(Field::Type, EXTENSION_TYPE);
        out.put(Field::Subtype, MIMO_SUBTYPE);
        let mut length_field = out;
        out.put(Field::Length, 0);
        out.put(Field::ModeChange, self.mode.change().is_some().into());
        out.put(Field::AntennaGroupingSelection, flags.antenna_grouping_selection.into());
        out.put(Field::CodebookPrecoding, flags.codebook_precoding.into());
        if context.layout == Layout::Abl {
            out.put(Field::AdaptiveBitLoading, flags.adaptive_bit_loading.into());
        }
        out.put(Field::Layers, self.extra_layers.len() as u8);
        if let Some(mode) = self.mode.change() {
            out.put(Field::Matrix, mode.matrix.code());
            out.put(Field::Mt, mode.mt.code());
            out.put_if(Field::AntennaIndex, mode.antenna_index.map(|index| index.code()));
            out.put_if(Field::CodebookIndex, mode.codebook_index.map(|index| index.code()));
            out.put_if(Field::BitLoadingIndex, mode.bit_loading_index.map(|index| index.code()));
        }
        for layer in self.extra_layers() {
            match layer.coding {
                LayerCoding::Nep(nep) => out.put(Field::Nep, nep.code()),
                LayerCoding::Diuc(diuc) => out.put(Field::Diuc, diuc.code()),
            }
            let allocation = layer.cqich_allocation_index.map(|index| index.code());
            out.put_if(Field::LayerAllocationIndex, allocation);
        }
        if let Some(channels) = self.extra_cqich() {
            out.put(Field::CqichNum, channels.len() as u8);
            for cqich in channels {
                out.put(Field::FeedbackType, cqich.feedback_type.code());
                out.put(Field::AllocationIndex, cqich.allocation_index.code());
                out.put(Field::Usage, cqich.usage.code());
            }
        }

        let length = out.bit_len.div_ceil(8);
        length_field.put(Field::Length, length);
        Ok(Packed { bits: out.bits | length_field.bits, bit_len: length * 8 })
    }

    fn check_fits(&self, context: Context) -> Result<(), EncodeError> {
        if context.layout == Layout::Baseline && self.flags().adaptive_bit_loading {
            return Err(EncodeError::LoadingInBaseline);
        }
        match (self.harq_mode(), context.harq_mode) {
            (Some(HarqMode::CtcIr), HarqMode::Chase) => return Err(EncodeError::NepInChase),
            (Some(HarqMode::Chase), HarqMode::CtcIr) => return Err(EncodeError::DiucInCtcIr),
            _ => {}
        }
        match (self.extra_cqich.is_some(), context.cqich_indicator) {
            (true, false) => Err(EncodeError::CqichWithoutIndicator),
            (false, true) => Err(EncodeError::IndicatorWithoutCqich),
            _ => Ok(()),
        }
    }
}

/// Bits filled in from the top.
#[derive(Clone, Copy)]
struct Packed {
    bits: u128,
    bit_len: u8,
}

impl Packed {
    fn put(&mut self, field: Field, value: u8) {
        self.bit_len += field.width();
        self.bits |= u128::from(value) << (128 - self.bit_len);
    }

    fn put_if(&mut self, field: Field, value: Option<u8>) {
        if let Some(value) = value {
            self.put(field, value);
        }
    }
}

/// The 3 to 13 bytes of one IE. It dereferences to a slice, and displays as lower-case hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IeBytes {
    bytes: [u8; 16],
    len: u8,
}

impl Deref for IeBytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }
}

impl AsRef<[u8]> for IeBytes {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl fmt::Display for IeBytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}
