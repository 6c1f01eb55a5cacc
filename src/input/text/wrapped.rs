//! Messages and IEs that are wrapped over rows without offsets.
//!
//! Rows are joined only where the result proves itself. A row in which a message may have begun
//! therefore waits for the next ones, and is read alone if they do not complete it.

use std::collections::VecDeque;

use super::events::{Event, Events, Refusal};
use super::hex::HexLine;
use super::log::Leftover;
use super::proof::{self, IE_START, ies_len, is_cut_ie, plausible_len, possible_len};
use crate::input::Expect;
use crate::map::Message;

/// A row at least this long is more than one bare IE can fill, even a malformed one.
const WIDE_ROW_BYTES: usize = 16;
const MIN_ROW_BYTES: usize = 4;
/// Each row that waits costs time in every later line.
const MAX_NARROW_ROWS: usize = 128;
const MIN_IE_ROW_BYTES: usize = 8;
/// As wide as an address.
const MAX_MARGIN_BYTES: usize = 8;

/// The bytes at the end of a line that nothing sound explains.
pub struct Row {
    pub line: usize,
    pub leftover: Leftover,
    pub is_plain: bool,
    /// What they give if they are joined to nothing.
    pub alone: Vec<Event>,
}

struct Kept {
    row: Row,
    /// Where a message may start that has not ended yet.
    starts: Vec<Start>,
    waits: bool,
}

/// One way for an item to lie in the rows.
#[derive(Clone, Copy, Default)]
struct Start {
    /// Where it begins in its first row.
    at: usize,
    /// How much of each later row is a counter or an address that reads as bytes.
    margin: usize,
}

pub struct Wrapped {
    expect: Expect,
    rows: VecDeque<Kept>,
    /// Whether the last message had one. The next may start in the row where that ended.
    has_margin: bool,
}

impl Wrapped {
    pub fn new(expect: Expect) -> Self {
        Self { expect, rows: VecDeque::new(), has_margin: false }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Whether a row of this size is likely to be the middle of a message, whatever it looks like.
    pub fn expects_row(&self, row_len: usize) -> bool {
        let is_open = |kept: &Kept| {
            let is_plausible = |start: &Start| {
                let bytes = &kept.row.leftover.bytes[start.at..];
                bytes.len() < 3 || plausible_len(bytes).is_some()
            };
            kept.waits && kept.starts.iter().any(is_plausible)
        };
        self.rows.back().is_some_and(|kept| kept.row.leftover.row_len == row_len)
            && self.rows.iter().any(is_open)
    }

    /// What stood before the last row.
    pub fn label(&self) -> Option<&[u8]> {
        self.rows.back().map(|kept| &kept.row.leftover.label[..])
    }

    /// Reads each row alone.
    pub fn flush(&mut self, events: &mut Events) {
        events.extend(self.rows.drain(..).flat_map(|kept| kept.row.alone));
    }

    /// The bytes from `start` in the row at `index` on, and then `next`.
    fn joined<'a>(
        &'a self,
        index: usize,
        start: Start,
        next: &'a [u8],
    ) -> impl Iterator<Item = u8> {
        let rows = self.rows.range(index..).map(|kept| &kept.row.leftover.bytes[..]);
        let skips = std::iter::once(start.at).chain(std::iter::repeat(start.margin));
        rows.chain([next]).zip(skips).flat_map(|(row, skip)| row.iter().skip(skip)).copied()
    }

    fn header(&self, index: usize, start: Start, next: &[u8]) -> Option<[u8; 2]> {
        let mut bytes = self.joined(index, start, next);
        Some([bytes.next()?, bytes.next()?])
    }

    /// Each row's index, with the number of bytes from its start to the end of the last.
    fn extents(&self) -> Vec<(usize, usize)> {
        let sizes = self.rows.iter().map(|kept| kept.row.leftover.bytes.len());
        let extent = |left: &mut usize, size| Some(std::mem::replace(left, *left - size));
        sizes.clone().scan(sizes.sum(), extent).enumerate().collect()
    }

    /// How much of an item the rows hold, given the `extent` of the one in which it starts.
    fn held(&self, (index, extent): (usize, usize), start: Start) -> usize {
        extent.saturating_sub(start.at + start.margin * (self.rows.len() - index - 1))
    }

    /// If `next` starts with the end of an item, passes that on, and returns how much it took.
    /// An IE proves little, so its end must be `in_place`: behind the same label as its start.
    pub fn complete(&mut self, next: &[u8], in_place: bool, events: &mut Events) -> Option<usize> {
        // A number in the prefix would pass for a narrow row with a flipped bit.
        if !in_place && self.rows.back()?.row.leftover.row_len < MIN_ROW_BYTES {
            return None;
        }
        let (index, start, event, taken) = (self.message(next))
            .or_else(|| self.ie(next).filter(|_| in_place))
            .or_else(|| self.flipped_message(next))?;
        self.has_margin = start.margin > 0;
        if !self.rows[index].row.is_plain || start.margin > 0 {
            events.note_log_line();
        }
        events.extend(self.rows.drain(..index).flat_map(|kept| kept.row.alone));
        if let Some(Kept { row, .. }) = self.rows.front()
            && row.is_plain
            && start.margin == 0
            && !row.alone.is_empty()
        {
            let before = row.leftover.bytes[..start.at].to_vec();
            events.push(Event::Hex(row.line, HexLine::whole(before)));
        }
        self.rows.clear();
        events.push(event);
        Some(taken)
    }

    fn message(&self, next: &[u8]) -> Option<Completion> {
        self.extents().into_iter().find_map(|(index, extent)| {
            let Kept { row, starts, .. } = &self.rows[index];
            starts.iter().find_map(|&start| {
                let [first, second] = self.header(index, start, next)?;
                let len = possible_len(first, second)?;
                let lacking = len.checked_sub(self.held((index, extent), start))?;
                let taken = Some(start.margin + lacking).filter(|&it| it <= next.len())?;
                let bytes: Vec<_> = self.joined(index, start, next).take(len).collect();
                Message::parse(&bytes).ok()?;
                Some((index, start, Event::Message(row.line, bytes), taken))
            })
        })
    }

    fn ie(&self, next: &[u8]) -> Option<Completion> {
        let (index, row) = (self.rows.len().checked_sub(1)?, &self.rows.back()?.row);
        if !ends_in_cut_ie(row) || ies_len(next, 0) > 0 {
            return None;
        }
        let mut bytes: Vec<_> = self.joined(index, Start::default(), next).collect();
        bytes.truncate(proof::ie_len(&bytes, 0)?);
        let taken = bytes.len().checked_sub(row.leftover.bytes.len())?;
        let is_followed_well = next.get(taken).is_none_or(|&byte| byte == IE_START);
        is_followed_well.then_some((index, Start::default(), Event::Ies(row.line, bytes), taken))
    }

    /// Whole rows that are a message but for one bit.
    fn flipped_message(&self, next: &[u8]) -> Option<Completion> {
        self.extents().into_iter().find_map(|(index, extent)| {
            let (start, len) = (Start::default(), extent + next.len());
            let expected = 0xe000 | u16::try_from(len << 2).ok()?;
            let wrong = (u16::from_be_bytes(self.header(index, start, next)?) ^ expected) & 0xe7fc;
            let bytes: Vec<_> =
                (wrong.count_ones() <= 1).then(|| self.joined(index, start, next))?.collect();
            let bytes = Some(bytes).filter(|bytes| proof::is_flipped_message(bytes))?;
            Some((index, start, Event::Message(self.rows[index].row.line, bytes), next.len()))
        })
    }

    /// Takes a row that completes nothing.
    pub fn push(&mut self, row: Row, events: &mut Events) {
        let is_last = row.leftover.row_len < MIN_ROW_BYTES && !self.may_be_narrow_row(&row);
        let starts = self.starts_in(&row.leftover);
        self.rows.push_back(Kept { starts, waits: self.may_wait(&row), row });

        let extents = self.extents();
        for &(index, extent) in &extents {
            let mut starts = std::mem::take(&mut self.rows[index].starts);
            starts.retain(|&start| {
                self.header(index, start, &[]).is_none_or(|[first, second]| {
                    possible_len(first, second)
                        .is_some_and(|len| len > self.held((index, extent), start))
                })
            });
            self.rows[index].starts = starts;
        }
        self.report_slip(&extents, events);
        if is_last {
            return self.flush(events);
        }
        let count = self.rows.len();
        for (index, Kept { row, starts, waits }) in self.rows.iter_mut().enumerate() {
            if *waits && !starts.is_empty() || index + 1 == count && ends_in_cut_ie(row) {
                break;
            }
            events.extend(row.alone.drain(..));
        }
        // A row is of no more use once a message's worth of bytes has followed it.
        let spent = extents.iter().skip(1).filter(|&&(_, extent)| extent >= Message::MAX_BYTES);
        let spent = spent.count().min(self.rows.len());
        events.extend(self.rows.drain(..spent).flat_map(|kept| kept.row.alone));
    }

    /// A message that starts a few bytes into its row may go on in that column of the next ones.
    fn starts_in(&self, Leftover { bytes, row_len, .. }: &Leftover) -> Vec<Start> {
        let near_end = bytes.len().saturating_sub(Message::MAX_BYTES)..bytes.len();
        let starts = near_end.filter(|&at| (0xe0..0xff).contains(&bytes[at])).flat_map(|at| {
            let is_indented = bytes.len() == *row_len && at <= MAX_MARGIN_BYTES;
            let may_be = move |&margin: &usize| {
                margin == 0 || if is_indented { margin == at } else { self.has_margin }
            };
            (0..=MAX_MARGIN_BYTES).filter(may_be).map(move |margin| Start { at, margin })
        });
        starts.collect()
    }

    /// Behind a label, a log may have as little as one byte of a message in each line.
    fn may_be_narrow_row(&self, Row { leftover, is_plain, .. }: &Row) -> bool {
        let goes_on = self.expects_row(leftover.row_len) && self.label() == Some(&leftover.label);
        let may_start = matches!(leftover.bytes[0], 0xe0..=0xe7 | 0xf0..=0xf7);
        !is_plain && (goes_on || may_start) && self.rows.len() < MAX_NARROW_ROWS
    }

    /// A line that is whole, though damaged, must not wait: its reader may be waiting for the record.
    fn may_wait(&self, row: &Row) -> bool {
        let Leftover { bytes, row_len, follows_ies, .. } = &row.leftover;
        let len = bytes.first_chunk().and_then(|&[first, second]| possible_len(first, second));
        let may_be_ie = bytes[0] == IE_START
            || bytes.get(1).is_some_and(|second| usize::from(second >> 4) == bytes.len())
            || plausible_len(bytes).is_none();
        let may_be_bare = self.expect != Expect::Messages
            && row.is_plain
            && *row_len < WIDE_ROW_BYTES
            && (*follows_ies || bytes.len() == *row_len && may_be_ie);
        len != Some(bytes.len()) && !may_be_bare
    }

    /// Reports rows that make up a message of the right length, if one of them has a bad digit.
    fn report_slip(&mut self, extents: &[(usize, usize)], events: &mut Events) {
        let Some(slipped) = self.rows.iter().rposition(|kept| kept.row.leftover.has_slip) else {
            return;
        };
        let first = extents[..=slipped].iter().find(|&&(index, extent)| {
            let first = &self.rows[index].row.leftover;
            let mut full_rows = self.rows.range(index..extents.len() - 1);
            index + 1 < extents.len()
                && plausible_len(&first.bytes).is_some_and(|len| len.abs_diff(extent) <= 1)
                && full_rows.all(|kept| kept.row.leftover.row_len.abs_diff(first.row_len) <= 1)
        });
        let Some(&(index, _)) = first else { return };
        let (line, bad) = (self.rows[index].row.line, self.rows[slipped].row.line);
        let cause = format!("a message starts here, but in line {bad} {}", proof::SLIPPED);
        self.rows.truncate(index);
        self.flush(events);
        events.push(Event::Refused(Refusal::new(line, "", cause)));
    }
}

/// The row and place where an item starts, the item, and the bytes that it takes of the new row.
type Completion = (usize, Start, Event, usize);

/// In plain hex, a line with nothing but a cut IE is an error of its own.
fn ends_in_cut_ie(Row { leftover, is_plain, .. }: &Row) -> bool {
    (leftover.follows_ies || !is_plain)
        && leftover.row_len >= MIN_IE_ROW_BYTES
        && !leftover.has_slip
        && is_cut_ie(&leftover.bytes)
}
