//! One line of a hex dump: an offset, bytes, and perhaps the same bytes as text.

use super::plain_line::BadHex;
use crate::input::text::excerpt;

/// xxd's widest line. It also bounds the search for the text column.
const MAX_COLUMNS: usize = 256;
const MAX_PREFIX_WORDS: usize = 24;

pub struct DumpLine {
    pub at: Position,
    /// Empty on the closing line of `hexdump` and `od`.
    pub bytes: Result<Vec<u8>, BadHex>,
}

/// Where a row of a dump starts, and how the dump is written.
#[derive(Clone, Copy)]
pub struct Position {
    pub offset: u64,
    pub radix: u32,
    /// Whether the bytes are written as bits, as by `xxd -b`.
    pub in_bits: bool,
    /// After a `*`, which stands for repeats of the row before, any later offset will do.
    pub or_later: bool,
}

/// What a byte sequence is known to start with.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// So leading digits other than `e1` can only be an offset.
    Ie,
    Anything,
}

/// `None` if the line does not start with an offset. Plain hex can look like one, and taking it for
/// one would lose an IE, so the test is narrow.
pub fn read(line: &str, expected: Option<Position>, start: Start) -> Option<DumpLine> {
    let content = line.trim_start();
    let unprefixed = content.strip_prefix("0x").unwrap_or(content);
    let (digits, after) = split_digits(unprefixed);
    // gdb names the address: `0x4010 <buf+8>:`.
    let symbol =
        after.strip_prefix(" <").and_then(|symbol| Some(&symbol[symbol.find(">:")? + 1..]));
    let after = symbol.unwrap_or(after);
    let (has_colon, after) = after.strip_prefix(':').map_or((false, after), |after| (true, after));
    let body = after.trim_start();
    let gap = after.len() - body.len();
    if digits.len() < 4 || gap == 0 && !body.is_empty() {
        return None;
    }
    // `od` counts in seven octal digits, and in more from 2 MiB on.
    let radix = match expected {
        Some(next) if next.radix == 10 || counts_in_decimal(digits, next) => 10,
        _ if digits.len() == 7 && !has_colon => 8,
        Some(next) if digits.len() > 7 && !digits.starts_with('0') => next.radix,
        _ => 16,
    };
    let offset = u64::from_str_radix(digits, radix).ok()?;
    // The first offset looks the same in any radix.
    let radix = if radix == 10 && offset == 0 { 16 } else { radix };

    let could_be_ie = digits[..2].eq_ignore_ascii_case("e1") && symbol.is_none();
    let is_expected = expected.is_some_and(|next| {
        offset == next.offset || next.or_later && offset > next.offset && !could_be_ie
    });
    let starts_with_byte = split_digits(body).0.len() == 2;
    let is_offset = if body.is_empty() {
        is_expected
    } else if has_colon {
        is_expected || !could_be_ie
    } else {
        let set_apart = digits.starts_with("00") || gap >= 2 && !could_be_ie;
        // scapy leaves no space between the bytes.
        let has_text = || bytes_and_text(line, body, false).is_ok_and(|(_, text)| !text.is_empty());
        is_expected || set_apart && offset % 8 == 0 && (starts_with_byte || gap >= 2 && has_text())
    };
    if !is_offset {
        return None;
    }
    let surely_offset =
        start == Start::Ie || is_expected || has_colon || radix == 8 || offset == 0 && gap >= 2;
    let in_bits = match expected {
        Some(next) if is_expected => next.in_bits,
        _ => {
            body.starts_with("111") && body.split_whitespace().take(3).filter_map(bits).count() == 3
        }
    };
    let bytes = bytes_and_text(line, body, in_bits).and_then(|(bytes, text)| {
        if surely_offset || !text.is_empty() {
            return Ok(bytes);
        }
        let cause = format!(
            "{} could be bytes or a dump's offset; split it into bytes, or end it with a colon",
            excerpt(digits)
        );
        Err(BadHex::at(line, content, cause))
    });
    Some(DumpLine { at: Position { offset, radix, in_bits, or_later: false }, bytes })
}

/// The same for a row behind the prefix of a log. Many numbers there could pass for an offset, so
/// it must be 0, the one expected, or an address.
pub fn read_logged(line: &str, expected: Option<Position>) -> Option<DumpLine> {
    let starts = line.match_indices([' ', '\t', ']', '"']).map(|(at, _)| &line[at + 1..]);
    let numbers = starts.filter(|rest| rest.starts_with(|c: char| c.is_ascii_hexdigit()));
    let mut before = line.trim_start();
    numbers.take(MAX_PREFIX_WORDS).find_map(|rest| {
        // What is dropped as a prefix must not be data.
        if before.starts_with(['e', 'E']) && split_digits(before).0.len().is_multiple_of(2) {
            return Some(None);
        }
        before = rest;
        let row = read(rest, expected, Start::Ie)?;
        let len = row.bytes.as_ref().ok()?.len();
        let (offset, body) = rest.split_once([' ', '\t'])?;
        let is_bytewise = split_digits(body.trim_start()).0.len() == 2;
        let is_address = offset.len() > 8 && offset.ends_with(':') && is_bytewise && len >= 8;
        let is_expected = expected.is_some_and(|next| next.offset == row.at.offset);
        (len > 0 && (row.at.offset == 0 || is_expected || is_address)).then_some(Some(row))
    })?
}

/// `xxd -d` and `od -A d` show it in their first rows. Later, a dump that lacks rows could pass.
fn counts_in_decimal(digits: &str, next: Position) -> bool {
    (10..=32).contains(&next.offset) && digits.parse() == Ok(next.offset)
}

fn bits(token: &str) -> Option<Vec<u8>> {
    u8::from_str_radix(token, 2).ok().filter(|_| token.len() == 8).map(|byte| vec![byte])
}

fn bytes_and_text<'a>(
    line: &str,
    mut rest: &'a str,
    in_bits: bool,
) -> Result<(Vec<u8>, &'a str), BadHex> {
    let mut bytes = Vec::new();
    loop {
        let next = rest.trim_start();
        let gap = rest[..rest.len() - next.len()].chars().count();
        let token = next.split_whitespace().next().unwrap_or_default();
        let digits = token.strip_prefix("0x").unwrap_or(token);
        let group = if in_bits { bits(token) } else { hex::decode(digits).ok() };

        // The text column can itself look like hex, so it is recognised by what it says.
        let may_be_text = !bytes.is_empty() && (gap >= 2 || group.is_none());
        if may_be_text && spells(next, &bytes) {
            return Ok((bytes, next));
        }
        if next.is_empty() || next.starts_with('#') {
            return Ok((bytes, ""));
        }
        match group {
            Some(group) => bytes.extend(group),
            None if may_be_text && is_set_as_text(next, gap, bytes.len()) => {
                return Ok((bytes, next));
            }
            None => {
                let cause = format!(
                    "expected hex bytes or the dump's text column, found {}",
                    excerpt(token)
                );
                return Err(BadHex::at(line, next, cause));
            }
        }
        rest = &next[token.len()..];
    }
}

/// Whether `text` shows `bytes` as characters. Spaces are left aside, as tools add and trim them.
fn spells(text: &str, bytes: &[u8]) -> bool {
    let matches = |text: &str| {
        let mut shown = text.chars().filter(|&c| c != ' ');
        let agree = bytes.iter().filter(|&&byte| byte != b' ').all(|&byte| {
            shown.next().is_some_and(|c| match byte.is_ascii_graphic() {
                true => c == char::from(byte),
                false => c == '.' || !c.is_ascii_graphic(),
            })
        });
        agree && shown.next().is_none()
    };
    let framed = |open, close| text.trim_end().strip_prefix(open)?.strip_suffix(close);
    bytes.len() <= MAX_COLUMNS
        && (matches(text.trim_end()) || framed('|', '|').or(framed('>', '<')).is_some_and(matches))
}

/// Whether `text` has the place and size of a text column, as when the bytes were edited by hand.
fn is_set_as_text(text: &str, gap: usize, byte_count: usize) -> bool {
    let text = text.trim_end();
    let width = text.chars().count();
    let framed = text.starts_with('|') && text.ends_with('|');
    let fills_column = width == byte_count && !text.contains(' ');
    framed || gap >= 2 && fills_column || gap >= 3 && width <= byte_count + 1 && text.contains('.')
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(text.len()))
}
