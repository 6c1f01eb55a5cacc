//! A frame that no route explains, such as one from a tunnel.
//!
//! No wrapper is parsed. The search finds the messages, and the same kind of look at every byte
//! finds the headers that matter: those of a sender, of m2m fragments and of an ICMP error.

use std::net::IpAddr;

use super::route::Outcome;
use super::{Fragments, Search, m2m};
use crate::input::{Queue, Sender, Skipped};

/// Room for several tunnels, one inside the other.
const MAX_HEADER_BYTES: usize = 256;
const VLAN: [u8; 2] = [0x81, 0x00];
const UDP: u8 = 17;
const ICMP: u8 = 1;
const ICMP_V6: u8 = 58;

/// Stays [`Outcome::Unexplained`], with `otherwise`, if the frame holds nothing.
pub fn search(
    frame: &[u8],
    otherwise: Skipped,
    fragments: &mut Fragments,
    queue: &mut Queue,
) -> Outcome {
    if let Some((receiver, source, payload)) = inner_m2m(frame) {
        let before = queue.summary.messages;
        queue.sender = Sender::Ethernet(source);
        let outcome = m2m::unload(payload, receiver, fragments, queue);
        let summary = &mut queue.summary;
        summary.found_by_search =
            summary.messages.min(summary.found_by_search + summary.messages - before);
        return outcome;
    }
    let mut hits = Search::new(frame).doubting_headers().peekable();
    let Some(first) = hits.peek() else { return Outcome::Unexplained(otherwise) };
    for start in 0..first.start.min(MAX_HEADER_BYTES) {
        match ip_packet(&frame[start..first.start]) {
            Some((_, ICMP, [3..=5 | 11 | 12, 0..16, _, _, _, _, _, _, 0x45..=0x4f, ..]))
            | Some((_, ICMP_V6, [1..=4, 0..16, _, _, _, _, _, _, 0x60..=0x6f, ..])) => {
                return Outcome::Unexplained(Skipped::IcmpQuote);
            }
            Some((source, UDP, udp @ &[_, _, _, _, high, low, ..])) => {
                let end = first.start - udp.len() + usize::from(u16::from_be_bytes([high, low]));
                if (first.start + first.bytes.len()..=frame.len()).contains(&end) {
                    queue.sender = Sender::Ip(source);
                }
            }
            _ => {}
        }
    }
    hits.for_each(|hit| queue.hit(hit));
    Outcome::Read
}

/// The addresses and the payload of an Ethernet frame with an m2m burst.
fn inner_m2m(frame: &[u8]) -> Option<([u8; 6], [u8; 6], &[u8])> {
    let [high, low] = m2m::ETHER_TYPE.to_be_bytes();
    let is_m2m = |&at: &usize| frame[at..].strip_prefix(&[high, low]).is_some_and(m2m::has_burst);
    let at = memchr::memchr_iter(high, &frame[..frame.len().min(MAX_HEADER_BYTES)]).find(is_m2m)?;
    let mut header = &frame[..at];
    while let Some((before, &[a, b, _, _])) = header.split_last_chunk()
        && [a, b] == VLAN
    {
        header = before;
    }
    let (header, source) = header.split_last_chunk()?;
    Some((*header.last_chunk()?, *source, &frame[at + 2..]))
}

/// The source, protocol and payload, if `bytes` could start with an IP header.
fn ip_packet(bytes: &[u8]) -> Option<(IpAddr, u8, &[u8])> {
    let (header_bytes, protocol_at) = match *bytes.first()? {
        first @ 0x45..=0x4f => (4 * usize::from(first & 0xf), 9),
        0x60..=0x6f => (40, 6),
        _ => return None,
    };
    let (header, payload) = bytes.split_at_checked(header_bytes)?;
    let source = match header[0] >> 4 {
        4 => IpAddr::from(*header[12..].first_chunk::<4>()?),
        _ => IpAddr::from(*header[8..].first_chunk::<16>()?),
    };
    Some((source, header[protocol_at], payload))
}
