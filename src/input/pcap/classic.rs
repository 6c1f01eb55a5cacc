//! The frames of a pcap file.

use std::io::{self, BufRead, Read};
use std::time::Duration;

use pcap_file::Endianness;
use pcap_file::pcap::{PcapHeader, PcapTsResolution};

use super::{Lookahead, MAX_FRAME_BYTES, Next, Packet};

const FILE_HEADER_BYTES: usize = 24;
const FRAME_HEADER_BYTES: usize = 16;
/// In the link field: its top four bits count the 16-bit words of a frame check sequence.
const HAS_FCS: u32 = 0x0400_0000;

#[derive(Default)]
pub struct Pcap {
    header: Option<PcapHeader>,
}

impl Pcap {
    /// pcap-file reads the file's header. Its frame reader gives nothing of a frame that is cut
    /// short, and cannot pass over one that is larger than its buffer.
    pub(super) fn next(
        &mut self,
        input: &mut Lookahead<impl Read>,
        data: &mut Vec<u8>,
    ) -> io::Result<Next> {
        let Some(header) = &self.header else {
            self.header =
                PcapHeader::from_slice(input.peek(FILE_HEADER_BYTES)?).ok().map(|it| it.1);
            input.consume(FILE_HEADER_BYTES);
            return Ok(if self.header.is_some() { Next::Other } else { Next::Cut("its header") });
        };
        let Some(&words) = input.peek(FRAME_HEADER_BYTES)?.as_chunks().0.first_chunk() else {
            return Ok(Next::Cut("a frame's header"));
        };
        let [seconds, fraction, captured, original] = match header.endianness {
            Endianness::Big => words.map(u32::from_be_bytes),
            Endianness::Little => words.map(u32::from_le_bytes),
        };
        if captured as usize > MAX_FRAME_BYTES && captured > header.snaplen {
            let limit = header.snaplen;
            return Ok(Next::Broken(format!(
                "the frame claims {captured} bytes, but the file's limit is {limit}"
            )));
        }
        input.consume(FRAME_HEADER_BYTES);

        let fraction = match header.ts_resolution {
            PcapTsResolution::MicroSecond => Duration::from_micros(fraction.into()),
            PcapTsResolution::NanoSecond => Duration::from_nanos(fraction.into()),
        };
        let (time, link) =
            (Duration::from_secs(seconds.into()) + fraction, u32::from(header.datalink));
        let fcs = if link & HAS_FCS == 0 { 0 } else { 2 * (link >> 28) as usize };
        let packet =
            Packet::new(link as u16, Some(time), [captured as usize, original as usize], fcs);
        let is_whole = input.pass(captured as usize, data, MAX_FRAME_BYTES)?;
        Ok(if is_whole { Next::Packet(packet) } else { Next::CutPacket(packet) })
    }
}
