//! The frames of a pcap file.

use std::io::{self, BufRead, Read};
use std::time::Duration;

use pcap_file::Endianness;
use pcap_file::pcap::{PcapHeader, PcapTsResolution};

use super::{Frame, InputFormat, MAX_FRAME_BYTES, Next, Window};

const FILE_HEADER_BYTES: usize = 24;
const FRAME_HEADER_BYTES: usize = 16;

#[derive(Default)]
pub struct Pcap {
    header: Option<PcapHeader>,
}

impl Pcap {
    /// pcap-file reads the file's header. Its frame reader gives nothing of a frame that is cut
    /// short, and cannot pass over one that is larger than its buffer.
    pub fn next(&mut self, input: &mut Window<impl Read>, data: &mut Vec<u8>) -> io::Result<Next> {
        // Files joined with `cat` have a header in the middle.
        while self.header.is_none() || starts_file(input.peek(FRAME_HEADER_BYTES)?) {
            let Ok((_, header)) = PcapHeader::from_slice(input.peek(FILE_HEADER_BYTES)?) else {
                return Ok(Next::Cut("its header"));
            };
            self.header = Some(header);
            input.consume(FILE_HEADER_BYTES);
        }
        let (start, Some(header)) = (input.peek(FRAME_HEADER_BYTES)?, self.header) else {
            return Ok(Next::End);
        };
        let &[seconds, fraction, length, _, ..] = start.as_chunks().0 else {
            return Ok(if start.is_empty() { Next::End } else { Next::Cut("a frame's header") });
        };
        input.consume(FRAME_HEADER_BYTES);

        let [seconds, fraction, length] =
            [seconds, fraction, length].map(match header.endianness {
                Endianness::Big => u32::from_be_bytes,
                Endianness::Little => u32::from_le_bytes,
            });
        if length as usize > MAX_FRAME_BYTES && length > header.snaplen {
            let limit = header.snaplen;
            let cause = format!("the frame claims {length} bytes, but the file's limit is {limit}");
            return Ok(Next::Broken(cause));
        }
        let fraction = match header.ts_resolution {
            PcapTsResolution::MicroSecond => Duration::from_micros(fraction.into()),
            PcapTsResolution::NanoSecond => Duration::from_nanos(fraction.into()),
        };
        let frame = Frame {
            // The upper half describes the frame check sequence.
            link_type: u32::from(header.datalink) as u16,
            time: Some(Duration::from_secs(seconds.into()) + fraction),
        };
        let whole = input.pass(length as usize, data, MAX_FRAME_BYTES)?;
        Ok(if whole { Next::Frame(frame) } else { Next::CutFrame(frame) })
    }
}

/// The magic number alone is also a frame's time, in January 2011, so version 2.4 must follow.
fn starts_file(start: &[u8]) -> bool {
    matches!(start.get(4..8), Some([2, 0, 4, 0] | [0, 2, 0, 4]))
        && InputFormat::of(start) == InputFormat::Pcap
}
