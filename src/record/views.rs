//! [`Readings`] as IEs alone, and as messages alone.

use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::message::Rest;
use super::{
    DecodeOptions, DumpOptions, MessageRecord, MimoRecord, NOT_A_MESSAGE, ReadOptions, Reading,
    Readings, Record, RecordError,
};
use crate::input::{FaultKind, Reader, Summary};
use crate::map::State;

/// An iterator over the MIMO IEs and the faults of an input, in any form.
///
/// Bad input gives a record with an error, and the rest is read as usual. Only a failing reader
/// gives `Err`.
pub struct Records<R> {
    readings: Readings<R>,
    /// The rest of a message.
    waiting: std::vec::IntoIter<Record>,
}

// A decompressor may hold an error object, which no panic can leave half changed.
impl<R: UnwindSafe> UnwindSafe for Records<R> {}
impl<R: RefUnwindSafe> RefUnwindSafe for Records<R> {}

/// An iterator over the messages of an input, in any form.
///
/// Only a failing reader gives `Err`.
pub struct MessageRecords<R>(Readings<R>);

fn open<R: Read>(input: R, options: ReadOptions) -> io::Result<Readings<R>> {
    Ok(Readings::of(Reader::new(input, options.expect())?, options))
}

impl<R: Read> Records<R> {
    /// Reads the first bytes of `input`, to learn its form.
    pub fn new(input: R, options: DecodeOptions) -> io::Result<Self> {
        open(input, options.into()).map(Self::of)
    }

    pub(super) fn of(readings: Readings<R>) -> Self {
        Self { readings, waiting: Vec::new().into_iter() }
    }

    /// What has been read so far.
    pub fn summary(&self) -> &Summary {
        self.readings.summary()
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = io::Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(record) = self.waiting.next() {
                return Some(Ok(record));
            }
            let records: Vec<_> = match self.readings.next()? {
                Ok(Reading::Message(it)) => it.mimo_records().map(MimoRecord::to_record).collect(),
                Ok(Reading::Ie(record)) => return Some(Ok(record)),
                Err(error) => return Some(Err(error)),
            };
            self.waiting = records.into_iter();
        }
    }
}

impl<R: Read> MessageRecords<R> {
    /// Reads the first bytes of `input`, to learn its form.
    pub fn new(input: R, options: DumpOptions) -> io::Result<Self> {
        open(input, options.into()).map(Self)
    }

    pub(super) fn of(readings: Readings<R>) -> Self {
        Self(readings)
    }

    /// What has been read so far.
    pub fn summary(&self) -> &Summary {
        self.0.summary()
    }
}

impl<R: Read> Iterator for MessageRecords<R> {
    type Item = io::Result<MessageRecord>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|reading| match reading {
            Reading::Message(message) => message,
            Reading::Ie(record) => {
                self.0.summary_mut().errors += u64::from(record.error.is_none());
                in_place_of_a_message(record)
            }
        }))
    }
}

fn in_place_of_a_message(record: Record) -> MessageRecord {
    let (layout, harq_mode) = (record.context.layout, record.context.harq_mode);
    let origin = record.origin.as_deref();
    MessageRecord {
        frame: origin.map_or(0, |origin| origin.frame),
        time: origin.and_then(|origin| origin.time),
        line: Some(record.line).filter(|&line| line > 0),
        sender: origin.map_or(1, |origin| origin.sender),
        state: State { layout, harq_mode, ..State::default() },
        state_assumed: false,
        ies: None,
        error: record.error.or_else(|| {
            let cause = format!("{}: {NOT_A_MESSAGE}", record.hex);
            Some(RecordError::of_input(FaultKind::BareIe, cause))
        }),
        file: record.file,
        hex: String::new(),
        bytes: Vec::new(),
        rest: Rest::default(),
        filter: None,
    }
}
