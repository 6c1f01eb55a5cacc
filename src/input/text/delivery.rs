//! Events to the queue, a bounded piece at a time.

use super::events::{Event, Refusal};
use super::hex::HexLine;
use crate::input::burst::{Fragments, Frame, Hit};
use crate::input::sequence::Sequence;
use crate::input::{Content, Expect, Fault, Queue, Skipped};

/// A long line may hold millions of items, and they must not all be in the queue at once.
const PIECE_BYTES: usize = 1 << 10;

pub struct Delivery {
    sequence: Sequence,
    backlog: Option<Backlog>,
    /// The first of the lines that were skipped, and their number.
    skipped: Option<(usize, usize)>,
    has_delivered: bool,
}

struct Backlog {
    line: usize,
    hex: HexLine,
    bytes_done: usize,
    ends_done: usize,
}

impl Delivery {
    pub fn new(expect: Expect) -> Self {
        Self { sequence: Sequence::new(expect), backlog: None, skipped: None, has_delivered: false }
    }

    /// Passes on more of a line of hex, if there is any.
    pub fn resume(&mut self, queue: &mut Queue) -> bool {
        let Some(Backlog { line, hex, bytes_done, ends_done }) = &mut self.backlog else {
            return false;
        };
        let next_end = hex.ends.get(*ends_done).copied();
        let end = next_end.unwrap_or(hex.bytes.len()).min(*bytes_done + PIECE_BYTES);
        let (piece, ends) = (&hex.bytes[*bytes_done..end], next_end == Some(end));
        self.sequence.extend(Some(*line).filter(|_| !piece.is_empty()), piece, ends, queue);
        (*bytes_done, *ends_done) = (end, *ends_done + usize::from(ends));
        if end == hex.bytes.len() && *ends_done == hex.ends.len() {
            self.backlog = None;
        }
        true
    }

    #[inline]
    pub fn push(&mut self, line: usize, content: Content, queue: &mut Queue) {
        (queue.place.line, self.has_delivered) = (Some(line), true);
        queue.push(content);
    }

    pub fn deliver(&mut self, event: Event, fragments: &mut Fragments, queue: &mut Queue) {
        match event {
            Event::Hex(line, hex) => {
                self.backlog = Some(Backlog { line, hex, bytes_done: 0, ends_done: 0 });
                self.has_delivered = true;
                self.resume(queue);
            }
            Event::Message(line, bytes) => {
                (queue.place.line, self.has_delivered) = (Some(line), true);
                queue.hit(Hit { start: 0, bytes: &bytes, is_sound: true });
            }
            Event::Ies(line, bytes) => self.push(line, Content::Ies { bytes, ends: true }, queue),
            Event::Frame(line, link_type, bytes) => {
                let found = |queue: &Queue| queue.summary.messages + queue.summary.errors;
                let before = found(queue);
                queue.place.line = Some(line);
                let frame = Frame { link_type, bytes: &bytes, missing: 0 };
                queue.in_frame(|queue| frame.unload(fragments, queue));
                self.has_delivered |= found(queue) > before;
            }
            Event::InOneFrame(events) => queue.in_frame(|queue| {
                events.into_iter().for_each(|event| self.deliver(event, fragments, queue));
            }),
            Event::Json(object) => self.push(object.line, Content::Json(object), queue),
            Event::Refused(refusal) | Event::NoData(refusal) => self.refuse(refusal, queue),
            Event::Comment => queue.summary.skip(Skipped::Comment),
            Event::Skipped(line, count) => {
                self.skipped.get_or_insert((line, 0)).1 += count;
                queue.summary.skip_many(Skipped::Line, count);
            }
        }
    }

    fn refuse(&mut self, Refusal { line, kind, text, message }: Refusal, queue: &mut Queue) {
        self.push(line, Content::BadText(text, Fault::Input(kind, message)), queue);
    }

    /// A log in which nothing was found must not pass for an empty one.
    pub fn finish(mut self, waiting: Vec<Refusal>, queue: &mut Queue) {
        waiting.into_iter().for_each(|refusal| self.refuse(refusal, queue));
        if let Some((line, count)) = self.skipped.filter(|_| !self.has_delivered) {
            let cause = match count {
                1 => "this line holds no IE and no message".to_owned(),
                _ => format!("none of {count} lines holds an IE or a message"),
            };
            self.refuse(Refusal::new(line, "", cause), queue);
        }
    }
}
