//! One line of hex: plain, or part of an array or string literal.

use super::{declaration, literal};
use crate::MimoIe;
use crate::input::text::excerpt;

#[derive(Debug, thiserror::Error)]
#[error("column {column}: {cause}")]
pub struct BadHex {
    column: usize,
    cause: String,
}

impl BadHex {
    /// `rest` is the part of `line` that starts at the fault.
    pub fn at(line: &str, rest: &str, cause: String) -> Self {
        Self { column: line[..line.len() - rest.len()].chars().count() + 1, cause }
    }
}

#[derive(Default)]
pub struct HexLine {
    pub bytes: Vec<u8>,
    /// The places in `bytes` where a sequence ends. Bytes after the last go on in the next line.
    pub ends: Vec<usize>,
}

impl HexLine {
    pub fn whole(bytes: Vec<u8>) -> Self {
        Self { ends: vec![bytes.len()], bytes }
    }

    /// Bytes of a sequence that may go on.
    pub fn part(bytes: Vec<u8>) -> Self {
        Self { bytes, ends: Vec::new() }
    }

    pub fn is_whole(&self) -> bool {
        self.ends == [self.bytes.len()]
    }

    fn end_sequence(&mut self) {
        if self.ends.last() != Some(&self.bytes.len()) {
            self.ends.push(self.bytes.len());
        }
    }
}

/// What a line of source code leaves open for the next.
#[derive(Clone, Copy, Default)]
pub struct Syntax {
    depth: usize,
    /// In braces, or after one `0x`, a bare number is decimal.
    numbers_need_prefix: bool,
    in_comment: bool,
    /// Python cuts a long literal into several, and one of them may have no escape.
    after_literal: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Prefix {
    None,
    Number,
    Escape,
}

impl Syntax {
    pub fn is_open(&self) -> bool {
        self.in_brackets() || self.in_comment
    }

    fn in_brackets(&self) -> bool {
        self.depth > 0
    }

    pub fn in_comment(&self) -> bool {
        self.in_comment
    }

    /// What is wrong if the input ends here.
    pub fn unclosed(&self) -> Option<String> {
        let opened = if self.in_comment { "comment" } else { "bracket" };
        self.is_open().then(|| format!("the input ends inside a {opened} that opens here"))
    }

    pub fn read(&mut self, line: &str) -> Result<HexLine, BadHex> {
        let line = line.trim_end();
        let mut rest = if self.in_comment { line } else { declaration::strip(line) };
        let mut read = HexLine::default();
        let mut last_prefix = Prefix::None;
        let mut entry_start = 0;
        let mut continues = false;
        self.after_literal &= self.in_brackets();

        while let Some(next) = rest.chars().next() {
            if self.in_comment {
                let Some((_, after)) = rest.split_once("*/") else { break };
                (self.in_comment, rest) = (false, after);
            } else if let Some(after) = rest.strip_prefix("/*") {
                (self.in_comment, rest) = (true, after);
            } else if next == '#' || rest.starts_with("//") {
                break;
            } else if rest == "\\" {
                continues = true;
                break;
            } else if (read.bytes.len() == entry_start || self.after_literal)
                && (rest.starts_with("b'") || rest.starts_with("b\""))
            {
                // Later in an entry, `b` is a digit.
                rest = self.byte_string(&rest[1..], &mut read.bytes);
            } else if self.punctuation(next) {
                // A list entry this long is an IE of its own, and no part of one.
                let is_whole_ie = read.bytes.len() - entry_start >= MimoIe::MIN_BYTES.into();
                match next {
                    '}' | ']' if self.in_brackets() => read.end_sequence(),
                    '}' | ']' => (continues, last_prefix) = (false, Prefix::None),
                    ',' if is_whole_ie && self.in_brackets() => read.end_sequence(),
                    // `xxd -i` on a pipe prints an array's lines without its braces.
                    ',' => continues = last_prefix == Prefix::Number && !is_whole_ie,
                    _ => {}
                }
                if next == ',' {
                    (entry_start, self.after_literal) = (read.bytes.len(), false);
                }
                rest = &rest[next.len_utf8()..];
            } else {
                (last_prefix, rest) = self
                    .group(rest, last_prefix == Prefix::Escape, &mut read.bytes)
                    .map_err(|cause| BadHex::at(line, rest, cause))?;
                continues = false;
            }
        }
        if !continues && !self.in_brackets() {
            read.end_sequence();
        }
        Ok(read)
    }

    /// Reads the literal that starts `text`, and returns what follows. Without escapes it is hex in
    /// quotes, as from Python's `hexlify`, and is left as it is.
    fn byte_string<'a>(&mut self, text: &'a str, bytes: &mut Vec<u8>) -> &'a str {
        let body = literal::body(text).filter(|body| self.after_literal || body.contains('\\'));
        let Some((body, literal)) = body.zip(body.and_then(literal::bytes)) else { return text };
        bytes.extend(literal);
        self.after_literal = true;
        &text[body.len() + 2..]
    }

    /// Takes note of `mark`, if it is no part of a number.
    fn punctuation(&mut self, mark: char) -> bool {
        match mark {
            '{' | '[' | '(' => {
                self.depth += 1;
                self.numbers_need_prefix |= mark == '{';
            }
            '}' | ']' | ')' => {
                self.depth = self.depth.saturating_sub(1);
                self.numbers_need_prefix &= self.in_brackets();
            }
            ':' | ',' | ';' | '-' | '–' | '"' | '\'' | '`' | '“' | '”' | '‘' | '’' => {}
            _ => return mark.is_whitespace() || mark == '\u{200b}',
        }
        true
    }

    /// Reads the run of digits at the start of `text`, and returns its prefix and what follows.
    fn group<'a>(
        &mut self,
        text: &'a str,
        in_string: bool,
        bytes: &mut Vec<u8>,
    ) -> Result<(Prefix, &'a str), String> {
        let (prefix, body) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (Prefix::Number, &text[2..]),
            [b'\\', b'x' | b'X', ..] => (Prefix::Escape, &text[2..]),
            [b'\\', b'\\', b'x', ..] => (Prefix::Escape, &text[3..]),
            _ => (Prefix::None, text),
        };
        let mut end = body.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(body.len());
        let runs_into_next =
            prefix == Prefix::Number && end > 1 && body[end - 1..].starts_with("0x");
        end -= usize::from(runs_into_next);
        let (digits, mut rest) = body.split_at(end);
        if prefix == Prefix::Number {
            rest = ["u8", "_u8", "u", "U"]
                .iter()
                .find_map(|suffix| rest.strip_prefix(suffix))
                .unwrap_or(rest);
        }
        let stray =
            rest.chars().next().filter(|c| end == 0 || c.is_alphanumeric() && !runs_into_next);
        if let Some(stray) = stray
            && (end == 0 || prefix != Prefix::Escape)
        {
            return Err(not_a_digit(stray, text));
        }
        self.numbers_need_prefix |= prefix == Prefix::Number && self.in_brackets();

        // In `\xe1ab` the "ab" are letters, unless that one escape starts the whole value.
        let among_escapes = in_string || prefix == Prefix::Escape && rest.starts_with('\\');
        match (prefix, digits.len()) {
            (_, 0) => return Err(format!("expected hex digits after {}", excerpt(text))),
            (Prefix::Escape, 2) if stray.is_none() => {}
            _ if among_escapes || stray.is_some() => {
                let found = excerpt(text);
                return Err(format!(
                    "expected \\x and two hex digits for each byte, found {found}"
                ));
            }
            (Prefix::None, _) if self.numbers_need_prefix && digits != "0" => {
                return Err(format!(
                    "{} would be decimal in this array; write it with 0x",
                    excerpt(digits)
                ));
            }
            _ => {}
        }
        let lone_digit =
            digits.len() == 1 && (prefix == Prefix::Number || self.numbers_need_prefix);
        let decoded =
            if lone_digit { hex::decode(format!("0{digits}")) } else { hex::decode(digits) };
        bytes.extend(decoded.map_err(|_| odd_digits(digits))?);
        Ok((prefix, rest))
    }
}

fn not_a_digit(stray: char, text: &str) -> String {
    let advice = match stray {
        '\u{fffd}' | '\0'..='\u{1f}' => "; if this is a binary file, pipe it through xxd",
        _ => "",
    };
    format!("expected hex digits, found {stray:?} in {}{advice}", excerpt(text))
}

fn odd_digits(digits: &str) -> String {
    let advice = match digits.len() {
        7 if digits.starts_with("00") => {
            "; if this dump has swapped words, use hexdump -C or od -t x1"
        }
        3 if digits.parse::<u8>().is_ok() => "; if it is decimal, print it as hex",
        _ => "",
    };
    format!(
        "expected two digits for each byte, found {} in {}{advice}",
        digits.len(),
        excerpt(digits)
    )
}
