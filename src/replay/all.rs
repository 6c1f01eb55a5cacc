//! A loopback for every IE of an input.

use std::fmt;
use std::io::Read;

use super::loopback::carry;
use super::setup::Setup;
use super::{LoopbackOptions, ReplayError, Report, choice};
use crate::capture::{Record, RecordError, Records};

/// An iterator with a [`Report`] for each MIMO IE and each fault of an input.
///
/// Every burst takes the same seed, so its report is what [`loopback`](super::loopback()) gives for
/// that IE alone. An IE that cannot be sent has a report with an error. `Err` is for an input that
/// cannot be read, an option that makes no sense, and at the end for an input that held nothing.
#[derive(Debug)]
pub struct Replay<R> {
    records: Records<R>,
    frame: Option<u64>,
    options: LoopbackOptions,
    setup: Setup,
    tally: Tally,
    has_ended: bool,
    /// Whether an input could not be read, which explains an empty result.
    has_failed: bool,
}

/// The reports of a [`Replay`] so far. It displays as one line for people.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Bursts whose payload came back whole.
    pub carried: u64,
    /// Bursts that came back with bit errors.
    pub spoilt: u64,
    /// IEs that make no burst, and faults in the input.
    pub unsent: u64,
    /// A note for each option that has had no effect on any burst.
    pub notes: Vec<String>,
}

impl<R: Read> Replay<R> {
    /// Reads the files that the options name. With a `frame`, only its IEs are sent.
    pub fn new(
        records: Records<R>,
        frame: Option<u64>,
        options: &LoopbackOptions,
    ) -> Result<Self, ReplayError> {
        let (setup, options) = (Setup::new(&options.burst)?, options.clone());
        let (tally, has_ended, has_failed) = Default::default();
        Ok(Self { records, frame, options, setup, tally, has_ended, has_failed })
    }

    /// What has been reported so far.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    fn report(&mut self, record: &Record) -> Result<Report, ReplayError> {
        let sent = match choice::signal(record) {
            Ok(signal) => match carry(&signal, &self.setup, &self.options) {
                Err(ReplayError::Refused { code, field, bit_offset, message }) => {
                    Err(RecordError { code, field, bit_offset, message })
                }
                sent => Ok(sent?),
            },
            Err(error) => Err(error),
        };
        let mut report = match sent {
            Ok((report, unused)) => {
                self.tally.count(report.ok, unused);
                report
            }
            Err(error) => {
                self.tally.unsent += 1;
                Report::unsent(choice::provenance(record), error)
            }
        };
        report.line = (record.origin.is_none() && record.line > 0).then_some(record.line);
        report.hex = Some(record.hex.clone());
        for note in &mut report.notes {
            *note = format!("{}: {note}", choice::place(record));
        }
        Ok(report)
    }
}

impl<R: Read> Iterator for Replay<R> {
    type Item = Result<Report, ReplayError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_ended {
            match self.records.next() {
                Some(Ok(record)) if !choice::is_in(self.frame, &record) => {}
                Some(Ok(record)) => return Some(self.report(&record)),
                Some(Err(error)) => {
                    self.has_failed = true;
                    return Some(Err(ReplayError::Input(error)));
                }
                None => {
                    self.has_ended = true;
                    let nothing = || Err(choice::nothing_in(&self.records, self.frame));
                    return (self.tally.total() == 0 && !self.has_failed).then(nothing);
                }
            }
        }
        None
    }
}

impl Tally {
    fn count(&mut self, ok: bool, unused: Vec<String>) {
        match self.carried + self.spoilt {
            0 => self.notes = unused,
            _ => self.notes.retain(|note| unused.contains(note)),
        }
        *(if ok { &mut self.carried } else { &mut self.spoilt }) += 1;
    }

    /// All reports.
    pub fn total(&self) -> u64 {
        self.carried + self.spoilt + self.unsent
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { carried, spoilt, unsent, .. } = self;
        let total = self.total();
        write!(f, "{carried} of {total} carried, {spoilt} with bit errors, {unsent} not sent")
    }
}
