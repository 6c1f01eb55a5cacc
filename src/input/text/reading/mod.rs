//! Decides how to read each line that is not JSON: as a row of a dump, as plain hex, or by search.

mod logged;
mod plain;

use self::logged::NotHex;
use super::dumps::Dumps;
use super::events::{Event, Events, Refusal};
use super::hex::offset_line::{self, DumpLine, Start};
use super::hex::{BadHex, HexLine, Syntax};
use super::lines::{is_remark, size};
use super::log::{Leftover, MAX_SEARCHED_BYTES, Search, clean};
use super::numerals::Numerals;
use super::wrapped::{Row, Wrapped};
use crate::input::Expect;

pub struct Reading {
    expect: Expect,
    bit_offset: usize,
    line: usize,
    syntax: Syntax,
    /// The last line that began outside all brackets and comments.
    opening_line: usize,
    numerals: Numerals,
    search: Search,
    dumps: Dumps,
    wrapped: Wrapped,
    pub events: Events,
}

impl Reading {
    pub fn new(expect: Expect, limit: usize) -> Self {
        let bit_offset = if let Expect::Ies { bit_offset } = expect { bit_offset } else { 0 };
        Self {
            expect,
            bit_offset,
            line: 0,
            syntax: Syntax::default(),
            opening_line: 0,
            numerals: Numerals::new(bit_offset),
            search: Search::new(bit_offset),
            dumps: Dumps::new(bit_offset > 0, limit),
            wrapped: Wrapped::new(expect),
            events: Events::default(),
        }
    }

    /// Whether the next line is inside an array or comment.
    pub fn is_in_source_code(&self) -> bool {
        self.syntax.is_open()
    }

    /// Whether the next line has nothing to do with those before.
    pub fn is_idle(&self) -> bool {
        !self.syntax.is_open()
            && self.events.is_settled()
            && self.wrapped.is_empty()
            && self.dumps.expected().is_none()
    }

    /// Ends whatever was to go on in the next line.
    pub fn interrupt(&mut self) {
        self.dumps.other_line(self.line, "", &mut self.events);
        self.wrapped.flush(&mut self.events);
        self.events.end_sequence();
        (self.syntax, self.numerals) = (Syntax::default(), Numerals::new(self.bit_offset));
    }

    pub fn end_of_input(&mut self) {
        let unclosed = self.syntax.unclosed();
        self.interrupt();
        let refusal = unclosed.map(|cause| Refusal::new(self.opening_line, "", cause));
        self.events.extend(refusal.map(Event::Refused));
    }

    /// Reads the lines that a logger has folded into one entry.
    pub fn read_entry(&mut self, line: usize, parts: &[String]) {
        for part in parts {
            if parts.len() > 1 {
                self.events.note_log_line();
            }
            self.read(line, part);
        }
    }

    /// Reads a whole frame as if it had been dumped.
    pub fn read_frame(&mut self, line: usize, bytes: Vec<u8>) {
        self.interrupt();
        self.events.note_log_line();
        self.dumps.whole(line, bytes, &mut self.events);
    }

    pub fn read(&mut self, line: usize, raw: &str) {
        self.line = line;
        let text = clean::without_colours(raw);
        if text.len() < raw.len() {
            self.events.note_log_line();
        }
        let text = clean::without_leading_strays(&text);
        if !self.syntax.is_open() {
            self.opening_line = line;
            let content = text.trim();
            if content.is_empty() {
                return self.dumps.blank_line(&mut self.events);
            }
            if is_remark(content) {
                return self.read_remark(content);
            }
            if self.dumps.take_star(content) {
                return;
            }
        }
        let in_hex = self.numerals.in_hex(text).filter(|_| self.logged_record(text).is_none());
        self.read_content(in_hex.as_deref().unwrap_or(text));
    }

    fn read_content(&mut self, text: &str) {
        let (line, mut bad_row) = (self.line, None);
        if !self.syntax.is_open() {
            match self.dump_row(text) {
                Some(DumpLine { at, bytes: Ok(bytes) }) => {
                    self.wrapped.flush(&mut self.events);
                    if self.dumps.expected().is_none() {
                        self.events.end_sequence();
                    }
                    return self.dumps.row(line, text, at, bytes, &mut self.events);
                }
                Some(DumpLine { at, bytes: Err(error) }) => {
                    let is_expected =
                        self.dumps.expected().is_some_and(|it| it.offset == at.offset);
                    bad_row = Some(NotHex::Row { error, is_expected });
                }
                None => {}
            }
            self.dumps.other_line(line, text.trim(), &mut self.events);
        }
        self.read_hex_or_search(&clean::without_strays(text), bad_row);
    }

    fn dump_row(&mut self, text: &str) -> Option<DumpLine> {
        let start = match self.expect {
            Expect::Ies { bit_offset: 0 } => Start::Ie,
            _ => Start::Anything,
        };
        let row = offset_line::read(text, self.dumps.expected(), start);
        if row.as_ref().is_some_and(|row| row.bytes.is_ok()) || text.len() > MAX_SEARCHED_BYTES {
            return row;
        }
        let Some(logged) = offset_line::read_logged(text, self.dumps.expected()) else {
            return row;
        };
        // In plain hex, what looks like a prefix and an offset is bytes.
        if !text.contains(':') && Syntax::default().read(text).is_ok() {
            return row;
        }
        self.events.note_log_line();
        Some(logged)
    }

    fn read_hex_or_search(&mut self, text: &str, bad_row: Option<NotHex>) {
        let goes_on = self.events.in_sequence() && self.wrapped.is_empty()
            || self.syntax.is_open() && !self.events.is_log();
        let is_long = text.len() > MAX_SEARCHED_BYTES;
        let mut syntax = std::mem::take(&mut self.syntax);
        let hex = bad_row.map_or_else(|| syntax.read(text).map_err(NotHex::Line), Err);
        let hex = match hex {
            Ok(hex) if goes_on || is_long || self.is_sound(&hex) => {
                self.syntax = syntax;
                return self.pass_on(hex);
            }
            Err(fault) if is_long => return self.refuse_long(text, fault.error()),
            Err(_) if let Some(record) = self.logged_record(text) => {
                self.events.note_log_line();
                return self.keep(None, false, vec![Event::Json(record)]);
            }
            hex => hex,
        };
        let scan = self.search.scan(text);
        match hex {
            Ok(hex) if self.is_plain(&hex, syntax, &scan, text) => {
                self.syntax = syntax;
                self.read_plain(hex, &scan, text);
            }
            hex => self.read_logged(scan, text, hex.err()),
        }
    }

    fn refuse_long(&mut self, text: &str, error: &BadHex) {
        let cause = format!("{error}; a line of a log may have {}", size(MAX_SEARCHED_BYTES));
        let refusal = Refusal::new(self.line, &text[..text.floor_char_boundary(64)], cause);
        self.wrapped.flush(&mut self.events);
        self.events.push(Event::Refused(refusal));
    }

    fn pass_on(&mut self, hex: HexLine) {
        self.wrapped.flush(&mut self.events);
        // An array counts once, however many lines it takes.
        if !hex.bytes.is_empty() && !self.events.in_sequence() {
            self.events.note_plain_line();
        }
        self.events.push(Event::Hex(self.line, hex));
    }

    /// Passes on what the rest of the line gives `alone`, unless later lines may complete it.
    fn keep(&mut self, leftover: Option<Leftover>, is_plain: bool, alone: Vec<Event>) {
        match leftover.filter(|leftover| !leftover.bytes.is_empty() && self.bit_offset == 0) {
            Some(leftover) => {
                let row = Row { line: self.line, leftover, is_plain, alone };
                self.wrapped.push(row, &mut self.events);
            }
            None => {
                self.wrapped.flush(&mut self.events);
                self.events.extend(alone);
            }
        }
    }
}
