//! What terminals and serial lines add to a line.

use std::borrow::Cow;

/// The start of a colour code: as it is, and as syslog, `cat -v`, `less` and source code show it.
const ESCAPES: [&str; 7] = ["\x1b[", "#033[", "^[[", "ESC[", r"\033[", r"\x1b[", r"\e["];

fn is_stray(c: char) -> bool {
    c == char::REPLACEMENT_CHARACTER || c.is_control() && !c.is_whitespace()
}

pub fn without_colours(line: &str) -> Cow<'_, str> {
    let (mut plain, mut copied) = (String::new(), 0);
    for (at, _) in line.match_indices('[') {
        let (before, after) = line.split_at(at + 1);
        let Some(escape) = ESCAPES.iter().find(|escape| before.ends_with(*escape)) else {
            continue;
        };
        let end = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';' || c == '?');
        // Where the escape is spelt out it may also be bytes of a literal.
        let is_code = match *escape {
            "\x1b[" => end.starts_with(|c: char| c.is_ascii_alphabetic()),
            _ => end.starts_with('m') && end.len() < after.len(),
        };
        if is_code && let Some(kept) = line.get(copied..before.len() - escape.len()) {
            plain += kept;
            copied = line.len() - end.len() + 1;
        }
    }
    if copied == 0 { line.into() } else { (plain + &line[copied..]).into() }
}

pub fn without_leading_strays(line: &str) -> &str {
    line.trim_start_matches(is_stray)
}

/// A stray byte among hex digits is dropped, and elsewhere parts two words.
pub fn without_strays(line: &str) -> Cow<'_, str> {
    if !line.contains(is_stray) {
        return line.into();
    }
    let (mut in_word, mut is_hex) = (false, true);
    let cleaned = line.chars().filter_map(|c| {
        if is_stray(c) && is_hex {
            return None;
        }
        is_hex = !c.is_ascii_alphanumeric() || c.is_ascii_hexdigit() && (is_hex || !in_word);
        in_word = c.is_ascii_alphanumeric();
        Some(if is_stray(c) { ' ' } else { c })
    });
    Cow::Owned(cleaned.collect())
}
