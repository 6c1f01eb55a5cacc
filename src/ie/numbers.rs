//! Fields whose values are narrow integers, checked when made.

use core::fmt;

use super::Field;

/// A number that does not fit its field.
///
/// ```
/// let error = wimax_mimo_ie::CodebookIndex::new(64).unwrap_err();
/// assert_eq!(error.to_string(), "Codebook index must be 0 to 63, found 64");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field} must be {min} to {max}, found {found}")]
#[non_exhaustive]
pub struct RangeError {
    /// The field that the number was meant for.
    pub field: Field,
    /// The least value that fits.
    pub min: u8,
    /// The greatest value that fits.
    pub max: u8,
    /// The value given.
    pub found: u8,
}

macro_rules! narrow_integer {
    ($(#[$doc:meta])* $name:ident, $min:literal..=$max:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        pub struct $name(#[cfg_attr(feature = "schema", schemars(range(min = $min, max = $max)))] u8);

        impl $name {
            #[doc = concat!("Accepts ", $min, " to ", $max, ".")]
            #[inline]
            pub const fn new(value: u8) -> Result<Self, RangeError> {
                match value {
                    $min..=$max => Ok(Self(value)),
                    found => Err(RangeError { field: Field::$name, min: $min, max: $max, found }),
                }
            }

            /// The number.
            #[inline]
            pub const fn get(self) -> u8 {
                self.0
            }

            #[inline]
            pub(crate) const fn from_wire(code: u8) -> Self {
                Self(code % ($max - $min + 1) + $min)
            }

            #[inline]
            pub(super) const fn code(self) -> u8 {
                self.0 - $min
            }
        }

        impl TryFrom<u8> for $name {
            type Error = RangeError;

            fn try_from(value: u8) -> Result<Self, RangeError> {
                Self::new(value)
            }
        }

        impl From<$name> for u8 {
            fn from(number: $name) -> Self {
                number.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        #[cfg(feature = "arbitrary")]
        impl arbitrary::Arbitrary<'_> for $name {
            fn arbitrary(input: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<Self> {
                input.int_in_range($min..=$max).map(Self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                input.deserialize_u8(super::json::InRange($min..=$max)).map(Self)
            }
        }
    };
}

narrow_integer! {
    /// The number of space-time coder outputs. This is the count; the wire carries one less.
    Mt, 1..=4
}
narrow_integer! {
    /// Picks an antenna grouping, or a selection of antennas.
    AntennaIndex, 0..=15
}
narrow_integer! {
    /// Picks the precoding matrix W from a codebook.
    CodebookIndex, 0..=63
}
narrow_integer! {
    /// A row of Table 319: the modulation of each stream.
    BitLoadingIndex, 0..=15
}
narrow_integer! {
    /// The code for a layer's encoder packet size.
    Nep, 0..=15
}
narrow_integer! {
    /// Names a layer's burst profile, which the cell's DCD message defines.
    Diuc, 0..=15
}
narrow_integer! {
    /// The place of a CQICH in the feedback region.
    AllocationIndex, 0..=63
}

impl Nep {
    /// The size of the encoder packet. The order of the sizes is unverified.
    pub const fn bits(self) -> u16 {
        match self.0 {
            0 => 48,
            1 => 96,
            2 => 144,
            3 => 192,
            4 => 288,
            5 => 384,
            6 => 480,
            7 => 960,
            8 => 1920,
            9 => 2880,
            10 => 3840,
            11 => 4800,
            12 => 9600,
            13 => 14400,
            14 => 19200,
            _ => 24000,
        }
    }
}
