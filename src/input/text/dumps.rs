//! Dumps with offsets. One that starts with sound data is passed on row by row. Any other is
//! gathered, as it may be a whole frame.

use super::events::{Event, Events, Refusal};
use super::hex::offset_line::Position;
use super::hex::{HexLine, Joint, Offsets};
use super::log::search_bytes;
use super::proof::{self, IE_START, ies_len, is_cut_ie, is_nearly_ie, is_nearly_message};
use crate::input::burst::{self, link_type};
use crate::map::Message;

/// Beyond this, a dump is of a file rather than of a frame.
const MAX_FRAME_BYTES: usize = 66 << 10;

#[derive(Default)]
pub struct Dumps {
    offsets: Offsets,
    /// The line and the size of each row that is held back.
    rows: Vec<(usize, usize)>,
    bytes: Vec<u8>,
    passes_on: bool,
    /// With a bit offset, nothing can be told from the first bytes.
    never_gathers: bool,
    limit: usize,
    captions: Captions,
}

/// tshark follows a frame with what it has reassembled, each under a caption with its size.
#[derive(Clone, Copy, Default, PartialEq)]
enum Captions {
    #[default]
    None,
    Frame,
    Derived,
}

impl Dumps {
    pub fn new(never_gathers: bool, limit: usize) -> Self {
        Self { never_gathers, limit, ..Self::default() }
    }

    pub fn expected(&self) -> Option<Position> {
        self.offsets.expected()
    }

    pub fn take_star(&mut self, line: &str) -> bool {
        self.offsets.take_star(line)
    }

    pub fn row(
        &mut self,
        line: usize,
        text: &str,
        at: Position,
        row: Vec<u8>,
        events: &mut Events,
    ) {
        let is_last = row.is_empty() || self.rows.last().is_some_and(|&(_, len)| row.len() < len);
        let bytes = match self.offsets.follow(at, &row, self.limit) {
            Joint::GoesOn(repeats) => [repeats, row].concat(),
            joint => {
                self.settle(events);
                if let Joint::Broken(cause) = joint {
                    events.push(Event::Refused(Refusal::new(line, text, cause)));
                }
                row
            }
        };
        if self.passes_on {
            events.push(Event::Hex(line, HexLine::part(bytes)));
        } else if !bytes.is_empty() {
            self.rows.push((line, bytes.len()));
            self.bytes.extend(bytes);
            if self.never_gathers || self.bytes.len() > MAX_FRAME_BYTES || self.starts_sound() {
                self.pass_on(events);
            }
        }
        // A frame on a live pipe must not wait for the next one.
        let is_frame = || link_type_of(&self.bytes).is_some() || events.is_log();
        if self.offsets.expected().is_none() || is_last && !self.passes_on && is_frame() {
            self.settle(events);
        }
    }

    pub fn whole(&mut self, line: usize, bytes: Vec<u8>, events: &mut Events) {
        (self.rows, self.bytes) = (vec![(line, bytes.len())], bytes);
        self.settle(events);
    }

    /// A blank line ends a frame, unless there is one after each row.
    pub fn blank_line(&mut self, events: &mut Events) {
        if matches!(self.rows[..], [(first, _), (second, _), ..] if second == first + 1)
            && link_type_of(&self.bytes).is_some()
        {
            self.settle(events);
        }
    }

    /// Takes a line that is no row, or "" at the end of the input.
    pub fn other_line(&mut self, line: usize, text: &str, events: &mut Events) {
        let fault = self.offsets.end();
        self.settle(events);
        events.extend(fault.map(|cause| Event::Refused(Refusal::new(line, "*", cause))));
        self.captions = match self.captions {
            _ if !text.ends_with(" bytes):") => Captions::None,
            _ if text.starts_with("Frame (") => Captions::Frame,
            Captions::None => Captions::None,
            _ => Captions::Derived,
        };
    }

    fn starts_sound(&self) -> bool {
        let bytes = &self.bytes[..];
        let starts_with_ies = || match bytes.split_at(ies_len(bytes, 0)) {
            ([], _) => false,
            (_, rest) => rest.is_empty() || is_cut_ie(rest),
        };
        self.captions != Captions::Derived
            && bytes.len() - self.rows.last().map_or(0, |&(_, len)| len) < Message::MAX_BYTES
            && (Message::parse(bytes).is_ok() || starts_with_ies())
    }

    fn pass_on(&mut self, events: &mut Events) {
        // Captions and prompts come with dumps.
        if events.has_waiting_lines() {
            events.note_log_line();
        }
        if !events.is_log() {
            events.note_plain_line();
        }
        let mut rest = &self.bytes[..];
        for (line, len) in self.rows.drain(..) {
            let row = rest.split_off(..len).unwrap_or_default();
            events.push(Event::Hex(line, HexLine::part(row.to_vec())));
        }
        self.bytes.clear();
        self.passes_on = true;
    }

    /// Ends the dump, and decides what it was.
    fn settle(&mut self, events: &mut Events) {
        if let Some(&(line, _)) = self.rows.first() {
            match self.frame(line, events.is_log() || events.has_waiting_lines()) {
                Some(event) => {
                    events.note_log_line();
                    events.push(event);
                    (self.rows, self.bytes) = Default::default();
                }
                None => self.pass_on(events),
            }
        }
        if std::mem::take(&mut self.passes_on) {
            events.end_sequence();
        }
    }

    /// `None` for bare IEs or a burst, be they sound or not.
    fn frame(&self, line: usize, in_log: bool) -> Option<Event> {
        let (bytes, skipped) = (&self.bytes[..], Event::Skipped(line, self.rows.len()));
        if self.captions == Captions::Derived {
            return Some(skipped);
        }
        if let Some(link_type) = link_type_of(bytes) {
            return Some(Event::Frame(line, link_type, bytes.to_vec()));
        }
        let digits: Vec<_> = proof::to_digits(bytes).collect();
        let is_short = bytes.len() < 16;
        if burst::starts_with_sound_item(bytes)
            || is_nearly_message(&digits, bytes[0] & !1 == 0xe0)
            || is_nearly_ie(&digits, is_short)
        {
            return None;
        }
        let found = search_bytes(bytes);
        if !found.is_empty() {
            let events = found.into_iter().map(|data| Event::found(data, line, ""));
            Some(Event::InOneFrame(events.collect()))
        } else if bytes[0] != IE_START
            && [2, 4, 8].iter().any(|&size| proof::is_swapped(bytes, size))
        {
            Some(Event::Refused(Refusal::new(line, &hex::encode(bytes), proof::SWAPPED)))
        } else {
            in_log.then(|| Event::InOneFrame(vec![skipped]))
        }
    }
}

/// A dump does not name its link type, but the usual ones show in their first bytes.
fn link_type_of(frame: &[u8]) -> Option<u16> {
    let number = |at: usize| Some(u16::from_be_bytes(*frame.get(at..)?.first_chunk()?));
    let is_ether_type =
        |at| matches!(number(at), Some(0x0800 | 0x0806 | 0x08f0 | 0x8100 | 0x86dd | 0x88a8));
    let ip_len = match frame.first()? >> 4 {
        4 if frame[0] >= 0x45 => number(2).map(usize::from),
        6 => number(4).map(|payload| usize::from(payload) + 40),
        _ => None,
    };
    // Ethernet pads a packet to 46 bytes.
    if ip_len.is_some_and(|len| len >= 20 && [len, len.max(46)].contains(&frame.len())) {
        Some(link_type::RAW_IP)
    } else if is_ether_type(12) {
        Some(link_type::ETHERNET)
    } else if is_ether_type(14) && number(0)? <= 4 {
        Some(link_type::LINUX_COOKED)
    } else {
        (is_ether_type(0) && number(2)? == 0).then_some(link_type::LINUX_COOKED_2)
    }
}
