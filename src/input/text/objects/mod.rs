//! Cuts the JSON in a text into its top-level objects: JSON Lines, an array or pretty-printed.
//!
//! serde_json's own stream reader neither enters an array nor goes on after a syntax error. This
//! only matches brackets, and leaves the parsing to it. It holds one object at a time, however long
//! the line is.

mod brackets;
mod opening;

use std::io::{self, Read};

use self::brackets::Brackets;
pub use self::brackets::Object;
pub(super) use self::opening::Bias;
use self::opening::{GLANCE_BYTES, is_json};
use super::events::Refusal;
use super::excerpt;
use super::lines::{Lines, is_remark, size, to_text};
use crate::input::FaultKind;

pub(super) enum Cut {
    Object(Object),
    Refused(Refusal),
    /// The rest of the line is not JSON, and the caller is to take it.
    OtherText,
    End,
}

pub(super) struct Cutter {
    bias: Bias,
    /// The line that was last found to be JSON, and its indentation.
    line: usize,
    indent: usize,
    /// The line of a top-level `[` that is still open.
    open_array: Option<usize>,
    /// The last object was broken, and the lines that belong to it are being skipped.
    skipping: bool,
    /// The last skipped line left a value open, so a `{` next is no new object.
    value_pending: bool,
    /// The indentation of the last object.
    object_indent: Option<usize>,
}

impl Cutter {
    pub fn new(bias: Bias) -> Self {
        Self {
            bias,
            line: 0,
            indent: 0,
            open_array: None,
            skipping: false,
            value_pending: false,
            object_indent: None,
        }
    }

    pub fn next(&mut self, lines: &mut Lines<impl Read>) -> io::Result<Cut> {
        loop {
            let Some(first) = lines.byte(0)? else {
                let cause = "the input ends inside the array that opens here";
                return Ok(self.open_array.take().map_or(Cut::End, |line| refused(line, cause)));
            };
            if self.line != lines.number() {
                if !self.enter_line(lines, first)? {
                    return Ok(Cut::OtherText);
                }
                continue;
            }
            match first {
                b'{' => return self.object(lines),
                b'[' | b']' => {
                    self.open_array = (first == b'[').then_some(self.line);
                    lines.advance(1);
                }
                b',' | b'\t'..=b'\r' | b' ' | b'\x1a' => lines.advance(1),
                _ => {
                    if let Some(cut) = self.between_objects(lines)? {
                        return Ok(cut);
                    }
                }
            }
        }
    }

    /// False if the line is not JSON.
    fn enter_line(&mut self, lines: &mut Lines<impl Read>, first: u8) -> io::Result<bool> {
        let takes_all = match self.bias {
            Bias::Hex => false,
            Bias::Json => self.open_array.is_some(),
            Bias::OnlyJson => true,
        };
        if first.is_ascii_alphanumeric() && !takes_all && !self.skipping {
            return Ok(false);
        }
        if first == 0xef && lines.peek_line(3)? == "\u{feff}".as_bytes() {
            lines.advance(3);
            return Ok(true);
        }
        let (mut indent, mut opener) = (0, None);
        while indent < GLANCE_BYTES
            && let Some(mark @ (b' ' | b'\t' | b'[' | b',')) = lines.byte(indent)?
        {
            opener = opener.or(b"[,".contains(&mark).then_some(mark));
            indent += 1;
        }
        let content = lines.byte(indent)?.unwrap_or(b'\n');

        if let Some(broken) = self.object_indent.filter(|_| self.skipping) {
            let may_be_hex = self.bias == Bias::Hex && content.is_ascii_alphanumeric();
            let is_inside = std::mem::take(&mut self.value_pending) || indent > broken;
            if is_inside && !may_be_hex || b"\"]\n".contains(&content) {
                let line = lines.peek_line(GLANCE_BYTES)?.trim_ascii_end();
                self.value_pending = matches!(line.last(), Some(b':' | b'['));
                lines.skip_line();
                return Ok(true);
            }
            self.skipping = false;
            if content == b'}' {
                lines.advance(indent + 1);
                (self.line, self.indent) = (lines.number(), indent);
                return Ok(true);
            }
        }
        let is_json = takes_all
            || match opener.unwrap_or(content) {
                b'[' | b'{' | b',' | b']' if self.open_array.is_some() => true,
                b'[' | b'{' | b',' | b'"' => is_json(lines, self.bias)?,
                b']' | b'}' => self.bias == Bias::Json,
                _ => false,
            };
        if is_json {
            (self.line, self.indent) = (lines.number(), indent);
        }
        Ok(is_json)
    }

    /// Passes over a comment or an unusual space, or refuses text up to the next place where an
    /// object could start.
    fn between_objects(&mut self, lines: &mut Lines<impl Read>) -> io::Result<Option<Cut>> {
        let rest = String::from_utf8_lossy(lines.peek_line(128)?).into_owned();
        if let Some(space) = rest.chars().next().filter(|c| c.is_whitespace()) {
            lines.advance(space.len_utf8());
            return Ok(None);
        }
        if is_remark(&rest) {
            lines.skip_line();
            return Ok(None);
        }
        if self.bias == Bias::Hex && self.open_array.is_none() {
            return Ok(Some(Cut::OtherText));
        }
        let ends = if self.open_array.is_some() { ",]\n" } else { "\n" };
        let stray = rest.split(|c| ends.contains(c)).next().unwrap_or_default();
        // A key deeper than the last object means that it closed too early, and more of it follows.
        self.skipping =
            stray.starts_with('"') && self.object_indent.is_some_and(|indent| self.indent > indent);
        if self.skipping || self.open_array.is_none() {
            lines.skip_line();
        } else {
            while lines.byte(0)?.is_some_and(|byte| !ends.as_bytes().contains(&byte)) {
                lines.advance(1);
            }
        }
        Ok(Some(refused(self.line, not_an_object(stray))))
    }

    fn object(&mut self, lines: &mut Lines<impl Read>) -> io::Result<Cut> {
        let line = self.line;
        self.object_indent = Some(self.indent);
        let (mut brackets, mut len) = (Brackets::default(), 0);
        let refusal = loop {
            if len > lines.limit() {
                let cause = format!("the record is longer than {}", size(lines.limit()));
                break Refusal { kind: FaultKind::TooLong, ..Refusal::new(line, "", cause) };
            }
            let byte = match lines.byte(len)? {
                Some(byte) => byte,
                None if brackets.step(b'\n').is_ok() => {
                    break Refusal::new(line, "", "the object that opens here is never closed");
                }
                None => b'\n',
            };
            len += 1;
            match brackets.step(byte) {
                Ok(false) => {}
                Ok(true) => {
                    let text = to_text(&lines.rest()[..len]).into_owned();
                    lines.advance(len);
                    self.line = lines.number();
                    return Ok(Cut::Object(Object { line, text }));
                }
                Err(found) => {
                    let at = line + brackets.newlines;
                    let cause = format!(
                        "the object that opens here is not closed before {found} in line {at}"
                    );
                    break Refusal::new(line, &to_text(lines.peek_line(len)?), cause);
                }
            }
        };
        // The array's `]` may be among what is skipped, so its absence would be no news.
        (self.skipping, self.open_array) = (true, None);
        lines.skip_line();
        Ok(Cut::Refused(refusal))
    }
}

fn refused(line: usize, cause: impl ToString) -> Cut {
    Cut::Refused(Refusal::new(line, "", cause))
}

pub(super) fn not_an_object(text: &str) -> String {
    format!("expected a JSON object, found {}", excerpt(text))
}
