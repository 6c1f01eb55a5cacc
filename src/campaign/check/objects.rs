//! The JSON objects of an input, and what stands in their place.

use std::io::{self, Read};

use serde::de::DeserializeOwned;

use crate::input::text::TextError;
use crate::input::text::json::parse;
use crate::input::{Content, Fault, Found, Place, Reader};

pub(super) struct Entry<T> {
    pub place: Place,
    /// Or why there is none.
    pub value: Result<T, String>,
}

pub(super) fn next_entry<T: DeserializeOwned>(
    reader: &mut Reader<impl Read>,
) -> io::Result<Option<Entry<T>>> {
    for found in reader {
        let Found { mut place, content, .. } = found?;
        let value = match content {
            Content::Json(object) => {
                parse(&object.text, object.line).map_err(|error| match error {
                    TextError::Refused { line, message } => {
                        place.line = Some(line);
                        message
                    }
                    other => other.to_string(),
                })
            }
            Content::BadText(_, Fault::Input(_, cause)) => Err(cause),
            Content::Lost(bytes, Fault::Input(_, cause)) if bytes.is_empty() => Err(cause),
            Content::Ies { ends: false, .. } => continue,
            _ if place.time.is_some() => Err("expected JSON, but it is a capture".to_owned()),
            _ => Err("expected a JSON object, found the bytes of an IE or a message".to_owned()),
        };
        return Ok(Some(Entry { place, value }));
    }
    Ok(None)
}
