//! The same bytes as `serde_json::to_writer`, in about half the time. A shape that records do not
//! have, such as a map, is an error, and the caller falls back on serde_json.
//!
//! serde_json searches every key for characters to escape, and most of a record is keys. Here the
//! names of fields and variants are copied as the constants that they are.

use serde::Serialize;
use serde::ser::{self, Impossible, SerializeSeq, SerializeStruct, Serializer};
use serde_json::{Error, Result};

pub fn append(text: &mut Vec<u8>, value: &impl Serialize) -> Result<()> {
    value.serialize(Compact(text))
}

struct Compact<'a>(&'a mut Vec<u8>);

impl Compact<'_> {
    #[inline(always)]
    fn put(self, text: &str) -> Result<()> {
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }

    /// Writes `,"key":`. Once this is inlined, that is one constant and one copy.
    #[inline(always)]
    fn put_key(self, key: Name) {
        let (mut joined, end) = ([b'"'; 64], key.len() + 4);
        if end > joined.len() {
            return self.0.extend(format!(",\"{key}\":").bytes());
        }
        (joined[0], joined[end - 1]) = (b',', b':');
        joined[2..end - 2].copy_from_slice(key.as_bytes());
        self.0.extend_from_slice(&joined[..end]);
    }

    #[inline(always)]
    fn digits(&mut self, number: u64) {
        let digit = |number: u64| b'0' + (number % 10) as u8;
        match number {
            0..10 => self.0.push(digit(number)),
            10..100 => self.0.extend_from_slice(&[digit(number / 10), digit(number)]),
            _ => self.many_digits(number),
        }
    }

    fn many_digits(&mut self, number: u64) {
        self.digits(number / 100);
        self.0.extend_from_slice(&[b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8]);
    }
}

/// An object or a list. Each entry is written with a comma before it, and the first comma then
/// gives way to the opening bracket.
struct Entries<'a> {
    text: &'a mut Vec<u8>,
    start: usize,
}

impl Entries<'_> {
    #[inline(always)]
    fn close(self, [open, close]: [u8; 2]) -> Result<()> {
        match self.text.get_mut(self.start) {
            Some(comma) => *comma = open,
            None => self.text.push(open),
        }
        self.text.push(close);
        Ok(())
    }
}

macro_rules! methods {
    (unsigned $($name:ident $type:ty),*) => {$(
        #[inline(always)]
        fn $name(mut self, number: $type) -> Result<()> {
            self.digits(number.into());
            Ok(())
        }
    )*};
    (by serde_json $($name:ident $type:ty),*) => {$(
        fn $name(self, value: $type) -> Result<()> {
            serde_json::to_writer(self.0, &value)
        }
    )*};
    (unused $($name:ident($($argument:ty),*) -> $output:ty),*) => {$(
        fn $name(self, $(_: $argument),*) -> Result<$output> {
            Err(ser::Error::custom(concat!("no record needs ", stringify!($name))))
        }
    )*};
}

type Name = &'static str;
type Unused = Impossible<(), Error>;

impl<'a> Serializer for Compact<'a> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Entries<'a>;
    type SerializeStruct = Entries<'a>;
    type SerializeTuple = Unused;
    type SerializeTupleStruct = Unused;
    type SerializeTupleVariant = Unused;
    type SerializeMap = Unused;
    type SerializeStructVariant = Unused;

    methods!(unsigned serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64);
    methods!(by serde_json serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64,
        serialize_f32 f32, serialize_f64 f64, serialize_char char,
        serialize_bytes &[u8]);
    methods!(unused
        serialize_unit() -> (),
        serialize_unit_struct(Name) -> (),
        serialize_tuple(usize) -> Unused,
        serialize_tuple_struct(Name, usize) -> Unused,
        serialize_tuple_variant(Name, u32, Name, usize) -> Unused,
        serialize_map(Option<usize>) -> Unused,
        serialize_struct_variant(Name, u32, Name, usize) -> Unused);

    #[inline(always)]
    fn serialize_bool(self, value: bool) -> Result<()> {
        if value { self.put("true") } else { self.put("false") }
    }

    #[inline(always)]
    fn serialize_none(self) -> Result<()> {
        self.put("null")
    }

    #[inline(always)]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_str(self, text: &str) -> Result<()> {
        // Without an early exit, the bytes are tested many at a time.
        let escapes = |byte| byte < b' ' || byte == b'"' || byte == b'\\';
        if text.bytes().fold(false, |any, byte| any | escapes(byte)) {
            return serde_json::to_writer(self.0, text);
        }
        self.0.push(b'"');
        self.0.extend_from_slice(text.as_bytes());
        self.put("\"")
    }

    #[inline(always)]
    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Result<()> {
        self.0.push(b'"');
        self.0.extend_from_slice(variant.as_bytes());
        self.put("\"")
    }

    #[inline(always)]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: ?Sized>(self, _: Name, _: u32, _: Name, _: &T) -> Result<()> {
        Err(ser::Error::custom("no record needs serialize_newtype_variant"))
    }

    #[inline(always)]
    fn serialize_seq(self, _: Option<usize>) -> Result<Entries<'a>> {
        Ok(Entries { start: self.0.len(), text: self.0 })
    }

    #[inline(always)]
    fn serialize_struct(self, _: Name, _: usize) -> Result<Entries<'a>> {
        self.serialize_seq(None)
    }
}

impl SerializeSeq for Entries<'_> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.text.push(b',');
        value.serialize(Compact(self.text))
    }

    #[inline(always)]
    fn end(self) -> Result<()> {
        self.close(*b"[]")
    }
}

impl SerializeStruct for Entries<'_> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: Name, value: &T) -> Result<()> {
        Compact(self.text).put_key(key);
        value.serialize(Compact(self.text))
    }

    #[inline(always)]
    fn end(self) -> Result<()> {
        self.close(*b"{}")
    }
}
