//! Joins the fragments of m2m bursts, in bounded memory.
//!
//! The parts on either side of a lost fragment are handed on apart, so that the whole messages in
//! them are still read.

use super::{Burst, Cargo, FaultKind};

/// Burst numbers have one byte.
const MAX_PENDING: usize = 256;
const MAX_PENDING_BYTES: usize = 256 << 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    First,
    Middle,
    Last,
}

impl Position {
    pub fn from_code(code: u32) -> Option<Self> {
        [Self::First, Self::Middle, Self::Last].get(code.checked_sub(1)? as usize).copied()
    }
}

pub struct Fragment<'a> {
    pub burst: u32,
    pub position: Position,
    pub number: Option<u32>,
    pub frame: u64,
    pub bytes: &'a [u8],
    /// Its end was not captured, which the caller reports.
    pub is_cut: bool,
}

struct Pending {
    burst: u32,
    bytes: Vec<u8>,
    lost_start: bool,
    last_number: u32,
    last_frame: u64,
}

#[derive(Default)]
pub struct Fragments {
    /// The one that has waited longest comes first.
    pending: Vec<Pending>,
}

impl Fragments {
    /// At the end of all input. False once nothing waits.
    pub(in crate::input) fn abandon_oldest_into(
        &mut self,
        queue: &mut crate::input::Queue,
    ) -> bool {
        (queue.place.frame, queue.place.time) = (self.oldest_frame().unwrap_or_default(), None);
        self.abandon_oldest(&mut |cargo| queue.cargo(cargo))
    }

    pub(super) fn add(&mut self, fragment: Fragment, take: &mut dyn FnMut(Cargo)) {
        let Fragment { burst, position, frame, bytes, .. } = fragment;
        let earlier = self.pending.iter().position(|pending| pending.burst == burst);
        let earlier = earlier.map(|index| self.pending.remove(index));
        let expected = earlier.as_ref().map_or(1, |earlier| earlier.last_number.saturating_add(1));
        let number =
            fragment.number.unwrap_or(if position == Position::First { 1 } else { expected });
        let fresh = |lost_start| Pending {
            burst,
            bytes: Vec::new(),
            lost_start,
            last_number: number,
            last_frame: frame,
        };

        let mut pending = match earlier {
            // A capture on several interfaces sees a frame twice.
            Some(earlier) if number == earlier.last_number && earlier.bytes.ends_with(bytes) => {
                return self.pending.push(earlier);
            }
            Some(earlier) if position == Position::First => {
                earlier.abandon("the burst starts again", take);
                fresh(false)
            }
            Some(earlier) if number != expected => {
                earlier.abandon(&format!("fragment {number} comes next"), take);
                fresh(true)
            }
            Some(earlier) => Pending { last_number: number, last_frame: frame, ..earlier },
            None if position == Position::First => fresh(false),
            None => {
                let cause = format!("burst {burst} lacks the fragments before number {number}");
                take(Cargo::Fault(FaultKind::LostFragment, cause));
                fresh(true)
            }
        };
        pending.bytes.extend_from_slice(bytes);

        if position == Position::Last {
            return pending.hand_on(fragment.is_cut, take);
        }
        if fragment.is_cut {
            pending.hand_on(true, take);
            pending = fresh(true);
        }
        self.pending.push(pending);
        while self.pending.len() > MAX_PENDING || self.pending_bytes() > MAX_PENDING_BYTES {
            self.pending.remove(0).abandon("too many fragments are waiting", take);
        }
    }

    fn pending_bytes(&self) -> usize {
        self.pending.iter().map(|pending| pending.bytes.len()).sum()
    }

    /// The frame of the last fragment of the burst that has waited longest.
    pub fn oldest_frame(&self) -> Option<u64> {
        self.pending.first().map(|pending| pending.last_frame)
    }

    /// Gives that burst up, at the end of the capture. False if none is waiting.
    pub(in crate::input) fn abandon_oldest(&mut self, take: &mut dyn FnMut(Cargo)) -> bool {
        let is_any = !self.pending.is_empty();
        if is_any {
            self.pending.remove(0).abandon("the capture ends", take);
        }
        is_any
    }
}

impl Pending {
    fn hand_on(&self, lost_end: bool, take: &mut dyn FnMut(Cargo)) {
        take(Cargo::Burst(Burst { bytes: &self.bytes, lost_start: self.lost_start, lost_end }));
    }

    fn abandon(self, reason: &str, take: &mut dyn FnMut(Cargo)) {
        self.hand_on(true, take);
        let Self { burst, last_number, last_frame, .. } = self;
        let cause = format!(
            "burst {burst} breaks off after fragment {last_number} in frame {last_frame}: {reason}"
        );
        take(Cargo::Fault(FaultKind::LostFragment, cause));
    }
}
