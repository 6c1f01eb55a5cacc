//! Where text ends because binary data follows it, as when a program's banner precedes its capture.

use std::io::{self, BufRead, Read};

use super::{Form, InputFormat, has_few_strays, is_line_end, strays};
use crate::input::burst::{Search, claimed_length};
use crate::input::{Lookahead, pcap};

/// How many of `bytes` come before anything that is, or may yet prove to be, a capture's header or
/// a raw message; and which of those it is, once that is certain.
pub fn text_end(bytes: &[u8], complete: bool) -> (usize, Option<InputFormat>) {
    let header = pcap::find_header(bytes, complete);
    let mut from = if bytes.is_ascii() { header.0 } else { 0 };
    while from < header.0 {
        let rest = &bytes[from..];
        let mut search =
            Search::so_far(rest, complete).by_crc_alone().starting_before(header.0 - from);
        let hit = search.next();
        from += hit.map_or(search.position(), |hit| hit.start);
        if from < header.0 && !is_rest_of_line(&bytes[from..]) {
            return (from, hit.map(|_| InputFormat::Raw));
        }
        from += 1;
    }
    header
}

/// Whether a character that could start a message is followed by text up to a line's end. Such a
/// line does not wait for the length that the message would have.
fn is_rest_of_line(bytes: &[u8]) -> bool {
    let claimed = &bytes[..claimed_length(bytes).unwrap_or(1).min(bytes.len())];
    claimed.iter().position(is_line_end).is_some_and(|end| {
        let (stray, has_reserved_bit) = (strays(&bytes[..end]), bytes[0] & 0x08 != 0);
        stray == 0 || has_reserved_bit && has_few_strays(stray, end + 2)
    })
}

/// The text at the start of an input.
pub struct TextPart<R> {
    pub input: Lookahead<R>,
    /// The bytes of text so far.
    offset: usize,
    /// `None` unless binary data follows.
    format: Option<InputFormat>,
    /// The bytes ahead that are known to be text.
    clear: usize,
    /// A line feed has been given that may yet be the first byte of a pcapng file.
    is_lent: bool,
    has_ended: bool,
}

impl<R: Read> TextPart<R> {
    pub fn new(input: Lookahead<R>, is_watched: bool) -> Self {
        let clear = if is_watched { 0 } else { usize::MAX };
        Self { input, offset: 0, format: None, clear, is_lent: false, has_ended: false }
    }

    /// The form of the binary data that is next in the input, if any is.
    pub fn sequel(&self) -> Option<Form> {
        self.format.filter(|_| self.clear == 0).map(|format| match format {
            InputFormat::Raw => Form::RawAfterText,
            _ => Form::Capture(format, self.offset),
        })
    }
}

impl<R: Read> Read for TextPart<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        while self.clear == 0 && !self.has_ended && !output.is_empty() {
            let may_lend = !self.is_lent;
            let ends;
            (self.clear, self.format, ends) = self.input.peek_until(|bytes, ends| {
                let (clear, format) = text_end(bytes, ends);
                let ends = ends || format.is_some();
                (clear > 0 || ends || may_lend && bytes[0] == b'\n')
                    .then_some((clear, format, ends))
            })?;
            self.has_ended = ends;
            if self.clear == 0 && !ends {
                (self.is_lent, output[0]) = (true, b'\n');
                return Ok(1);
            }
            if self.clear > 0 && std::mem::take(&mut self.is_lent) {
                self.input.consume(1);
                (self.clear, self.offset) = (self.clear - 1, self.offset + 1);
            }
        }
        let wanted = self.clear.min(output.len());
        let count = if wanted == 0 { 0 } else { self.input.read(&mut output[..wanted])? };
        (self.clear, self.offset) = (self.clear - count, self.offset + count);
        Ok(count)
    }
}
