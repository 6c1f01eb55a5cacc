//! Lines of hex to byte sequences. A plain line is one sequence; an array or a dump spans lines.

mod declaration;
mod offset_line;
mod plain_line;

use std::collections::VecDeque;
use std::io::{self, Read};

pub(super) use self::offset_line::Start;
use self::offset_line::{DumpLine, Expected};
use self::plain_line::{HexLine, Syntax};
use super::lines::{Line, Lines, is_remark, size};
use super::{MAX_TEXT_BYTES, TextError};
use crate::input::FaultKind;

pub enum Event {
    /// More of the current sequence; never empty.
    Bytes {
        line: usize,
        bytes: Vec<u8>,
    },
    /// The current sequence is complete. It comes before any `Refused`.
    End,
    Refused(Refusal),
    /// A line that starts like a JSON object with a key, and so is no hex.
    Json {
        line: usize,
        text: String,
    },
}

pub struct Refusal {
    pub line: usize,
    pub kind: FaultKind,
    pub text: String,
    pub message: String,
}

struct Dump {
    next: Expected,
    last_row: Vec<u8>,
}

pub struct HexText<R> {
    lines: Lines<R>,
    start: Start,
    line: usize,
    events: VecDeque<Event>,
    in_sequence: bool,
    syntax: Syntax,
    /// The last line that began outside all brackets and comments.
    opening_line: usize,
    dump: Option<Dump>,
}

impl<R: Read> HexText<R> {
    pub fn new(input: R, start: Start, max_line_bytes: usize) -> io::Result<Self> {
        Ok(Self {
            lines: Lines::new(input, max_line_bytes)?,
            start,
            line: 0,
            events: VecDeque::new(),
            in_sequence: false,
            syntax: Syntax::default(),
            opening_line: 0,
            dump: None,
        })
    }

    pub fn next(&mut self) -> io::Result<Option<Event>> {
        while self.events.is_empty() {
            let Some(Line { number, text }) = self.lines.next()? else {
                self.end_of_input();
                break;
            };
            self.line = number;
            match text {
                Ok(text) => self.read_line(&text),
                Err(too_long) => self.refuse(FaultKind::TooLong, "", too_long),
            }
        }
        Ok(self.events.pop_front())
    }

    fn read_line(&mut self, text: &str) {
        if !self.syntax.in_brackets() && !self.syntax.in_comment() {
            self.opening_line = self.line;
            let content = text.trim();
            if content.is_empty() || is_remark(content) {
                return;
            }
            if starts_json_object(content) {
                self.end_dump();
                self.end_sequence();
                let text = content.to_owned();
                return self.events.push_back(Event::Json { line: self.line, text });
            }
            if let (Some(dump), "*") = (&mut self.dump, content) {
                dump.next.or_later = true;
                return;
            }
            match offset_line::read(text, self.dump.as_ref().map(|dump| dump.next), self.start) {
                Some(row) => return self.read_dump_row(text, row),
                None => self.end_dump(),
            }
        }
        match self.syntax.read(text) {
            Ok(HexLine { bytes, ends }) => {
                let mut from = 0;
                for end in ends {
                    self.push(bytes[from..end].to_vec());
                    self.end_sequence();
                    from = end;
                }
                self.push(bytes[from..].to_vec());
            }
            Err(error) => self.refuse(FaultKind::BadHex, text, error),
        }
    }

    fn read_dump_row(&mut self, text: &str, DumpLine { offset, radix, bytes }: DumpLine) {
        let bytes = match bytes {
            Ok(bytes) => bytes,
            Err(error) => return self.refuse(FaultKind::BadHex, text, error),
        };
        if offset == 0 {
            self.end_dump();
        }
        match self.dump.take().map(|dump| dump.bytes_up_to(offset, self.lines.limit())) {
            None => self.end_sequence(),
            Some(Ok(repeats)) => self.push(repeats),
            Some(Err(message)) => self.refuse(FaultKind::BadHex, text, message),
        }
        if bytes.is_empty() {
            return self.end_sequence();
        }
        let offset = offset.saturating_add(bytes.len() as u64);
        let next = Expected { offset, radix, or_later: false };
        self.dump = Some(Dump { next, last_row: bytes.clone() });
        self.push(bytes);
    }

    fn end_dump(&mut self) {
        match self.dump.take() {
            Some(dump) if dump.next.or_later => {
                self.refuse(
                    FaultKind::BadHex,
                    "*",
                    "no offset follows the dump's `*`, so its repeats are unknown",
                );
            }
            Some(_) => self.end_sequence(),
            None => {}
        }
    }

    fn end_of_input(&mut self) {
        self.end_dump();
        self.end_sequence();
        if self.syntax.in_brackets() || self.syntax.in_comment() {
            let opened = if self.syntax.in_comment() { "comment" } else { "bracket" };
            self.line = self.opening_line;
            self.refuse(
                FaultKind::BadHex,
                "",
                format!("the input ends inside a {opened} that opens here"),
            );
        }
    }

    fn push(&mut self, bytes: Vec<u8>) {
        if !bytes.is_empty() {
            self.in_sequence = true;
            self.events.push_back(Event::Bytes { line: self.line, bytes });
        }
    }

    fn end_sequence(&mut self) {
        if std::mem::take(&mut self.in_sequence) {
            self.events.push_back(Event::End);
        }
    }

    /// Bytes on the two sides of a refused line are never joined.
    fn refuse(&mut self, kind: FaultKind, text: &str, cause: impl ToString) {
        self.end_sequence();
        (self.syntax, self.dump) = (Syntax::default(), None);
        let (text, message) = (text.trim().to_owned(), cause.to_string());
        self.events.push_back(Event::Refused(Refusal { line: self.line, kind, text, message }));
    }
}

/// A C array of strings also starts with `{"`, but has no colon after the first.
fn starts_json_object(text: &str) -> bool {
    let key = text.strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    key.and_then(|key| key.split_once('"'))
        .is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

impl Dump {
    /// The bytes between the last row and one at `offset`: none, unless a `*` stands for them.
    fn bytes_up_to(self, offset: u64, limit: usize) -> Result<Vec<u8>, String> {
        let gap = offset.checked_sub(self.next.offset).and_then(|gap| usize::try_from(gap).ok());
        match gap {
            Some(0) => Ok(Vec::new()),
            Some(gap) if self.next.or_later && gap > limit => {
                Err(format!("the dump's `*` stands for more than {}", size(limit)))
            }
            Some(gap) if self.next.or_later && gap % self.last_row.len() == 0 => {
                Ok(self.last_row.repeat(gap / self.last_row.len()))
            }
            _ => Err(format!(
                "expected the dump to go on at offset {:#x}, found {offset:#x}",
                self.next.offset
            )),
        }
    }
}

/// All the bytes of a hex text, in any of the forms that [`Records`](crate::capture::Records) reads, up to
/// 16 MiB.
pub fn read_hex(input: impl Read) -> Result<Vec<u8>, TextError> {
    let mut text = HexText::new(input, Start::Anything, MAX_TEXT_BYTES)?;
    let mut all = Vec::new();
    while let Some(event) = text.next()? {
        match event {
            Event::Bytes { line, bytes } if all.len() + bytes.len() > MAX_TEXT_BYTES => {
                return Err(TextError::refused(line, "there are more than 16 MiB of bytes"));
            }
            Event::Bytes { bytes, .. } => all.extend(bytes),
            Event::End => {}
            Event::Json { line, .. } => {
                return Err(TextError::refused(line, "expected hex, found JSON"));
            }
            Event::Refused(refusal) => {
                return Err(TextError::refused(refusal.line, refusal.message));
            }
        }
    }
    Ok(all)
}
