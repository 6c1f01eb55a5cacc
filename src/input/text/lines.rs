//! Bytes to numbered lines, whatever the encoding and the line ends.

use std::borrow::Cow;
use std::io::{self, Read};

use memchr::{memchr, memchr_iter};

use super::utf8::Utf8;

const READ_BYTES: usize = 32 << 10;

pub(super) struct Line {
    /// From 1.
    pub number: usize,
    pub text: Result<String, TooLong>,
}

#[derive(Debug, thiserror::Error)]
#[error("the line is longer than {}", size(*.0))]
pub(super) struct TooLong(usize);

pub(super) fn size(bytes: usize) -> String {
    match bytes >> 20 {
        0 => format!("{} KiB", bytes >> 10),
        mebibytes => format!("{mebibytes} MiB"),
    }
}

/// Whether `text` starts a comment, or is the fence that comes along when Markdown is copied.
pub(super) fn is_remark(text: &str) -> bool {
    let text = text.trim();
    let is_fence = text
        .strip_prefix("```")
        .is_some_and(|language| language.chars().all(|c| c.is_ascii_lowercase()));
    is_fence || text.starts_with('#') || text.starts_with("//")
}

/// Only ASCII carries meaning, so a comment in a legacy code page does no harm.
pub(super) fn to_text(line: &[u8]) -> Cow<'_, str> {
    // Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    let line = line.strip_suffix(b"\x1a").unwrap_or(line);
    str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Cow::Borrowed)
}

/// A cursor in a text whose lines all end in `\n`. Each way of looking ahead waits for just what it
/// asks for, so none can tell how the reads were cut.
pub(super) struct Lines<R> {
    input: Utf8<R>,
    buffer: Vec<u8>,
    cursor: usize,
    end: usize,
    limit: usize,
    number: usize,
    after_carriage_return: bool,
    /// A line can be refused before its end arrives; the rest is dropped as it comes.
    dropping: bool,
    ended: bool,
}

impl<R: Read> Lines<R> {
    /// A line of more than `limit` bytes is refused.
    pub fn new(input: R, limit: usize) -> io::Result<Self> {
        Ok(Self {
            input: Utf8::new(input)?,
            buffer: Vec::new(),
            cursor: 0,
            end: 0,
            limit,
            number: 1,
            after_carriage_return: false,
            dropping: false,
            ended: false,
        })
    }

    pub fn into_input(self) -> R {
        self.input.input
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Of the line that the cursor is in.
    pub fn number(&self) -> usize {
        self.number
    }

    /// What has arrived, from the cursor on.
    pub fn rest(&self) -> &[u8] {
        &self.buffer[self.cursor..self.end]
    }

    /// The byte `at` places after the cursor, unless the input ends first.
    #[inline]
    pub fn byte(&mut self, at: usize) -> io::Result<Option<u8>> {
        while self.cursor + at >= self.end && self.fill()? {}
        Ok(self.rest().get(at).copied())
    }

    /// The rest of the line, or its first `most` bytes.
    pub fn peek_line(&mut self, most: usize) -> io::Result<&[u8]> {
        let mut searched = 0;
        let len = loop {
            let arrived = self.rest().len().min(most);
            if let Some(end) = memchr(b'\n', &self.rest()[searched..arrived]) {
                break searched + end;
            }
            searched = arrived;
            if arrived == most || !self.fill()? {
                break arrived;
            }
        };
        Ok(&self.rest()[..len])
    }

    /// Passes over bytes that have been looked at.
    pub fn advance(&mut self, count: usize) {
        self.number += memchr_iter(b'\n', &self.rest()[..count]).count();
        self.cursor += count;
    }

    /// Passes over the rest of the line, without waiting for it.
    pub fn skip_line(&mut self) {
        self.number += 1;
        self.drop_to_line_end();
    }

    /// Takes the rest of the line.
    pub fn take_line(&mut self) -> io::Result<Result<&[u8], TooLong>> {
        let len = self.peek_line(self.limit + 1)?.len();
        if len > self.limit {
            self.skip_line();
            return Ok(Err(TooLong(self.limit)));
        }
        let start = self.cursor;
        (self.cursor, self.number) = (self.end.min(start + len + 1), self.number + 1);
        Ok(Ok(&self.buffer[start..start + len]))
    }

    pub fn next(&mut self) -> io::Result<Option<Line>> {
        if self.byte(0)?.is_none() {
            return Ok(None);
        }
        let number = self.number;
        Ok(Some(Line { number, text: self.take_line()?.map(|line| to_text(line).into_owned()) }))
    }

    fn drop_to_line_end(&mut self) {
        let end = memchr(b'\n', self.rest());
        self.cursor = end.map_or(self.end, |end| self.cursor + end + 1);
        self.dropping = end.is_none();
    }

    /// Reads once. False at the end of the input.
    #[cold]
    fn fill(&mut self) -> io::Result<bool> {
        if self.ended {
            return Ok(false);
        }
        if self.cursor >= self.end - self.cursor {
            self.buffer.copy_within(self.cursor..self.end, 0);
            (self.cursor, self.end) = (0, self.end - self.cursor);
        }
        self.buffer.resize(self.buffer.len().max(self.end + READ_BYTES), 0);
        let count = match self.input.read(&mut self.buffer[self.end..][..READ_BYTES]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(true),
            result => result?,
        };
        self.ended = count == 0;
        self.accept(count);
        if self.dropping {
            self.drop_to_line_end();
        }
        Ok(!self.ended)
    }

    /// Takes in `count` bytes that were read, with `\n` for `\r` and for `\r\n`.
    fn accept(&mut self, count: usize) {
        let new = self.end..self.end + count;
        if !self.after_carriage_return && memchr(b'\r', &self.buffer[new.clone()]).is_none() {
            self.end = new.end;
            return;
        }
        for at in new {
            let byte = self.buffer[at];
            if !(self.after_carriage_return && byte == b'\n') {
                self.buffer[self.end] = if byte == b'\r' { b'\n' } else { byte };
                self.end += 1;
            }
            self.after_carriage_return = byte == b'\r';
        }
    }
}
