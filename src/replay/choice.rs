//! From the records of an input to the IE that is to be sent.

use std::io::Read;

use super::{Provenance, ReplayError, Signal, join};
use crate::capture::{Record, RecordError, Records};

impl Signal {
    /// The last IE of an input, or of one of its frames. The IEs before it are its history.
    ///
    /// [`ReadOptions::rcid`](crate::capture::ReadOptions::rcid) narrows the input to one connection.
    /// A fault among bare IEs is an error wherever it lies, since they are one connection's. A fault
    /// in an earlier message gets a note.
    pub fn choose<R: Read>(
        mut records: Records<R>,
        frame: Option<u64>,
    ) -> Result<Self, ReplayError> {
        let (mut last, mut first_fault) = (None::<Record>, None);
        let (mut ies, mut faults) = (0_u64, 0_u64);
        for record in &mut records {
            let record = record.map_err(ReplayError::Input)?;
            if !is_in(frame, &record) {
                continue;
            }
            *(if record.error.is_some() { &mut faults } else { &mut ies }) += 1;
            if record.error.is_some() && first_fault.is_none() {
                first_fault = Self::try_from(&record).err();
            }
            // Nothing could choose an IE over the fault that ends its own message.
            let ends_its_message = record.error.is_some()
                && provenance(&record).rcid.is_none()
                && last.as_ref().is_some_and(|last| shares_frame(last, &record));
            if !ends_its_message {
                last = Some(record);
            }
        }
        let last = last.ok_or_else(|| nothing_in(&records, frame))?;
        if last.origin.is_none() {
            return first_fault.map_or_else(|| Self::try_from(&last), Err);
        }

        let advice = "--frame and --rcid choose";
        let mut signal = Self::try_from(&last).map_err(|error| match ies + faults {
            1 => error,
            _ => error.reworded(|cause| format!("{cause}; {advice} another IE")),
        })?;
        if ies > 1 {
            let place = place(&last);
            signal.notes.push(format!("of {ies} MIMO IEs the last is used ({place}); {advice}"));
        }
        if let Some(fault) = first_fault {
            let others =
                if faults > 1 { format!(", and {} more", faults - 1) } else { String::new() };
            signal.notes.push(format!("passed over a fault: {fault}{others}"));
        }
        Ok(signal)
    }
}

/// An error names the IE and its place.
impl TryFrom<&Record> for Signal {
    type Error = ReplayError;

    fn try_from(record: &Record) -> Result<Self, ReplayError> {
        signal(record).map_err(|error| {
            let RecordError { code, field, bit_offset, message } = error;
            let what = match (&record.origin, record.hex.is_empty()) {
                (None, _) => format!("IE {:?}", record.hex),
                (Some(_), true) => place(record),
                (Some(_), false) => format!("{}, {}", place(record), record.hex),
            };
            let message = format!("{what}: {message} ({code})");
            ReplayError::Refused { code, field, bit_offset, message }
        })
    }
}

pub(super) fn signal(record: &Record) -> Result<Signal, RecordError> {
    let Some(resolved) = record.resolved else {
        // The problem of meaning comes after any that lenient reading got past.
        let meaningless = || RecordError {
            code: record.problems.last().map_or("no_burst", |problem| problem.code),
            field: None,
            bit_offset: None,
            message: join(record.problems.iter().map(|problem| &problem.message), "; "),
        };
        return Err(record.error.clone().unwrap_or_else(meaningless));
    };
    let Provenance { file, frame, .. } = provenance(record);
    let allocation = record.origin.as_ref().and_then(|origin| origin.allocation.as_ref());
    let notes = record.problems.iter().map(|own| format!("{} ({})", own.message, own.code));
    Ok(Signal {
        hex: record.hex.clone(),
        resolved,
        harq_mode: record.context.harq_mode,
        allocation: allocation.map(|allocation| allocation.entry.ie),
        frame,
        file,
        notes: notes.collect(),
    })
}

pub(super) fn provenance(record: &Record) -> Provenance {
    let origin = record.origin.as_deref();
    Provenance {
        file: record.file.as_deref().map(str::to_owned),
        frame: origin.map(|origin| origin.frame),
        rcid: origin.and_then(|origin| origin.rcid()).map(|rcid| rcid.get()),
        assumed: None,
    }
}

/// A record's place, for people.
pub(super) fn place(record: &Record) -> String {
    let Provenance { file, frame, rcid, .. } = provenance(record);
    let within = frame.map_or(format!("line {}", record.line), |frame| format!("frame {frame}"));
    join([file, Some(within), rcid.map(|rcid| format!("RCID {rcid}"))].iter().flatten(), ", ")
}

pub(super) fn is_in(frame: Option<u64>, record: &Record) -> bool {
    frame.is_none_or(|frame| record.origin.as_ref().is_some_and(|origin| origin.frame == frame))
}

fn shares_frame(one: &Record, other: &Record) -> bool {
    one.file == other.file && one.origin.as_ref().is_some_and(|own| is_in(Some(own.frame), other))
}

pub(super) fn nothing_in<R: Read>(records: &Records<R>, frame: Option<u64>) -> ReplayError {
    let place = frame.map_or(String::new(), |frame| format!(" in frame {frame}"));
    let summary = records.summary();
    ReplayError::refused("no_ie", format!("there is no MIMO IE to send{place} (read: {summary})"))
}
