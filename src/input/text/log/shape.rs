//! What the shape of a line says: whether it is from a log or table, and where its data is.

use super::fields::{Field, Fields, first_among};
use super::{Data, Scan, base64};
use crate::input::text::proof::{is_nearly_ie, to_bytes};

/// The part of a line's longest field that no sound data explains.
pub struct Leftover {
    pub bytes: Vec<u8>,
    /// The size of the whole field.
    pub row_len: usize,
    pub follows_ies: bool,
    pub has_slip: bool,
    pub label: Vec<u8>,
}

impl Scan<'_> {
    pub fn is_respelled(&self) -> bool {
        matches!(self.text, std::borrow::Cow::Owned(_))
    }

    pub(super) fn worth(&self) -> (usize, usize) {
        let sound = self.finds.iter().filter(|find| find.data.is_sound());
        (sound.map(|find| find.digits.len()).sum(), self.finds.len().min(1))
    }

    /// What stands before `field`, without the numbers, which change from line to line.
    pub(super) fn label(&self, field: &Field) -> Vec<u8> {
        let before = self.text[..field.text.start].bytes().rev().take(24);
        before.filter(|byte| !byte.is_ascii_digit() && *byte != b' ').take(6).collect()
    }

    /// Each field's bytes, up to a character that is no digit.
    pub fn field_bytes(&self) -> impl Iterator<Item = Vec<u8>> {
        let Fields { all, digits, typos, .. } = &self.fields;
        all.iter().map(|field| {
            let end = first_among(typos, &field.digits).unwrap_or(field.digits.end);
            to_bytes(&digits[field.digits.start..end])
        })
    }

    /// The index of the field that stands where one with this label stood in an earlier line.
    pub fn field_after(&self, label: &[u8]) -> Option<usize> {
        self.fields.all.iter().rposition(|field| !field.is_clock() && self.label(field) == label)
    }

    /// With `whole`, even what is sound in that field is left over.
    pub fn leftover(&self, whole: bool) -> Option<Leftover> {
        let is_row = |field: &&Field| !field.is_number() || !field.is_clock() && field.width <= 8;
        let mut rows = self.fields.all.iter().filter(is_row);
        let longest = rows.clone().rev().max_by_key(|field| field.digits.len())?;
        // A row of a byte or two may be shorter than the numbers in its prefix.
        let is_outdone = |last: &&Field| {
            let is_prefix = longest.is_number() && !longest.is_bytewise();
            last.width == 2 && last.slips.is_empty() && (is_prefix || longest.digits.len() < 8)
        };
        let field = rows.next_back().filter(is_outdone).unwrap_or(longest);
        let sound = self.finds.iter().rfind(|find| find.data.is_sound() && !whole);
        let explained = sound.map(|find| &find.digits).or(self.taken.as_ref());
        let start = field.digits.start.max(explained.map_or(0, |digits| digits.end));
        Some(Leftover {
            bytes: to_bytes(self.fields.digits.get(start..field.digits.end)?),
            label: self.label(field),
            row_len: field.digits.len() / 2,
            follows_ies: sound.is_some_and(|find| matches!(find.data, Data::Ies(_))),
            has_slip: !field.slips.is_empty() && (!field.is_number() || field.is_bytewise()),
        })
    }

    pub fn has_clock(&self) -> bool {
        // The end of `g1:38:00` is none, but that of `2024-03-05T10:15:42` is.
        self.fields.all.iter().filter(|field| field.is_clock()).any(|field| {
            let before = &self.text.as_bytes()[..field.text.start];
            !before.ends_with(b":") || matches!(before, [.., b'T', _, _, b':'])
        })
    }

    pub fn ends_with_clock(&self) -> bool {
        let end = self.finds.last().map_or(0, |find| find.digits.end);
        let last = self.fields.all.last();
        last.is_some_and(|field| field.is_clock() && field.groups >= 3 && field.digits.start >= end)
    }

    /// Whether anything with a letter or digit stands before the first find.
    pub fn has_leading_label(&self) -> bool {
        let Some(find) = self.finds.first() else { return false };
        let field = self.fields.all.iter().find(|field| find.digits.start < field.digits.end);
        field.is_none_or(|field| {
            find.digits.start > field.digits.start
                || self.text[..field.text.start].contains(char::is_alphanumeric)
        })
    }

    /// Whether more hex follows the last find closely, as it does after a mistyped byte.
    pub fn has_trailing_hex(&self) -> bool {
        let end = self.finds.last().map_or(0, |find| find.digits.end);
        let mut fields = self.fields.all.iter().skip_while(|field| field.digits.end < end);
        let (Some(last), Some(next)) = (fields.next(), fields.next()) else { return false };
        let between = &self.text[last.text.end..next.text.start];
        between.trim_matches(' ').chars().all(char::is_alphanumeric)
            && between.len() <= 4
            && (next.mark == Some(b' ') || !next.is_number())
            && (between.trim().is_empty() || last.is_bytewise())
    }

    /// For a line that could be all hex: whether the fields without a find are labels.
    pub fn has_labels(&self) -> bool {
        let Some(first) = self.finds.first() else { return false };
        let mut finds = self.finds.iter().peekable();
        let others: Vec<_> = (self.fields.all.iter())
            .filter(|field| {
                while finds.next_if(|find| find.digits.end <= field.digits.start).is_some() {}
                finds.peek().is_none_or(|find| find.digits.start >= field.digits.end)
            })
            .collect();
        let digits = |field: &Field| &self.fields.digits[field.digits.clone()];
        if others.iter().any(|field| !field.is_clock() && is_nearly_ie(digits(field), true)) {
            return false;
        }
        let are_numbers = others.iter().all(|field| field.is_number());
        let leads = others.first().is_some_and(|field| field.digits.end <= first.digits.start);
        let has_columns = self.text.contains(['\t', ',', ';']) && !self.text.contains(['[', '{']);
        match has_columns {
            true => leads || self.leading_numbers().is_some() || are_numbers && !others.is_empty(),
            false if leads => are_numbers,
            false => {
                let is_like_byte =
                    self.text.split_whitespace().next().is_some_and(|it| it.len() == 2);
                self.leading_numbers().is_some()
                    && (!is_like_byte || matches!(first.data, Data::Message(_)))
            }
        }
    }

    /// The digits of the numbers that start the line, if they are spelt like the bytes after them.
    pub fn leading_numbers(&self) -> Option<&[u8]> {
        let (field, find) = (self.fields.all.first()?, self.finds.first()?);
        let numbers = &self.fields.digits[field.digits.start..field.after_numbers];
        // Six bytes could be a MAC header.
        let is_label = (1..12).contains(&numbers.len()) && numbers.iter().all(|&digit| digit < 10);
        (is_label && find.digits.start == field.after_numbers).then_some(numbers)
    }
}

/// Whether a line without data is one that only a log or a dump has: with a tag, a caption, a date,
/// or the numbers of the columns.
pub fn shows_log(line: &str) -> bool {
    let has_word = line.split(|c: char| !c.is_alphabetic()).any(|word| word.len() >= 3);
    let is_tagged = line.starts_with(['[', '<']) && line.contains("] ") && has_word;
    let is_caption = line.ends_with([':', '=', '{', '[', '(']) && has_word;
    let is_dated = matches!(line.as_bytes(), [b'2', b'0', _, _, b'-', _, _, b'-', _, _, ..]);
    is_tagged
        || is_caption
        || is_dated
        || line.to_ascii_lowercase().contains("00 01 02 03 04 05 06 07")
}

/// Whether `line` is the header of a table that has just the one column.
pub fn is_column_name(line: &str) -> bool {
    let names = ["hex", "data", "bytes", "payload", "raw", "ie", "map", "message", "msg", "burst"];
    let is_name = |word: &str| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    !line.contains(' ') && line.split(|c: char| !c.is_alphabetic()).any(is_name)
}

/// Whether `line` may be a table's header, although it goes on like bytes: `time,b0,b1`.
pub fn may_be_header(line: &str) -> bool {
    let is_name = |cell: &str| {
        cell.contains(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit())
            && !cell.contains(|c: char| c.is_ascii_digit())
    };
    line.contains([',', ';', '\t']) && line.split([',', ';', '\t']).any(is_name)
}

/// Whether `line` is more likely mistyped hex than words.
pub fn is_like_hex(line: &str) -> bool {
    let fields = Fields::of(line).all;
    let in_fields = fields.iter().filter(|field| !field.is_number()).map(|field| field.text.len());
    line.len() >= 4 && 2 * in_fields.sum::<usize>() > line.len()
}

/// What to do about a line that is in a form that we do not read.
pub fn foreign_advice(line: &str) -> Option<&'static str> {
    base64::fills(line).then_some(base64::ADVICE)
}
