//! A sequence of bytes with no frame around it, from text or a raw file.
//!
//! Its start tells whether it is bare IEs, bursts, or something unknown that has to be searched.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use super::burst::{self, Search, Splitter, has_indicator};
use super::{Content, Expect, FaultKind, Lookahead, Queue, Skipped};
use crate::map::{MapErrorKind, Message};
use crate::{Context, Layout, decode_lenient, infer_cqich};

/// How much of its start may be needed to tell a sequence's kind: two items of any length.
const START_BYTES: usize = 4 << 10;
/// With the start, too few bytes to have more faults than the queue takes at once.
const STEP_BYTES: usize = 1 << 10;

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
    /// Until a message is found, with the number of bytes searched in vain.
    Wrapped(Option<usize>),
}

impl Sequence {
    pub fn new(expect: Expect) -> Self {
        Self { expect, kind: None, bytes: Vec::new(), lines: VecDeque::new() }
    }

    /// For the rest of a file whose own form cannot be followed.
    pub fn search_only() -> Self {
        Self { kind: Some(Kind::Wrapped(None)), ..Self::new(Expect::Messages) }
    }

    /// Takes the next bytes of a raw file. False at its end.
    pub fn read(
        &mut self,
        input: &mut Lookahead<impl Read>,
        queue: &mut Queue,
    ) -> io::Result<bool> {
        let bytes = input.peek(1)?;
        let count = bytes.len().min(STEP_BYTES);
        self.extend(None, &bytes[..count], count == 0, queue);
        input.consume(count);
        Ok(count > 0)
    }

    /// Takes more bytes. After the piece that `ends` a sequence, the next one starts.
    pub fn extend(&mut self, line: Option<usize>, bytes: &[u8], ends: bool, queue: &mut Queue) {
        if self.lines.back().is_none_or(|&(_, last)| last != line && !bytes.is_empty()) {
            self.lines.push_back((self.bytes.len(), line));
        }
        self.bytes.extend_from_slice(bytes);
        if self.kind.is_none() && !self.bytes.is_empty() {
            self.kind = self.decide(ends);
        }
        match self.kind {
            None => {}
            Some(Kind::Ies) => self.hand_on_ies(ends, queue),
            Some(_) => self.hand_on_messages(ends, queue),
        }
        if ends {
            if let Some(Kind::Wrapped(Some(count))) = self.kind.take() {
                let cause = format!(
                    "the input is no capture, text, burst or IE, and a search of its {count} bytes found no HARQ-MAP message"
                );
                queue.fault(FaultKind::UnknownFormat, cause);
            }
            self.bytes.clear();
            self.lines.clear();
        }
    }

    fn hand_on_ies(&mut self, ends: bool, queue: &mut Queue) {
        while let Some((start, line)) = self.lines.pop_front() {
            let end = self.lines.front().map_or(self.bytes.len(), |&(end, _)| end);
            let (bytes, ends) = (self.bytes[start..end].to_vec(), ends && self.lines.is_empty());
            if ends || !bytes.is_empty() {
                queue.place.line = line;
                queue.push(Content::Ies { bytes, ends });
            }
        }
        self.bytes.clear();
    }

    fn hand_on_messages(&mut self, ends: bool, queue: &mut Queue) {
        let lines = &mut self.lines;
        let mut move_to = |position: usize, queue: &mut Queue| {
            while lines.get(1).is_some_and(|&(next, _)| next <= position) {
                lines.pop_front();
            }
            queue.place.line = lines[0].1;
        };
        let mut done = 0;
        match &mut self.kind {
            Some(Kind::Bursts(splitter)) => loop {
                move_to(done, queue);
                let Some(used) = splitter.step(&self.bytes[done..], ends, queue) else { break };
                done += used;
            },
            Some(Kind::Wrapped(in_vain)) => {
                let (mut search, mut found) =
                    (Search::so_far(&self.bytes, ends).doubting_headers(), 0);
                for hit in search.by_ref() {
                    move_to(hit.start, queue);
                    queue.hit(hit);
                    found += hit.bytes.len();
                }
                done = search.position();
                move_to(done, queue);
                queue.summary.skip_many(Skipped::Wrapping, done - found);
                *in_vain = in_vain.filter(|_| found == 0).map(|count| count + done);
            }
            _ => {}
        }
        self.bytes.drain(..done);
        self.lines.iter_mut().for_each(|(at, _)| *at = at.saturating_sub(done));
    }

    /// `None` if more bytes are needed. More bytes never change an answer.
    fn decide(&self, ends: bool) -> Option<Kind> {
        let bytes = &self.bytes[..self.bytes.len().min(START_BYTES)];
        let complete = ends || bytes.len() == START_BYTES;
        let bursts = Some(Kind::Bursts(Splitter::joined_bursts()));
        let fault = match (Message::parse(bytes).map_err(|error| error.kind), self.expect) {
            (_, Expect::Ies { bit_offset: 1.. }) => return Some(Kind::Ies),
            (Ok(_), _) => return bursts,
            (Err(MapErrorKind::Truncated { .. }), _) if !complete => return None,
            (Err(fault), _) => fault,
        };
        if is_run_of_ies(bytes, complete)? {
            return Some(Kind::Ies);
        }
        if burst::starts_sound_burst(bytes, complete)? {
            return bursts;
        }
        let mut search = Search::so_far(bytes, complete);
        let hit = search.next();
        let before = &bytes[..hit.map(|hit| hit.start).or(complete.then_some(bytes.len()))?];
        let is_text = self.lines[0].1.is_some();
        let wants_ies = matches!(self.expect, Expect::Ies { .. });
        match hit {
            Some(hit) if hit.start == 0 && !hit.is_sound => bursts,
            Some(_) if starts_with_ie(before) || burst::starts_damaged_burst(before) => bursts,
            Some(_) => Some(Kind::Wrapped(None)),
            None if starts_with_ie(bytes) || wants_ies && bytes[0] == IE_START => Some(Kind::Ies),
            None if wants_ies && is_text && !matches!(fault, MapErrorKind::BadCrc { .. }) => {
                Some(Kind::Ies)
            }
            // What holds no message at all is best explained by the fault in its first item.
            None if bytes.len() < START_BYTES && (is_text || has_indicator(bytes[0])) => bursts,
            None if burst::starts_damaged_burst(bytes) => bursts,
            None => Some(Kind::Wrapped(Some(0))),
        }
    }
}

/// The type and sub-type of a MIMO IE.
pub const IE_START: u8 = 0xe1;

/// Whether each Length leads to the next IE, to the end or for longer than chance would have it.
fn is_run_of_ies(mut bytes: &[u8], complete: bool) -> Option<bool> {
    for _ in 0..4 {
        bytes = match *bytes {
            [] if complete => break,
            [IE_START, second @ 0x30..=0xff, ..] if bytes.len() >= usize::from(second >> 4) => {
                &bytes[usize::from(second >> 4)..]
            }
            [] | [IE_START] | [IE_START, 0x30..=0xff, ..] => return complete.then_some(false),
            _ => return Some(false),
        };
    }
    Some(true)
}

fn starts_with_ie(bytes: &[u8]) -> bool {
    [Layout::Abl, Layout::Baseline].into_iter().any(|layout| {
        let cqich_indicator = infer_cqich(bytes, 0, layout).indicator();
        decode_lenient(bytes, 0, Context { layout, cqich_indicator, ..Context::default() }).is_ok()
    })
}
