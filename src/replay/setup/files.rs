//! The files that the burst options name.

use std::io::Read;
use std::path::Path;

use crate::Mt;
use crate::phy::{Codebook, TableFile};
use crate::replay::source::open;
use crate::replay::{BurstOptions, ReplayError, Source, join};

/// More than the largest burst holds.
const MAX_PAYLOAD_BYTES: usize = 16 << 20;

pub(super) fn payload(options: &BurstOptions) -> Result<Option<Vec<u8>>, ReplayError> {
    let payload = match (&options.payload, &options.payload_file) {
        (None, None) => return Ok(None),
        (Some(payload), None) => payload.clone(),
        (None, Some(path)) => read_payload(path)?,
        _ => return Err(ReplayError::option("give either --payload or --payload-file")),
    };
    if payload.is_empty() {
        let cause = "the payload is empty; leave it out to send random bytes";
        return Err(ReplayError::no_burst(cause));
    }
    Ok(Some(payload))
}

/// The bytes are taken as they are: a compressed file is a payload like any other.
fn read_payload(path: &Path) -> Result<Vec<u8>, ReplayError> {
    let (input, mut payload) = (open(path), Vec::new());
    let name = input.name().to_owned();
    match input.take(MAX_PAYLOAD_BYTES as u64 + 1).read_to_end(&mut payload) {
        Ok(..=MAX_PAYLOAD_BYTES) => Ok(payload),
        Ok(_) => {
            Err(ReplayError::in_file(&name, "over 16 MiB, which is more than any burst holds"))
        }
        Err(error) => Err(ReplayError::Read { name, error }),
    }
}

/// One key of a table file, and the file's name.
pub(super) fn table<T>(
    source: &Source<TableFile>,
    (option, key): (&str, &str),
    take: fn(TableFile) -> Option<T>,
) -> Result<(T, String), ReplayError> {
    let (file, name) = source.read_json(option)?;
    match take(file.into_owned()) {
        Some(table) => Ok((table, name)),
        None => Err(ReplayError::in_file(
            &name,
            format!("expected the key `{key}`, as `mimo-ie tables --json` prints it"),
        )),
    }
}

/// Among several that fit, the default is as for the built-in books.
pub(super) fn pick_codebook(
    (books, file): &(Vec<Codebook>, String),
    mt: Mt,
    options: &BurstOptions,
) -> Result<Codebook, ReplayError> {
    let refuse = |cause: String| Err(ReplayError::no_burst(format!("{file}: {cause}")));
    let preference = |book: &Codebook| (book.antennas() == 4, book.antennas(), book.words().len());
    let fitting = (books.iter())
        .filter(|book| book.fits(options.antennas, Some(mt.get().into()), options.codebook_bits));
    let Some(best) = fitting.clone().max_by_key(|book| preference(book)) else {
        let held = if books.is_empty() { "none".to_owned() } else { join(books, "; ") };
        return refuse(format!(
            "no codebook fits the IE's Mt, --antennas and --codebook-bits; the file has: {held}"
        ));
    };
    match fitting.filter(|book| preference(book) == preference(best)).count() {
        1 => Ok(best.clone()),
        count => refuse(format!("{count} codebooks have {best}; keep one")),
    }
}
