//! Follows a dump's offsets from row to row.

use super::offset_line::Position;
use crate::input::text::lines::size;
use crate::input::text::proof::{plausible_len, sound_len};

/// Rows that are further apart than this are taken for separate dumps of memory.
const MAX_GAP: u64 = 4 << 10;

#[derive(Default)]
pub struct Offsets(Option<Dump>);

struct Dump {
    next: Position,
    last_row: Vec<u8>,
    starts_at_0: bool,
    numbering: Numbering,
}

/// What the numbers before the rows are. Only messages may go on behind a counter, as their CRC
/// shows a wrong join.
#[derive(Clone, Copy, PartialEq)]
enum Numbering {
    Offsets,
    Undecided,
    Counter,
}

/// How a row stands to the one before.
pub enum Joint {
    Starts,
    /// After these bytes, for which a `*` stood.
    GoesOn(Vec<u8>),
    Broken(String),
}

impl Offsets {
    pub fn expected(&self) -> Option<Position> {
        self.0.as_ref().map(|dump| dump.next)
    }

    /// Whether `line` is the `*` that stands for repeats of the last row.
    pub fn take_star(&mut self, line: &str) -> bool {
        self.0.as_mut().filter(|_| line == "*").map(|dump| dump.next.or_later = true).is_some()
    }

    /// `at` is the row's own offset. A `*` may stand for up to `limit` bytes.
    pub fn follow(&mut self, at: Position, row: &[u8], limit: usize) -> Joint {
        let starts_at_0 = self.0.as_ref().is_some_and(|dump| dump.starts_at_0);
        let joint = match self.0.as_ref().filter(|_| at.offset > 0) {
            Some(dump) => dump.joint(at.offset, row, limit),
            None => self.end().map_or(Joint::Starts, Joint::Broken),
        };
        let starts_at_0 = at.offset == 0 || starts_at_0 && !matches!(joint, Joint::Starts);
        let numbering = match (&joint, &self.0) {
            (Joint::GoesOn(_), Some(dump)) if dump.is_counter(at.offset) => Numbering::Counter,
            (Joint::Starts, _) if plausible_len(row).is_some() => Numbering::Undecided,
            _ => Numbering::Offsets,
        };
        let next = Position { offset: at.offset.saturating_add(row.len() as u64), ..at };
        self.0 = (!row.is_empty()).then(|| Dump {
            next,
            last_row: row.to_vec(),
            starts_at_0,
            numbering,
        });
        joint
    }

    /// What is wrong, if anything, with a dump that ends here.
    pub fn end(&mut self) -> Option<String> {
        let cause = "no offset follows the dump's `*`, so its repeats are unknown";
        self.0.take().filter(|dump| dump.next.or_later).map(|_| cause.to_owned())
    }
}

impl Dump {
    /// Frame numbers and addresses also look like offsets, and they may jump.
    fn lacks_rows(&self, offset: u64) -> bool {
        let width = self.last_row.len() as u64;
        let is_rows = |gap| width >= 8 && gap % width == 0 && gap < MAX_GAP;
        offset.checked_sub(self.next.offset).is_some_and(|gap| self.starts_at_0 || is_rows(gap))
    }

    fn is_counter(&self, offset: u64) -> bool {
        let jumps = offset != self.next.offset && !self.lacks_rows(offset);
        !self.next.or_later
            && (self.numbering == Numbering::Counter
                || self.numbering == Numbering::Undecided && jumps)
    }

    fn joint(&self, offset: u64, row: &[u8], limit: usize) -> Joint {
        let (gap, width) = (offset.checked_sub(self.next.offset), self.last_row.len() as u64);
        match gap {
            Some(0) => Joint::GoesOn(Vec::new()),
            _ if self.is_counter(offset) && sound_len(row) == row.len() => Joint::Starts,
            _ if self.is_counter(offset) => Joint::GoesOn(Vec::new()),
            Some(gap) if self.next.or_later && gap > limit as u64 => {
                Joint::Broken(format!("the dump's `*` stands for more than {}", size(limit)))
            }
            Some(gap) if self.next.or_later && gap % width == 0 => {
                Joint::GoesOn(self.last_row.repeat((gap / width) as usize))
            }
            _ if !self.next.or_later && !self.lacks_rows(offset) && sound_len(row) > 0 => {
                Joint::Starts
            }
            _ => Joint::Broken(format!(
                "expected the dump to go on at offset {:#x}, found {offset:#x}",
                self.next.offset
            )),
        }
    }
}
