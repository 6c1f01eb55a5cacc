//! Messages to records, with the state and the modes that last from one to the next.

use std::collections::HashMap;
use std::io::{self, Read};

use super::record::{RcidFilter, Rest};
use super::{IeRecord, MessageRecord, NO_ALLOCATION};
use crate::capture::summary::Skipped;
use crate::capture::{Captured, Messages, RecordError, RecordProblem, Summary};
use crate::map::{CompactIe, Entry, Message, Rcid, State};
use crate::{Connection, Problem, decode_lenient};

/// How [`MessageRecords`] reads messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DumpOptions {
    /// What is in force before the first message.
    pub state: State,
    /// Look into messages with a bad CRC, and decode MIMO IEs as [`decode_lenient`] does.
    pub lenient: bool,
    /// Give only the messages that have an allocation with this RCID or CID, or a fault.
    pub rcid: Option<u16>,
    /// Whether that RCID is the one with its prefix set.
    pub rcid_prefix: bool,
}

/// An iterator over the messages of one cell, in any input that [`Messages`] reads.
///
/// Only a failing reader gives `Err`.
pub struct MessageRecords<R> {
    messages: Messages<R>,
    cell: Cell,
}

struct Cell {
    state: State,
    /// Bounded by the number of RCIDs that exist.
    connections: HashMap<Rcid, Connection>,
    lenient: bool,
    filter: Option<RcidFilter>,
}

impl<R: Read> MessageRecords<R> {
    /// Reads the first bytes of `input`, to learn its format.
    pub fn new(input: R, options: DumpOptions) -> io::Result<Self> {
        let DumpOptions { state, lenient, rcid, rcid_prefix: prefix } = options;
        let filter = rcid.map(|number| RcidFilter { number, prefix });
        let cell = Cell { state, connections: HashMap::new(), lenient, filter };
        Ok(Self { messages: Messages::new(input)?, cell })
    }

    /// What has been read so far.
    pub fn summary(&self) -> &Summary {
        self.messages.summary()
    }
}

impl<R: Read> Iterator for MessageRecords<R> {
    type Item = io::Result<MessageRecord>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let record = match self.messages.next()? {
                Ok(captured) => self.cell.read(captured, self.messages.summary_mut()),
                Err(error) => return Some(Err(error)),
            };
            let is_wanted = self.cell.filter.is_none_or(|filter| {
                record.ies.iter().flatten().any(|ie| filter.admits(ie.entry.rcid))
                    || record.mimo_records().next().is_some()
            });
            if is_wanted {
                return Some(Ok(record));
            }
        }
    }
}

impl Cell {
    fn read(&mut self, captured: Captured, summary: &mut Summary) -> MessageRecord {
        let Captured { frame, time, line, bytes, error } = captured;
        let mut record = MessageRecord {
            frame,
            time,
            line,
            hex: hex_text(&bytes),
            state: self.state,
            ies: None,
            error,
            rest: Rest::default(),
            filter: self.filter,
        };
        if (record.error.is_none() || self.lenient)
            && let Ok(message) = Message::parse_lenient(&bytes)
        {
            self.walk(message, &mut record, summary);
        }
        record
    }

    fn walk(&mut self, message: Message, record: &mut MessageRecord, summary: &mut Summary) {
        let wrong_crc = message.check_crc().err().map(|_| message.crc());
        // The IEs of a damaged message see one another's modes, but no later message does.
        let mut undo = Vec::new();
        let mut ies = Vec::with_capacity(message.ie_count());
        let mut state = self.state;
        let mut walk = message.walk(&mut state);
        for entry in walk.by_ref() {
            match entry {
                Ok(entry) => {
                    if let (Some(rcid), Some(_)) = (entry.rcid, wrong_crc) {
                        undo.push((rcid, self.connections.get(&rcid).cloned()));
                    }
                    ies.push(self.ie(entry, message, summary));
                }
                Err(_) if record.error.is_some() => {}
                Err(error) => {
                    record.error = Some(RecordError::of_message(error));
                    summary.errors += 1;
                }
            }
        }
        let mut unread: Vec<u8> = walk.unread_nibbles().collect();
        if unread == [0] {
            unread.clear();
        }
        let unread_ies = walk.unread_ies();
        drop(walk);

        self.state = state;
        for (rcid, before) in undo.into_iter().rev() {
            self.connections.insert(rcid, before.unwrap_or_default());
        }
        record.rest = Rest { header: message.header(), unread_ies, unread, wrong_crc };
        record.ies = Some(ies);
    }

    fn ie(&mut self, entry: Entry, message: Message, summary: &mut Summary) -> IeRecord {
        let mut record =
            IeRecord { entry, mimo: None, resolved: None, problems: Vec::new(), error: None };
        if entry.is_mimo() {
            summary.mimo_ies += 1;
            if self.filter.is_some_and(|filter| !filter.admits(entry.rcid)) {
                summary.skip(Skipped::OtherConnection);
            }
            self.mimo(&mut record, message);
        }
        if record.mimo.is_none() {
            record.error = entry.fault.map(RecordError::of_message);
            summary.errors += u64::from(record.error.is_some());
        }
        record
    }

    fn mimo(&mut self, record: &mut IeRecord, message: Message) {
        let Entry { bit_offset, context, rcid, allocation, .. } = record.entry;
        let ie = match record.entry.ie {
            CompactIe::Mimo(ie) => ie,
            _ if !self.lenient => return,
            _ => {
                let decoded = decode_lenient(message.as_bytes(), bit_offset, context);
                let Ok((decoded, faults)) = decoded else { return };
                record.problems.extend(faults.iter().copied().map(RecordProblem::of_bits));
                decoded.ie
            }
        };
        record.mimo = Some(ie);
        if allocation.is_none() {
            let (code, message) = NO_ALLOCATION;
            record.problems.push(RecordProblem { code, message: message.into(), bit_offset: None });
        }
        let resolved = match rcid {
            Some(rcid) => self.connections.entry(rcid).or_default().resolve(&ie),
            None => ie.resolve(),
        };
        match resolved {
            Ok(resolved) => record.resolved = Some(resolved),
            // Lenient decoding has listed it already, with its place.
            Err(Problem::ReservedMatrix) => {}
            Err(problem) => record.problems.push(RecordProblem::of_meaning(problem)),
        }
        if let Err(error) = message.check_crc() {
            record.problems.push(RecordError::of_message(error).into_problem());
        }
    }
}

/// `hex::encode` appends a character at a time, which takes several times as long.
fn hex_text(bytes: &[u8]) -> String {
    let mut digits = vec![0; 2 * bytes.len()];
    let encoded = hex::encode_to_slice(bytes, &mut digits).ok();
    encoded.and_then(|()| String::from_utf8(digits).ok()).unwrap_or_default()
}
