//! UTF-16 to UTF-8. Any other text passes as it is.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

pub(super) struct Utf8<R> {
    pub input: R,
    /// Only for UTF-16.
    decoder: Option<Decoder>,
    ready: Cursor<Vec<u8>>,
    has_ended: bool,
}

impl<R: Read> Utf8<R> {
    /// Reads as few bytes as tell the encoding, and drops a byte-order mark.
    pub fn new(mut input: R) -> io::Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(2).read_to_end(&mut start)?;
        let more = if start.contains(&0) { 2 } else { u64::from(start == b"\xef\xbb") };
        input.by_ref().take(more).read_to_end(&mut start)?;
        // Without a mark, UTF-16 shows in the zero halves of its first characters.
        let encoding = match start[..] {
            [0xff, 0xfe] | [1..=255, 0] | [1..=255, 0, 1..=255, 0] => Some(UTF_16LE),
            [0xfe, 0xff] | [0, 1..=255] | [0, 1..=255, 0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let decoder = encoding.map(|encoding| encoding.new_decoder_with_bom_removal());
        let mut text = Self { input, decoder, ready: Cursor::default(), has_ended: false };
        text.take_in(start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&start));
        Ok(text)
    }

    fn take_in(&mut self, bytes: &[u8]) {
        self.ready = Cursor::new(match &mut self.decoder {
            None => bytes.to_vec(),
            Some(decoder) => {
                let room = decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default();
                let mut text = String::with_capacity(room);
                let _ = decoder.decode_to_string(bytes, &mut text, self.has_ended);
                text.into_bytes()
            }
        });
    }
}

impl<R: Read> Read for Utf8<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(output)?;
            if count > 0 || output.is_empty() || self.has_ended {
                return Ok(count);
            }
            let count = self.input.read(output)?;
            if self.decoder.is_none() {
                return Ok(count);
            }
            self.has_ended = count == 0;
            self.take_in(&output[..count]);
        }
    }
}
