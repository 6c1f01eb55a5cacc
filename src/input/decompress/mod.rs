//! Takes gzip, zstd or lz4 off an input, and keeps all that precedes any damage.
//!
//! A compressed input is any number of streams, with nothing but zeros and skippable frames between
//! and after them.

mod lz4;
mod zstd;

use std::io::{self, BufRead, Read};

use flate2::{Decompress, FlushDecompress, Status};

use super::{FaultKind, Input, Lookahead};

impl Input {
    /// The same input with any gzip, zstd or lz4 taken off. Damage to those is an error of kind
    /// [`InvalidData`](io::ErrorKind::InvalidData), which follows the bytes before it.
    pub fn decompressed(self) -> Self {
        Self::new(self.name().to_owned(), Strict(Decompressed::new(self)))
    }
}

struct Strict<R>(Decompressed<R>);

impl<R: Read> Read for Strict<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        match (self.0.read(output)?, self.0.damage()) {
            (0, Some((_, cause))) => Err(io::Error::new(io::ErrorKind::InvalidData, cause)),
            (count, _) => Ok(count),
        }
    }
}

/// Damage ends it as if the input ended there.
pub struct Decompressed<R> {
    input: Lookahead<R>,
    stage: Stage,
    /// The name of the last compression met.
    format: Option<&'static str>,
}

enum Stage {
    BeforeStream,
    Plain,
    Gzip(Decompress),
    Zstd(Box<zstd::Stream>),
    Lz4(Box<lz4::Stream>),
    Damaged(String),
    Ended,
}

/// The bytes that a stream gave, which may be none, and the next stage if the stream is over.
type Progress = io::Result<(usize, Option<Stage>)>;

fn cut_short() -> Stage {
    Stage::Damaged("it ends too early".to_owned())
}

impl<R: Read> Decompressed<R> {
    pub fn new(input: R) -> Self {
        Self { input: Lookahead::new(input), stage: Stage::BeforeStream, format: None }
    }

    pub fn damage(&self) -> Option<(FaultKind, String)> {
        let (Stage::Damaged(cause), Some(format)) = (&self.stage, self.format) else { return None };
        let kind = if format == "gzip" { FaultKind::BadGzip } else { FaultKind::BadCompression };
        Some((kind, format!("the {format} data cannot be read to its end: {cause}")))
    }

    fn next_stream(&mut self) -> io::Result<Stage> {
        // A short first line of text must not wait for the length of a magic number.
        let is_text =
            self.input.peek(2)?.iter().take(2).all(|&byte| byte.is_ascii_graphic() && byte != b'*');
        let (format, stage) = match *self.input.peek(if is_text { 2 } else { 4 })? {
            [0x1f, 0x8b, 8, ..] => ("gzip", Stage::Gzip(Decompress::new_gzip(15))),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => ("zstd", Stage::Zstd(Box::default())),
            [4, 0x22, 0x4d, 0x18, ..] | [2, 0x21, 0x4c, 0x18, ..] => {
                ("lz4", Stage::Lz4(Box::default()))
            }
            [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                let length =
                    self.input.peek(8)?[4..].first_chunk().map_or(0, |it| u32::from_le_bytes(*it));
                let is_whole =
                    self.input.pass((length as usize).saturating_add(8), &mut Vec::new(), 0)?;
                (
                    self.format.unwrap_or("zstd or lz4"),
                    if is_whole { Stage::BeforeStream } else { cut_short() },
                )
            }
            _ if self.format.is_none() => return Ok(Stage::Plain),
            [] => return Ok(Stage::Ended),
            [0, ..] => {
                self.input.consume(1);
                return Ok(Stage::BeforeStream);
            }
            _ => {
                return Ok(Stage::Damaged("other bytes follow it, which were not read".to_owned()));
            }
        };
        self.format = Some(format);
        Ok(stage)
    }
}

impl<R: Read> Read for Decompressed<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        while !output.is_empty() {
            let (count, next) = match &mut self.stage {
                Stage::BeforeStream => (0, Some(self.next_stream()?)),
                Stage::Plain => return self.input.read(output),
                Stage::Gzip(stream) => inflate(stream, &mut self.input, output)?,
                Stage::Zstd(stream) => stream.read(&mut self.input, output)?,
                Stage::Lz4(stream) => stream.read(&mut self.input, output)?,
                Stage::Damaged(_) | Stage::Ended => break,
            };
            if let Some(next) = next {
                self.stage = next;
            }
            if count > 0 {
                return Ok(count);
            }
        }
        Ok(0)
    }
}

/// flate2's own readers drop what they made of the piece of input in which they meet damage.
fn inflate(
    stream: &mut Decompress,
    input: &mut Lookahead<impl Read>,
    output: &mut [u8],
) -> Progress {
    let (read, written) = (stream.total_in(), stream.total_out());
    let status = stream.decompress(input.buffered(), output, FlushDecompress::None);
    input.consume((stream.total_in() - read) as usize);
    let count = (stream.total_out() - written) as usize;
    let next = match status {
        Err(error) => Some(Stage::Damaged(error.message().unwrap_or("it is corrupt").to_owned())),
        Ok(Status::StreamEnd) => Some(Stage::BeforeStream),
        Ok(_) => (count == 0 && input.peek(1)?.is_empty()).then(cut_short),
    };
    Ok((count, next))
}
