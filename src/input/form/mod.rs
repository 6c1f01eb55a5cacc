//! What kind of input this is, from as few of its first bytes as will tell.
//!
//! Magic numbers come first. After them the earliest evidence wins: a line that reads as text, or
//! something that is binary for certain, which is a capture's header or a raw message. Text is then
//! still watched for those, so that a wrong guess loses nothing. More bytes never change an answer.

mod foreign;
mod text_part;

use std::fmt;
use std::io::{self, BufRead, Read};

pub(super) use self::foreign::Foreign;
pub(super) use self::text_part::TextPart;
use self::text_part::text_end;
use super::sequence::IE_START;
use super::{Lookahead, Queue, Skipped, burst, pcap};

/// The most that is looked at.
const START_BYTES: usize = 4 << 10;
/// The digits of the shortest IE. Random bytes too often pass for a shorter line.
const LEAST_CHARACTERS: usize = 6;

/// The kind of an input, after any compression is taken off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// A pcap file.
    Pcap,
    /// A pcapng file.
    Pcapng,
    /// Text, which is read as hex.
    Hex,
    /// Anything else: bursts, bare IEs, or bytes that are searched for messages.
    Raw,
}

impl fmt::Display for InputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Pcap => "pcap",
            Self::Pcapng => "pcapng",
            Self::Hex => "hex",
            Self::Raw => "raw bytes",
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum Form {
    /// With the number of bytes before its header.
    Capture(InputFormat, usize),
    Text,
    Utf16,
    Raw,
    RawAfterText,
    Foreign(Foreign),
}

impl Form {
    pub fn format(self) -> InputFormat {
        match self {
            Self::Capture(format, _) => format,
            Self::Text | Self::Utf16 => InputFormat::Hex,
            Self::Raw | Self::RawAfterText | Self::Foreign(_) => InputFormat::Raw,
        }
    }

    pub fn of(input: &mut Lookahead<impl Read>, queue: &mut Queue) -> io::Result<Self> {
        loop {
            let form = input.peek_until(|bytes, ends| {
                let start = &bytes[..bytes.len().min(START_BYTES)];
                // A log that was emptied under its writer starts with as many zeros as it had bytes.
                match start.len() == START_BYTES && start.iter().all(|&byte| byte == 0) {
                    true => Some(None),
                    false => Self::of_start(start, ends || start.len() == START_BYTES).map(Some),
                }
            })?;
            match form {
                Some(form) => return Ok(form),
                None => input.consume(START_BYTES / 2),
            }
            queue.summary.skip_many(Skipped::Fill, START_BYTES / 2);
        }
    }

    /// `None` if more bytes are needed.
    fn of_start(start: &[u8], complete: bool) -> Option<Self> {
        if let Some(format) = pcap::format_by_magic(start) {
            return Some(Self::Capture(format, 0));
        }
        if let Some(foreign) = Foreign::by_magic(start, complete)? {
            return Some(Self::Foreign(foreign));
        }
        if is_utf16(start, complete)? {
            return Some(Foreign::in_utf16(start, complete)?.map_or(Self::Utf16, Self::Foreign));
        }
        if start.first() == Some(&IE_START)
            && !matches!(start, [_] | [_, 0x80..0xc0] | [_, 0x80..0xc0, 0x80..0xc0, ..])
        {
            return Some(Self::Raw);
        }
        let (length, binary) = text_end(start, complete);
        let head = &start[..length];
        // A line feed ends its line even if it also starts a pcapng file.
        if starts_with_line(&start[..length + usize::from(start.get(length) == Some(&b'\n'))]) {
            return Some(Self::Text);
        }
        match (Foreign::by_content(head, binary.is_none() && complete), binary) {
            (_, None) if !complete => None,
            (Some(foreign), _) => Some(Self::Foreign(foreign)),
            (None, Some(InputFormat::Raw)) => Some(Self::Raw),
            (None, Some(format)) => Some(Self::Capture(format, length)),
            (None, None) => Some(if is_mostly_text(head) { Self::Text } else { Self::Raw }),
        }
    }
}

/// By a byte-order mark, or else by the zero halves of a line's worth of characters.
fn is_utf16(start: &[u8], complete: bool) -> Option<bool> {
    let line = &start[..start.len().min(2 * (LEAST_CHARACTERS + 1))];
    let has_zeros_at = |half: usize| {
        line.iter()
            .enumerate()
            .all(|(at, &byte)| if at % 2 == half { byte == 0 } else { !is_control(byte) })
    };
    match start {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Some(true),
        _ if !has_zeros_at(0) && !has_zeros_at(1) => Some(false),
        _ if line.len() > 2 * LEAST_CHARACTERS + 1 => Some(true),
        _ => complete.then_some(line.len() >= 4),
    }
}

fn is_control(byte: u8) -> bool {
    byte.is_ascii_control() && !b"\t\n\x0c\r\x1a\x1b".contains(&byte)
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Counts the control characters, and the bytes that are no UTF-8.
fn strays(bytes: &[u8]) -> usize {
    let invalid: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    invalid + bytes.iter().filter(|&&byte| is_control(byte)).count()
}

/// More than half of all random bytes are strays, and a serial line makes a few.
fn has_few_strays(strays: usize, length: usize) -> bool {
    strays * 8 <= length
}

/// Whether the bytes up to the end of some line read as text.
fn starts_with_line(bytes: &[u8]) -> bool {
    let is_burst = burst::has_good_hcs(bytes) && !bytes.starts_with(&[0; 3]);
    let zeros = if is_burst { 0 } else { bytes.iter().take_while(|&&byte| byte == 0).count() };
    let starts_record = matches!(bytes.first_chunk(), Some(b"{}" | b"[]" | b"e1" | b"E1"));
    let (mut length, mut characters, mut stray) = (0, 0, 0);
    bytes[zeros..].split_inclusive(is_line_end).any(|line| {
        length += line.len();
        characters += line.iter().filter(|byte| byte.is_ascii_graphic()).count();
        stray += strays(line);
        let is_clean = if is_burst { stray == 0 } else { has_few_strays(stray, length) };
        let is_telling = characters >= LEAST_CHARACTERS && is_clean || starts_record && stray == 0;
        line.last().is_some_and(is_line_end) && is_telling
    })
}

/// For bytes with neither a clean first line nor a message: text in a legacy code page has hardly
/// any control characters, and text with much noise still has a clean line.
fn is_mostly_text(bytes: &[u8]) -> bool {
    let controls = bytes.iter().filter(|&&byte| is_control(byte)).count();
    let is_clean = |line: &[u8]| {
        line.iter().rev().take_while(|byte| matches!(byte, b' '..=b'~')).count() >= 16
    };
    let is_legacy = !matches!(bytes, [0xe0..=0xff, ..]) && bytes.iter().any(is_line_end);
    let is_written = is_legacy || has_few_strays(strays(bytes), bytes.len());
    is_written && controls * 16 <= bytes.len() || bytes.split(is_line_end).any(is_clean)
}
