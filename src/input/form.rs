//! What kind of input this is, by its first bytes.

use std::fmt;
use std::io::{self, Read};
use std::sync::{Arc, OnceLock};

use super::Window;
use super::decompress::Unzipped;
use crate::map::Message;

const GZIP: [u8; 3] = [0x1f, 0x8b, 0x08];
const PCAP_MICROSECONDS: u32 = 0xa1b2_c3d4;
const PCAP_NANOSECONDS: u32 = 0xa1b2_3c4d;

/// Files that would otherwise pass for raw messages or text, with what to do about each.
const FOREIGN: [(&[u8], &str); 9] = [
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; pipe it through `zstd -dc`"),
    (b"\xfd7zXZ", "compressed with xz; pipe it through `xz -dc`"),
    (b"BZh", "compressed with bzip2; pipe it through `bzip2 -dc`"),
    (b"\x04\x22\x4d\x18", "compressed with lz4; pipe it through `lz4 -dc`"),
    (&GZIP, "compressed with gzip twice; pipe it through `gzip -dc`"),
    (b"PK\x03\x04", "a zip archive; unpack it"),
    (b"snoop\0", "a snoop capture; convert it with `editcap`"),
    (b"GMBU", "a Network Monitor capture; convert it with `editcap`"),
    (b"\x34\xcd\xb2\xa1", "a modified pcap; convert it with `editcap`"),
];

/// The kind of an input, after any gzip around it is taken off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// A pcap file.
    Pcap,
    /// A pcapng file.
    Pcapng,
    /// Text, which is read as hex.
    Hex,
    /// Anything else, which is read as messages back to back.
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

impl InputFormat {
    /// The format of an input that starts with `start`. Twelve bytes are enough.
    pub(super) fn of(start: &[u8]) -> Self {
        let is_magic = |at: usize, magic: u32| {
            let found = start.get(at..at + 4);
            found == Some(&magic.to_be_bytes()) || found == Some(&magic.to_le_bytes())
        };
        if is_magic(0, PCAP_MICROSECONDS) || is_magic(0, PCAP_NANOSECONDS) {
            Self::Pcap
        } else if is_magic(0, super::pcap::pcapng::SECTION)
            && is_magic(8, super::pcap::pcapng::BYTE_ORDER)
        {
            Self::Pcapng
        } else if is_text(&start[..start.len().min(Message::MIN_BYTES)]) {
            Self::Hex
        } else {
            Self::Raw
        }
    }
}

fn is_text(start: &[u8]) -> bool {
    // As the start of a message, each of these would have the reserved bit set.
    let marks: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];
    let is_written = |byte: &u8| !byte.is_ascii_control() || b"\t\n\x0c\r\x1a\x1b".contains(byte);
    let is_utf16 = |zero: usize| {
        let is_character = |pair: &[u8]| pair[zero] == 0 && is_written(&pair[1 - zero]);
        start.len() >= 4 && start[..4].chunks(2).all(is_character)
    };
    // A message's first byte is not ASCII. Pasted hex may start with a curly quote or an odd space.
    let pasted = ["“", "‘", "\u{200b}", "\u{a0}"];
    let is_8_bit = start.iter().all(is_written)
        && (start.first().is_none_or(u8::is_ascii)
            || pasted.iter().any(|mark| start.starts_with(mark.as_bytes())));
    marks.iter().any(|mark| start.starts_with(mark)) || is_utf16(0) || is_utf16(1) || is_8_bit
}

pub struct Opened<R> {
    pub input: Window<Unzipped<R>>,
    pub format: InputFormat,
    /// What the input is and what to do about it, if it is of a kind that cannot be read.
    pub foreign: Option<&'static str>,
    /// Set once gzip data turns out to be damaged, which ends the input.
    pub damage: Arc<OnceLock<String>>,
}

pub fn open<R: Read>(input: R) -> io::Result<Opened<R>> {
    let damage = Arc::default();
    let mut outer = Window::new(input);
    let mut input = Window::new(match outer.peek(GZIP.len())?.starts_with(&GZIP) {
        true => Unzipped::gzip(outer, Arc::clone(&damage)),
        false => Unzipped::Plain(outer),
    });
    // The shortest message must not be kept waiting on a live pipe.
    let could_be_pcapng =
        input.peek(Message::MIN_BYTES)?.starts_with(&super::pcap::pcapng::SECTION.to_be_bytes());
    let start = input.peek(if could_be_pcapng { 12 } else { Message::MIN_BYTES })?;
    let foreign = FOREIGN.iter().find(|(magic, _)| start.starts_with(magic)).map(|&(_, what)| what);
    Ok(Opened { format: InputFormat::of(start), foreign, input, damage })
}
