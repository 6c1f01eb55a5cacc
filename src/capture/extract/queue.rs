//! Messages and faults that have been found, each stamped with its place and counted.

use std::collections::VecDeque;
use std::time::Duration;

use super::Captured;
use super::burst::{Item, Splitter};
use crate::capture::route::Cargo;
use crate::capture::{InputFormat, RecordError, Summary};

/// Keeps a frame of nothing but faults from taking many times its size in memory.
const MAX_FAULTS_AT_ONCE: usize = 1024;

pub struct Queue {
    found: VecDeque<Captured>,
    faults: usize,
    pub summary: Summary,
    /// The place of what is found next.
    pub frame: u64,
    pub time: Option<Duration>,
    pub line: Option<usize>,
    /// The file ends inside this frame. That is reported once, and not by each layer.
    pub is_cut: bool,
}

impl Queue {
    pub fn new(format: InputFormat) -> Self {
        let summary = Summary::new(format);
        let found = VecDeque::new();
        Self { found, faults: 0, summary, frame: 0, time: None, line: None, is_cut: false }
    }

    pub fn pop(&mut self) -> Option<Captured> {
        self.faults = 0;
        self.found.pop_front()
    }

    pub fn fault(&mut self, code: &'static str, cause: String) {
        self.push(&[], Some(RecordError::of_input(code, cause)));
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
            Cargo::Skipped(_) | Cargo::Fault("truncated", _) if self.is_cut => {}
            Cargo::Skipped(reason) => self.summary.skip(reason),
            Cargo::Fault(code, cause) => self.fault(code, cause),
        }
    }

    /// With `lost_end`, the reason why the bytes end early is reported by the caller.
    pub fn item(&mut self, item: Item, lost_end: bool) {
        self.summary.messages += u64::from(matches!(item, Item::Message(_) | Item::Damaged(..)));
        match item {
            Item::Message(bytes) => self.push(bytes, None),
            Item::Damaged(bytes, error) | Item::Unknown(bytes, error) => {
                if !(lost_end && error.code == "truncated") {
                    self.push(bytes, Some(error));
                }
            }
            Item::Skipped(reason) => self.summary.skip(reason),
            Item::Passed => {}
        }
    }

    fn push(&mut self, bytes: &[u8], error: Option<RecordError>) {
        if error.is_some() {
            self.summary.errors += 1;
            self.faults += 1;
            if self.faults > MAX_FAULTS_AT_ONCE {
                return;
            }
        }
        if matches!(self.summary.format, InputFormat::Hex | InputFormat::Raw) {
            self.frame += 1;
        }
        let Self { frame, time, line, .. } = *self;
        self.found.push_back(Captured { frame, time, line, bytes: bytes.to_vec(), error });
    }
}
