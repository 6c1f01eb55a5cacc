//! Where commands print.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use serde::Serialize;

use super::compact_json;
use crate::flags::input::Input;
use crate::output::outcome::Failure;

pub fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    io::stdout().write_all(text.as_ref()).map_err(Failure::printing)
}

/// Flushes after the value, so that a reader of a live pipe sees it at once.
pub fn print_json(value: &impl Serialize, pretty: bool) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    let written = match pretty {
        true => serde_json::to_writer_pretty(&mut out, value),
        false => serde_json::to_writer(&mut out, value),
    };
    (written.map_err(io::Error::from))
        .and_then(|()| out.write_all(b"\n"))
        .and_then(|()| out.flush())
        .map_err(Failure::printing)
}

/// Buffered output for commands that print a lot. Clones share the buffer.
#[derive(Clone)]
pub struct Output {
    /// `None` for standard output.
    path: Option<PathBuf>,
    writer: Rc<RefCell<BufWriter<Box<dyn Write>>>>,
    /// The last record, kept for its memory.
    text: Vec<u8>,
}

impl Output {
    pub fn standard() -> Self {
        Self::new(None, Box::new(io::stdout()))
    }

    pub fn file(path: &Path, file: File) -> Self {
        Self::new(Some(path.into()), Box::new(file))
    }

    fn new(path: Option<PathBuf>, writer: Box<dyn Write>) -> Self {
        Self {
            path,
            text: Vec::new(),
            writer: Rc::new(RefCell::new(BufWriter::with_capacity(64 << 10, writer))),
        }
    }

    /// Makes each read of `input` flush this first, so that nothing is held back while a live pipe
    /// is silent.
    pub fn flushed_before(&self, Input { name, reader }: Input) -> Input {
        Input { name, reader: Box::new(FlushFirst { reader, output: self.clone() }) }
    }

    /// Such a read also fails when the flush does, and then the input is not to blame.
    pub fn read_failure(&self, input: &Path, error: io::Error) -> Failure {
        self.flush().err().unwrap_or_else(|| Failure::reading(input, error))
    }

    /// Prints one of `dump`'s records.
    pub fn record(&mut self, record: &impl Serialize, pretty: bool) -> Result<(), Failure> {
        self.text.clear();
        let written = match pretty {
            true => serde_json::to_writer_pretty(&mut self.text, record),
            false => compact_json::append(&mut self.text, record),
        };
        self.text.push(b'\n');
        (written.map_err(io::Error::from))
            .and_then(|()| self.writer.borrow_mut().write_all(&self.text))
            .map_err(|error| self.failure(error))
    }

    pub fn flush(&self) -> Result<(), Failure> {
        self.writer.borrow_mut().flush().map_err(|error| self.failure(error))
    }

    pub fn failure(&self, error: io::Error) -> Failure {
        match &self.path {
            Some(path) => Failure::writing(path, error),
            None => Failure::printing(error),
        }
    }
}

impl Write for &Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.borrow_mut().flush()
    }
}

struct FlushFirst {
    reader: Box<dyn Read>,
    output: Output,
}

impl Read for FlushFirst {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.output.writer.borrow_mut().flush()?;
        self.reader.read(buffer)
    }
}
