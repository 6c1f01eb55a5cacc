//! A line that is hex from end to end.

use super::Reading;
use crate::input::Expect;
use crate::input::text::events::{Event, Refusal};
use crate::input::text::hex::{HexLine, Syntax};
use crate::input::text::log::{Data, Leftover, Scan, shows_log};
use crate::input::text::proof::{IE_START, ies_len, messages, plausible_len, sound_len};

impl Reading {
    /// Whether there is nothing to decide about a line that reads as hex.
    pub(super) fn is_sound(&self, hex: &HexLine) -> bool {
        let len = hex.bytes.len();
        match self.bit_offset {
            0 => len > 0 && sound_len(&hex.bytes) == len && !self.wrapped.expects_row(len),
            at => ies_len(&hex.bytes, at) > 0,
        }
    }

    /// Whether a line that reads as hex is meant so. A clock, a frame number and bits read as hex too.
    pub(super) fn is_plain(&self, hex: &HexLine, syntax: Syntax, scan: &Scan, text: &str) -> bool {
        let finds = || scan.finds.iter().map(|find| &find.data);
        let starts_like_data = match hex.bytes[..] {
            [IE_START, ..] => true,
            // An array may have a byte in each line.
            [0xe0..=0xfe] | [0xe0..=0xfe, _] => !hex.is_whole(),
            _ => plausible_len(&hex.bytes).is_some(),
        };
        let starts_message = || scan.field_bytes().any(|bytes| plausible_len(&bytes).is_some());
        let is_respelled = scan.is_respelled()
            && (!scan.finds.is_empty() || !self.wrapped.is_empty() || starts_message())
            && scan.field_bytes().flatten().ne(hex.bytes.iter().copied());
        let has_clock = if starts_like_data { scan.ends_with_clock() } else { scan.has_clock() };
        let is_other = finds().any(|data| matches!(data, Data::Foreign(_)))
            || is_respelled
            || text.trim() == "{}"
            || scan.has_labels()
            || has_clock && self.bit_offset == 0
            || scan.finds.is_empty() && !hex.bytes.is_empty() && shows_log(text.trim());
        if is_other {
            return false;
        }
        if self.events.is_log() {
            hex.bytes.is_empty()
                || starts_like_data && !(hex.is_whole() && finds().any(Data::is_sound))
        } else if self.expect == Expect::Json {
            let opens_array = hex.bytes.is_empty() && syntax.is_open() && !syntax.in_comment();
            starts_like_data || opens_array || !scan.finds.is_empty() || !self.wrapped.is_empty()
        } else {
            true
        }
    }

    pub(super) fn read_plain(&mut self, hex: HexLine, scan: &Scan, text: &str) {
        let may_be_row = hex.is_whole() || hex.ends.is_empty() && !self.wrapped.is_empty();
        if !may_be_row || self.syntax.is_open() || self.bit_offset > 0 || hex.bytes.is_empty() {
            return self.pass_on(hex);
        }
        self.events.note_plain_line();
        let row_len = hex.bytes.len();
        let taken =
            self.wrapped.complete(&hex.bytes, self.wrapped.label() == Some(&[]), &mut self.events);
        let bytes = &hex.bytes[taken.unwrap_or(0)..];
        let may_hold_ies = taken.is_some() || !self.wrapped.expects_row(row_len);

        if let Some(numbers) = scan.leading_numbers().filter(|_| taken.is_none() && may_hold_ies)
            && let Some((numbers, ies)) = bytes.split_at_checked(numbers.len() / 2)
            && ies_len(ies, 0) > 0
        {
            let cause = format!(
                "\"{}\" could be bytes or a number before the IE; put a colon or a tab after a number",
                hex::encode(numbers)
            );
            let refusal = Event::Refused(Refusal::new(self.line, text, cause));
            return self.keep(None, true, vec![refusal, Event::Ies(self.line, ies.to_vec())]);
        }

        let after_messages = messages(bytes).last().map(|hit| hit.start + hit.bytes.len());
        let after_ies = if may_hold_ies { ies_len(bytes, 0) } else { 0 };
        let (sound, rest) = bytes.split_at(after_messages.unwrap_or(after_ies));
        if !sound.is_empty() {
            self.pass_on(HexLine::part(sound.to_vec()));
        }
        let follows_ies = after_messages.is_none() && (after_ies > 0 || taken.is_some());
        let leftover = Leftover {
            bytes: rest.to_vec(),
            row_len,
            follows_ies,
            has_slip: false,
            label: Vec::new(),
        };
        self.keep(Some(leftover), true, vec![Event::Hex(self.line, HexLine::whole(rest.to_vec()))]);
    }
}
