//! Messages to records, with each sender's state and modes, which last from one to the next.

use super::guess::{Guess, Walked};
use super::meaning::{Modes, decode_noting, resolve_noting};
use super::message::Rest;
use super::recent::Recent;
use super::{IeRecord, MessageRecord, ReadOptions, RecordError, RecordProblem, hex_text};
use crate::Connection;
use crate::input::{Place, Sender};
use crate::map::{CompactIe, Message, State};

/// A run remembers the state of at least this many senders.
pub const SENDERS: usize = 1 << 10;

pub struct Cells {
    options: ReadOptions,
    cells: Recent<Sender, Cell, SENDERS>,
    count: u32,
    pub modes: Modes,
}

struct Cell {
    number: u32,
    state: Guess,
}

/// What a JSON record says of its message.
pub struct Known {
    pub sender: u32,
    pub state: State,
    pub state_assumed: bool,
}

impl Cells {
    pub fn new(options: ReadOptions) -> Self {
        Self { options, cells: Recent::default(), count: 0, modes: Modes::default() }
    }

    /// `error` is the input layer's: without one, `bytes` are a message with a good CRC.
    pub fn read(
        &mut self,
        (place, sender): (Place, Sender),
        bytes: Vec<u8>,
        error: Option<RecordError>,
    ) -> MessageRecord {
        let options = self.options;
        let Some(message) = self.legible(&bytes, &error) else {
            // A frame of which nothing can be read makes no new sender.
            let cell = self.cells.get(&sender);
            let state = cell.map_or(options.state(), |cell| cell.state.likeliest());
            let sender = cell.map_or(1, |cell| cell.number);
            return self.blank(place, Known { sender, state, state_assumed: false }, bytes, error);
        };
        let cell = self.cells.get_or(sender, || {
            self.count = self.count.wrapping_add(1);
            Cell { number: self.count, state: Guess::new(options) }
        });
        let (walked, state_assumed) = match error {
            None => cell.state.read(message, options),
            Some(_) => cell.state.clone().read(message, options),
        };
        let known = Known { sender: cell.number, state: walked.start, state_assumed };
        self.with_ies((place, known), message, walked, error)
    }

    pub fn read_known(
        &mut self,
        (place, known): (Place, Known),
        bytes: Vec<u8>,
        error: Option<RecordError>,
    ) -> MessageRecord {
        let Some(message) = self.legible(&bytes, &error) else {
            return self.blank(place, known, bytes, error);
        };
        let walked = Walked::new(message, known.state);
        self.with_ies((place, known), message, walked, error)
    }

    fn legible<'a>(&self, bytes: &'a [u8], error: &Option<RecordError>) -> Option<Message<'a>> {
        (error.is_none() || self.options.lenient).then(|| Message::parse_lenient(bytes).ok())?
    }

    fn blank(
        &self,
        Place { file, frame, time, line }: Place,
        Known { sender, state, state_assumed }: Known,
        bytes: Vec<u8>,
        error: Option<RecordError>,
    ) -> MessageRecord {
        MessageRecord {
            file,
            frame,
            time,
            line,
            sender,
            hex: hex_text(&bytes),
            state,
            state_assumed,
            ies: None,
            error,
            bytes,
            rest: Rest::default(),
            filter: self.options.filter(),
        }
    }

    /// Such a record is packed from its IEs. So its `hex` ends where the message does, and the
    /// message's own fault comes before the `reported` one, which a JSON record may have made up.
    fn with_ies(
        &mut self,
        (place, known): (Place, Known),
        message: Message,
        Walked { mut ies, misfit, unread_ies, unread, .. }: Walked,
        reported: Option<RecordError>,
    ) -> MessageRecord {
        let bad_crc = message.check_crc().err();
        let error = bad_crc.or(misfit).map(RecordError::of_message).or(reported);
        let mut record = self.blank(place, known, message.as_bytes().to_vec(), error);
        let wrong_crc = bad_crc.map(|_| message.crc());
        record.rest = Rest { header: message.header(), unread_ies, unread, wrong_crc };

        // The IEs of a damaged message see one another's modes, but no later message does.
        let sender = record.sender;
        let rcids = ies.iter().take_while(|_| wrong_crc.is_some()).filter_map(|ie| ie.entry.rcid);
        let before: Vec<_> = rcids.map(|id| (id, self.modes.of(sender, id).clone())).collect();
        ies.iter_mut().for_each(|ie| self.resolve(ie, sender, message));
        record.ies = Some(ies);
        for (rcid, connection) in before {
            *self.modes.of(sender, rcid) = connection;
        }
        record
    }

    fn resolve(&mut self, record: &mut IeRecord, sender: u32, message: Message) {
        let (entry, problems) = (&record.entry, &mut record.problems);
        record.mimo = match entry.ie {
            CompactIe::Mimo(ie) => Some(ie),
            _ if entry.is_mimo() && self.options.lenient => {
                let at = (message.as_bytes(), entry.bit_offset, 0);
                decode_noting(at, entry.context, true, problems).ok().map(|decoded| decoded.ie)
            }
            _ => None,
        };
        let Some(ie) = &record.mimo else {
            record.error = entry.fault.map(RecordError::of_message);
            return;
        };
        if entry.allocation.is_none() {
            problems.push(RecordProblem::no_allocation());
        }
        record.resolved = match entry.rcid {
            Some(rcid) => resolve_noting(self.modes.of(sender, rcid), ie, problems),
            None => resolve_noting(&mut Connection::new(), ie, problems),
        };
        if let Err(error) = message.check_crc() {
            problems.push(RecordError::of_message(error).into_problem());
        }
    }
}
