//! A buffered reader that can look ahead, and never waits for more than it was asked for.

use std::io::{self, BufRead, Read};

const CAPACITY: usize = 64 << 10;

pub struct Lookahead<R> {
    input: R,
    buffer: Box<[u8]>,
    start: usize,
    end: usize,
    /// A terminal would wait again after the end that its user typed.
    ended: bool,
    failed: bool,
}

impl<R: Read> Lookahead<R> {
    pub fn new(input: R) -> Self {
        let buffer = vec![0; CAPACITY].into();
        Self { input, buffer, start: 0, end: 0, ended: false, failed: false }
    }

    pub fn get_ref(&self) -> &R {
        &self.input
    }

    /// Tells an error of the input from one of a decoder on top of it.
    pub fn has_failed(&self) -> bool {
        self.failed
    }

    /// Whether more was asked for than the input has.
    pub fn has_ended(&self) -> bool {
        self.ended
    }

    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// All that is buffered: at least `count` bytes, up to 64 KiB, unless the input ends first.
    #[inline]
    pub fn peek(&mut self, count: usize) -> io::Result<&[u8]> {
        while self.end - self.start < count.min(CAPACITY) && !self.ended {
            self.refill()?;
        }
        Ok(self.buffered())
    }

    fn refill(&mut self) -> io::Result<()> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        match self.input.read(&mut self.buffer[self.end..]) {
            Ok(0) => self.ended = true,
            Ok(read) => self.end += read,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => {
                self.failed = true;
                return Err(error);
            }
        }
        Ok(())
    }

    /// Shows `judge` ever more of the input, and whether that is all, until it answers. It must
    /// answer for all, and within 64 KiB.
    pub fn peek_until<T>(
        &mut self,
        mut judge: impl FnMut(&[u8], bool) -> Option<T>,
    ) -> io::Result<T> {
        let mut wanted = 1;
        loop {
            let bytes = self.peek(wanted)?;
            match judge(bytes, bytes.len() < wanted) {
                Some(answer) => return Ok(answer),
                None => wanted = bytes.len() + 1,
            }
        }
    }

    /// Passes over `count` bytes, and appends them to `kept` until that has `limit`. False if the
    /// input ends first.
    pub fn pass(&mut self, mut count: usize, kept: &mut Vec<u8>, limit: usize) -> io::Result<bool> {
        while count > 0 {
            let buffered = self.peek(1)?;
            let step = buffered.len().min(count);
            if step == 0 {
                return Ok(false);
            }
            kept.extend_from_slice(&buffered[..step.min(limit.saturating_sub(kept.len()))]);
            self.consume(step);
            count -= step;
        }
        Ok(true)
    }
}

impl<R: Read> Read for Lookahead<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let count = self.peek(1)?.read(output)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R: Read> BufRead for Lookahead<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(1)
    }

    fn consume(&mut self, count: usize) {
        self.start = self.end.min(self.start + count);
    }
}
