//! Other ways to write bytes, written again as hex, so that one search serves them all.

use crate::input::text::hex::literal;
use crate::input::text::proof::sound_len;

/// What a spelling stands for in hex, or `None` to keep it, and how much text it takes.
type Spelling = Option<(Option<String>, usize)>;

/// `None` if the line has no such spelling.
pub fn respell(line: &str) -> Option<String> {
    let (mut hex, mut copied, mut at) = (String::new(), 0, 0);
    while let Some(first) = line[at..].chars().next() {
        let (before, rest) = (line[..at].bytes().next_back().unwrap_or(b' '), &line[at..]);
        let starts_word = !before.is_ascii_alphanumeric();
        let spelling = match first {
            _ if before == b'\\' => None,
            // Other strings are sentences, which may have a literal in them.
            '"' | '\'' if before == b'b' || rest[1..].starts_with('\\') => {
                literal::quoted(rest).map(|(bytes, len)| (Some(spaced(&bytes)), len))
            }
            '\\' => escapes(rest),
            '0' | '1' if starts_word && before != b'.' || line[..at].ends_with("'b") => bits(rest),
            'e' | 'E' if (starts_word || before == b'x') && rest.get(1..2) == Some("1") => {
                joined_words(rest)
            }
            'f' | 'F' => sign_extension(rest),
            _ => None,
        };
        let (replacement, len) = spelling.unwrap_or((None, first.len_utf8()));
        if let Some(replacement) = replacement {
            hex.extend([&line[copied..at], &replacement]);
            copied = at + len;
        }
        at += len;
    }
    (copied > 0).then(|| hex + &line[copied..])
}

/// In quotes, which keep it apart from its neighbours.
fn spaced(bytes: &[u8]) -> String {
    let groups: String = bytes.iter().map(|byte| format!(" 0x{byte:02x}")).collect();
    format!("'{}'", groups.trim_start())
}

/// A literal that has lost its quotes: `\xe1K\x14R`.
fn escapes(text: &str) -> Spelling {
    // In a structured log, it ends with its string.
    let ends = |at: &usize| {
        matches!(text.as_bytes()[*at..], [b' ', ..] | [b'"'] | [b'"', b',' | b'}', ..])
    };
    let word = &text[..(0..text.len()).find(ends).unwrap_or(text.len())];
    Some((literal::unescape(word).as_deref().map(spaced), word.len()))
}

/// `e14b.1452` and `0xe14b_1452`. Marks that also part columns and dates join only an IE's words.
fn joined_words(text: &str) -> Spelling {
    const MARKS: [char; 4] = ['.', ':', '-', '_'];
    let len = text.find(|c: char| !c.is_ascii_alphanumeric() && !MARKS.contains(&c));
    let words = text[..len.unwrap_or(text.len())].trim_end_matches(MARKS);
    let is_joined = words.get(4..).is_some_and(|rest| rest.starts_with(MARKS));
    let hex = is_joined.then(|| words.replace(MARKS, ""));
    let is_ies = |hex: &String| hex::decode(hex).is_ok_and(|ies| sound_len(&ies) == ies.len());
    Some((hex.filter(is_ies), words.len()))
}

/// `11100001 01001011`, in any grouping, and `0b1110_0001, 0b0100_1011`.
fn bits(text: &str) -> Spelling {
    // Where each word ends, in `bits` and in `text`.
    let (mut bits, mut ends, mut at) = (Vec::new(), Vec::new(), 0);
    loop {
        let word = text[at..].split(|c: char| !c.is_ascii_alphanumeric()).next()?;
        let (digits, after) = (word.strip_prefix("0b").unwrap_or(word), &text[at + word.len()..]);
        let is_clock = word.len() <= 2 && after.starts_with([':', '.', '-', '/']);
        if digits.is_empty() || is_clock || !digits.bytes().all(|digit| b"01".contains(&digit)) {
            break;
        }
        bits.extend(digits.bytes().map(|digit| digit - b'0'));
        ends.push((bits.len(), at + word.len()));
        at = text.len() - after.trim_start_matches([' ', '\t', '_', ',', '|']).len();
    }
    let &(count, mut len) = ends.last()?;
    if count < 20 {
        return Some((None, len));
    }
    // The numbers on either side may have only these digits too.
    let is_start = |at: usize| bits[at..].starts_with(&[1; 3]);
    let is_long =
        |index: usize| ends.get(index + 1).is_some_and(|next| next.0 - ends[index].0 >= 8);
    let start = (0..ends.len().min(3))
        .take_while(|&index| ends[index].0 < 8)
        .find(|&index| is_long(index) && is_start(ends[index].0))
        .map_or(0, |index| ends[index].0);
    let in_bytes = ends.iter().skip_while(|end| end.0 <= start);
    if let Some(&(end, text_end)) = in_bytes.take_while(|end| (end.0 - start) % 8 == 0).last()
        && count - end < 7
    {
        bits.truncate(end);
        len = text_end;
    }
    let bits = &bits[start..];
    let digit = |bits: &[u8]| {
        let value = bits.iter().fold(0, |all, &bit| all << 1 | u32::from(bit));
        char::from_digit(value, 16)
    };
    let mut hex: String = bits.chunks_exact(4).filter_map(digit).collect();
    // A bit has slipped, and the result must not pass for whole bytes.
    if !bits.len().is_multiple_of(4) && hex.len().is_multiple_of(2) {
        hex.push('0');
    }
    Some((Some(format!("'{hex}'")), len))
}

/// `ffffffe1` is what `%x` makes of a signed `char`.
fn sign_extension(text: &str) -> Spelling {
    let ones = text.bytes().take(17).take_while(|digit| digit.eq_ignore_ascii_case(&b'f')).count();
    let ends_at = |len| !text.as_bytes().get(len).is_some_and(u8::is_ascii_hexdigit);
    let sign = if ones >= 14 && ends_at(16) { 14 } else { 6 };
    let byte = text.get(sign..sign + 2).filter(|_| ones >= sign)?;
    (u8::from_str_radix(byte, 16).ok()? >= 0x80).then(|| (Some(byte.to_owned()), sign + 2))
}
