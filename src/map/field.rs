//! The fields of a message: names and widths, shared by the reader and the writer.

use core::fmt;

use crate::Field;

macro_rules! fields {
    ($($variant:ident, $width:literal, $key:literal, $title:literal;)*) => {
        /// A field of a message or of one of its IEs. It displays as its name for people.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum MapField {
            $(#[doc = concat!($title, "; `", $key, "` in JSON.")] $variant,)*
            /// A field of a MIMO IE.
            Mimo(Field),
        }

        impl MapField {
            /// All but those of a MIMO IE.
            #[cfg(feature = "cli")]
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The field's name in JSON.
            pub const fn key(self) -> &'static str {
                match self {
                    $(Self::$variant => $key,)*
                    Self::Mimo(field) => field.key(),
                }
            }

            /// In bits. Where the width varies, the greatest.
            #[inline(always)]
            pub(crate) const fn width(self) -> u8 {
                match self {
                    $(Self::$variant => $width,)*
                    Self::Mimo(field) => field.width(),
                }
            }
        }

        impl fmt::Display for MapField {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$variant => f.pad($title),)*
                    Self::Mimo(field) => field.fmt(f),
                }
            }
        }
    };
}

fields! {
    MapIndicator,      3, "map_indicator",       "HARQ-MAP indicator";
    UlMapAppended,     1, "ul_map_appended",     "UL-MAP appended";
    MessageLength,     9, "message_length",      "Message length";
    IeCount,           6, "ie_count",            "DL IE count";
    Type,              3, "type",                "Type";
    Reserved,          3, "reserved",            "Reserved";
    UlAppend,          1, "uplink",              "UL append";
    Cid,              16, "cid",                 "CID";
    RcidPrefix,        1, "rcid_prefix",         "RCID prefix";
    Rcid,             11, "rcid",                "RCID";
    Nep,               4, "nep",                 "Nep";
    Nsch,              4, "nsch",                "Nsch";
    ShortenedDiuc,     3, "shortened_diuc",      "Shortened DIUC";
    CompandedSc,       5, "companded_sc",        "Companded SC";
    HarqPrefix,        1, "harq",                "HARQ prefix";
    AiSn,              1, "ai_sn",               "AI_SN";
    Spid,              2, "spid",                "SPID";
    Acid,              4, "acid",                "ACID";
    CqichIndicator,    1, "cqich_indicator",     "CQICH indicator";
    AllocationIndex,   6, "allocation_index",    "Allocation index";
    Period,            2, "period",              "Period";
    FrameOffset,       3, "frame_offset",        "Frame offset";
    Duration,          4, "duration",            "Duration";
    Threshold,         3, "threshold",           "CQI threshold";
    Nband,             4, "nband",               "Nband";
    Band,              8, "bands",               "Band index";
    BandBitmap,       24, "band_bitmap",         "Band bitmap";
    AllocationMode,    2, "allocation_mode",     "Allocation mode";
    Count,             8, "counts",              "Subchannel count";
    BinOffset,         8, "bin_offset",          "Bin offset";
    Diuc,              4, "diuc",                "DIUC";
    Subchannels,       8, "subchannels",         "Subchannels";
    Repetition,        2, "repetition",          "Repetition";
    ExtendedDiuc,      4, "extended_diuc",       "Extended DIUC";
    DataLength,        4, "data_length",         "Data length";
    Data,              8, "data",                "Data";
    NewFormat,         1, "new_format",          "New format";
    CidType,           2, "cid_type",            "CID type";
    SafetyPattern,     5, "safety_pattern",      "Safety pattern";
    AmcSubchannelType, 2, "amc_subchannel_type", "AMC subchannel type";
    MaxBands,          2, "max_bands",           "Max bands";
    BroadcastSymbols,  5, "broadcast_symbols",   "Broadcast symbols";
    DlAmcSymbols,      6, "dl_amc_symbols",      "DL AMC symbols";
    UlAmcSymbols,      6, "ul_amc_symbols",      "UL AMC symbols";
    Subtype,           5, "subtype",             "Sub-type";
    Length,            4, "length",              "Length";
    HarqMode,          4, "harq_mode",           "HARQ mode";
    Body,              4, "body",                "Body";
    Unread,            4, "unread",              "Unread";
    Crc,              32, "crc",                 "CRC";
}

/// One field as [`Message::trace`](super::Message::trace) met it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MapFieldRead {
    /// Which field.
    pub field: MapField,
    /// Its first bit, counted from the start of the message.
    pub bit_offset: usize,
    /// Its size in bits.
    pub width: u8,
    /// Its bits as they are on the wire.
    pub value: u32,
}
