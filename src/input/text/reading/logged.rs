//! A line that is more than hex, or less.

use super::Reading;
use crate::input::Expect;
use crate::input::text::events::{Event, Refusal};
use crate::input::text::hex::BadHex;
use crate::input::text::log::{self, Data, Scan};
use crate::input::text::numerals::Numerals;
use crate::input::text::objects::{Object, not_an_object};

/// Of a line's fields, so many are tried as the end of a wrapped message.
const MAX_ENDINGS: usize = 24;

/// Why a line is not read as it stands.
pub(super) enum NotHex {
    Line(BadHex),
    /// It starts with an offset, which may be the next one of a dump.
    Row {
        error: BadHex,
        is_expected: bool,
    },
}

impl NotHex {
    pub fn error(&self) -> &BadHex {
        let (Self::Line(error) | Self::Row { error, .. }) = self;
        error
    }
}

impl Reading {
    /// A log's lines may start like comments: with a counter, a root prompt or a banner.
    pub(super) fn read_remark(&mut self, text: &str) {
        if text.len() > log::MAX_SEARCHED_BYTES {
            return self.events.count_comment();
        }
        match after_counter(text) {
            Some(rest) if self.events.is_log() || self.has_find(text) || may_be_row(rest) => {
                self.events.note_log_line();
                // Letters make the counter a label, and keep the columns.
                self.read(self.line, &("n".repeat(text.len() - rest.len()) + rest));
            }
            _ if self.glance_at(text, |scan| scan.has_leading_label()) => {
                self.events.count_comment()
            }
            _ => {}
        }
    }

    /// One of our JSON records behind a prefix.
    pub(super) fn logged_record(&self, text: &str) -> Option<Object> {
        let (prefix, rest) = text.split_at(text.find("{\"")?);
        Object::at_start_of(rest, self.line).filter(|object| {
            self.expect != Expect::Json
                && object.text.len() == rest.trim_end().len()
                && object.is_record()
                && !self.has_find(prefix)
        })
    }

    fn has_find(&self, text: &str) -> bool {
        self.glance_at(text, |scan| !scan.finds.is_empty())
    }

    /// A search that leaves no trace: this text's label must not make damage expected after it.
    fn glance_at(&self, text: &str, test: impl Fn(&Scan) -> bool) -> bool {
        let in_hex = Numerals::new(self.bit_offset).in_hex(text);
        test(&log::Search::new(self.bit_offset).scan(in_hex.as_deref().unwrap_or(text)))
    }

    pub(super) fn read_logged(&mut self, mut scan: Scan, text: &str, fault: Option<NotHex>) {
        let endings =
            scan.field_bytes().take(if self.wrapped.is_empty() { 0 } else { MAX_ENDINGS });
        let in_place = self.wrapped.label().and_then(|label| scan.field_after(label));
        let ending = endings.enumerate().find_map(|(index, bytes)| {
            Some((index, self.wrapped.complete(&bytes, in_place == Some(index), &mut self.events)?))
        });
        if let Some((index, taken)) = ending {
            self.search.scan_after(&mut scan, index, taken);
        } else if let Some(fault) = fault.as_ref().filter(|fault| self.is_mistyped(&scan, fault)) {
            let refusal = Event::Refused(Refusal::new(self.line, text, fault.error()));
            return self.keep(scan.leftover(true), false, vec![refusal]);
        } else if scan.finds.is_empty() {
            let event = self.without_data(&scan, text, fault);
            return self.keep(scan.leftover(true), false, vec![event]);
        }

        if scan.has_leading_label() || !scan.is_respelled() && !has_foreign(&scan) {
            self.events.note_log_line();
        } else {
            self.events.note_plain_line();
        }
        let whole = scan.leftover(true).filter(|row| self.wrapped.expects_row(row.row_len));
        let (leftover, certain) = match whole.filter(|_| !has_message(&scan)) {
            Some(row) => (Some(row), 0),
            None => {
                let last_sound = scan.finds.iter().rposition(|find| find.data.is_sound());
                (scan.leftover(false), last_sound.map_or(0, |last| last + 1))
            }
        };
        let line = self.line;
        let mut events = scan.finds.into_iter().map(|find| Event::found(find.data, line, text));
        if certain > 0 {
            self.keep(None, false, events.by_ref().take(certain).collect());
        }
        self.keep(leftover, false, events.collect());
    }

    /// Whether the line is plain hex with a mistake, which the column names best.
    fn is_mistyped(&self, scan: &Scan, fault: &NotHex) -> bool {
        let is_bare = match fault {
            NotHex::Row { is_expected: true, .. } => return !has_message(scan),
            NotHex::Row { .. } if self.bit_offset > 0 => return !self.events.is_log(),
            NotHex::Row { .. } => true,
            NotHex::Line(_) => !scan.has_leading_label() && !scan.is_respelled(),
        };
        let has_damage = scan.finds.iter().any(|find| !find.data.is_sound())
            || !scan.finds.is_empty() && scan.has_trailing_hex() && !self.events.is_log();
        is_bare && has_damage && !has_message(scan) && !has_foreign(scan)
    }

    fn without_data(&mut self, scan: &Scan, text: &str, fault: Option<NotHex>) -> Event {
        let (line, content) = (self.line, text.trim());
        // Among JSON, it takes data to show that the text is a log.
        if self.expect == Expect::Json {
            return Event::NoData(Refusal::new(line, text, not_an_object(content)));
        }
        if scan.has_clock() || log::shows_log(content) {
            self.events.note_log_line();
        }
        if self.events.is_log() {
            return Event::Skipped(line, 1);
        }
        if content == "{}" || content.starts_with('{') && content.contains("\":") {
            let cause = "this JSON object has no `hex`, `ie` or `ies`, and no value that is data";
            return Event::NoData(Refusal::new(line, text, cause));
        }
        match (log::foreign_advice(content), fault) {
            (Some(advice), _) => Event::Refused(Refusal::new(line, text, advice)),
            (None, Some(fault)) if log::is_like_hex(content) && !log::may_be_header(content) => {
                Event::Refused(Refusal::new(line, text, fault.error()))
            }
            (None, Some(fault)) => Event::NoData(Refusal::new(line, text, fault.error())),
            (None, None) => Event::NoData(Refusal::new(line, text, "expected an IE or a message")),
        }
    }
}

/// What follows the `#12` that starts `text`.
fn after_counter(text: &str) -> Option<&str> {
    let number = text.strip_prefix('#')?;
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_counter = rest.len() < number.len() && rest.starts_with(|c: char| !c.is_alphanumeric());
    is_counter.then_some(rest)
}

/// Whether `text` has nothing but hex, or a byte that starts a message.
fn may_be_row(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    words.clone().all(|word| word.bytes().all(|byte| byte.is_ascii_hexdigit()))
        || words.any(|word| matches!(u8::from_str_radix(word, 16), Ok(0xe0..=0xe7 | 0xf0..=0xf7)))
}

fn has_message(scan: &Scan) -> bool {
    scan.finds.iter().any(|find| matches!(find.data, Data::Message(_)))
}

fn has_foreign(scan: &Scan) -> bool {
    scan.finds.iter().any(|find| matches!(find.data, Data::Foreign(_)))
}
