//! Reads values as people and their tools write them, and within a bound on memory.
//!
//! A name may have any letter case and any separators, 2.0 is 2, and `"yes"` is true. This stands
//! between the JSON parser and a type's `Deserialize`, so it holds for every type alike.

use std::cell::Cell;
use std::fmt;

use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// A value takes up to a hundred times the bytes of its text. These are generous guesses at what a
/// list's element and an object's entry take. What a type skips costs nothing.
const ELEMENT_BYTES: usize = 128;
const ENTRY_BYTES: usize = 1024;
const BUDGET_BYTES: usize = 64 << 20;

/// A `T` that is read in this way.
pub(crate) struct Forgiving<T>(pub T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Forgiving<T> {
    fn deserialize<D: Deserializer<'de>>(inner: D) -> Result<Self, D::Error> {
        T::deserialize(Wrapped { inner, budget: &Cell::new(BUDGET_BYTES) }).map(Self)
    }
}

/// Whether they differ only as `CTC-IR` does from `ctc_ir`.
pub(crate) fn is_same_name(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !b"-_ ".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    letters(one).eq(letters(other))
}

/// Any of serde's roles. It wraps whatever it hands on, and so reaches every nested value.
struct Wrapped<'a, T> {
    inner: T,
    budget: &'a Cell<usize>,
}

impl<'a, T> Wrapped<'a, T> {
    fn wrap<U>(&self, inner: U) -> Wrapped<'a, U> {
        Wrapped { inner, budget: self.budget }
    }

    fn spend<E: de::Error>(&self, bytes: usize) -> Result<(), E> {
        let left = self.budget.get().checked_sub(bytes);
        left.map(|left| self.budget.set(left)).ok_or_else(|| E::custom("there are too many values"))
    }
}

macro_rules! deserialize {
    ($($method:ident)* => $wrapper:expr) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            self.inner.$method($wrapper(visitor))
        }
    )*};
    (nested $($method:ident($($name:ident: $type:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $type,)* visitor: V) -> Result<V::Value, D::Error> {
            let visitor = self.wrap(visitor);
            self.inner.$method($($name,)* visitor)
        }
    )*};
}

type Names = &'static [&'static str];

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Wrapped<'_, D> {
    type Error = D::Error;

    deserialize!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 => Integer);
    deserialize!(deserialize_f32 deserialize_f64 deserialize_char deserialize_str deserialize_string
        deserialize_bytes deserialize_byte_buf deserialize_unit deserialize_identifier
        deserialize_ignored_any => std::convert::identity);
    deserialize!(nested deserialize_any() deserialize_option() deserialize_seq() deserialize_map()
        deserialize_unit_struct(name: &'static str) deserialize_newtype_struct(name: &'static str)
        deserialize_tuple(len: usize) deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_struct(name: &'static str, fields: Names));

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.inner.deserialize_any(Boolean(visitor))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: Names,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let visitor = self.wrap(visitor);
        self.inner.deserialize_any(Name { names, visitor })
    }
}

macro_rules! visit {
    ($inner:tt: $($method:ident($($type:ty)?))*) => {
        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.$inner.expecting(f)
        }
        $(visit!(one $inner $method $(value $type)?);)*
    };
    (one $inner:tt $method:ident $($value:ident $type:ty)?) => {
        fn $method<E: de::Error>(self $(, $value: $type)?) -> Result<V::Value, E> {
            self.$inner.$method($($value)?)
        }
    };
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Wrapped<'_, V> {
    type Value = V::Value;

    visit!(inner: visit_bool(bool) visit_u64(u64) visit_i64(i64) visit_f64(f64) visit_str(&str)
        visit_borrowed_str(&'de str) visit_unit() visit_none());

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<V::Value, D::Error> {
        let input = self.wrap(input);
        self.inner.visit_some(input)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<V::Value, D::Error> {
        let input = self.wrap(input);
        self.inner.visit_newtype_struct(input)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, elements: A) -> Result<V::Value, A::Error> {
        let elements = self.wrap(elements);
        self.inner.visit_seq(elements)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        let entries = self.wrap(entries);
        self.inner.visit_map(entries)
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Wrapped<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<S::Value, D::Error> {
        let input = self.wrap(input);
        self.inner.deserialize(input)
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Wrapped<'_, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.spend(ELEMENT_BYTES)?;
        self.inner.next_element_seed(self.wrap(seed))
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Wrapped<'_, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_key_seed(seed)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.spend(ENTRY_BYTES)?;
        self.inner.next_value_seed(self.wrap(seed))
    }
}

struct Integer<V>(V);

impl<'de, V: Visitor<'de>> Visitor<'de> for Integer<V> {
    type Value = V::Value;

    visit!(0: visit_u64(u64) visit_i64(i64));

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<V::Value, E> {
        // Beyond this, a float may stand for another integer than was written.
        const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        match number.fract() == 0.0 && number.abs() <= EXACT {
            true if number >= 0.0 => self.0.visit_u64(number as u64),
            true => self.0.visit_i64(number as i64),
            false => self.0.visit_f64(number),
        }
    }
}

struct Boolean<V>(V);

impl<'de, V: Visitor<'de>> Visitor<'de> for Boolean<V> {
    type Value = V::Value;

    visit!(0: visit_bool(bool));

    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        let names = [("yes", true), ("true", true), ("no", false), ("false", false)];
        match names.into_iter().find(|(name, _)| is_same_name(name, text)) {
            Some((_, value)) => self.0.visit_bool(value),
            None => self.0.visit_str(text),
        }
    }
}

struct Name<'a, V> {
    names: Names,
    visitor: Wrapped<'a, V>,
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Name<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of `{}`", self.names.join("`, `"))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        let name = self.names.iter().copied().find(|name| is_same_name(name, text));
        self.visitor.inner.visit_enum(StrDeserializer::new(name.unwrap_or(text)))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        let entries = MapAccessDeserializer::new(self.visitor.wrap(entries));
        self.visitor.inner.visit_enum(entries)
    }
}
