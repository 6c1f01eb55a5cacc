//! The routes by which a captured frame carries bursts.

mod fragments;
mod gsmtap;
mod items;
pub(super) mod m2m;

use etherparse::{EtherType, LaxSlicedPacket, TransportSlice};

pub(super) use self::fragments::Fragments;
pub(super) use self::items::{Item, Splitter};
use super::{FaultKind, Skipped};

/// What a frame turned out to hold.
pub enum Cargo<'a> {
    Burst(Burst<'a>),
    Skipped(Skipped),
    /// The code and the cause of a loss.
    Fault(FaultKind, String),
}

#[derive(Clone, Copy)]
pub struct Burst<'a> {
    pub bytes: &'a [u8],
    /// It may start in the middle of an item, and that loss has been reported.
    pub lost_start: bool,
    /// It may end in the middle of an item, and that loss is reported apart.
    pub lost_end: bool,
}

impl<'a> Burst<'a> {
    fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes, lost_start: false, lost_end: false }
    }
}

mod link_type {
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

/// Hands what frame `number` holds to `take`.
pub(super) fn unload(
    link_type: u16,
    frame: &[u8],
    number: u64,
    fragments: &mut Fragments,
    take: &mut dyn FnMut(Cargo),
) {
    use link_type::*;

    let after_header = |ether_type_at: usize, header_bytes: usize| {
        let (header, payload) = frame.split_at_checked(header_bytes)?;
        let ether_type = u16::from_be_bytes(*header[ether_type_at..].first_chunk()?);
        Some(LaxSlicedPacket::from_ether_type(EtherType(ether_type), payload))
    };
    let ip_at = |start: usize| LaxSlicedPacket::from_ip(frame.get(start..)?).ok();
    let packet = match link_type {
        USER_0 | IEEE_802_16 => return take(Cargo::Burst(Burst::whole(frame))),
        ETHERNET => after_header(12, 14),
        LINUX_COOKED => after_header(14, 16),
        LINUX_COOKED_2 => after_header(0, 20),
        RAW_IP | RAW_IP_AS_ON_LINUX | IPV4 | IPV6 => ip_at(0),
        BSD_LOOPBACK | OPENBSD_LOOPBACK => ip_at(4),
        other => return take(Cargo::Skipped(Skipped::LinkType(other))),
    };
    let Some(packet) = packet else { return take(Cargo::Skipped(Skipped::OtherTraffic)) };

    if let Some(inner) = packet.ether_payload()
        && inner.ether_type.0 == m2m::ETHER_TYPE
    {
        m2m::unload(inner.payload, number, fragments, take);
    } else if let Some(TransportSlice::Udp(udp)) = &packet.transport
        && [udp.source_port(), udp.destination_port()].contains(&gsmtap::PORT)
    {
        take(gsmtap::unload(udp.payload()));
    } else if packet.ip_payload().is_some_and(|payload| payload.fragmented) {
        take(Cargo::Skipped(Skipped::IpFragment));
    } else {
        take(Cargo::Skipped(Skipped::OtherTraffic));
    }
}
