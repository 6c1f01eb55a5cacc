//! Where commands read and print.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use serde::Serialize;
use wimax_mimo_ie::capture::{Format, Messages};

use crate::outcome::Failure;

pub struct Input {
    /// For messages.
    pub name: PathBuf,
    pub reader: Box<dyn Read>,
}

/// What an input holds, going by its start.
#[derive(PartialEq)]
pub enum Content {
    /// A capture file, or messages as raw bytes.
    Capture,
    /// Messages as hex.
    Messages,
    Other,
}

impl Input {
    /// No path, or `-`, is standard input.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        match path.filter(|path| path.as_os_str() != "-") {
            None => {
                Ok(Self { name: "standard input".into(), reader: Box::new(io::stdin().lock()) })
            }
            Some(path) => {
                let file = File::open(path).map_err(|error| Failure::reading(path, error))?;
                Ok(Self { name: path.into(), reader: Box::new(file) })
            }
        }
    }

    /// A line for each argument, except that neighbouring single bytes share one.
    pub fn from_hex_arguments(arguments: &[String]) -> Self {
        let lines: Vec<_> = arguments
            .chunk_by(|left, right| is_single_byte(left) && is_single_byte(right))
            .map(|run| run.join(" "))
            .collect();
        Self { name: "the arguments".into(), reader: Box::new(io::Cursor::new(lines.join("\n"))) }
    }

    /// Looks at what one read gives, and leaves it to be read again.
    pub fn content(&mut self) -> Result<Content, Failure> {
        let mut start = vec![0; 8 << 10];
        let count =
            self.reader.read(&mut start).map_err(|error| Failure::reading(&self.name, error))?;
        start.truncate(count);
        let content = content_of(&start).unwrap_or(Content::Other);
        // After the end that its user typed, a terminal would wait again.
        let rest = std::mem::replace(&mut self.reader, Box::new(io::empty()));
        if count > 0 {
            self.reader = Box::new(io::Cursor::new(start).chain(rest));
        }
        Ok(content)
    }

    /// For commands that read text.
    pub fn refuse_capture(mut self) -> Result<Self, Failure> {
        match self.content()? {
            Content::Capture => Err(Failure::refused(format!(
                "{} holds captured messages, which `mimo-ie dump` reads",
                self.name.display()
            ))),
            _ => Ok(self),
        }
    }
}

fn content_of(start: &[u8]) -> Option<Content> {
    let reader: Box<dyn Read> = Box::new(io::Cursor::new(start.to_vec()));
    let mut messages = Messages::new(reader).ok()?;
    let format = messages.summary().format;
    if matches!(format, Format::Pcap | Format::Pcapng) {
        return Some(Content::Capture);
    }
    // A long run of bare IEs also passes for a message with a bad CRC, but starts with E1.
    let first = messages.next()?.ok()?;
    (first.error.is_none_or(|error| error.code == "bad_crc" && first.bytes[0] != 0xe1))
        .then_some(if format == Format::Hex { Content::Messages } else { Content::Capture })
}

/// A mistyped byte counts too, so that it spoils its sequence rather than splits it.
fn is_single_byte(argument: &str) -> bool {
    let word = argument.trim_matches(|c: char| !c.is_alphanumeric());
    let digits = ["0x", "0X", "x"].iter().find_map(|prefix| word.strip_prefix(prefix));
    digits.unwrap_or(word).len() <= 2 && !argument.contains(['#', '\n'])
}

pub fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    io::stdout().write_all(text.as_ref()).map_err(Failure::printing)
}

/// Flushes after the value, so that a reader of a live pipe sees it at once.
pub fn print_json(value: &impl Serialize, pretty: bool) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    write_json(&mut out, value, pretty).and_then(|()| out.flush()).map_err(Failure::printing)
}

fn write_json(out: &mut impl Write, value: &impl Serialize, pretty: bool) -> io::Result<()> {
    match pretty {
        true => serde_json::to_writer_pretty(&mut *out, value)?,
        false => serde_json::to_writer(&mut *out, value)?,
    }
    out.write_all(b"\n")
}

/// Buffered output for commands that print a lot. Clones share the buffer.
#[derive(Clone)]
pub struct Output {
    /// `None` for standard output.
    path: Option<PathBuf>,
    writer: Rc<RefCell<BufWriter<Box<dyn Write>>>>,
}

impl Output {
    pub fn standard() -> Self {
        Self::new(None, Box::new(io::stdout()))
    }

    pub fn file(path: &Path, file: File) -> Self {
        Self::new(Some(path.into()), Box::new(file))
    }

    fn new(path: Option<PathBuf>, writer: Box<dyn Write>) -> Self {
        Self { path, writer: Rc::new(RefCell::new(BufWriter::with_capacity(64 << 10, writer))) }
    }

    /// Makes each read of `input` flush this first, so that nothing is held back while a live pipe
    /// is silent.
    pub fn flushed_before(&self, Input { name, reader }: Input) -> Input {
        Input { name, reader: Box::new(FlushFirst { reader, output: self.clone() }) }
    }

    pub fn json(&self, value: &impl Serialize, pretty: bool) -> Result<(), Failure> {
        write_json(&mut *self.writer.borrow_mut(), value, pretty)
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
