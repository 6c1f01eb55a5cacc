//! Options that name a file, or hold what it would.

use std::borrow::Cow;
use std::fmt;
use std::io;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, MapAccess, SeqAccess, Visitor};

use super::ReplayError;
use crate::capture::{Input, read_json};

/// A file to read, or its contents. A string deserializes as a path.
#[derive(Clone, Debug, PartialEq)]
pub enum Source<T> {
    /// The path. For a single file, `-` is standard input.
    File(PathBuf),
    /// What the file would hold.
    Value(T),
}

impl<T: Clone + DeserializeOwned> Source<T> {
    /// The value, and what errors call it: its file, or else its `option`.
    pub(super) fn read_json(&self, option: &str) -> Result<(Cow<'_, T>, String), ReplayError> {
        match self {
            Self::Value(value) => Ok((Cow::Borrowed(value), option.into())),
            Self::File(path) => {
                let input = open(path).decompressed();
                let name = input.name().to_owned();
                let value = read_json(input).map_err(|error| ReplayError::in_text(&name, error))?;
                Ok((Cow::Owned(value), name))
            }
        }
    }
}

pub(super) fn open(path: &Path) -> Input {
    match path.as_os_str() == "-" {
        true => Input::new("standard input", io::stdin()),
        false => Input::file(path),
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Source<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(PathOrValue(PhantomData))
    }
}

struct PathOrValue<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for PathOrValue<T> {
    type Value = Source<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a path, or what the file would hold")
    }

    fn visit_str<E: de::Error>(self, path: &str) -> Result<Self::Value, E> {
        Ok(Source::File(path.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
        T::deserialize(SeqAccessDeserializer::new(list)).map(Source::Value)
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> Result<Self::Value, A::Error> {
        T::deserialize(MapAccessDeserializer::new(object)).map(Source::Value)
    }
}
