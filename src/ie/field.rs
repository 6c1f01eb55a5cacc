//! The rows of Table 101b: names and widths, shared by the decoder and the encoder.

use core::fmt;

pub(crate) const EXTENSION_TYPE: u8 = 7;
pub(crate) const MIMO_SUBTYPE: u8 = 1;
/// Type and Sub-type.
pub(super) const FIRST_BYTE: u8 = EXTENSION_TYPE << Field::Subtype.width() | MIMO_SUBTYPE;
/// Type, Sub-type and Length.
pub(crate) const HEADER_BITS: u8 = 12;

macro_rules! fields {
    ($($variant:ident, $width:literal, $key:literal, $title:literal;)*) => {
        /// A field of the IE. It displays as its name in the proposal's table.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Field {
            $(#[doc = concat!($title, "; `", $key, "` in JSON.")] $variant,)*
        }

        impl Field {
            #[cfg(feature = "cli")]
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The field's name in JSON.
            pub const fn key(self) -> &'static str {
                match self { $(Self::$variant => $key,)* }
            }

            /// The field's size in bits. For padding, the most that it can have.
            #[inline(always)]
            pub const fn width(self) -> u8 {
                match self { $(Self::$variant => $width,)* }
            }
        }

        impl fmt::Display for Field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $(Self::$variant => $title,)* })
            }
        }
    };
}

fields! {
    Type,                     3, "type",                       "Type";
    Subtype,                  5, "subtype",                    "Sub-type";
    Length,                   4, "length",                     "Length";
    ModeChange,               1, "mode_change",                "Mode Change";
    AntennaGroupingSelection, 1, "antenna_grouping_selection", "Antenna Grouping/Selection";
    CodebookPrecoding,        1, "codebook_precoding",         "Codebook Precoding";
    AdaptiveBitLoading,       1, "adaptive_bit_loading",       "Adaptive Bit Loading";
    Layers,                   2, "layers",                     "N_layer";
    Matrix,                   2, "matrix",                     "Matrix";
    Mt,                       2, "mt",                         "Mt";
    AntennaIndex,             4, "antenna_index",              "Antenna index";
    CodebookIndex,            6, "codebook_index",             "Codebook index";
    BitLoadingIndex,          4, "bit_loading_index",          "Bit Loading Index";
    Nep,                      4, "nep",                        "Nep";
    Diuc,                     4, "diuc",                       "DIUC";
    CqichAllocationIndex,     6, "cqich_allocation_index",     "Layer allocation index";
    CqichNum,                 2, "cqich_num",                  "CQICH_Num";
    FeedbackType,             3, "feedback_type",              "Feedback type";
    AllocationIndex,          6, "allocation_index",           "Allocation index";
    Usage,                    2, "usage",                      "CQICH usage";
    Padding,                  7, "padding",                    "Padding";
}

/// One field as [`trace`](crate::trace) met it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldRead {
    /// Which field.
    pub field: Field,
    /// Its first bit, counted from the start of the input.
    pub bit_offset: usize,
    /// Its size in bits.
    pub width: u8,
    /// Its bits as they are on the wire.
    pub value: u8,
}
