//! What has been found, each stamped with its place and counted.

use std::collections::VecDeque;

use super::burst::{Cargo, Item, Splitter};
use super::{Content, Fault, FaultKind, Found, InputFormat, Place, Sender, Summary};

/// Keeps a frame of nothing but faults from taking many times its size in memory.
const MAX_FAULTS_AT_ONCE: usize = 1024;

pub struct Queue {
    found: VecDeque<Found>,
    faults: usize,
    pub summary: Summary,
    /// Of what is found next.
    pub place: Place,
    pub sender: Sender,
    /// The file ends inside this frame. That is reported once, and not by each layer.
    pub is_cut: bool,
}

impl Queue {
    pub fn new(format: InputFormat) -> Self {
        let (summary, place, sender) = (Summary::new(format), Place::default(), Sender::Unknown);
        Self { found: VecDeque::new(), faults: 0, summary, place, sender, is_cut: false }
    }

    /// Turns to the next input.
    pub fn begin(&mut self, format: InputFormat, place: Place) {
        (self.summary.format, self.place, self.sender) = (format, place, Sender::Unknown);
    }

    pub fn pop(&mut self) -> Option<Found> {
        self.faults = 0;
        self.found.pop_front()
    }

    pub fn fault(&mut self, kind: FaultKind, cause: String) {
        self.push(Content::Lost(Vec::new(), Fault::Input(kind, cause)));
    }

    pub fn cargo(&mut self, cargo: Cargo) {
        match cargo {
            Cargo::Burst(burst) => {
                let (mut splitter, mut rest) = (Splitter::one_burst(burst.lost_start), burst.bytes);
                while let Some((item, used)) = splitter.next(rest, true) {
                    self.item(item, burst.lost_end || self.is_cut);
                    rest = &rest[used..];
                }
            }
            Cargo::Skipped(_) | Cargo::Fault(FaultKind::Truncated, _) if self.is_cut => {}
            Cargo::Skipped(reason) => self.summary.skip(reason),
            Cargo::Fault(kind, cause) => self.fault(kind, cause),
        }
    }

    /// With `lost_end`, the reason why the bytes end early is reported by the caller.
    pub fn item(&mut self, item: Item, lost_end: bool) {
        self.summary.messages += u64::from(matches!(item, Item::Message(_) | Item::Damaged(..)));
        match item {
            Item::Message(bytes) => self.push(Content::Message(bytes.to_vec())),
            Item::Damaged(bytes, fault) | Item::Unknown(bytes, fault) => {
                if !(lost_end && fault.is_truncation()) {
                    self.push(Content::Lost(bytes.to_vec(), fault));
                }
            }
            Item::Skipped(reason) => self.summary.skip(reason),
            Item::Passed => {}
        }
    }

    pub fn push(&mut self, content: Content) {
        if matches!(content, Content::Lost(..) | Content::BadText(..)) {
            self.summary.errors += 1;
            self.faults += 1;
            if self.faults > MAX_FAULTS_AT_ONCE {
                return;
            }
        }
        if matches!(self.summary.format, InputFormat::Hex | InputFormat::Raw) {
            self.place.frame += 1;
        }
        self.found.push_back(Found { place: self.place.clone(), sender: self.sender, content });
    }
}
