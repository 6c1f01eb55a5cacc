//! Reads files on a second thread while the first prints. Each is about half of the work.

use std::sync::mpsc;
use std::{io, thread};

use crate::output::outcome::{Failure, report_unreadable};

/// A batch is full at this much hex, so that long records cannot pile up.
const BATCH_DIGITS: usize = 8 << 10;
/// What a record counts for beside its hex.
const RECORD_DIGITS: usize = 16;

/// Hands each record to `take`, in order. Records wait for their batch to fill, so `ahead` must be
/// false for an input that can fall silent.
pub fn for_each_record<T: Send>(
    records: &mut (impl Iterator<Item = io::Result<T>> + Send),
    ahead: bool,
    hex: fn(&T) -> &str,
    mut take: impl FnMut(&T) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut take = |record: &io::Result<T>| match record {
        Ok(record) => take(record),
        Err(error) => report_unreadable(error),
    };
    if !ahead {
        return records.try_for_each(|record| take(&record));
    }
    thread::scope(|scope| {
        let (send_full, full) = mpsc::sync_channel(2);
        // Memory is freed fastest by the thread that took it.
        let (send_used, used) = mpsc::channel::<Vec<io::Result<T>>>();
        scope.spawn(move || {
            loop {
                let mut batch = used.try_recv().unwrap_or_default();
                fill(&mut batch, records, hex);
                if batch.is_empty() || send_full.send(batch).is_err() {
                    break;
                }
            }
        });
        full.into_iter().try_for_each(|batch| {
            batch.iter().try_for_each(&mut take)?;
            let _ = send_used.send(batch);
            Ok(())
        })
    })
}

fn fill<T>(
    batch: &mut Vec<io::Result<T>>,
    records: &mut impl Iterator<Item = io::Result<T>>,
    hex: fn(&T) -> &str,
) {
    batch.clear();
    let mut digits = 0;
    while digits < BATCH_DIGITS
        && let Some(record) = records.next()
    {
        digits += record.as_ref().map_or(BATCH_DIGITS, |record| RECORD_DIGITS + hex(record).len());
        batch.push(record);
    }
}
