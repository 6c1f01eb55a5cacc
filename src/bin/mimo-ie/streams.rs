//! Where commands read and print.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::outcome::Failure;

pub struct Input {
    /// For messages.
    pub name: PathBuf,
    pub reader: Box<dyn Read>,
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
    let written = match pretty {
        true => serde_json::to_writer_pretty(&mut out, value),
        false => serde_json::to_writer(&mut out, value),
    };
    (written.map_err(io::Error::from))
        .and_then(|()| out.write_all(b"\n"))
        .and_then(|()| out.flush())
        .map_err(Failure::printing)
}
