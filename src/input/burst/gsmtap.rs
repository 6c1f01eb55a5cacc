//! GSMTAP version 2: a header and a burst in a UDP datagram.

use etherparse::{IpNumber, UdpHeaderSlice};

use super::Splitter;
use super::items::Direction;
use super::route::Outcome;
use crate::input::{FaultKind, Queue, Skipped};

const PORT: u16 = 4729;

const VERSION: u8 = 2;
const WIMAX: u8 = 7;
const PDU_BURST: u8 = 0x13;
const UPLINK: u8 = 0x40;
const MIN_HEADER_BYTES: usize = 16;

/// `payload` is that of an IP packet.
pub fn unload(protocol: IpNumber, payload: &[u8], is_cut: bool, queue: &mut Queue) -> Outcome {
    let udp = UdpHeaderSlice::from_slice(payload).ok().filter(|udp| {
        protocol == IpNumber::UDP && [udp.source_port(), udp.destination_port()].contains(&PORT)
    });
    let Some(udp) = udp else { return Outcome::Unexplained(Skipped::OtherTraffic) };
    let (length, after_udp) = (usize::from(udp.length()), udp.slice().len());
    let datagram = payload.get(after_udp..length).unwrap_or(&payload[after_udp..]);
    let (is_cut, found) = (is_cut || length > payload.len(), datagram.len());
    let cut = || Outcome::Cut(format!("the GSMTAP datagram is cut short after {found} bytes"));

    let &[VERSION, header_words, WIMAX, ..] = datagram else {
        return Outcome::Unexplained(Skipped::OtherRadio);
    };
    let claimed = usize::from(header_words) * 4;
    match datagram.split_at_checked(claimed).filter(|_| claimed >= MIN_HEADER_BYTES) {
        Some((header, burst)) if header[12] == PDU_BURST => {
            let direction =
                if header[4] & UPLINK == 0 { Direction::Downlink } else { Direction::Uplink };
            Splitter::one_burst(direction).lost_end(is_cut).read(burst, queue);
            if is_cut { cut() } else { Outcome::Read }
        }
        Some(_) => Outcome::Unexplained(Skipped::OtherGsmtap),
        None if is_cut => cut(),
        None => {
            let least = MIN_HEADER_BYTES;
            let cause = format!(
                "the GSMTAP header claims {claimed} bytes; it needs {least}, and the datagram has {found}"
            );
            queue.fault(FaultKind::BadFrame, cause);
            queue.search(datagram);
            Outcome::Read
        }
    }
}
