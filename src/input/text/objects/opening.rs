//! Whether a line opens JSON. Arrays of bytes and the tags of a log have brackets too.

use std::io::{self, Read};

use crate::input::text::lines::Lines;

/// How far a decision may look ahead.
pub(super) const GLANCE_BYTES: usize = 1 << 10;

/// What a line is taken for where it could be either.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input::text) enum Bias {
    Hex,
    Json,
    /// There is nothing but JSON.
    OnlyJson,
}

/// It looks beyond the line only while that has shown nothing but brackets.
pub(super) fn is_json(lines: &mut Lines<impl Read>, bias: Bias) -> io::Result<bool> {
    let mut opening = Vec::new();
    while opening.len() < GLANCE_BYTES
        && let Some(byte) = lines.byte(opening.len())?
        && (byte.is_ascii_whitespace() || b"[{,".contains(&byte))
    {
        opening.push(byte);
    }
    let mut content = Vec::new();
    while content.len() < GLANCE_BYTES
        && let Some(byte) = lines.byte(opening.len() + content.len())?
        && byte != b'\n'
    {
        content.push(byte);
        // What has come decides, and the rest of a long array may be slow to follow.
        if starts_with_key(&content) {
            return Ok(opening.contains(&b'{') || bias != Bias::Hex);
        }
    }
    // A row of a table may start with a quote or a comma.
    let has_bracket = opening.iter().any(|byte| b"[{".contains(byte));
    if bias == Bias::Hex || !has_bracket && !content.is_empty() {
        return Ok(false);
    }
    let value = content.strip_prefix(b"\"").unwrap_or(&content).to_ascii_lowercase();
    let is_bytes = ["0x", "\\x", "e0", "e1", "f0", "f1", "224", "225"]
        .iter()
        .any(|start| value.starts_with(start.as_bytes()));
    let after_tag = content.iter().skip_while(|&&byte| byte != b']');
    let is_tagged = opening.starts_with(b"[")
        && !opening.contains(&b'{')
        && after_tag.take_while(|&&byte| byte != b'{').any(u8::is_ascii_alphanumeric);
    Ok(!is_bytes && !is_tagged)
}

/// A C array of strings also starts with `{"`, but has no colon after the first.
fn starts_with_key(text: &[u8]) -> bool {
    let Some(key) = text.strip_suffix(b":") else { return false };
    matches!(key.trim_ascii_end(), [b'"', name @ .., b'"'] if !name.contains(&b'"'))
}
