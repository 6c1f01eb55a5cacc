//! All that an input holds, in order.

use std::io::{self, Read};

use super::interpreter::Interpreter;
use super::{MessageRecord, MessageRecords, ReadOptions, Record, Records, explain};
use crate::input::{Input, Reader, Summary};

/// One thing that an input holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    /// A HARQ-MAP message, or the loss of one.
    Message(MessageRecord),
    /// An IE that came without its message, or the loss of one.
    Ie(Record),
}

impl Reading {
    /// Whether it has an error, as a whole or in one of its IEs.
    pub fn has_error(&self) -> bool {
        match self {
            Self::Message(message) => message.error_count() > 0,
            Self::Ie(record) => record.error.is_some(),
        }
    }

    /// Its fields as a table for a person, with what they mean and any fault marked.
    pub fn explain(&self) -> String {
        match self {
            Self::Message(message) => explain::message(message),
            Self::Ie(record) => explain::ie(record),
        }
    }
}

/// An iterator over the messages and bare IEs of some inputs, which are read as one.
///
/// State is kept for each sender and the earlier mode for each connection; all bare IEs are one
/// connection's. Bad input gives a record with an error. Only an input that cannot be opened or
/// read gives `Err`, with its name in the message, and the next input is read all the same.
pub struct Readings<R = Input> {
    reader: Reader<R>,
    interpreter: Interpreter,
}

impl Readings {
    /// Nothing is opened or read before the first call of `next`.
    pub fn new(inputs: impl IntoIterator<Item = Input>, options: ReadOptions) -> Self {
        Self::of(Reader::of_all(inputs, options.expect()), options)
    }
}

impl<R: Read> Readings<R> {
    pub(super) fn of(reader: Reader<R>, options: ReadOptions) -> Self {
        Self { reader, interpreter: Interpreter::new(options) }
    }

    /// What has been read so far.
    pub fn summary(&self) -> &Summary {
        self.reader.summary()
    }

    pub(super) fn summary_mut(&mut self) -> &mut Summary {
        self.reader.summary_mut()
    }

    /// A record for each message, as `dump --all` prints them. A bare IE gives one with an error.
    pub fn messages(self) -> MessageRecords<R> {
        MessageRecords::of(self)
    }

    /// A record for each MIMO IE and each fault, whether it came in a message or not.
    pub fn ies(self) -> Records<R> {
        Records::of(self)
    }
}

impl<R: Read> Iterator for Readings<R> {
    type Item = io::Result<Reading>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(record) = self.interpreter.next_bare(self.reader.summary_mut()) {
                return Some(Ok(Reading::Ie(record)));
            }
            let reading = match self.reader.next()? {
                Ok(found) => self.interpreter.read(found, self.reader.summary_mut()),
                Err(error) => return Some(Err(error)),
            };
            if let Some(reading) = reading {
                return Some(Ok(reading));
            }
        }
    }
}
