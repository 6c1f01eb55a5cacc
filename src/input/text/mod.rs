//! Text to what it holds: messages, bare IEs and JSON objects, in any mixture.
//!
//! A line is read by the first of these that explains it: JSON ([`objects`]), a row of a dump
//! ([`dumps`]), plain hex or source code ([`hex`]). Any other line is searched ([`log`]) for bytes
//! that prove themselves ([`proof`]), which may go on in the next lines ([`wrapped`]). Lists of
//! other numbers ([`numerals`]) are turned into hex first.

mod delivery;
mod dumps;
mod events;
mod hex;
pub(crate) mod json;
mod lines;
mod log;
mod numerals;
mod objects;
mod proof;
mod reading;
mod utf8;
mod wrapped;

use std::io::{self, Read};

use self::delivery::Delivery;
use self::events::{Event, Refusal};
pub use self::hex::read_hex;
use self::lines::{Lines, size, to_text};
use self::log::MAX_SEARCHED_BYTES;
use self::objects::{Bias, Cut, Cutter, Object};
use self::reading::Reading;
use super::burst::Fragments;
use super::{Content, Expect, FaultKind, Queue, Skipped};

/// A line is held several times over while it is read, and a run over messages has 32 MiB.
const MAX_LINE_BYTES: usize = 256 << 10;

/// A line that starts with `e1` and is shorter than this is neither a message nor a wrapped row.
const SHORT_LINE_DIGITS: usize = 32;

pub(super) struct Text<R> {
    lines: Lines<R>,
    expect: Expect,
    cutter: Cutter,
    reading: Reading,
    delivery: Delivery,
    ended: bool,
}

impl<R: Read> Text<R> {
    pub fn new(input: R, expect: Expect) -> io::Result<Self> {
        let (bias, limit) = match expect {
            Expect::Ies { .. } => (Bias::Hex, MAX_TEXT_BYTES),
            Expect::Messages => (Bias::Hex, MAX_LINE_BYTES),
            Expect::Json => (Bias::Json, MAX_TEXT_BYTES),
            Expect::OnlyJson => (Bias::OnlyJson, MAX_TEXT_BYTES),
        };
        Ok(Self {
            lines: Lines::new(input, limit)?,
            expect,
            cutter: Cutter::new(bias),
            reading: Reading::new(expect, limit),
            delivery: Delivery::new(expect),
            ended: false,
        })
    }

    /// Returns false once the input has ended.
    pub fn step(&mut self, fragments: &mut Fragments, queue: &mut Queue) -> io::Result<bool> {
        if self.delivery.resume(queue) {
            return Ok(true);
        }
        if let Some(event) = self.reading.events.pop() {
            self.delivery.deliver(event, fragments, queue);
            return Ok(true);
        }
        if self.ended {
            return Ok(false);
        }
        let cut = match self.reading.is_in_source_code() && self.lines.byte(0)?.is_some() {
            true => Cut::OtherText,
            false => self.cutter.next(&mut self.lines)?,
        };
        match cut {
            Cut::OtherText => self.read_line(queue)?,
            Cut::Object(object) => self.read_object(object),
            Cut::Refused(refusal) => self.refuse(refusal),
            Cut::End => {
                self.reading.end_of_input();
                self.ended = true;
            }
        }
        Ok(true)
    }

    /// Gives the input back. What is left to say depends on whether binary data follows in it.
    pub fn close(self, is_followed: impl FnOnce(&R) -> bool, queue: &mut Queue) -> R {
        let (input, waiting) = (self.lines.into_input(), self.reading.events.into_waiting());
        match is_followed(&input) {
            true => queue.summary.skip_many(Skipped::Line, waiting.len()),
            false => self.delivery.finish(waiting, queue),
        }
        input
    }

    fn read_line(&mut self, queue: &mut Queue) -> io::Result<()> {
        let number = self.lines.number();
        match self.lines.take_line()? {
            // The usual input of `decode` goes straight to the queue.
            Ok(line @ [b'e' | b'E', b'1', ..])
                if line.len() < SHORT_LINE_DIGITS
                    && matches!(self.expect, Expect::Ies { .. })
                    && self.reading.is_idle()
                    && let Some(bytes) = hex::bare(line) =>
            {
                self.reading.events.note_plain_line();
                self.delivery.push(number, Content::Ies { bytes, ends: true }, queue);
            }
            Ok(line) => {
                let text = to_text(line);
                match log::syslog_lines(&text) {
                    Some(parts) => self.reading.read_entry(number, &parts),
                    None => self.reading.read(number, &text),
                }
            }
            Err(too_long) => self.refuse_long(number, too_long),
        }
        Ok(())
    }

    fn read_object(&mut self, object: Object) {
        if matches!(self.expect, Expect::Json | Expect::OnlyJson) || object.is_record() {
            self.reading.interrupt();
            self.reading.events.note_plain_line();
            self.reading.events.push(Event::Json(object));
        } else if let Some(frame) = log::raw_frame(&object.text) {
            self.reading.read_frame(object.line, frame);
        } else if object.text.len() > MAX_SEARCHED_BYTES {
            let cause = format!("the log entry is longer than {}", size(MAX_SEARCHED_BYTES));
            self.refuse_long(object.line, cause);
        } else {
            self.reading.read_entry(object.line, &log::entry_lines(&object.text));
        }
    }

    fn refuse_long(&mut self, line: usize, cause: impl ToString) {
        self.refuse(Refusal { kind: FaultKind::TooLong, ..Refusal::new(line, "", cause) });
    }

    fn refuse(&mut self, refusal: Refusal) {
        self.reading.interrupt();
        self.reading.events.push(Event::Refused(refusal));
    }
}

/// The most text that one line or JSON record may have.
pub(crate) const MAX_TEXT_BYTES: usize = 16 << 20;

/// Why text was not read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The reader failed, and nothing more will come.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The text is at fault. An iterator goes on after it.
    #[error("line {line}: {message}")]
    #[non_exhaustive]
    Refused {
        /// From 1.
        line: usize,
        /// The cause, with the column or key.
        message: String,
    },
    /// As `Refused`, where a line alone does not say the place: in a capture, or among several
    /// files.
    #[error("{place}: {message}")]
    #[non_exhaustive]
    RefusedAt {
        /// The file, and the line or frame.
        place: String,
        /// The cause.
        message: String,
    },
}

impl TextError {
    pub(crate) fn refused(line: usize, cause: impl ToString) -> Self {
        Self::Refused { line, message: cause.to_string() }
    }
}

/// The start of a user's text, quoted, for a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
