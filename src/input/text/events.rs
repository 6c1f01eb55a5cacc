//! What the lines turn out to hold, on its way to the queue.
//!
//! A line without data is an error in plain hex, and is skipped in a log or table. The lines around
//! it tell which the text is, so the first ones wait here until one has told.

use std::collections::VecDeque;

use super::hex::HexLine;
use super::log::{Data, is_column_name};
use super::objects::Object;
use crate::input::FaultKind;

/// More text than this without any data is no plain hex.
const MAX_WAITING_BYTES: usize = 32 << 10;

pub struct Refusal {
    pub line: usize,
    pub kind: FaultKind,
    pub text: String,
    pub message: String,
}

impl Refusal {
    pub fn new(line: usize, text: &str, cause: impl ToString) -> Self {
        let (text, message) = (text.trim().to_owned(), cause.to_string());
        Self { line, kind: FaultKind::BadHex, text, message }
    }
}

pub enum Event {
    /// Bytes with their line. Where they do not end a sequence, the next of these goes on with it.
    Hex(usize, HexLine),
    /// Sound or not.
    Message(usize, Vec<u8>),
    Ies(usize, Vec<u8>),
    /// A dump of a whole frame, with its link type.
    Frame(usize, u16, Vec<u8>),
    /// What was found in a dump of a frame whose link type is unknown.
    InOneFrame(Vec<Event>),
    Json(Object),
    Refused(Refusal),
    /// A line without data, and what to say if that is an error.
    NoData(Refusal),
    /// The first of some lines that were skipped, and their number.
    Skipped(usize, usize),
    /// One that has data behind a label, and so may be a line of a log.
    Comment,
}

impl Event {
    pub fn found(data: Data, line: usize, text: &str) -> Self {
        match data {
            Data::Message(bytes) | Data::DamagedMessage(bytes) => Self::Message(line, bytes),
            Data::Ies(bytes) | Data::DamagedIes(bytes) => Self::Ies(line, bytes),
            // A long line may have many of these, and each would keep a copy.
            Data::Doubt(cause) => Self::Refused(Refusal::new(line, start_of(text), cause)),
            Data::Foreign(cause) => Self::Refused(Refusal::new(line, start_of(text), cause)),
        }
    }
}

fn start_of(text: &str) -> &str {
    &text[..text.floor_char_boundary(if text.len() > 2 << 10 { 64 } else { usize::MAX })]
}

#[derive(Default)]
pub struct Events {
    ready: VecDeque<Event>,
    in_sequence: bool,
    log_lines: u64,
    plain_lines: u64,
    waiting: Vec<Refusal>,
    waiting_bytes: usize,
}

impl Events {
    pub fn pop(&mut self) -> Option<Event> {
        self.ready.pop_front()
    }

    /// Whether nothing waits for later lines.
    pub fn is_settled(&self) -> bool {
        !self.in_sequence && self.waiting.is_empty()
    }

    pub fn in_sequence(&self) -> bool {
        self.in_sequence
    }

    pub fn has_waiting_lines(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// One odd line does not turn a long file of plain hex into a log.
    pub fn is_log(&self) -> bool {
        self.log_lines > 0 && 4 * self.log_lines >= self.plain_lines
    }

    pub fn note_log_line(&mut self) {
        self.log_lines += 1;
        self.release();
    }

    /// A comment says nothing about the text, and does not part the bytes around it.
    pub fn count_comment(&mut self) {
        self.ready.push_back(Event::Comment);
    }

    pub fn note_plain_line(&mut self) {
        self.plain_lines += 1;
        if let [header] = &self.waiting[..]
            && is_column_name(&header.text)
        {
            self.ready.push_back(Event::Skipped(header.line, 1));
            self.waiting.clear();
        }
        self.release();
    }

    /// The lines without data of a text that never showed its kind.
    pub fn into_waiting(self) -> Vec<Refusal> {
        self.waiting
    }

    /// Decides about the lines that wait.
    fn release(&mut self) {
        for refusal in std::mem::take(&mut self.waiting) {
            self.ready.push_back(self.without_data(refusal));
        }
        self.waiting_bytes = 0;
    }

    fn without_data(&self, refusal: Refusal) -> Event {
        if self.is_log() { Event::Skipped(refusal.line, 1) } else { Event::Refused(refusal) }
    }

    /// Bytes on the two sides of any other event are never joined.
    pub fn push(&mut self, event: Event) {
        match &event {
            Event::Hex(_, hex) if hex.bytes.is_empty() && !self.in_sequence => return,
            Event::Hex(_, hex) => self.in_sequence = hex.ends.last() != Some(&hex.bytes.len()),
            _ => self.end_sequence(),
        }
        match event {
            Event::NoData(refusal) if self.log_lines + self.plain_lines == 0 => {
                self.waiting_bytes += refusal.text.len() + refusal.message.len();
                self.waiting.push(refusal);
                if self.waiting_bytes > MAX_WAITING_BYTES {
                    self.note_log_line();
                }
            }
            Event::NoData(refusal) => self.push(self.without_data(refusal)),
            Event::Skipped(_, more)
                if let Some(Event::Skipped(_, count)) = self.ready.back_mut() =>
            {
                *count += more;
            }
            event => {
                self.release();
                self.ready.push_back(event);
            }
        }
    }

    pub fn end_sequence(&mut self) {
        if std::mem::take(&mut self.in_sequence) {
            self.ready.push_back(Event::Hex(0, HexLine::whole(Vec::new())));
        }
    }
}

impl Extend<Event> for Events {
    fn extend<I: IntoIterator<Item = Event>>(&mut self, events: I) {
        events.into_iter().for_each(|event| self.push(event));
    }
}
