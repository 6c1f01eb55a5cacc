//! One line of hex: plain, or part of an array or string literal.

use super::excerpt;

#[derive(Debug, thiserror::Error)]
#[error("column {column}: {cause}")]
pub(super) struct BadHex {
    column: usize,
    cause: String,
}

impl BadHex {
    /// `rest` is the part of `line` that starts at the fault.
    pub fn at(line: &str, rest: &str, cause: String) -> Self {
        Self { column: line[..line.len() - rest.len()].chars().count() + 1, cause }
    }
}

pub(super) struct HexLine {
    pub bytes: Vec<u8>,
    /// The sequence goes on in the next line.
    pub continues: bool,
}

/// What a line of source code leaves open for the next.
#[derive(Default)]
pub(super) struct Syntax {
    depth: usize,
    /// In braces, or after one `0x`, a bare number is decimal.
    numbers_need_prefix: bool,
    in_comment: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Prefix {
    None,
    Number,
    Escape,
}

impl Syntax {
    pub fn in_brackets(&self) -> bool {
        self.depth > 0
    }

    pub fn in_comment(&self) -> bool {
        self.in_comment
    }

    pub fn read(&mut self, line: &str) -> Result<HexLine, BadHex> {
        let line = line.trim_end();
        let mut rest = if self.in_comment { line } else { after_declaration(line) };
        let mut bytes = Vec::new();
        let mut last_prefix = Prefix::None;
        let mut continues = false;
        let mut in_byte_string = false;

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
            } else if bytes.is_empty() && (rest.starts_with("b'") || rest.starts_with("b\"")) {
                (in_byte_string, rest) = (true, &rest[1..]);
            } else if self.punctuation(next) {
                // `xxd -i` on a pipe prints an array's lines without its braces.
                continues |= next == ',' && last_prefix == Prefix::Number;
                rest = &rest[next.len_utf8()..];
            } else {
                let in_string = in_byte_string || last_prefix == Prefix::Escape;
                (last_prefix, rest) = self
                    .group(rest, in_string, &mut bytes)
                    .map_err(|cause| BadHex::at(line, rest, cause))?;
                continues = false;
            }
        }
        let closed = matches!(line.trim_end_matches(',').chars().last(), Some('}' | ']'));
        Ok(HexLine { bytes, continues: self.in_brackets() || continues && !closed })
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
            ':' | ',' | ';' | '-' | '–' | '"' | '\'' | '`' | '“' | '”' | '‘' | '’' | '\u{200b}' =>
                {}
            _ => return mark.is_whitespace(),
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
        if prefix == Prefix::Number && end > 1 && body[end - 1..].starts_with("0x") {
            end -= 1;
        } else if let Some(stray) =
            body[end..].chars().next().filter(|c| end == 0 || c.is_alphanumeric())
        {
            return Err(format!("expected hex digits, found {stray:?} in {}", excerpt(text)));
        }
        let (digits, rest) = body.split_at(end);
        self.numbers_need_prefix |= prefix == Prefix::Number && self.in_brackets();

        // In `\xe1ab` the "ab" are letters, unless that one escape starts the whole value.
        let among_escapes = in_string || prefix == Prefix::Escape && rest.starts_with('\\');
        match (prefix, digits.len()) {
            (_, 0) => return Err(format!("expected hex digits after {}", excerpt(text))),
            (Prefix::Escape, 2) => {}
            _ if among_escapes => {
                return Err(format!("expected \\x and two hex digits, found {}", excerpt(text)));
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
        bytes.extend(decoded.map_err(|_| {
            format!(
                "expected two digits for each byte, found {} in {}",
                digits.len(),
                excerpt(digits)
            )
        })?);
        Ok((prefix, rest))
    }
}

/// Drops `const uint8_t ie[] =` and its like from before a literal.
fn after_declaration(line: &str) -> &str {
    let Some((name, value)) = line.split_once('=') else { return line };
    let is_name = name.contains(|c: char| c == '[' || c.is_alphabetic() && !c.is_ascii_hexdigit())
        && !name.trim_start().starts_with(|c: char| c.is_ascii_digit())
        && !name.contains(['#', '/', '"', '\'', '\\', '{']);
    if !is_name {
        return line;
    }
    let value = value.trim_start().trim_start_matches("vec!").trim_start_matches(['&', '*']);
    let is_xxd_length = name.trim_end().to_ascii_lowercase().ends_with("_len")
        && value.trim_end().trim_end_matches(';').parse::<u64>().is_ok();
    let is_literal =
        ["{", "[", "\"", "'", "b\"", "b'"].iter().any(|start| value.starts_with(start));
    match (is_xxd_length, is_literal || value.is_empty()) {
        (true, _) => "",
        (_, true) => value,
        _ => line,
    }
}
