//! Each kind of input, read a step at a time. A step returns false once the input has ended.

use std::io::{self, BufRead, Read};

use super::burst::Splitter;
use super::queue::Queue;
use crate::capture::file::{Container, Frame, Next, Window};
use crate::capture::hex_text::{Event, HexText, Start};
use crate::capture::route::{self, Fragments};

/// A line is held several times over while it is read, and the whole run has 32 MiB.
const MAX_LINE_BYTES: usize = 256 << 10;

pub struct Frames<R> {
    input: Window<R>,
    /// `None` once no further frame can be read.
    container: Option<Container>,
    data: Vec<u8>,
    fragments: Fragments,
}

impl<R: Read> Frames<R> {
    pub fn new(input: Window<R>, container: Option<Container>) -> Self {
        Self { input, container, data: Vec::new(), fragments: Fragments::default() }
    }

    pub fn step(&mut self, queue: &mut Queue) -> io::Result<bool> {
        queue.time = None;
        let Some(container) = &mut self.container else {
            queue.frame = self.fragments.oldest_frame().unwrap_or(queue.summary.frames + 1);
            return Ok(self.fragments.abandon_oldest(&mut |cargo| queue.cargo(cargo)));
        };
        let next = container.next(&mut self.input, &mut self.data)?;
        queue.frame += 1;
        match next {
            Next::Frame(_) | Next::BadFrame(_) => queue.summary.frames += 1,
            _ => self.container = None,
        }
        match next {
            Next::Frame(frame) => self.unload(frame, queue),
            Next::BadFrame(cause) => queue.fault("bad_frame", cause),
            Next::CutFrame(frame) => {
                queue.summary.frames += 1;
                queue.is_cut = true;
                self.unload(frame, queue);
                queue.is_cut = false;
                let found = self.data.len();
                queue.fault("truncated", format!("the file ends {found} bytes into this frame"));
            }
            Next::Cut(part) => queue.fault("truncated", format!("the file ends inside {part}")),
            Next::Broken(cause) => {
                queue.fault("bad_capture", format!("{cause}, so no later frame can be found"));
            }
            Next::End => {}
        }
        Ok(true)
    }

    fn unload(&mut self, Frame { link_type, time }: Frame, queue: &mut Queue) {
        queue.time = time;
        let number = queue.frame;
        let take = &mut |cargo: route::Cargo| queue.cargo(cargo);
        route::unload(link_type, &self.data, number, &mut self.fragments, take);
    }
}

pub struct RawBytes<R> {
    input: Window<R>,
    splitter: Splitter,
}

impl<R: Read> RawBytes<R> {
    pub fn new(input: Window<R>) -> Self {
        Self { input, splitter: Splitter::JOINED_BURSTS }
    }

    pub fn step(&mut self, queue: &mut Queue) -> io::Result<bool> {
        let mut wanted = 1;
        loop {
            let bytes = self.input.peek(wanted)?;
            let complete = bytes.len() < wanted;
            match self.splitter.next(bytes, complete) {
                Some((item, used)) => {
                    queue.item(item, false);
                    self.input.consume(used);
                    return Ok(true);
                }
                None if complete => return Ok(false),
                None => wanted = bytes.len() + 1,
            }
        }
    }
}

pub struct HexLines<R> {
    text: HexText<R>,
    splitter: Splitter,
    /// The part of the current byte sequence from `start` on is still to be split.
    bytes: Vec<u8>,
    start: usize,
    /// The newest line's number (0 before the first), and where in `bytes` it starts.
    newest: (usize, usize),
    complete: bool,
}

impl<R: Read> HexLines<R> {
    pub fn new(input: R) -> io::Result<Self> {
        Ok(Self {
            text: HexText::new(input, Start::Anything, MAX_LINE_BYTES)?,
            splitter: Splitter::JOINED_BURSTS,
            bytes: Vec::new(),
            start: 0,
            newest: (0, 0),
            complete: false,
        })
    }

    pub fn step(&mut self, queue: &mut Queue) -> io::Result<bool> {
        if self.start >= self.newest.1 {
            queue.line = Some(self.newest.0).filter(|&line| line > 0);
        }
        if let Some((item, used)) = self.splitter.next(&self.bytes[self.start..], self.complete) {
            queue.item(item, false);
            self.start += used;
            return Ok(true);
        }
        if std::mem::take(&mut self.complete) {
            self.splitter = Splitter::JOINED_BURSTS;
        }
        match self.text.next()? {
            Some(Event::Bytes { line, bytes }) => {
                self.bytes.drain(..std::mem::take(&mut self.start));
                self.newest = (line, self.bytes.len());
                self.bytes.extend(bytes);
            }
            Some(Event::End) => self.complete = true,
            Some(Event::Refused(refusal)) => {
                queue.line = Some(refusal.line);
                queue.fault(refusal.code, refusal.message);
            }
            Some(Event::Json { line, .. }) => {
                queue.line = Some(line);
                queue.fault("bad_hex", "expected hex, found JSON; pack it first".to_owned());
            }
            None => return Ok(false),
        }
        Ok(true)
    }
}
