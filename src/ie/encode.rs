//! Typed IEs to bytes.

use core::{fmt, ops::Deref};

use super::pack::pack;
use super::window::Window;
use super::{Context, HarqMode, Layout, MimoIe};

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
    #[inline]
    pub fn encode(
        &self,
        buffer: &mut [u8],
        bit_offset: usize,
        context: Context,
    ) -> Result<usize, EncodeError> {
        self.check_fits(context)?;
        let (bits, length) = pack(self, context);
        let (first, skipped) = (bit_offset / 8, (bit_offset % 8) as u32);
        let expected_bytes = first + usize::from(length) + usize::from(skipped > 0);
        if expected_bytes > buffer.len() {
            return Err(EncodeError::BufferTooSmall { expected_bytes, found_bytes: buffer.len() });
        }

        // Going on past the IE, under a mask, is quicker than a loop whose end cannot be guessed.
        let target = buffer.get_mut(first..).unwrap_or_default();
        bits.delay(skipped).store(Window::ones(8 * u32::from(length)).delay(skipped), target);
        Ok(8 * usize::from(length))
    }

    /// The IE alone, starting on a byte.
    pub fn to_bytes(&self, context: Context) -> Result<IeBytes, EncodeError> {
        let mut bytes = [0; 16];
        let bit_len = self.encode(&mut bytes, 0, context)?;
        Ok(IeBytes { bytes, len: (bit_len / 8) as u8 })
    }

    #[inline]
    fn check_fits(&self, context: Context) -> Result<(), EncodeError> {
        let (layer_count, [layer, ..]) = self.extra_layers.parts();
        let stray_loading =
            (context.layout == Layout::Baseline) & self.flags().adaptive_bit_loading;
        let stray_coding = (layer_count > 0) & (layer.coding.harq_mode() != context.harq_mode);
        let stray_cqich = self.extra_cqich.is_some() != context.cqich_indicator;
        // One branch for the three, since each alone would be a branch on the IE's shape.
        if u8::from(stray_loading) + u8::from(stray_coding) + u8::from(stray_cqich) == 0 {
            return Ok(());
        }
        Err(match (stray_loading, stray_coding, context.harq_mode, context.cqich_indicator) {
            (true, ..) => EncodeError::LoadingInBaseline,
            (_, true, HarqMode::Chase, _) => EncodeError::NepInChase,
            (_, true, HarqMode::CtcIr, _) => EncodeError::DiucInCtcIr,
            (.., false) => EncodeError::CqichWithoutIndicator,
            (.., true) => EncodeError::IndicatorWithoutCqich,
        })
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

    #[inline]
    fn deref(&self) -> &[u8] {
        // The remainder changes nothing, and spares a check.
        self.bytes.get(..usize::from(self.len % 16)).unwrap_or_default()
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
