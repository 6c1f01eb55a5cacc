//! The fragments of one burst or datagram.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;

use super::{Fragment, Whole};
use crate::input::burst::items::Direction;
use crate::input::burst::route::Outcome;
use crate::input::burst::{Splitter, gsmtap};
use crate::input::{FaultKind, InputFormat, Place, Queue, Sender, Skipped};

pub struct Pending {
    pub sender: Sender,
    pub whole: Whole,
    /// When the last fragment came, among all frames read.
    pub last_frame: u64,
    /// By their starts.
    parts: Vec<Part>,
    arrivals: usize,
    size: usize,
}

pub struct Part {
    start: u64,
    end: u64,
    is_first: bool,
    is_last: bool,
    is_cut: bool,
    /// The whole last finished had it too.
    pub is_repeat: bool,
    pub digest: u64,
    arrival: usize,
    place: Place,
    bytes: Vec<u8>,
}

impl Part {
    /// Whether one whole can have both, with `self` first.
    fn can_precede(&self, later: &Self) -> bool {
        self.start < later.start && self.end <= later.start && !self.is_last && !later.is_first
    }

    fn clashes_with(&self, other: &Self) -> bool {
        !self.can_precede(other) && !other.can_precede(self)
    }
}

impl Pending {
    pub fn new(sender: Sender, whole: Whole) -> Self {
        Self { sender, whole, last_frame: 0, parts: Vec::new(), arrivals: 0, size: 0 }
    }

    pub fn part(&self, fragment: &Fragment, place: Place) -> Part {
        let &Fragment { start, is_first, is_last, sequence, bytes, is_cut, .. } = fragment;
        let next = self.parts.last().map_or(2, |last| last.end);
        let start = start.map_or(if is_first { 1 } else { next }, u64::from);
        let end =
            start + if matches!(self.whole, Whole::Burst { .. }) { 1 } else { bytes.len() as u64 };
        let mut hasher = DefaultHasher::new();
        (start, is_first, is_last, sequence, bytes).hash(&mut hasher);
        let (digest, arrival, bytes) = (hasher.finish(), self.arrivals, bytes.to_vec());
        Part {
            start,
            end,
            is_first,
            is_last,
            is_cut,
            is_repeat: false,
            digest,
            arrival,
            place,
            bytes,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// At least the memory that it holds.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn has(&self, part: &Part) -> bool {
        self.parts.iter().any(|it| it.digest == part.digest)
    }

    pub fn digests(&self) -> Vec<u64> {
        let mut parts: Vec<_> = self.parts.iter().collect();
        parts.sort_by_key(|part| part.arrival);
        parts.iter().map(|part| part.digest).collect()
    }

    /// Whether a fragment is missing that was sent before one that has come.
    pub fn has_hole(&self) -> bool {
        self.parts.first().is_some_and(|part| !part.is_first) || self.runs().count() > 1
    }

    pub fn is_complete(&self) -> bool {
        self.parts.last().is_some_and(|part| part.is_last) && !self.has_hole()
    }

    fn runs(&self) -> impl Iterator<Item = &[Part]> {
        self.parts.chunk_by(|earlier, later| earlier.end == later.start)
    }

    /// Gives up the earlier parts if `part` shows that their number is being used again.
    pub fn insert(&mut self, part: Part, queue: &mut Queue) {
        let (before, is_new_start) = (self.parts.len(), part.is_first && !part.is_repeat);
        self.parts.retain(|it| !(it.is_repeat && (is_new_start || it.clashes_with(&part))));
        queue.summary.skip_many(Skipped::RepeatedFragment, before - self.parts.len());

        let (index, is_last) =
            (self.parts.partition_point(|it| it.start < part.start), part.is_last);
        let clashes = self.parts.iter().any(|it| it.clashes_with(&part));
        self.parts.insert(index, part);
        // A start that comes late may also be that of the next burst, and only the checks can tell.
        if clashes || !is_last && self.is_complete() && !self.is_sound() {
            let part = self.parts.remove(index);
            let earlier = mem::replace(self, Self::new(self.sender, self.whole));
            earlier.read("its number is used again", false, queue);
            self.parts.push(Part { arrival: 0, ..part });
        }
        self.arrivals += 1;
        self.size = self.parts.iter().map(|part| part.bytes.len() + 2 * size_of::<Part>()).sum();
    }

    fn is_sound(&self) -> bool {
        let mut trial = Queue::new(InputFormat::Pcap);
        if matches!(self.whole, Whole::Burst { .. }) {
            self.read_run(&self.parts, &mut trial);
        }
        trial.summary.errors == 0
    }

    /// Reads what there is, so that the whole messages on both sides of a hole come out. `reason`
    /// says why nothing more is waited for. What `is_late` gets the places of its own frames.
    pub fn read(self, reason: &str, is_late: bool, queue: &mut Queue) {
        if !self.is_complete() && self.parts.iter().all(|part| part.is_repeat) {
            return queue.summary.skip_many(Skipped::RepeatedFragment, self.parts.len());
        }
        let (sender, here) = (mem::replace(&mut queue.sender, self.sender), queue.place.clone());
        let place_of = |part: &Part| if is_late { part.place.clone() } else { here.clone() };
        let newest =
            self.parts.iter().max_by_key(|part| part.arrival).map_or(here.clone(), place_of);
        let report = |side: &str, part: &Part, queue: &mut Queue| {
            let (start, frame) = (part.start, part.place.frame);
            let (whole, fragment) = match self.whole {
                Whole::Burst { number, .. } => {
                    (format!("burst {number}"), format!("fragment {start}"))
                }
                Whole::Datagram { id, .. } => {
                    (format!("IP datagram {id}"), format!("the fragment at byte {start}"))
                }
            };
            let cause =
                format!("{whole} lacks what comes {side} {fragment}, of frame {frame}: {reason}");
            queue.place = place_of(part);
            queue.fault(FaultKind::LostFragment, cause);
        };

        // A datagram with a hole is a loss only if it shows itself to be one of ours.
        let mut is_ours = matches!(self.whole, Whole::Burst { .. });
        for run in self.runs() {
            let was_ours = is_ours;
            if was_ours && !run[0].is_first {
                report("before", &run[0], queue);
            }
            queue.place = newest.clone();
            is_ours |= self.read_run(run, queue);
            if is_ours && !was_ours && !run[0].is_first {
                report("before", &run[0], queue);
            }
        }
        if let Some(last) = self.parts.last().filter(|last| is_ours && !last.is_last) {
            report("after", last, queue);
        }
        (queue.sender, queue.place) = (sender, here);
    }

    /// Returns whether the parts hold a burst or a message.
    fn read_run(&self, run: &[Part], queue: &mut Queue) -> bool {
        let mut is_ours = false;
        for parts in run.split_inclusive(|part| part.is_cut) {
            let bytes: Vec<u8> = parts.iter().flat_map(|part| &part.bytes).copied().collect();
            let (first, last) = (&parts[0], &parts[parts.len() - 1]);
            let lost_end = last.is_cut || !last.is_last;
            let outcome = match self.whole {
                Whole::Burst { .. } => {
                    let splitter = Splitter::one_burst(Direction::Unknown);
                    splitter.lost_start(!first.is_first).lost_end(lost_end).read(&bytes, queue);
                    Outcome::Read
                }
                Whole::Datagram { protocol, .. } if first.is_first => {
                    gsmtap::unload(protocol, &bytes, lost_end, queue)
                }
                Whole::Datagram { .. } => Outcome::Unexplained(Skipped::IpFragment),
            };
            is_ours |= match outcome {
                Outcome::Unexplained(_) => {
                    let is_found = queue.search(&bytes);
                    queue
                        .summary
                        .skip_many(Skipped::IpFragment, if is_found { 0 } else { parts.len() });
                    is_found
                }
                Outcome::Cut(cause) if last.is_cut || last.is_last => {
                    queue.fault(FaultKind::Truncated, cause);
                    true
                }
                _ => true,
            };
        }
        is_ours
    }
}
