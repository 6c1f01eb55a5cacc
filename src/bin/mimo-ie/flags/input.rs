//! Where commands read.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::{InputFormat, Messages};

use crate::output::file::is_standard_output;
use crate::output::outcome::Failure;
use crate::output::stream::watch;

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
    /// Messages as JSON.
    MessageRecords,
    Other,
}

impl Input {
    /// No path, or `-`, is standard input.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        // A command would read its own output for ever.
        if is_standard_output(path.unwrap_or(Path::new("-"))) {
            let cause = "it is an input of this command";
            return Err(Failure::writing(Path::new("standard output"), cause));
        }
        match path.filter(|path| path.as_os_str() != "-") {
            None => Ok(Self { name: "standard input".into(), reader: watch(io::stdin(), true) }),
            Some(path) => {
                let file = File::open(path).map_err(|error| Failure::reading(path, error))?;
                Ok(Self { name: path.into(), reader: watch(file, !path.is_file()) })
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
        let content = content_of(&start).unwrap_or_else(|| {
            let has_ies = String::from_utf8_lossy(&start).contains("\"ies\":");
            if has_ies { Content::MessageRecords } else { Content::Other }
        });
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
    if matches!(format, InputFormat::Pcap | InputFormat::Pcapng) {
        return Some(Content::Capture);
    }
    // A long run of bare IEs also passes for a message with a bad CRC, but starts with E1.
    let first = messages.next()?.ok()?;
    (first.error.is_none_or(|error| error.code == "bad_crc" && first.bytes[0] != 0xe1))
        .then_some(if format == InputFormat::Hex { Content::Messages } else { Content::Capture })
}

/// A mistyped byte counts too, so that it spoils its sequence rather than splits it.
fn is_single_byte(argument: &str) -> bool {
    let word = argument.trim_matches(|c: char| !c.is_alphanumeric());
    let digits = ["0x", "0X", "x"].iter().find_map(|prefix| word.strip_prefix(prefix));
    digits.unwrap_or(word).len() <= 2 && !argument.contains(['#', '\n'])
}
