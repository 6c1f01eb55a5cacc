//! Bytes to numbered lines, whatever the encoding and the line ends.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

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

type Utf8<R> = DecodeReaderBytes<Chain<Cursor<Vec<u8>>, R>, Vec<u8>>;

pub(super) struct Lines<R> {
    input: BufReader<Utf8<R>>,
    limit: usize,
    number: usize,
    after_carriage_return: bool,
    /// A long line is refused before its end arrives; the next call drops the rest.
    inside_long_line: bool,
}

impl<R: Read> Lines<R> {
    /// A line of more than `limit` bytes is refused.
    pub fn new(mut input: R, limit: usize) -> io::Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(2).read_to_end(&mut start)?;
        // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
        let unmarked = match start[..] {
            [1..=255, 0] => Some(UTF_16LE),
            [0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let utf8 = DecodeReaderBytesBuilder::new()
            .encoding(unmarked)
            .build(Cursor::new(start).chain(input));
        Ok(Self {
            input: BufReader::new(utf8),
            limit,
            number: 0,
            after_carriage_return: false,
            inside_long_line: false,
        })
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn next(&mut self) -> io::Result<Option<Line>> {
        let mut bytes = Vec::new();
        loop {
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                result => result?,
            };
            if buffer.is_empty() {
                return Ok((!bytes.is_empty()).then(|| self.finish(Ok(&bytes))));
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.input.consume(1);
                continue;
            }

            let end = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            if !self.inside_long_line {
                bytes.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            }
            self.after_carriage_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.input.consume(used);

            if bytes.len() > self.limit {
                self.inside_long_line = end.is_none();
                return Ok(Some(self.finish(Err(TooLong(self.limit)))));
            }
            if end.is_some() && !std::mem::take(&mut self.inside_long_line) {
                return Ok(Some(self.finish(Ok(&bytes))));
            }
        }
    }

    fn finish(&mut self, bytes: Result<&[u8], TooLong>) -> Line {
        self.number += 1;
        // Only ASCII carries meaning, so a comment in a legacy code page does no harm. Joined files
        // have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
        let clean = |bytes| {
            let text = String::from_utf8_lossy(bytes);
            text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned()
        };
        Line { number: self.number, text: bytes.map(clean) }
    }
}
