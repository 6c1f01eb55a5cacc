//! JSON text to values, with errors that name the line and the key.

mod forgiving;

use std::io::Read;

use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer};

pub(crate) use self::forgiving::Forgiving;
#[cfg(feature = "campaign")]
pub(crate) use self::forgiving::is_same_name;
use super::lines::{Line, Lines, is_remark};
pub(crate) use super::objects::Object;
use super::{MAX_TEXT_BYTES, TextError, excerpt};

/// Bytes, written as a string of hex digits that may have spaces.
pub(crate) struct HexBytes(pub Vec<u8>);

impl<'de> Deserialize<'de> for HexBytes {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        hex::decode(text.replace(' ', "")).map(Self).map_err(|_| {
            let found = excerpt(&text);
            de::Error::custom(format!("expected two hex digits for each byte, found {found}"))
        })
    }
}

/// Reads a file of one JSON value, such as a codebook, in UTF-8 or UTF-16 and up to 16 MiB.
///
/// Names may have any letter case and separators, and 2.0 is 2.
pub fn read_json<T: DeserializeOwned>(input: impl Read) -> Result<T, TextError> {
    let mut lines = Lines::new(input, MAX_TEXT_BYTES)?;
    let mut all = String::new();
    while let Some(Line { number, text }) = lines.next()? {
        let text = text.map_err(|too_long| TextError::refused(number, too_long))?;
        if !is_remark(&text) {
            all += &text;
        }
        all.push('\n');
        if all.len() > MAX_TEXT_BYTES {
            return Err(TextError::refused(number, "the file is longer than 16 MiB"));
        }
    }
    parse(all.trim_end(), 1)
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str, first_line: usize) -> Result<T, TextError> {
    // Tracking keys is slow, so it is left until there is an error to place.
    if let Ok(Forgiving(value)) = serde_json::from_str(text) {
        return Ok(value);
    }
    let refuse = |key: Option<String>, error: serde_json::Error| {
        // serde_json counts lines within `text`, which is rarely the whole input.
        let place = format!(" at line {} column {}", error.line(), error.column());
        let message = error.to_string();
        let mut cause = message.strip_suffix(&place).unwrap_or(&message).to_owned();
        if let Some(found) = stray_character(text, &error) {
            cause += &format!(", found {found}");
        }
        let line = first_line + error.line().saturating_sub(1);
        match key {
            Some(key) => TextError::refused(line, format!("{key}: {cause}")),
            None => TextError::refused(line, cause),
        }
    };
    let mut input = serde_json::Deserializer::from_str(text);
    let Forgiving(value) = serde_path_to_error::deserialize(&mut input).map_err(|error| {
        let path = error.path().to_string();
        let key = path.trim_end_matches(['.', '?']);
        refuse((!key.is_empty()).then(|| key.to_owned()), error.into_inner())
    })?;
    input.end().map_err(|error| refuse(None, error))?;
    Ok(value)
}

/// Names the character at a syntax error, if it is one that people take for JSON or cannot see.
fn stray_character(text: &str, error: &serde_json::Error) -> Option<String> {
    let line = text.lines().nth(error.line().checked_sub(1)?).filter(|_| error.is_syntax())?;
    let found = line.get(error.column().checked_sub(1)?..)?.chars().next()?;
    Some(match found {
        '#' | '/' => format!("`{found}`; a comment cannot stand here"),
        '\'' => "a single quote; JSON needs \"".to_owned(),
        '‘' | '’' | '“' | '”' | '„' => format!("the curly quote {found}; JSON needs \""),
        '\u{a0}' | '\u{202f}' => "a non-breaking space".to_owned(),
        _ if found.is_ascii() => return None,
        _ => format!("the character U+{:04X}", u32::from(found)),
    })
}
