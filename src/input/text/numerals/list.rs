//! Numbers that each fit a byte, with only spaces and commas between them.

pub const OPENERS: [char; 3] = ['[', '{', '('];
const CLOSERS: [char; 3] = [']', '}', ')'];
const SEPARATORS: [char; 3] = [' ', '\t', ','];

/// Without a comma at its end, it takes this many numbers to suggest that another row follows.
const FULL_ROW: usize = 8;

pub struct List<'a> {
    line: &'a str,
    /// Never empty.
    pub numerals: Vec<Numeral>,
    pub end: usize,
    /// Of the numbers without `0x`.
    pub radix: u32,
}

pub struct Numeral {
    pub byte: u8,
    pub start: usize,
    /// With `0x`, and with no cast or suffix.
    pub is_plain_hex: bool,
}

impl<'a> List<'a> {
    /// The list that starts at `start`, unless that is inside a word, a clock or a fraction.
    pub fn at(line: &'a str, start: usize, radix: u32) -> Option<Self> {
        match line.as_bytes()[..start] {
            [.., last] if last.is_ascii_alphanumeric() || b"_\\".contains(&last) => return None,
            [.., b'0'..=b'9', b':' | b'.' | b'-'] => return None,
            _ => {}
        }
        let mut list = Self { line, numerals: Vec::new(), end: start, radix };
        let mut rest = line.get(start..)?;
        while let Some((byte, after)) = numeral(rest, radix) {
            let is_plain_hex = matches!(
                rest.as_bytes()[..rest.len() - after.len()],
                [b'0', b'x' | b'X', _] | [b'0', b'x' | b'X', _, b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']
            );
            list.numerals.push(Numeral { byte, start: line.len() - rest.len(), is_plain_hex });
            list.end = line.len() - after.len();
            rest = after.trim_start_matches(SEPARATORS);
            if rest.len() == after.len() {
                break;
            }
        }
        (!list.numerals.is_empty()).then_some(list)
    }

    /// Its text from the number at `first` on.
    pub fn in_hex(&self, first: usize) -> String {
        let has_comma = self.line[self.numerals[first].start..self.end].contains(',');
        let hex = self.numerals[first..].iter().map(|numeral| format!("{:#04x}", numeral.byte));
        hex.collect::<Vec<_>>().join(if has_comma { ", " } else { " " })
    }

    pub fn is_opened(&self) -> bool {
        self.before().ends_with(OPENERS)
    }

    pub fn is_full_row(&self) -> bool {
        self.numerals.len() >= FULL_ROW
    }

    /// Whether it is the data of its line, if the line has any, and no part of a prefix.
    pub fn may_be_row(&self) -> bool {
        let after = self.after().trim_start_matches(SEPARATORS);
        let is_tag = self.is_opened() && self.numerals.len() == 1;
        self.is_full_row() || ends_line(after) || after.starts_with(CLOSERS) && !is_tag
    }

    pub fn goes_on(&self) -> bool {
        let ends_with_comma = self.after().strip_prefix(',').is_some_and(ends_line);
        ends_with_comma || self.is_full_row() && !self.after().starts_with(CLOSERS)
    }

    /// In `e0 3c 225 56 00` a digit has slipped, and nothing is decimal.
    pub fn is_among_hex(&self) -> bool {
        let before = self.before().trim_end_matches(SEPARATORS).chars().rev();
        let after = self.after().trim_start_matches(SEPARATORS).chars();
        is_hex_byte(before) || is_hex_byte(after)
    }

    fn before(&self) -> &str {
        self.line[..self.numerals[0].start].trim_end()
    }

    fn after(&self) -> &str {
        self.line[self.end..].trim_start()
    }
}

/// Whether the first word is a digit and a hex letter. It may be as long as the line, so no more
/// than three characters are looked at.
fn is_hex_byte(text: impl Iterator<Item = char>) -> bool {
    let mut word = text.take_while(|c| !SEPARATORS.contains(c)).fuse();
    matches!([word.next(), word.next(), word.next()], [Some(a), Some(b), None]
        if a.is_ascii_hexdigit() && b.is_ascii_hexdigit() && a.is_ascii_digit() != b.is_ascii_digit())
}

fn ends_line(text: &str) -> bool {
    let text = text.trim_start();
    text.is_empty() || ["//", "/*", "#", "\\"].iter().any(|mark| text.starts_with(mark))
}

/// The byte that starts `text`, and what follows it. Java's bytes have a sign.
fn numeral(text: &str, radix: u32) -> Option<(u8, &str)> {
    if let Some(value) = text.strip_prefix('(').and_then(|cast| after_byte_type(cast, ')')) {
        return number(value.trim_start(), radix);
    }
    match after_byte_type(text, '(') {
        Some(call) => {
            number(call, radix).and_then(|(byte, end)| Some((byte, end.strip_prefix(')')?)))
        }
        None => number(text, radix),
    }
}

/// What follows the name of a type such as `uint8_t`, and then `mark`.
fn after_byte_type(text: &str, mark: char) -> Option<&str> {
    const NAMES: [&str; 7] = ["byte", "char", "int8_t", "u8", "uint8", "uint8_t", "unsigned char"];
    NAMES.iter().find_map(|name| {
        let (start, rest) = text.split_at_checked(name.len())?;
        rest.strip_prefix(mark).filter(|_| start.eq_ignore_ascii_case(name))
    })
}

fn number(text: &str, radix: u32) -> Option<(u8, &str)> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (radix, most_digits, digits) = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, 2, &unsigned[2..]),
        _ => (radix, if radix == 8 { 4 } else { 3 }, unsigned),
    };
    let len = digits.chars().take(most_digits).take_while(|digit| digit.is_digit(radix)).count();
    let (digits, rest) = digits.split_at(len);
    let byte = u8::from_str_radix(digits, radix).ok()?;
    let suffixed = ["_u8", "u8", "u", "U"].iter().find_map(|suffix| rest.strip_prefix(suffix));
    let rest = suffixed.unwrap_or(rest);
    match rest.as_bytes() {
        [next, ..] if next.is_ascii_alphanumeric() => None,
        [b':' | b'.' | b'-', b'0'..=b'9', ..] => None,
        _ if unsigned.len() == text.len() => Some((byte, rest)),
        _ => (byte <= 0x80).then_some((byte.wrapping_neg(), rest)),
    }
}
