//! A first look at a JSON object, in little memory however many keys it has.

use std::fmt;

use serde::de::{DeserializeOwned, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::input::text::json::{Object, parse};
use crate::input::text::{TextError, excerpt};

const KEYS: [&str; 16] = [
    "hex",
    "ie",
    "ies",
    "file",
    "frame",
    "time",
    "time_ns",
    "time_exact",
    "sender",
    "state",
    "state_assumed",
    "bit_offset",
    "allocation",
    "resolved",
    "problems",
    "error",
];

/// An object's values under [`KEYS`], not yet parsed.
#[derive(Default)]
pub struct Keys<'a> {
    values: Vec<(&'static str, &'a RawValue)>,
    /// Why a key beside `ie` cannot be ignored: it would have given other bytes.
    pub misplaced: Option<String>,
}

impl<'a> Keys<'a> {
    pub fn new(Object { line, text }: &'a Object) -> Result<Self, TextError> {
        // Skipping over a value does not track its keys, so a syntax error is looked for again.
        serde_json::from_str(text).map_err(|error| {
            parse::<AnyValue>(text, *line).err().unwrap_or(TextError::refused(*line, error))
        })
    }

    pub fn has(&self, key: &str) -> bool {
        self.values.iter().any(|&(own, _)| own == key)
    }

    pub fn is_null(&self, key: &str) -> bool {
        self.values.iter().any(|&(own, value)| own == key && value.get() == "null")
    }

    pub fn text(&self, key: &str) -> Option<&'a str> {
        let text = self.values.iter().find(|&&(own, _)| own == key)?.1.get();
        // Each of these is short, and a long one would take many times its size once parsed.
        Some(text).filter(|&text| text != "null" && text.len() < 64 << 10)
    }

    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        parse(self.text(key)?, 0).ok()
    }
}

impl<'de> Deserialize<'de> for Keys<'de> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Keys::default())
    }
}

impl<'de> Visitor<'de> for Keys<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        let (mut has_loading_index, mut is_selection) = (false, false);
        while let Some((key, value)) = entries.next_entry::<String, &RawValue>()? {
            match (KEYS.iter().find(|&&known| known == key), &*key) {
                (Some(known), _) if !self.has(known) => self.values.push((known, value)),
                (_, "bit_loading_index") => has_loading_index = true,
                (_, "margin_db") => is_selection = true,
                _ => self.misplaced = self.misplaced.or_else(|| misplaced(&key)),
            }
        }
        // `select` repeats the index beside its IE.
        if has_loading_index && !is_selection {
            self.misplaced = self.misplaced.or_else(|| misplaced("bit_loading_index"));
        }
        Ok(self)
    }
}

fn misplaced(key: &str) -> Option<String> {
    let lower = key.trim().to_ascii_lowercase();
    let is_misspelt =
        key != "context" && lower.starts_with("cont") && lower.contains('x') && lower.len() <= 8;
    if is_misspelt
        || ["ctx", "layout", "harq", "harq_mode", "cqich", "cqich_indicator"].contains(&&*lower)
    {
        let key = excerpt(key);
        return Some(format!(
            "{key} would be ignored; layout, harq_mode and cqich_indicator go in `context`"
        ));
    }
    let home = match key {
        "antenna_grouping_selection" | "codebook_precoding" | "adaptive_bit_loading" => "ie",
        "layers" | "mode_change" | "extra_layers" | "extra_cqich" => "ie",
        "matrix" | "mt" | "antenna_index" | "codebook_index" | "bit_loading_index" => {
            "ie.mode_change"
        }
        "nep" | "diuc" | "cqich_allocation_index" => "ie.extra_layers",
        "feedback_type" | "allocation_index" | "usage" => "ie.extra_cqich",
        _ => return None,
    };
    Some(format!("{key:?} would be ignored; it goes in `{home}`"))
}

/// Visits every key of a value and keeps nothing.
struct AnyValue;

impl<'de> Deserialize<'de> for AnyValue {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($method:ident($($value:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $value)?) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for AnyValue {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    accept!(visit_unit(), visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_f64(f64));
    accept!(visit_str(&str));

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        while entries.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        while entries.next_entry::<String, Self>()?.is_some() {}
        Ok(self)
    }
}
