//! The routes by which a captured frame carries bursts.

use std::net::IpAddr;

use etherparse::{EtherType, Ipv6ExtensionSlice, LaxNetSlice, LaxSlicedPacket};

use super::fragments::{Fragment, Whole};
use super::items::Direction;
use super::{Fragments, Splitter, gsmtap, m2m, unexplained};
use crate::input::{FaultKind, Queue, Sender, Skipped};

pub mod link_type {
    pub const BSD_LOOPBACK: u16 = 0;
    pub const ETHERNET: u16 = 1;
    pub const RAW_IP_AS_ON_LINUX: u16 = 12;
    pub const RAW_IP: u16 = 101;
    pub const OPENBSD_LOOPBACK: u16 = 108;
    pub const LINUX_COOKED: u16 = 113;
    pub const USER_0: u16 = 147;
    pub const IEEE_802_16: u16 = 188;
    pub const IPV4: u16 = 228;
    pub const IPV6: u16 = 229;
    pub const LINUX_COOKED_2: u16 = 276;
}

#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub link_type: u16,
    pub bytes: &'a [u8],
    /// The bytes at its end that were not captured.
    pub missing: usize,
}

/// What a route made of a frame.
pub enum Outcome {
    Read,
    /// It was read as far as it goes, and this is yet to be reported.
    Cut(String),
    /// What to count it as, if a search finds nothing either.
    Unexplained(Skipped),
}

impl Frame<'_> {
    pub fn unload(self, fragments: &mut Fragments, queue: &mut Queue) {
        if let Some(cause) = self.unload_start(fragments, queue) {
            queue.fault(FaultKind::Truncated, cause);
        }
    }

    /// Where the frame ends too early, returns the cause and does not report it.
    pub fn unload_start(self, fragments: &mut Fragments, queue: &mut Queue) -> Option<String> {
        fragments.tick(queue);
        queue.sender = Sender::Unknown;
        let otherwise = match self.route(fragments, queue) {
            Outcome::Read => return None,
            Outcome::Cut(cause) => return Some(cause),
            Outcome::Unexplained(_) if self.missing > 0 => Skipped::CutFrame,
            Outcome::Unexplained(kind) => kind,
        };
        match unexplained::search(self.bytes, otherwise, fragments, queue) {
            Outcome::Unexplained(kind) => {
                queue.summary.skip(kind);
                None
            }
            Outcome::Cut(cause) => Some(cause),
            Outcome::Read => self.cut(),
        }
    }

    fn cut(self) -> Option<String> {
        let (found, missing) = (self.bytes.len(), self.missing);
        (missing > 0).then(|| {
            format!(
                "only {found} of the frame's {} bytes were captured",
                found.saturating_add(missing)
            )
        })
    }

    fn route(self, fragments: &mut Fragments, queue: &mut Queue) -> Outcome {
        use link_type::*;

        let address = |at: usize| self.bytes.get(at..).and_then(<[u8]>::first_chunk::<6>).copied();
        let mut after_header = |source_at: usize, ether_type_at: usize, header_bytes: usize| {
            let (header, payload) = self.bytes.split_at_checked(header_bytes)?;
            let ether_type = u16::from_be_bytes(*header[ether_type_at..].first_chunk()?);
            queue.sender = Sender::Ethernet(address(source_at)?);
            Some(LaxSlicedPacket::from_ether_type(EtherType(ether_type), payload))
        };
        let ip_at = |start: usize| LaxSlicedPacket::from_ip(self.bytes.get(start..)?).ok();
        let packet = match self.link_type {
            USER_0 | IEEE_802_16 => {
                Splitter::one_burst(Direction::Unknown)
                    .lost_end(self.missing > 0)
                    .read(self.bytes, queue);
                return self.cut().map_or(Outcome::Read, Outcome::Cut);
            }
            ETHERNET => after_header(6, 12, 14),
            LINUX_COOKED => after_header(6, 14, 16),
            LINUX_COOKED_2 => after_header(12, 0, 20),
            RAW_IP | RAW_IP_AS_ON_LINUX | IPV4 | IPV6 => ip_at(0),
            BSD_LOOPBACK | OPENBSD_LOOPBACK => ip_at(4),
            other => return Outcome::Unexplained(Skipped::LinkType(other)),
        };
        let Some(packet) = &packet else { return Outcome::Unexplained(Skipped::OtherTraffic) };
        match (packet.ether_payload(), &packet.net) {
            (Some(inner), _) if inner.ether_type.0 == m2m::ETHER_TYPE => {
                let receiver = address(0).filter(|_| self.link_type == ETHERNET);
                m2m::unload(inner.payload, receiver.unwrap_or_default(), fragments, queue)
            }
            (_, Some(net)) => self.ip(net, fragments, queue),
            _ => Outcome::Unexplained(Skipped::OtherTraffic),
        }
    }

    fn ip(self, net: &LaxNetSlice, fragments: &mut Fragments, queue: &mut Queue) -> Outcome {
        let (payload, source, receiver, piece): (_, IpAddr, IpAddr, _) = match net {
            LaxNetSlice::Ipv4(packet) => {
                let ip = packet.header();
                let piece =
                    (ip.identification().into(), ip.fragments_offset(), ip.more_fragments());
                (
                    packet.payload(),
                    ip.source_addr().into(),
                    ip.destination_addr().into(),
                    Some(piece),
                )
            }
            LaxNetSlice::Ipv6(packet) => {
                let piece =
                    packet.extensions().clone().into_iter().find_map(|header| match header {
                        Ipv6ExtensionSlice::Fragment(it) => {
                            Some((it.identification(), it.fragment_offset(), it.more_fragments()))
                        }
                        _ => None,
                    });
                let ip = packet.header();
                (packet.payload(), ip.source_addr().into(), ip.destination_addr().into(), piece)
            }
            _ => return Outcome::Unexplained(Skipped::OtherTraffic),
        };
        queue.sender = Sender::Ip(source);
        let (protocol, bytes, is_cut) = (payload.ip_number, payload.payload, payload.incomplete);
        // A packet that claims more than was on the wire is no IP packet, and is searched at once.
        let is_fragment = payload.fragmented && (!is_cut || self.missing > 0);
        let Some((id, offset, has_more)) = piece.filter(|_| is_fragment) else {
            return gsmtap::unload(protocol, bytes, is_cut, queue);
        };
        let (whole, start) =
            (Whole::Datagram { receiver, protocol, id }, u32::from(offset.value()) * 8);
        let (is_first, is_last) = (start == 0, !has_more);
        let start = Some(start);
        fragments
            .add(Fragment { whole, start, is_first, is_last, sequence: 0, bytes, is_cut }, queue);
        Outcome::Read
    }
}
