//! Messages to a pcap file.

use std::io::{self, Write};
use std::time::Duration;

use pcap_file::Endianness;
use pcap_file::pcap::{self, PcapHeader, PcapPacket, PcapTsResolution, PcapWriteError};

use crate::input::burst::m2m;

/// The usual length of an 802.16e frame.
const FRAME_PERIOD: Duration = Duration::from_millis(5);

/// Writes a pcap file that Wireshark opens without any setting: m2m over Ethernet, with nanosecond
/// stamps and one burst in each frame.
///
/// ```
/// use wimax_mimo_ie::capture::PcapWriter;
///
/// let cut_short = [0xe0, 0x1c, 0x00];
/// let mut writer = PcapWriter::new(Vec::new())?;
/// writer.write(&cut_short, None)?;
/// assert!(writer.into_inner().ends_with(&cut_short));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct PcapWriter<W: Write> {
    file: pcap::PcapWriter<W>,
    frames: u32,
    next_time: Duration,
}

impl<W: Write> PcapWriter<W> {
    /// Writes the file's header. Nothing is buffered here, so give a file a `BufWriter`.
    pub fn new(output: W) -> io::Result<Self> {
        let header = PcapHeader {
            ts_resolution: PcapTsResolution::NanoSecond,
            endianness: Endianness::Little,
            ..PcapHeader::default()
        };
        let file = pcap::PcapWriter::with_header(output, header).map_err(into_io)?;
        Ok(Self { file, frames: 0, next_time: Duration::ZERO })
    }

    /// Writes a frame whose burst is `message`, unchecked, so that it may be broken on purpose.
    ///
    /// `time` counts from 1970. Without one, the first frame is at 0 and each later one follows the
    /// last by 5 ms. A time after 2106 or a frame over 65,535 bytes gives
    /// [`InvalidInput`](io::ErrorKind::InvalidInput), and nothing is written.
    pub fn write(&mut self, message: &[u8], time: Option<Duration>) -> io::Result<()> {
        self.write_from(1, message, time)
    }

    /// Like [`write`](Self::write), from the Ethernet address that ends in the number `sender`.
    /// Each sender is read as a cell of its own, and that of `write` is 1.
    pub fn write_from(
        &mut self,
        sender: u32,
        message: &[u8],
        time: Option<Duration>,
    ) -> io::Result<()> {
        let time = time.unwrap_or(self.next_time);
        if u32::try_from(time.as_secs()).is_err() {
            let cause = "a pcap file cannot hold a time after the year 2106";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        let frame = m2m::frame(sender, self.frames, message);
        let packet = PcapPacket::new(time, frame.len().try_into().unwrap_or(u32::MAX), frame);
        self.file.write_packet(&packet.map_err(|error| into_io(error.into()))?).map_err(into_io)?;
        self.frames = self.frames.wrapping_add(1);
        self.next_time = time + FRAME_PERIOD;
        Ok(())
    }

    /// Gives the output back, not yet flushed.
    pub fn into_inner(self) -> W {
        self.file.into_inner()
    }
}

fn into_io(error: PcapWriteError) -> io::Error {
    match error {
        PcapWriteError::Io(error) | PcapWriteError::FieldWriteFailed(_, error) => error,
        refused => io::Error::new(io::ErrorKind::InvalidInput, refused.to_string()),
    }
}
