//! Fields whose values are names.

use core::fmt;

/// The last variant takes every remaining code, so that reading a field cannot fail.
macro_rules! coded_enum {
    (
        $(#[$doc:meta])* $name:ident {
            $($(#[$variant_doc:meta])* $variant:ident = $code:literal $key:literal,)*
            _ => $(#[$last_doc:meta])* $last:ident = $last_code:literal $last_key:literal,
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub enum $name {
            $(
                $(#[$variant_doc])*
                #[cfg_attr(feature = "serde", serde(rename = $key))]
                $variant = $code,
            )*
            $(#[$last_doc])*
            #[cfg_attr(feature = "serde", serde(rename = $last_key))]
            $last = $last_code,
        }

        impl $name {
            /// The value that `code` stands for on the wire, if it fits the field.
            #[inline]
            pub const fn from_code(code: u8) -> Option<Self> {
                if code <= $last_code { Some(Self::from_wire(code)) } else { None }
            }

            /// The value on the wire.
            #[inline]
            pub const fn code(self) -> u8 {
                self as u8
            }

            #[inline]
            pub(super) const fn from_wire(code: u8) -> Self {
                match code {
                    $($code => Self::$variant,)*
                    _ => Self::$last,
                }
            }
        }

        /// Writes the value's name in JSON.
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $key,)*
                    Self::$last => $last_key,
                })
            }
        }
    };
}

coded_enum! {
    /// The space-time transmission matrix.
    Matrix {
        /// Transmit diversity: one stream.
        A = 0 "A",
        /// Hybrid: two streams.
        B = 1 "B",
        /// Spatial multiplexing: Mt streams.
        C = 2 "C",
        _ =>
        /// Only lenient decoding gives this, and it does not resolve.
        Reserved = 3 "reserved",
    }
}

coded_enum! {
    /// What the station reports on an extra CQICH.
    FeedbackType {
        /// Default feedback, with antenna grouping.
        DefaultAntennaGrouping = 0 "default_antenna_grouping",
        /// Default feedback, with antenna selection.
        DefaultAntennaSelection = 1 "default_antenna_selection",
        /// Default feedback, with a reduced codebook.
        DefaultReducedCodebook = 2 "default_reduced_codebook",
        /// Quantized precoding weights.
        QuantizedPrecodingWeights = 3 "quantized_precoding_weights",
        /// The index of a precoding matrix.
        CodebookIndex = 4 "codebook_index",
        /// The proposal gives code 5 both meanings, and nothing on the wire tells them apart.
        ChannelMatrixOrPowerControl = 5 "channel_matrix_or_power_control",
        /// Adaptive bit loading.
        AdaptiveBitLoading = 6 "adaptive_bit_loading",
        _ =>
        /// Only lenient decoding gives this.
        Reserved = 7 "reserved",
    }
}

coded_enum! {
    /// How an extra CQICH's bits are used.
    CqichUsage {
        /// A 6-bit CQI.
        Cqi6Bit = 0 "cqi_6bit",
        /// A DIUC-CQI.
        DiucCqi = 1 "diuc_cqi",
        /// A 3-bit CQI, even.
        Cqi3BitEven = 2 "cqi_3bit_even",
        _ =>
        /// A 3-bit CQI, odd.
        Cqi3BitOdd = 3 "cqi_3bit_odd",
    }
}
