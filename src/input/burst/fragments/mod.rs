//! Joins the fragments of m2m bursts and of IP datagrams, in any order and in bounded memory.
//!
//! Numbers are used again and frames are captured twice, so a fragment is known by its digest. One
//! that repeats a waiting fragment is dropped. One that repeats a fragment of the whole last
//! finished may be a late copy or may begin an equal whole; it waits, and is never missed.

mod pending;

use std::collections::VecDeque;
use std::net::IpAddr;

use etherparse::IpNumber;

use self::pending::Pending;
use crate::input::{Queue, Sender, Skipped};

/// How many wholes, and how many bytes, may wait. Burst numbers have one byte.
const MAX_OF_SENDER: (usize, usize) = (256, 256 << 10);
const MAX_OF_ALL: (usize, usize) = (4096, 4 << 20);
/// How many finished wholes are remembered.
const MAX_FINISHED: usize = 256;
/// How long a fragment that is overdue is waited for.
const PATIENCE_FRAMES: u64 = 4096;

/// What a fragment is a part of, among those of its sender.
#[derive(Clone, Copy, PartialEq)]
pub enum Whole {
    Burst { receiver: [u8; 6], number: u32 },
    Datagram { receiver: IpAddr, protocol: IpNumber, id: u32 },
}

pub struct Fragment<'a> {
    pub whole: Whole,
    /// Its number in a burst, or its offset in a datagram. Without one it follows the others.
    pub start: Option<u32>,
    pub is_first: bool,
    pub is_last: bool,
    /// Tells a frame that was captured twice from equal bytes that were sent again.
    pub sequence: u16,
    pub bytes: &'a [u8],
    /// Its end was not captured. For a burst, the caller reports that.
    pub is_cut: bool,
}

struct Finished {
    sender: Sender,
    whole: Whole,
    /// In the order of their arrival.
    digests: Vec<u64>,
}

#[derive(Default)]
pub struct Fragments {
    /// The one that has waited longest comes first.
    pending: VecDeque<Pending>,
    finished: VecDeque<Finished>,
    frames: u64,
}

impl Fragments {
    /// Takes a fragment from the queue's sender.
    pub(super) fn add(&mut self, fragment: Fragment, queue: &mut Queue) {
        let (sender, whole) = (queue.sender, fragment.whole);
        let index = self.pending.iter().rposition(|it| (it.sender, it.whole) == (sender, whole));
        let earlier = index.and_then(|index| self.pending.remove(index));
        let mut pending = earlier.unwrap_or_else(|| Pending::new(sender, whole));
        let finished = self.finished.iter().rfind(|it| (it.sender, it.whole) == (sender, whole));
        let digests = finished.map_or(&[][..], |finished| &finished.digests);

        let mut part = pending.part(&fragment, queue.place.clone());
        part.is_repeat = digests.contains(&part.digest);
        if pending.has(&part) || pending.is_empty() && digests.last() == Some(&part.digest) {
            queue.summary.skip(Skipped::RepeatedFragment);
        } else {
            pending.insert(part, queue);
        }
        pending.last_frame = self.frames;

        if pending.is_complete() {
            self.finished.push_back(Finished { sender, whole, digests: pending.digests() });
            self.finished.drain(..self.finished.len().saturating_sub(MAX_FINISHED));
            pending.read("", false, queue);
        } else if !pending.is_empty() {
            self.pending.push_back(pending);
            self.make_room(MAX_OF_SENDER, |pending| pending.sender == sender, queue);
            self.make_room(MAX_OF_ALL, |_| true, queue);
        }
    }

    fn make_room(
        &mut self,
        limit: (usize, usize),
        counts: impl Fn(&Pending) -> bool,
        queue: &mut Queue,
    ) {
        let sizes = self.pending.iter().filter(|it| counts(it)).map(Pending::size);
        let (mut count, mut bytes) =
            sizes.fold((0, 0), |(count, sum), size| (count + 1, sum + size));
        while (count > limit.0 || bytes > limit.1)
            && let Some(index) = self.pending.iter().position(&counts)
            && let Some(oldest) = self.pending.remove(index)
        {
            (count, bytes) = (count - 1, bytes - oldest.size());
            oldest.read("too many fragments are waiting", false, queue);
        }
    }

    /// Counts a frame, and gives up a whole whose missing fragment is long overdue.
    pub(super) fn tick(&mut self, queue: &mut Queue) {
        self.frames += 1;
        if self.frames.is_multiple_of(64)
            && let Some(index) = (self.pending.iter())
                .position(|it| self.frames - it.last_frame > PATIENCE_FRAMES && it.has_hole())
            && let Some(overdue) = self.pending.remove(index)
        {
            overdue.read("it is long overdue", true, queue);
        }
    }

    /// At the end of all input, gives up the whole that has waited longest. False if none waits.
    pub(in crate::input) fn give_up_oldest(&mut self, queue: &mut Queue) -> bool {
        self.pending
            .pop_front()
            .map(|oldest| oldest.read("the capture ends", true, queue))
            .is_some()
    }
}
