//! Table 101b written down with [`deku`]. It checks nothing.
//!
//! Reading follows the flags and counts. Writing sends each field that is `Some`, whatever they
//! say, so a fuzzing campaign can produce a wrong Length, dirty padding or a missing index on
//! purpose. Only a value too wide for its field is refused.
//!
//! ```
//! use wimax_mimo_ie::{Context, decode, raw::RawIe};
//!
//! let context = Context::default();
//! let mut raw = RawIe::read(&[0xe1, 0x49, 0x14, 0x80], 0, context)?;
//! raw.padding = 1;
//!
//! let mut bytes = [0; 4];
//! raw.write(&mut bytes, context)?;
//! assert_eq!(decode(&bytes, 0, context).unwrap_err().kind.code(), "nonzero_padding");
//! # Ok::<(), deku::DekuError>(())
//! ```
//!
//! It nests in other `deku` types, at any bit offset:
//!
//! ```
//! use deku::prelude::*;
//! use wimax_mimo_ie::{Context, raw::RawIe};
//!
//! #[derive(DekuRead, DekuWrite)]
//! #[deku(endian = "big")]
//! struct Tagged {
//!     #[deku(bits = 4)]
//!     tag: u8,
//!     #[deku(ctx = "Context::default()", pad_bits_after = "4")]
//!     ie: RawIe,
//! }
//!
//! let (_, tagged) = Tagged::from_bytes((&[0x5e, 0x14, 0xb1, 0x45, 0x20], 0))?;
//! assert_eq!((tagged.tag, tagged.ie.body.codebook_index), (5, Some(5)));
//! # Ok::<(), DekuError>(())
//! ```

/// The crate that these types are made with.
pub use deku;
use deku::ctx::Endian;
use deku::no_std_io::{Cursor, Read, Seek, Write};
use deku::prelude::*;

use super::{Context, Layout};

/// The whole IE.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, DekuRead, DekuWrite)]
#[deku(ctx = "context: Context")]
pub struct RawIe {
    /// 7 in a well-formed IE.
    #[deku(bits = 3)]
    pub ie_type: u8,
    /// 1 in a well-formed IE.
    #[deku(bits = 5)]
    pub subtype: u8,
    /// Bytes of the whole IE. Neither reading nor writing looks at it.
    #[deku(bits = 4)]
    pub length: u8,
    /// The fields between Length and the padding.
    #[deku(ctx = "context")]
    pub body: RawBody,
    /// The 0 to 7 bits that complete the IE's last byte.
    #[deku(cond = "body.padding_bits() > 0", bits = "body.padding_bits()")]
    pub padding: u8,
}

/// The fields between Length and the padding. Counts and codes are as on the wire.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, DekuRead, DekuWrite)]
#[deku(ctx = "context: Context")]
#[non_exhaustive]
pub struct RawBody {
    /// Mode Change.
    #[deku(bits = 1)]
    pub mode_change: bool,
    /// Antenna Grouping/Selection.
    #[deku(bits = 1)]
    pub antenna_grouping_selection: bool,
    /// Codebook Precoding.
    #[deku(bits = 1)]
    pub codebook_precoding: bool,
    /// Adaptive Bit Loading.
    #[deku(bits = 1, cond = "context.layout == Layout::Abl")]
    pub adaptive_bit_loading: Option<bool>,
    /// Layers, less one.
    #[deku(bits = 2)]
    pub n_layer: u8,

    /// Matrix.
    #[deku(bits = 2, cond = "*mode_change")]
    pub matrix: Option<u8>,
    /// Outputs of the matrix, less one.
    #[deku(bits = 2, cond = "*mode_change")]
    pub mt: Option<u8>,
    /// Antenna index.
    #[deku(bits = 4, cond = "*mode_change && *antenna_grouping_selection")]
    pub antenna_index: Option<u8>,
    /// Codebook index.
    #[deku(bits = 6, cond = "*mode_change && *codebook_precoding")]
    pub codebook_index: Option<u8>,
    /// Bit Loading Index.
    #[deku(bits = 4, cond = "*mode_change && *adaptive_bit_loading == Some(true)")]
    pub bit_loading_index: Option<u8>,

    // The two loops are unrolled, because a `Vec` would need an allocator.
    /// Layer 2.
    #[deku(ctx = "context", cond = "*n_layer >= 1")]
    pub layer_2: Option<RawLayer>,
    /// Layer 3.
    #[deku(ctx = "context", cond = "*n_layer >= 2")]
    pub layer_3: Option<RawLayer>,
    /// Layer 4.
    #[deku(ctx = "context", cond = "*n_layer >= 3")]
    pub layer_4: Option<RawLayer>,

    /// CQICH_Num.
    #[deku(bits = 2, cond = "context.cqich_indicator")]
    pub cqich_num: Option<u8>,
    /// The first extra CQICH.
    #[deku(cond = "*cqich_num >= Some(1)")]
    pub cqich_1: Option<RawCqich>,
    /// The second.
    #[deku(cond = "*cqich_num >= Some(2)")]
    pub cqich_2: Option<RawCqich>,
    /// The third.
    #[deku(cond = "*cqich_num >= Some(3)")]
    pub cqich_3: Option<RawCqich>,
}

/// One turn of the layer loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, DekuRead, DekuWrite)]
#[deku(ctx = "context: Context")]
pub struct RawLayer {
    /// Nep or DIUC, by the HARQ mode.
    #[deku(bits = 4)]
    pub nep_or_diuc: u8,
    /// Allocation index.
    #[deku(bits = 6, cond = "context.cqich_indicator")]
    pub cqich_allocation_index: Option<u8>,
}

/// One turn of the CQICH loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, DekuRead, DekuWrite)]
pub struct RawCqich {
    /// Feedback type.
    #[deku(bits = 3)]
    pub feedback_type: u8,
    /// Allocation index.
    #[deku(bits = 6)]
    pub allocation_index: u8,
    /// CQICH usage.
    #[deku(bits = 2)]
    pub usage: u8,
}

impl RawIe {
    /// Reads the fields that start at `bit_offset`.
    pub fn read(bytes: &[u8], bit_offset: usize, context: Context) -> Result<Self, DekuError> {
        let mut reader = Reader::new(Cursor::new(bytes.get(bit_offset / 8..).unwrap_or_default()));
        if let skipped @ 1.. = bit_offset % 8 {
            u8::from_reader_with_ctx(&mut reader, deku::ctx::BitSize(skipped))?;
        }
        Self::from_reader_with_ctx(&mut reader, context)
    }

    /// Writes the fields at the start of `buffer`, and returns the bytes used.
    pub fn write(&self, buffer: &mut [u8], context: Context) -> Result<usize, DekuError> {
        let mut writer = Writer::new(Cursor::new(buffer));
        self.to_writer(&mut writer, context)?;
        writer.finalize()?;
        Ok(self.body.correct_length().into())
    }
}

impl RawBody {
    /// The Length that an IE with these fields should have.
    pub fn correct_length(&self) -> u8 {
        self.bits_with_header().div_ceil(8) as u8
    }

    /// How many padding bits follow these fields.
    pub fn padding_bits(&self) -> usize {
        self.bits_with_header().wrapping_neg() % 8
    }

    fn bits_with_header(&self) -> usize {
        fn bits<T>(field: Option<T>, width: usize) -> usize {
            field.map_or(0, |_| width)
        }
        let layers = [self.layer_2, self.layer_3, self.layer_4].into_iter().flatten();
        let channels = [self.cqich_1, self.cqich_2, self.cqich_3].into_iter().flatten();
        let always_present = 17;
        always_present
            + bits(self.adaptive_bit_loading, 1)
            + bits(self.matrix, 2)
            + bits(self.mt, 2)
            + bits(self.antenna_index, 4)
            + bits(self.codebook_index, 6)
            + bits(self.bit_loading_index, 4)
            + layers.map(|layer| 4 + bits(layer.cqich_allocation_index, 6)).sum::<usize>()
            + bits(self.cqich_num, 2)
            + channels.count() * 11
    }
}

// A parent with `#[deku(endian = ..)]` hands that to every field. No field here is wider than a
// byte, so it changes nothing.
impl DekuReader<'_, (Endian, Context)> for RawIe {
    fn from_reader_with_ctx<R: Read + Seek>(
        reader: &mut Reader<R>,
        (_, context): (Endian, Context),
    ) -> Result<Self, DekuError> {
        Self::from_reader_with_ctx(reader, context)
    }
}

impl DekuWriter<(Endian, Context)> for RawIe {
    fn to_writer<W: Write + Seek>(
        &self,
        writer: &mut Writer<W>,
        (_, context): (Endian, Context),
    ) -> Result<(), DekuError> {
        self.to_writer(writer, context)
    }
}
