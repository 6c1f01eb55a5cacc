//! Cuts JSON Lines, an array or pretty-printed text into its top-level objects.
//!
//! serde_json's own stream reader neither enters an array nor goes on after a syntax error. This
//! only matches brackets, and leaves the parsing to it.

use std::io::{self, Read};

use crate::input::text::lines::{Line, Lines, is_remark};
use crate::input::text::{MAX_TEXT_BYTES, TextError, excerpt};

/// An unclosed object takes the following ones for its content, and they are then scanned again.
/// This bounds how often.
const MAX_DEPTH: usize = 32;

pub struct Object {
    pub line: usize,
    pub text: String,
}

impl Object {
    /// The line in which the object at `index` starts, of those in lists directly inside this one.
    pub fn line_of_entry(&self, index: usize) -> usize {
        let mut brackets = Brackets::default();
        let mut starts = self.text.bytes().filter_map(|byte| {
            let starts_entry = byte == b'{' && !brackets.in_string && brackets.owed == b"}]";
            brackets.step(byte).ok().filter(|_| starts_entry).map(|_| brackets.newlines)
        });
        self.line + starts.nth(index).unwrap_or(0)
    }
}

/// The length of the object that `text` starts with, if it is closed.
pub(super) fn object_len(text: &str) -> Option<usize> {
    let mut brackets = Brackets::default();
    let mut steps = text.bytes().map_while(|byte| brackets.step(byte).ok());
    steps.position(|progress| matches!(progress, Progress::Closed)).map(|last| last + 1)
}

pub struct JsonObjects<R> {
    lines: Lines<R>,
    /// Whole lines, each with its `\n`.
    buffer: String,
    cursor: usize,
    /// The number and indentation of the line that the cursor is in.
    line: usize,
    indent: usize,
    at_line_start: bool,
    /// A refused line that follows the buffer.
    long_line: Option<TextError>,
    /// The line of a top-level `[` that is still open.
    open_array: Option<usize>,
    /// The last object was broken, and the lines that belong to it are being skipped.
    skipping: bool,
    /// The last skipped line left a value open, so a `{` next is no new object.
    value_pending: bool,
    /// The indentation of the last object.
    object_indent: Option<usize>,
}

impl<R: Read> JsonObjects<R> {
    pub fn new(input: R) -> io::Result<Self> {
        Ok(Self {
            lines: Lines::new(input, MAX_TEXT_BYTES)?,
            buffer: String::new(),
            cursor: 0,
            line: 1,
            indent: 0,
            at_line_start: true,
            long_line: None,
            open_array: None,
            skipping: false,
            value_pending: false,
            object_indent: None,
        })
    }

    pub fn next(&mut self) -> Result<Option<Object>, TextError> {
        loop {
            if self.rest().is_empty() && !self.read_line()? {
                return self.without_text().map_or(Ok(None), Err);
            }
            if std::mem::take(&mut self.at_line_start) {
                self.enter_line();
                continue;
            }
            let rest = self.rest();
            match rest.chars().next().unwrap_or('\n') {
                '{' => return self.object().map(Some),
                '\n' => self.skip_line(),
                '#' | '/' | '`' if rest.lines().next().is_some_and(is_remark) => self.skip_line(),
                mark @ ('[' | ']') => {
                    self.open_array = (mark == '[').then_some(self.line);
                    self.cursor += 1;
                }
                mark if mark == ',' || mark.is_whitespace() => self.cursor += mark.len_utf8(),
                _ => return Err(self.stray_text()),
            }
        }
    }

    fn rest(&self) -> &str {
        &self.buffer[self.cursor..]
    }

    /// Appends a line to the buffer, if one can follow.
    fn read_line(&mut self) -> io::Result<bool> {
        if self.long_line.is_some() {
            return Ok(false);
        }
        self.buffer.drain(..std::mem::take(&mut self.cursor));
        match self.lines.next()? {
            Some(Line { text: Ok(text), .. }) => self.buffer.extend([&text, "\n"]),
            Some(Line { text: Err(too_long), number }) => {
                self.long_line = Some(TextError::refused(number, too_long));
                return Ok(false);
            }
            None => return Ok(false),
        }
        Ok(true)
    }

    /// What is wrong, if anything, when no line can be appended.
    fn without_text(&mut self) -> Option<TextError> {
        if self.long_line.is_some() {
            self.line += 1;
            return self.long_line.take();
        }
        let line = self.open_array.take()?;
        Some(TextError::refused(line, "the input ends inside the array that opens here"))
    }

    fn enter_line(&mut self) {
        let content = self.rest().trim_start_matches([' ', '\t', '[', ',']);
        let (indent, first) = (self.rest().len() - content.len(), content.chars().next());
        self.indent = indent;
        let Some(broken) = self.object_indent.filter(|_| self.skipping) else { return };
        if std::mem::take(&mut self.value_pending)
            || indent > broken
            || matches!(first, Some('"' | ']' | '\n'))
        {
            let line = self.rest().lines().next().unwrap_or_default();
            self.value_pending = line.trim_end().ends_with([':', '[']);
            return self.skip_line();
        }
        self.skipping = false;
        if first == Some('}') {
            self.cursor += indent + 1;
        }
    }

    fn skip_line(&mut self) {
        self.cursor += self.rest().find('\n').map_or(self.rest().len(), |end| end + 1);
        self.line += 1;
        self.at_line_start = true;
    }

    /// Refuses text up to the next place where an object could start.
    fn stray_text(&mut self) -> TextError {
        let ends: &[char] = if self.open_array.is_some() { &[',', ']', '\n'] } else { &['\n'] };
        let stray = self.rest().split(ends).next().unwrap_or_default();
        let error = TextError::refused(
            self.line,
            format!("expected a JSON object, found {}", excerpt(stray)),
        );
        // A key deeper than the last object means that it closed too early, and more of it follows.
        if stray.starts_with('"') && self.object_indent.is_some_and(|indent| self.indent > indent) {
            self.skipping = true;
            self.skip_line();
        } else {
            self.cursor += stray.len();
        }
        error
    }

    fn object(&mut self) -> Result<Object, TextError> {
        let line = self.line;
        self.object_indent = Some(self.indent);
        let mut brackets = Brackets::default();
        let mut len = 0;
        let cause = loop {
            if len > MAX_TEXT_BYTES {
                break "the record is longer than 16 MiB".to_owned();
            }
            if len == self.rest().len() && !self.read_line()? {
                break "the object that opens here is never closed".to_owned();
            }
            len += 1;
            match brackets.step(self.rest().as_bytes()[len - 1]) {
                Ok(Progress::Open) => {}
                Ok(Progress::Closed) => {
                    let text = self.rest()[..len].to_owned();
                    self.cursor += len;
                    self.line += brackets.newlines;
                    return Ok(Object { line, text });
                }
                Err(found) => {
                    let at = line + brackets.newlines;
                    break format!(
                        "the object that opens here is not closed before {found} in line {at}"
                    );
                }
            }
        };
        // The array's `]` may be among what is skipped, so its absence would be no news.
        (self.skipping, self.open_array) = (true, None);
        self.skip_line();
        Err(TextError::refused(line, cause))
    }
}

enum Progress {
    Open,
    Closed,
}

#[derive(Default)]
struct Brackets {
    /// The closing marks still owed, innermost last.
    owed: Vec<u8>,
    in_string: bool,
    escaped: bool,
    after_colon: bool,
    newlines: usize,
}

impl Brackets {
    /// On a byte that cannot be part of the object, says what it is.
    fn step(&mut self, byte: u8) -> Result<Progress, &'static str> {
        if self.in_string {
            if byte == b'\n' {
                return Err("an unfinished string");
            }
            self.in_string = self.escaped || byte != b'"';
            self.escaped = !self.escaped && byte == b'\\';
            return Ok(Progress::Open);
        }
        match byte {
            b'\n' => self.newlines += 1,
            b'"' => self.in_string = true,
            b'{' if self.owed.last() == Some(&b'}') && !self.after_colon => {
                return Err("the next `{`");
            }
            b'{' | b'[' if self.owed.len() == MAX_DEPTH => return Err("the 32nd level of nesting"),
            b'{' => self.owed.push(b'}'),
            b'[' => self.owed.push(b']'),
            b'}' | b']' if self.owed.pop() != Some(byte) => return Err("an unmatched bracket"),
            _ => {}
        }
        // A non-breaking space is left for the parser, which names it.
        let is_gap = byte.is_ascii_whitespace() || !byte.is_ascii();
        self.after_colon = byte == b':' || self.after_colon && is_gap;
        Ok(if self.owed.is_empty() { Progress::Closed } else { Progress::Open })
    }
}
