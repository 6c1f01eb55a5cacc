//! Capture files: their frames, whatever the container.

mod classic;
mod pcapng;
mod writer;

use std::io::{self, BufRead, Read};
use std::time::Duration;

pub use self::writer::PcapWriter;
use super::burst::{Fragments, Frame};
use super::sequence::Sequence;
use super::{FaultKind, InputFormat, Lookahead, Queue, Skipped};

/// The most that tcpdump and Wireshark capture of a frame. The rest of a longer one is dropped.
const MAX_FRAME_BYTES: usize = 256 << 10;

/// A magic number, and at some offset four bytes more. Those of pcap are its version, since its
/// magic number alone is also a frame's time in January 2011.
const HEADERS: [(InputFormat, &[u8; 4], usize, &[u8; 4]); 6] = [
    (InputFormat::Pcap, b"\xd4\xc3\xb2\xa1", 4, b"\x02\0\x04\0"),
    (InputFormat::Pcap, b"\x4d\x3c\xb2\xa1", 4, b"\x02\0\x04\0"),
    (InputFormat::Pcap, b"\xa1\xb2\xc3\xd4", 4, b"\0\x02\0\x04"),
    (InputFormat::Pcap, b"\xa1\xb2\x3c\x4d", 4, b"\0\x02\0\x04"),
    (InputFormat::Pcapng, b"\n\r\r\n", 8, b"\x4d\x3c\x2b\x1a"),
    (InputFormat::Pcapng, b"\n\r\r\n", 8, b"\x1a\x2b\x3c\x4d"),
];
const HEADER_BYTES: usize = 12;

/// For the start of an input, where any version of pcap is taken.
pub fn format_by_magic(start: &[u8]) -> Option<InputFormat> {
    HEADERS[..4].iter().find(|header| start.starts_with(header.1)).map(|header| header.0)
}

/// The format of the header that starts `bytes`, or `Some(None)` if more bytes could make one.
fn header_at(bytes: &[u8]) -> Option<Option<InputFormat>> {
    let agrees = |at: usize, mark: &[u8; 4]| bytes.iter().skip(at).zip(mark).all(|(a, b)| a == b);
    let &(format, _, at, _) =
        HEADERS.iter().find(|(_, magic, at, more)| agrees(0, magic) && agrees(*at, more))?;
    Some((bytes.len() >= at + 4).then_some(format))
}

/// Where the first header starts, and its format. Without a format, no header starts earlier.
pub fn find_header(bytes: &[u8], complete: bool) -> (usize, Option<InputFormat>) {
    // Every header has a zero, and text has none.
    let from = memchr::memchr(0, bytes).unwrap_or(bytes.len()).saturating_sub(HEADER_BYTES);
    let header = |at| Some((at, header_at(&bytes[at..]).filter(|it| it.is_some() || !complete)?));
    (from..bytes.len()).find_map(header).unwrap_or((bytes.len(), None))
}

/// What a file says about a frame, whose bytes go to a buffer that is used again.
#[derive(Clone, Copy)]
struct Packet {
    link_type: u16,
    time: Option<Duration>,
    /// The frame's length on the wire, without any frame check sequence.
    length: usize,
}

impl Packet {
    fn new(
        link_type: u16,
        time: Option<Duration>,
        [captured, original]: [usize; 2],
        fcs: usize,
    ) -> Self {
        Self { link_type, time, length: original.max(captured).saturating_sub(fcs) }
    }
}

enum Next {
    Packet(Packet),
    /// A frame that cannot be read, and why. The next one can.
    BadPacket(String),
    /// Something else that Wireshark numbers as a frame.
    Numbered,
    /// Something that it does not.
    Other,
    /// The file ends inside this frame, of which the buffer holds the start.
    CutPacket(Packet),
    /// The file ends inside this part of it.
    Cut(&'static str),
    /// Why nothing can be read up to the next header.
    Refused(String),
    /// Why no further frame can be found. The buffer holds what was read in finding that out.
    Broken(String),
}

enum Container {
    Pcap(classic::Pcap),
    Pcapng(pcapng::Pcapng),
    Refused,
    Broken(Sequence),
}

/// A capture, or several that were joined with `cat`.
pub struct Capture {
    container: Container,
    data: Vec<u8>,
}

impl Container {
    fn of(format: InputFormat) -> Self {
        match format {
            InputFormat::Pcapng => Self::Pcapng(pcapng::Pcapng::default()),
            _ => Self::Pcap(classic::Pcap::default()),
        }
    }
}

impl Capture {
    pub fn new(format: InputFormat) -> Self {
        Self { container: Container::of(format), data: Vec::new() }
    }

    /// Reads a frame or another part of the file. False at its end.
    pub fn step(
        &mut self,
        input: &mut Lookahead<impl Read>,
        fragments: &mut Fragments,
        queue: &mut Queue,
    ) -> io::Result<bool> {
        if let Container::Broken(rest) = &mut self.container {
            return rest.read(input, queue);
        }
        queue.place.time = None;
        let start = input.peek(HEADER_BYTES)?;
        if start.is_empty() {
            return Ok(false);
        } else if let Some(Some(format)) = header_at(start) {
            self.container = Container::of(format);
        }
        self.data.clear();
        let next = match &mut self.container {
            Container::Pcap(file) => file.next(input, &mut self.data)?,
            Container::Pcapng(file) => file.next(input, &mut self.data)?,
            _ => {
                let count = find_header(start, false).0.max(1);
                input.consume(count);
                Next::Other
            }
        };
        Ok(self.hand_on(next, fragments, queue))
    }

    fn hand_on(&mut self, next: Next, fragments: &mut Fragments, queue: &mut Queue) -> bool {
        let frame = |Packet { link_type, time, length }, queue: &mut Queue| {
            queue.place.time = time;
            let bytes = &self.data[..length.min(self.data.len())];
            Frame { link_type, bytes, missing: length - bytes.len() }
        };
        match next {
            Next::Packet(packet) => {
                queue.in_frame(|queue| frame(packet, queue).unload(fragments, queue))
            }
            Next::BadPacket(cause) => {
                queue.in_frame(|queue| queue.fault(FaultKind::BadFrame, cause))
            }
            Next::Numbered => queue.in_frame(|queue| queue.summary.skip(Skipped::Block)),
            Next::Other => {}
            Next::CutPacket(packet) => {
                queue.in_frame(|queue| frame(packet, queue).unload_start(fragments, queue));
                let found = self.data.len();
                queue.fault(
                    FaultKind::Truncated,
                    format!("the file ends {found} bytes into this frame"),
                );
                return false;
            }
            Next::Cut(part) => {
                queue.fault_before_frame(
                    FaultKind::Truncated,
                    format!("the file ends inside {part}"),
                );
                return false;
            }
            Next::Refused(cause) => {
                queue.fault_before_frame(FaultKind::UnknownFormat, cause);
                self.container = Container::Refused;
            }
            Next::Broken(cause) => {
                queue.place.frame += 1;
                let cause = format!(
                    "{cause}, so no later frame can be found and the rest is only searched"
                );
                queue.fault(FaultKind::BadCapture, cause);
                let mut rest = Sequence::search_only();
                rest.extend(None, &self.data, false, queue);
                self.container = Container::Broken(rest);
            }
        }
        true
    }
}
