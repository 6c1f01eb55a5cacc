//! Text to byte sequences and JSON objects.

mod hex;
pub(crate) mod json;
mod lines;

use std::io::{self, Read};

pub use self::hex::read_hex;
use self::hex::{Event, HexText, Start};
use self::json::{JsonObjects, Object};
use super::sequence::Sequence;
use super::{Content, Expect, Fault, FaultKind, Queue};

/// A line is held several times over while it is read, and a run over messages has 32 MiB.
const MAX_LINE_BYTES: usize = 256 << 10;

pub(super) enum Text<R> {
    Hex(HexText<R>, Sequence),
    Json(JsonObjects<R>),
}

impl<R: Read> Text<R> {
    pub fn new(input: R, expect: Expect) -> io::Result<Self> {
        let (start, limit) = match expect {
            Expect::Json => return JsonObjects::new(input).map(Self::Json),
            Expect::Ies { bit_offset: 0 } => (Start::Ie, MAX_TEXT_BYTES),
            Expect::Ies { .. } => (Start::Anything, MAX_TEXT_BYTES),
            Expect::Messages => (Start::Anything, MAX_LINE_BYTES),
        };
        Ok(Self::Hex(HexText::new(input, start, limit)?, Sequence::new(expect)))
    }

    /// Returns false once the input has ended.
    pub fn step(&mut self, queue: &mut Queue) -> io::Result<bool> {
        let refused = |text, kind, cause| Content::BadText(text, Fault::Input(kind, cause));
        let (line, content) = match self {
            Self::Hex(text, sequence) => match text.next()? {
                Some(Event::Bytes { line, bytes }) => {
                    sequence.extend(Some(line), &bytes, false, queue);
                    return Ok(true);
                }
                Some(Event::End) => {
                    sequence.extend(None, &[], true, queue);
                    return Ok(true);
                }
                Some(Event::Refused(it)) => (it.line, refused(it.text, it.kind, it.message)),
                Some(Event::Json { line, text }) => {
                    (line, Content::Json(Object { line, text: json::without_remark(text) }))
                }
                None => return Ok(false),
            },
            Self::Json(objects) => match objects.next() {
                Ok(Some(object)) => (object.line, Content::Json(object)),
                Ok(None) | Err(TextError::RefusedAt { .. }) => return Ok(false),
                Err(TextError::Io(error)) => return Err(error),
                Err(TextError::Refused { line, message }) => {
                    (line, refused(String::new(), FaultKind::BadHex, message))
                }
            },
        };
        queue.place.line = Some(line);
        queue.push(content);
        Ok(true)
    }
}

/// The most text that one line or JSON record may have.
pub(crate) const MAX_TEXT_BYTES: usize = 16 << 20;

/// Why text was not read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The reader failed, and nothing more will come.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The text is at fault. An iterator goes on after it.
    #[error("line {line}: {message}")]
    #[non_exhaustive]
    Refused {
        /// From 1.
        line: usize,
        /// The cause, with the column or key.
        message: String,
    },
    /// As `Refused`, where a line alone does not say the place: in a capture, or among several
    /// files.
    #[error("{place}: {message}")]
    #[non_exhaustive]
    RefusedAt {
        /// The file, and the line or frame.
        place: String,
        /// The cause.
        message: String,
    },
}

impl TextError {
    pub(crate) fn refused(line: usize, cause: impl ToString) -> Self {
        Self::Refused { line, message: cause.to_string() }
    }
}

/// The start of a user's text, quoted, for a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
