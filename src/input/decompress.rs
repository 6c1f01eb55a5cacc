//! Takes gzip off an input, and keeps all that precedes any damage.

use std::io::{self, BufRead, Read};
use std::sync::{Arc, OnceLock};

use flate2::bufread::MultiGzDecoder;

use super::Window;

pub enum Unzipped<R> {
    Plain(Window<R>),
    Gzip(Box<MultiGzDecoder<ByteWise<R>>>, Arc<OnceLock<String>>),
}

impl<R: Read> Unzipped<R> {
    pub fn gzip(input: Window<R>, damage: Arc<OnceLock<String>>) -> Self {
        Self::Gzip(Box::new(MultiGzDecoder::new(ByteWise(input))), damage)
    }
}

impl<R: Read> Read for Unzipped<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(input) => input.read(output),
            Self::Gzip(decoder, damage) => match decoder.read(output) {
                Err(error) if !decoder.get_ref().0.has_failed() => {
                    damage.get_or_init(|| error.to_string());
                    Ok(0)
                }
                result => result,
            },
        }
    }
}

/// Feeds the decoder a byte at a time. Where it meets damage, it drops all that it made of that
/// piece of input, which would otherwise be hundreds of good frames.
pub struct ByteWise<R>(Window<R>);

impl<R: Read> Read for ByteWise<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        self.0.read(output)
    }
}

impl<R: Read> BufRead for ByteWise<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.0.peek(1)?.get(..1).unwrap_or_default())
    }

    fn consume(&mut self, count: usize) {
        self.0.consume(count);
    }
}
