//! The values in the forms, each of which is checked where it is read, so that a refusal has its
//! line and key.

use std::fmt;

use serde::de::{self, IgnoredAny, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::input::text::excerpt;
use crate::map::MaxBands;

/// The value of a field of `WIDTH` bits.
#[derive(Clone, Copy, Default, Serialize)]
#[serde(transparent)]
pub struct Bits<const WIDTH: u8>(pub u32);

impl<const WIDTH: u8> Bits<WIDTH> {
    const MAX: u32 = (1 << WIDTH) - 1;

    pub fn of(value: u8) -> Self {
        Self(value.into())
    }

    /// For what is left out of the JSON where it is zero.
    pub fn unless_zero(value: u8) -> Option<Self> {
        (value != 0).then(|| Self::of(value))
    }

    pub const fn byte(self) -> u8 {
        const { assert!(WIDTH <= 8) };
        self.0 as u8
    }
}

impl<'de, const WIDTH: u8> Deserialize<'de> for Bits<WIDTH> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_u32(UpTo(Self::MAX)).map(Self)
    }
}

struct UpTo(u32);

impl Visitor<'_> for UpTo {
    type Value = u32;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an integer from 0 to {}", self.0)
    }

    fn visit_u64<E: de::Error>(self, found: u64) -> Result<u32, E> {
        let value = u32::try_from(found).ok().filter(|&value| value <= self.0);
        value.ok_or_else(|| E::invalid_value(Unexpected::Unsigned(found), &self))
    }

    /// Data frames write 2 as 2.0.
    fn visit_f64<E: de::Error>(self, found: f64) -> Result<u32, E> {
        let value =
            Some(found as u32).filter(|&value| value <= self.0 && f64::from(value) == found);
        value.ok_or_else(|| E::invalid_value(Unexpected::Float(found), &self))
    }
}

/// A string with a hex digit for each nibble.
#[derive(Clone, Default)]
pub struct Nibbles(pub Vec<u8>);

impl Serialize for Nibbles {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let digits = self.0.iter().filter_map(|&nibble| char::from_digit(nibble.into(), 16));
        output.serialize_str(&digits.collect::<String>())
    }
}

impl<'de> Deserialize<'de> for Nibbles {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        let nibbles = text.chars().filter(|&c| c != ' ').map(|c| Some(c.to_digit(16)? as u8));
        (nibbles.collect::<Option<_>>().map(Self)).ok_or_else(|| {
            de::Error::custom(format!("expected hex digits, found {}", excerpt(&text)))
        })
    }
}

/// The number of bands, where the wire has a code for it.
#[derive(Clone, Copy)]
pub struct BandCount(pub MaxBands);

impl Serialize for BandCount {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_u32(self.0.count().into())
    }
}

impl<'de> Deserialize<'de> for BandCount {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let found = serde_json::Value::deserialize(input)?;
        let known =
            MaxBands::ALL.into_iter().find(|bands| Some(bands.count().into()) == found.as_f64());
        known.map(Self).ok_or_else(|| {
            de::Error::custom(format!(
                "expected the number 3, 6, 12 or 24, found {:.24}",
                found.to_string()
            ))
        })
    }
}

/// What follows from the other keys: it is printed, and passed over when read.
#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
#[serde(transparent)]
pub struct Derived<T>(pub Option<T>);

impl<T> Derived<T> {
    pub fn key(value: Option<T>) -> Option<Self> {
        Some(Self(value))
    }
}

impl<'de, T> Deserialize<'de> for Derived<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        IgnoredAny::deserialize(input).map(|_| Self(None))
    }
}

#[cfg(feature = "schema")]
mod schemas {
    use std::borrow::Cow;

    use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

    use super::{BandCount, Bits, MaxBands, Nibbles};

    impl<const WIDTH: u8> JsonSchema for Bits<WIDTH> {
        fn schema_name() -> Cow<'static, str> {
            format!("Bits{WIDTH}").into()
        }

        fn json_schema(_: &mut SchemaGenerator) -> Schema {
            json_schema!({"type": "integer", "minimum": 0, "maximum": Self::MAX})
        }
    }

    impl JsonSchema for Nibbles {
        fn schema_name() -> Cow<'static, str> {
            "Nibbles".into()
        }

        fn json_schema(_: &mut SchemaGenerator) -> Schema {
            json_schema!({"type": "string", "pattern": "^[0-9a-fA-F ]*$"})
        }
    }

    impl JsonSchema for BandCount {
        fn schema_name() -> Cow<'static, str> {
            "BandCount".into()
        }

        fn json_schema(_: &mut SchemaGenerator) -> Schema {
            json_schema!({"enum": MaxBands::ALL.map(MaxBands::count)})
        }
    }
}
