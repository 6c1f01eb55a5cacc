//! Standard output. It is flushed when its buffer is full, before a diagnostic, before a read that
//! may block, and at the end.

use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::Mutex;

use serde::Serialize;

use super::outcome::Failure;
use super::{compact_json, file, interrupt, lock};

const BUFFER_BYTES: usize = 64 << 10;

struct Printer {
    pending: Vec<u8>,
    /// Why nothing more can be printed.
    broken: Option<Failure>,
}

static PRINTER: Mutex<Printer> = Mutex::new(Printer { pending: Vec::new(), broken: None });

impl Printer {
    fn flush(&mut self) -> Result<(), Failure> {
        if self.broken.is_none() && !self.pending.is_empty() {
            let mut out = io::stdout().lock();
            let written = out.write_all(&self.pending).and_then(|()| out.flush());
            self.broken = written.err().map(unprintable);
        }
        self.pending.clear();
        match &self.broken {
            // The run goes on unseen, for the sake of its file.
            Some(Failure::ClosedPipe) if file::is_any_owed() => Ok(()),
            Some(failure) => Err(failure.clone()),
            None => Ok(()),
        }
    }

    fn flush_if_full(&mut self) -> Result<(), Failure> {
        if self.pending.len() < BUFFER_BYTES { Ok(()) } else { self.flush() }
    }
}

fn unprintable(error: io::Error) -> Failure {
    Failure::sending(Path::new("standard output"), error)
}

pub fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut printer = lock(&PRINTER);
    printer.pending.extend_from_slice(text.as_ref());
    printer.flush_if_full()
}

/// Prints the value and a line break.
pub fn print_json(value: &impl Serialize, pretty: bool) -> Result<(), Failure> {
    let mut printer = lock(&PRINTER);
    let text = &mut printer.pending;
    let start = text.len();
    if pretty || compact_json::append(text, value).is_err() {
        text.truncate(start);
        let written = match pretty {
            true => serde_json::to_writer_pretty(&mut *text, value),
            false => serde_json::to_writer(&mut *text, value),
        };
        written.map_err(|error| unprintable(error.into()))?;
    }
    text.push(b'\n');
    printer.flush_if_full()
}

pub fn flush() -> Result<(), Failure> {
    lock(&PRINTER).flush()
}

/// Wraps an input, so that nothing is held back while it is silent, and so that its reads fail
/// once the command has to stop. [`Failure::reading`] then gives the true cause.
///
/// `may_block` is false for a regular file.
pub fn watch(input: impl Read + Send + 'static, may_block: bool) -> Box<dyn Read + Send> {
    match may_block && interrupt::is_deferred() {
        true => Box::new(Watched { input: interrupt::Relay::new(input), may_block }),
        false => Box::new(Watched { input, may_block }),
    }
}

struct Watched<R> {
    input: R,
    may_block: bool,
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if interrupt::has_come() || self.may_block && flush().is_err() {
            return Err(io::Error::other("the command is stopping"));
        }
        self.input.read(buffer)
    }
}
