//! What has been found, each stamped with its place and counted.

use std::collections::VecDeque;

use super::burst::{Hit, Search};
use super::{Content, Fault, FaultKind, Found, InputFormat, Place, Sender, Summary};
use crate::map::Message;

/// Keeps a frame of nothing but faults from taking many times its size in memory.
const MAX_FAULTS_AT_ONCE: usize = 1024;

pub struct Queue {
    found: VecDeque<Found>,
    faults: usize,
    /// Outside a frame, each thing found has a number of its own.
    is_in_frame: bool,
    /// The pieces of one sequence of bare IEs share a number.
    is_in_ies: bool,
    pub summary: Summary,
    /// Of what is found next.
    pub place: Place,
    pub sender: Sender,
}

impl Queue {
    pub fn new(format: InputFormat) -> Self {
        Self {
            found: VecDeque::new(),
            faults: 0,
            is_in_frame: false,
            is_in_ies: false,
            summary: Summary::new(format),
            place: Place::default(),
            sender: Sender::Unknown,
        }
    }

    pub fn pop(&mut self) -> Option<Found> {
        self.faults = 0;
        self.found.pop_front()
    }

    /// Counts a frame, and gives its number to all that `read` finds.
    pub fn in_frame<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.place.frame += 1;
        self.summary.frames += 1;
        self.is_in_frame = true;
        let result = read(self);
        (self.is_in_frame, self.sender) = (false, Sender::Unknown);
        result
    }

    /// Takes the messages that a search finds in `bytes`. False if there are none.
    pub fn search(&mut self, bytes: &[u8]) -> bool {
        bytes.len() >= Message::MIN_BYTES
            && Search::new(bytes).doubting_headers().map(|hit| self.hit(hit)).count() > 0
    }

    pub fn hit(&mut self, hit: Hit) {
        self.summary.found_by_search += 1;
        match Message::parse(hit.bytes) {
            Err(_) if !hit.is_sound && hit.has_damaged_header() => {
                let cause = "a flipped bit in its indicator or length hides a HARQ-MAP message";
                self.damaged_message(
                    hit.bytes,
                    Fault::Input(FaultKind::BadBurst, cause.to_owned()),
                );
            }
            Ok(message) => self.message(message.as_bytes()),
            Err(error) => self.damaged_message(hit.bytes, Fault::Message(error)),
        }
    }

    pub fn message(&mut self, bytes: &[u8]) {
        self.summary.messages += 1;
        self.push(Content::Message(bytes.to_vec()));
    }

    pub fn damaged_message(&mut self, bytes: &[u8], fault: Fault) {
        self.summary.messages += 1;
        self.push(Content::Lost(bytes.to_vec(), fault));
    }

    pub fn fault(&mut self, kind: FaultKind, cause: String) {
        self.push(Content::Lost(Vec::new(), Fault::Input(kind, cause)));
    }

    /// For a fault between frames, which has the number of the frame that would come next.
    pub fn fault_before_frame(&mut self, kind: FaultKind, cause: String) {
        let last = self.place.frame;
        (self.place.frame, self.place.time, self.is_in_frame) = (last + 1, None, true);
        self.fault(kind, cause);
        (self.place.frame, self.is_in_frame) = (last, false);
    }

    pub fn push(&mut self, content: Content) {
        if matches!(content, Content::Lost(..) | Content::BadText(..)) {
            self.summary.errors += 1;
            self.faults += 1;
            if self.faults > MAX_FAULTS_AT_ONCE {
                return;
            }
        } else {
            self.summary.has_content = true;
        }
        let was_in_ies = self.is_in_ies;
        self.is_in_ies = matches!(content, Content::Ies { ends: false, .. });
        if !self.is_in_frame
            && !was_in_ies
            && matches!(self.summary.format, InputFormat::Hex | InputFormat::Raw)
        {
            self.place.frame += 1;
        }
        self.found.push_back(Found { place: self.place.clone(), sender: self.sender, content });
    }
}
