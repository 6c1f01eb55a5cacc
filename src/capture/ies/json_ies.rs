//! JSON records to encoded IEs.

use std::collections::BTreeMap;
use std::io::{self, Read};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::record::StoredContext;
use crate::capture::json::{JsonObjects, Object, parse};
use crate::capture::{TextError, excerpt};
use crate::{Connection, Context, HarqMode, IeBytes, Layout, MimoIe, Problem};

/// How [`JsonIes`] encodes. A record's own context wins over these, and what neither gives follows
/// from the IE.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// The layout, which nothing in an IE implies.
    pub layout: Layout,
    /// The HARQ mode.
    pub harq_mode: Option<HarqMode>,
    /// The CQICH indicator.
    pub cqich_indicator: Option<bool>,
    /// Also encode reserved values and modes that mean nothing.
    pub lenient: bool,
}

/// An IE read from JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// The IE.
    pub ie: MimoIe,
    /// The context in which it was encoded.
    pub context: Context,
    /// Its bytes.
    pub bytes: IeBytes,
}

/// An iterator over the IEs of a JSON text, all of one connection: records or bare IE objects, as
/// JSON Lines, one array or pretty-printed.
pub struct JsonIes<R> {
    objects: JsonObjects<R>,
    options: EncodeOptions,
    connection: Connection,
}

type Keys = BTreeMap<String, IgnoredAny>;

#[derive(Deserialize)]
struct StoredRecord {
    ie: Option<MimoIe>,
    context: Option<StoredContext>,
}

impl<R: Read> JsonIes<R> {
    /// Reads the first bytes of `input`, to learn its encoding.
    pub fn new(input: R, options: EncodeOptions) -> io::Result<Self> {
        Ok(Self { objects: JsonObjects::new(input)?, options, connection: Connection::new() })
    }

    fn encode(&mut self, Object { line, text }: Object) -> Result<Encoded, TextError> {
        // Skipping over a value does not track its keys, so a syntax error is looked for again.
        let with_key = |error| parse::<serde_json::Value>(&text, line).err().unwrap_or(error);
        let keys: Keys = parse(&text, line).map_err(with_key)?;
        if keys.contains_key("ies") {
            return Err(TextError::refused(line, "this is a whole message, which `pack` reads"));
        }
        let record = if !keys.contains_key("ie") {
            StoredRecord { ie: Some(parse(&text, line)?), context: None }
        } else if let Some(key) = keys.keys().find(|key| is_meant_as_context(key)) {
            let cause = format!(
                "{} would be ignored; layout, harq_mode and cqich_indicator go in `context`",
                excerpt(key)
            );
            return Err(TextError::refused(line, cause));
        } else if let Some(cause) = misplaced_ie_key(&keys) {
            return Err(TextError::refused(line, cause));
        } else {
            parse(&text, line)?
        };
        let ie = record
            .ie
            .ok_or_else(|| TextError::refused(line, "ie is null, so there is nothing to encode"))?;

        let (stored, given) = (record.context.unwrap_or_default(), self.options);
        let context = Context {
            layout: stored.layout.unwrap_or(given.layout),
            harq_mode: stored.harq_mode.or(given.harq_mode).or(ie.harq_mode()).unwrap_or_default(),
            cqich_indicator: (stored.cqich_indicator.or(given.cqich_indicator))
                .unwrap_or(ie.extra_cqich().is_some()),
        };
        let bytes = ie.to_bytes(context).map_err(|error| TextError::refused(line, error))?;
        if !given.lenient {
            self.check_meaning(&ie).map_err(|cause| {
                TextError::refused(line, format!("{cause}; only lenient encoding writes this"))
            })?;
        }
        Ok(Encoded { ie, context, bytes })
    }

    fn check_meaning(&mut self, ie: &MimoIe) -> Result<(), String> {
        if ie.has_reserved_feedback_type() {
            return Err(
                "extra_cqich has a feedback_type that is reserved (reserved_value)".to_owned()
            );
        }
        match self.connection.resolve(ie) {
            // The earlier mode may have been sent before this input began.
            Ok(_) | Err(Problem::NoPreviousMode | Problem::NoPreviousIndex { .. }) => Ok(()),
            Err(problem) => Err(format!("{problem} ({})", problem.code())),
        }
    }
}

impl<R: Read> Iterator for JsonIes<R> {
    type Item = Result<Encoded, TextError>;

    fn next(&mut self) -> Option<Self::Item> {
        let object = self.objects.next().transpose()?;
        Some(object.and_then(|object| self.encode(object)))
    }
}

/// A record may have keys of the user's own, but ignoring one of these would give other bytes.
fn is_meant_as_context(key: &str) -> bool {
    let lower = key.trim().to_ascii_lowercase();
    let is_misspelt =
        key != "context" && lower.starts_with("cont") && lower.contains('x') && lower.len() <= 8;
    is_misspelt
        || ["ctx", "layout", "harq", "harq_mode", "cqich", "cqich_indicator"].contains(&&*lower)
}

/// Why a record is refused that has a part of its IE beside `ie`.
fn misplaced_ie_key(keys: &Keys) -> Option<String> {
    keys.keys().find_map(|key| {
        let home = match key.as_str() {
            // `select` repeats the index beside its IE.
            "bit_loading_index" if keys.contains_key("margin_db") => return None,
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
    })
}
