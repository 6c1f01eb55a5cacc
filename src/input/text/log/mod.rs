//! The search in a line that is more than hex.
//!
//! Messages are looked for in all of the line's digits, as their CRC cannot mislead. A bare IE
//! proves less, so it must fill a field. A field that narrowly misses being either is an error, and
//! all else is a label.

mod base64;
pub mod clean;
mod fields;
mod respell;
mod shape;
mod structured;

use std::borrow::Cow;
use std::ops::Range;

use self::fields::{Field, Fields, MAX_GROUPS, first_among};
pub use self::shape::{
    Leftover, foreign_advice, is_column_name, is_like_hex, may_be_header, shows_log,
};
pub use self::structured::{entry_lines, raw_frame, syslog_lines};
use super::excerpt;
use super::proof::{self, IE_START, ies_len, is_nearly_ie, is_nearly_message, to_bytes};
use crate::input::burst::Hit;
use crate::map::Message;

/// A search takes many times the size of its line.
pub const MAX_SEARCHED_BYTES: usize = 256 << 10;

pub enum Data {
    Message(Vec<u8>),
    Ies(Vec<u8>),
    DamagedMessage(Vec<u8>),
    DamagedIes(Vec<u8>),
    /// Why something that may be data is not read.
    Doubt(String),
    /// The same, for data in a form that we do not read.
    Foreign(&'static str),
}

impl Data {
    pub fn is_sound(&self) -> bool {
        matches!(self, Self::Message(_) | Self::Ies(_))
    }
}

impl From<Hit<'_>> for Data {
    fn from(Hit { bytes, is_sound, .. }: Hit) -> Self {
        if is_sound { Self::Message(bytes.to_vec()) } else { Self::DamagedMessage(bytes.to_vec()) }
    }
}

pub struct Find {
    digits: Range<usize>,
    pub data: Data,
}

/// What the search knows from earlier lines.
pub struct Search {
    bit_offset: usize,
    /// What stood before the last data. After the same label, even bad damage is reported.
    label: Option<Vec<u8>>,
}

pub struct Scan<'a> {
    text: Cow<'a, str>,
    fields: Fields,
    /// The digits that end an item of an earlier line.
    taken: Option<Range<usize>>,
    pub finds: Vec<Find>,
}

impl Search {
    pub fn new(bit_offset: usize) -> Self {
        Self { bit_offset, label: None }
    }

    pub fn scan<'a>(&mut self, line: &'a str) -> Scan<'a> {
        let mut scan = self.scan_as(line.into());
        if let Some(respelled) = respell::respell(line).map(|hex| self.scan_as(hex.into()))
            && (respelled.worth() > scan.worth() || scan.finds.is_empty())
        {
            scan = respelled;
        }
        if let Some(find) = scan.finds.iter().find(|find| find.data.is_sound()) {
            let field = scan.fields.all.iter().find(|field| find.digits.start < field.digits.end);
            self.label = field.map(|field| scan.label(field));
        } else if base64::holds_data(line) {
            scan.finds = vec![Find { digits: 0..0, data: Data::Foreign(base64::ADVICE) }];
        }
        scan
    }

    fn scan_as<'a>(&self, text: Cow<'a, str>) -> Scan<'a> {
        let mut scan = Scan { fields: Fields::of(&text), text, taken: None, finds: Vec::new() };
        self.search(&mut scan);
        scan
    }

    /// Searches again, without the first `count` bytes of the field at `index`.
    pub fn scan_after(&self, scan: &mut Scan, index: usize, count: usize) {
        let start = scan.fields.all[index].digits.start;
        scan.taken = Some(start..start + 2 * count);
        self.search(scan);
    }

    fn search(&self, scan: &mut Scan) {
        let from = scan.taken.as_ref().map_or(0, |taken| taken.end);
        let mut finds = Vec::new();
        if self.bit_offset == 0 {
            finds.extend(
                [from, from + 1].into_iter().flat_map(|at| messages(&scan.fields.digits, at)),
            );
            finds.sort_by_key(|find| find.digits.start);
            finds.retain(|find| first_among(&scan.fields.typos, &find.digits).is_none());
        }
        let covered = scan.taken.iter().chain(finds.iter().map(|find| &find.digits));
        let covered: Vec<_> = covered.cloned().collect();
        let mut covered = covered.iter().peekable();

        let mut data_end = None;
        for field in scan.fields.all.iter().filter(|field| field.digits.end > from) {
            let follows_data = data_end.take().is_some_and(|end| {
                !scan.text[end..field.text.start].contains(|c: char| c.is_alphabetic() || c == '\t')
            });
            let is_expected = follows_data || self.label.as_ref() == Some(&scan.label(field));
            let (mut start, known) = (field.digits.start, finds.len());
            while start < field.digits.end {
                while covered.next_if(|range| range.end <= start).is_some() {}
                let next = covered.peek().filter(|range| range.start < field.digits.end);
                let end = next.map_or(field.digits.end, |range| range.start);
                if start < end {
                    let is_expected = is_expected || start > field.digits.start;
                    let piece = Piece { scan, field, digits: start..end, is_expected };
                    piece.judge(self.bit_offset, &mut finds);
                }
                start = next.map_or(end, |range| range.end);
            }
            data_end =
                finds[known..].iter().any(|find| find.data.is_sound()).then_some(field.text.end);
        }
        finds.sort_by_key(|find| find.digits.start);
        if scan.fields.is_incomplete {
            let cause =
                format!("only the line's first {MAX_GROUPS} numbers were searched for bare IEs");
            let end = scan.fields.digits.len();
            finds.push(Find { digits: end..end, data: Data::Doubt(cause) });
        }
        scan.finds = finds;
    }
}

/// The messages among `digits` that start an even number of digits after `from`.
fn messages(digits: &[u8], from: usize) -> Vec<Find> {
    let bytes = to_bytes(digits.get(from..).unwrap_or_default());
    let find = |hit: Hit| Find {
        digits: from + 2 * hit.start..from + 2 * (hit.start + hit.bytes.len()),
        data: hit.into(),
    };
    proof::messages(&bytes).map(find).collect()
}

/// The messages, sound or nearly so, in bytes that have a wrapper of unknown form.
pub fn search_bytes(bytes: &[u8]) -> Vec<Data> {
    let (mut found, mut start) = (Vec::new(), 0);
    for hit in proof::messages(bytes) {
        found.extend(flipped_message(&bytes[start..hit.start]).into_iter().chain([hit.into()]));
        start = hit.start + hit.bytes.len();
    }
    found.extend(flipped_message(&bytes[start..]));
    found
}

/// The search itself notices a flipped bit only beside a MIMO IE.
fn flipped_message(bytes: &[u8]) -> Option<Data> {
    let mut ends =
        (bytes.len().saturating_sub(Message::MAX_BYTES)..bytes.len()).map(|at| &bytes[at..]);
    ends.find(|end| proof::is_flipped_message(end)).map(|end| Data::DamagedMessage(end.to_vec()))
}

/// A field, or what the messages in it leave over.
struct Piece<'a> {
    scan: &'a Scan<'a>,
    field: &'a Field,
    digits: Range<usize>,
    /// Whether its place suggests data.
    is_expected: bool,
}

impl Piece<'_> {
    fn judge(mut self, bit_offset: usize, finds: &mut Vec<Find>) {
        let (field, all) = (self.field, &self.scan.fields.digits);
        if bit_offset > 0 {
            return finds.extend(self.ies_at(bit_offset));
        }
        self.digits.start = field.after_numbers.clamp(self.digits.start, self.digits.end);
        let bytes = to_bytes(&all[self.digits.start..self.slip().unwrap_or(self.digits.end)]);

        let (ies, after) = bytes.split_at(ies_len(&bytes, 0));
        if !ies.is_empty() {
            let end = self.digits.start + 2 * ies.len();
            let tail = &all[end..self.digits.end];
            let ends_group = (end - field.after_numbers.min(end)).is_multiple_of(field.width);
            let is_fill = [0, 0xf].iter().any(|fill| tail.iter().all(|digit| digit == fill));
            if is_fill || end >= field.before_numbers && (ends_group || field.width == 2) {
                return finds.push(self.take_ies(ies));
            }
            if after.first() == Some(&IE_START) || field.is_bytewise() {
                finds.push(self.take_ies(ies));
                let data = self.damaged(Data::DamagedIes, "an IE");
                return finds.push(Find { digits: self.digits, data });
            }
        }
        finds.extend(self.miss().map(|data| Find { digits: self.digits, data }));
    }

    /// From where on its digits cannot be trusted.
    fn slip(&self) -> Option<usize> {
        let places = [&self.field.slips, &self.scan.fields.typos];
        places.into_iter().filter_map(|places| first_among(places, &self.digits)).min()
    }

    fn take_ies(&mut self, bytes: &[u8]) -> Find {
        let start = self.digits.start;
        self.digits.start += 2 * bytes.len();
        Find { digits: start..self.digits.start, data: Data::Ies(bytes.to_vec()) }
    }

    fn ies_at(self, bit_offset: usize) -> Option<Find> {
        let bytes = to_bytes(&self.scan.fields.digits[self.digits.clone()]);
        let holds_ies = ies_len(&bytes, bit_offset) > 0;
        let data = if holds_ies && self.slip().is_none() {
            Data::Ies(bytes)
        } else if holds_ies || self.is_expected && !self.field.is_number() {
            self.damaged(Data::DamagedIes, "an IE")
        } else {
            return None;
        };
        Some(Find { digits: self.digits, data })
    }

    /// What these digits narrowly miss being.
    fn miss(&self) -> Option<Data> {
        let (field, digits) = (self.field, &self.scan.fields.digits[self.digits.clone()]);
        if digits.len() < 4 {
            return None;
        }
        let bytes = to_bytes(digits);
        let starts_field = self.digits.start <= field.digits.start + 4
            || self.digits.start == field.after_numbers && field.numbers <= 2;
        let is_dumped = field.is_dumped() && starts_field;
        let is_address = field.has_prefix && field.groups == 1 && !self.is_expected;
        let expects_ie = self.is_expected || is_dumped && field.is_bytewise() && bytes.len() < 16;
        let expects_message = self.is_expected || is_dumped && bytes[0] & !1 == 0xe0;

        if ies_len(&bytes, 0) > 0 && field.slips.is_empty() && digits.len().is_multiple_of(2) {
            Some(Data::Doubt(format!("{} is an IE and more, or no IE at all", self.excerpt())))
        } else if is_nearly_message(digits, false) {
            Some(self.damaged(Data::DamagedMessage, "a message"))
        } else if !field.is_number() && !is_address && is_nearly_ie(digits, expects_ie) {
            Some(self.damaged(Data::DamagedIes, "an IE"))
        } else if expects_message && proof::plausible_len(&bytes).is_some() {
            Some(self.damaged(Data::DamagedMessage, "a message"))
        } else if (field.groups > 1 || field.has_prefix || self.is_expected)
            && matches!(field.width, 4 | 8 | 16)
            && proof::is_swapped(&bytes, field.width / 2)
        {
            Some(Data::Foreign(proof::SWAPPED))
        } else {
            let ends_with_ie = |len| ies_len(&bytes, 8 * (bytes.len() - len)) == len;
            let ends_with_ie = field.is_bytewise() && (3..bytes.len().min(14)).any(ends_with_ie);
            let doubt = || format!("{} ends like an IE, but does not start so", self.excerpt());
            flipped_message(&bytes).or_else(|| ends_with_ie.then(|| Data::Doubt(doubt())))
        }
    }

    fn damaged(&self, kind: fn(Vec<u8>) -> Data, name: &str) -> Data {
        let digits = &self.scan.fields.digits[self.digits.clone()];
        if digits.len() % 2 == 1 || self.slip().is_some() {
            let field = self.excerpt();
            return Data::Doubt(format!("{field} is nearly {name}, but {}", proof::SLIPPED));
        }
        kind(to_bytes(digits))
    }

    fn excerpt(&self) -> String {
        excerpt(&self.scan.text[self.field.text.clone()])
    }
}
