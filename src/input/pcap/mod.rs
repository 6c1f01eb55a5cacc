//! Capture files: their frames, whatever the container.

mod classic;
pub(super) mod pcapng;
mod writer;

use std::io::{self, Read};
use std::time::Duration;

pub use self::writer::PcapWriter;
use super::{InputFormat, Window};

/// The most that tcpdump and Wireshark capture of a frame. The rest of a longer one is dropped.
const MAX_FRAME_BYTES: usize = 256 << 10;

/// What a file says about a frame, whose bytes go to a buffer that is used again.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub link_type: u16,
    pub time: Option<Duration>,
}

pub enum Next {
    Frame(Frame),
    /// A frame that cannot be read, and why. The next one can.
    BadFrame(String),
    /// The file ends inside this frame, of which the buffer holds the start.
    CutFrame(Frame),
    /// The file ends inside this part of it.
    Cut(&'static str),
    /// Why no further frame can be found.
    Broken(String),
    End,
}

pub enum Container {
    Pcap(classic::Pcap),
    Pcapng(pcapng::Pcapng),
}

impl Container {
    pub fn of(format: InputFormat) -> Option<Self> {
        match format {
            InputFormat::Pcap => Some(Self::Pcap(classic::Pcap::default())),
            InputFormat::Pcapng => Some(Self::Pcapng(pcapng::Pcapng::default())),
            _ => None,
        }
    }

    pub fn next(&mut self, input: &mut Window<impl Read>, data: &mut Vec<u8>) -> io::Result<Next> {
        data.clear();
        match self {
            Self::Pcap(file) => file.next(input, data),
            Self::Pcapng(file) => file.next(input, data),
        }
    }
}
