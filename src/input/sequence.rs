//! A sequence of bytes with no frame around it, from text or a raw file: bare IEs, or bursts.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use super::burst::Splitter;
use super::{Content, Expect, Queue, Window};
use crate::map::{MapErrorKind, Message};
use crate::{Context, Layout, decode_lenient, infer_cqich};

pub struct Sequence {
    expect: Expect,
    /// `None` until enough has come to tell.
    kind: Option<Kind>,
    /// What is not yet in the queue.
    bytes: Vec<u8>,
    /// Where in `bytes` each line starts, and its number.
    lines: VecDeque<(usize, Option<usize>)>,
}

enum Kind {
    Ies,
    Bursts(Splitter),
}

impl Sequence {
    pub fn new(expect: Expect) -> Self {
        Self { expect, kind: None, bytes: Vec::new(), lines: VecDeque::new() }
    }

    /// Takes more bytes. After the piece that `ends` a sequence, the next one starts.
    pub fn extend(&mut self, line: Option<usize>, bytes: &[u8], ends: bool, queue: &mut Queue) {
        self.lines.push_back((self.bytes.len(), line));
        self.bytes.extend(bytes);
        if self.kind.is_none() && !self.bytes.is_empty() {
            self.kind = self.decide(ends);
        }
        match &mut self.kind {
            None => {}
            Some(Kind::Ies) => {
                while let Some((start, line)) = self.lines.pop_front() {
                    let end = self.lines.front().map_or(self.bytes.len(), |&(end, _)| end);
                    let (bytes, ends) =
                        (self.bytes[start..end].to_vec(), ends && self.lines.is_empty());
                    if ends || !bytes.is_empty() {
                        queue.place.line = line;
                        queue.push(Content::Ies { bytes, ends });
                    }
                }
                self.bytes.clear();
            }
            Some(Kind::Bursts(splitter)) => {
                let mut start = 0;
                while let Some((item, used)) = splitter.next(&self.bytes[start..], ends) {
                    while self.lines.get(1).is_some_and(|&(next, _)| next <= start) {
                        self.lines.pop_front();
                    }
                    queue.place.line = self.lines[0].1;
                    queue.item(item, false);
                    start += used;
                }
                self.bytes.drain(..start);
                self.lines.iter_mut().for_each(|(at, _)| *at = at.saturating_sub(start));
            }
        }
        if ends {
            self.kind = None;
            self.bytes.clear();
            self.lines.clear();
        }
    }

    fn decide(&self, complete: bool) -> Option<Kind> {
        let bytes = &self.bytes[..];
        let is_bursts = match (Message::parse(bytes).map_err(|error| error.kind), self.expect) {
            (_, Expect::Ies { bit_offset: 1.. }) => false,
            (Ok(_), _) => true,
            (Err(MapErrorKind::Truncated { .. }), _) if !complete => return None,
            _ if starts_with_ie(bytes) => false,
            // A long run of bare IEs also passes for a message with a bad CRC, but starts with E1.
            (Err(fault), Expect::Ies { .. }) => {
                matches!(fault, MapErrorKind::BadCrc { .. }) && bytes[0] != 0xe1
            }
            _ => true,
        };
        Some(if is_bursts { Kind::Bursts(Splitter::JOINED_BURSTS) } else { Kind::Ies })
    }
}

fn starts_with_ie(bytes: &[u8]) -> bool {
    [Layout::Abl, Layout::Baseline].into_iter().any(|layout| {
        let cqich_indicator = infer_cqich(bytes, 0, layout).indicator();
        decode_lenient(bytes, 0, Context { layout, cqich_indicator, ..Context::default() }).is_ok()
    })
}

/// A file that is one sequence.
pub struct RawBytes<R> {
    input: Window<R>,
    sequence: Sequence,
}

impl<R: Read> RawBytes<R> {
    pub fn new(input: Window<R>, expect: Expect) -> Self {
        Self { input, sequence: Sequence::new(expect) }
    }

    pub fn step(&mut self, queue: &mut Queue) -> io::Result<bool> {
        let bytes = self.input.peek(1)?;
        let count = bytes.len().min(1 << 10);
        self.sequence.extend(None, &bytes[..count], count == 0, queue);
        self.input.consume(count);
        Ok(count > 0)
    }
}
