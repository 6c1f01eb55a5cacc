//! The frames of a pcapng file.
//!
//! pcap-file is not used here: it keeps every interface with its options, so a file decides how
//! much memory it takes, and it stops for good at an interface whose name is not UTF-8.

use std::io::{self, BufRead, Read};
use std::time::Duration;

use super::{Lookahead, MAX_FRAME_BYTES, Next, Packet};

const SECTION: u32 = 0x0a0d_0d0a;
const BYTE_ORDER: u32 = 0x1a2b_3c4d;
const INTERFACE: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const ENHANCED_PACKET: u32 = 6;
/// Journal, custom and Sysdig blocks, which Wireshark numbers as frames.
const NUMBERED: [u32; 6] = [9, 0xbad, 0x4000_0bad, 0x204, 0x216, 0x221];

const PACKET_FLAGS_OPTION: u64 = 2;
const TIME_RESOLUTION_OPTION: u64 = 9;
const FCS_OPTION: u64 = 13;
const TIME_OFFSET_OPTION: u64 = 14;

/// A block's type and length before its body, and the length again after it.
const FRAMING_BYTES: usize = 12;
/// Room for the longest frame, with its header and options.
const MAX_KEPT_BYTES: usize = MAX_FRAME_BYTES + (4 << 10);
/// A longer packet block is damage, and believing it would skip the frames after it.
const MAX_PACKET_BLOCK_BYTES: usize = 16 << 20;
const MAX_INTERFACES: usize = 1 << 16;

/// One section.
#[derive(Default)]
pub struct Pcapng {
    big_endian: bool,
    interfaces: Vec<Interface>,
}

#[derive(Clone, Copy)]
struct Interface {
    link_type: u16,
    /// 0 for no limit.
    snap_length: u32,
    fcs_bytes: u8,
    /// `None` if there are too many to count.
    ticks_a_second: Option<u64>,
    offset_seconds: i64,
}

impl Pcapng {
    pub(super) fn next(
        &mut self,
        input: &mut Lookahead<impl Read>,
        data: &mut Vec<u8>,
    ) -> io::Result<Next> {
        let Some(&start) = input.peek(FRAMING_BYTES)?.first_chunk::<FRAMING_BYTES>() else {
            return Ok(Next::Cut("a block"));
        };
        let kind = self.number(&start[..4]) as u32;
        if kind == SECTION {
            self.big_endian = start[8..] == BYTE_ORDER.to_be_bytes();
            let version = input.peek(FRAMING_BYTES + 2)?.get(FRAMING_BYTES..FRAMING_BYTES + 2);
            if let Some(major) = version.map(|it| self.number(it)).filter(|&major| major != 1) {
                input.consume(FRAMING_BYTES);
                let cause = format!(
                    "a pcapng section has major version {major}, and only version 1 can be read"
                );
                return Ok(Next::Refused(cause));
            }
        }
        let length = self.number(&start[4..8]) as usize;
        let is_packet = matches!(kind, OBSOLETE_PACKET | SIMPLE_PACKET | ENHANCED_PACKET);
        if length < FRAMING_BYTES
            || !length.is_multiple_of(4)
            || is_packet && length > MAX_PACKET_BLOCK_BYTES
        {
            return Ok(Next::Broken(format!("a block claims {length} bytes")));
        }

        let has_body = input.pass(length - 4, data, MAX_KEPT_BYTES)?;
        let trailer = input.peek(4)?.first_chunk::<4>().copied().filter(|_| has_body);
        if trailer.is_some_and(|trailer| trailer != start[4..8]) {
            return Ok(Next::Broken("a block's two lengths differ".to_owned()));
        }
        input.consume(4);

        Ok(match (is_packet.then(|| self.packet(kind, length, data)), trailer) {
            (Some(Ok(packet)), Some(_)) => Next::Packet(packet),
            (Some(Err(cause)), Some(_)) => Next::BadPacket(cause),
            (Some(Ok(packet)), None) => Next::CutPacket(packet),
            (_, None) => Next::Cut("a block"),
            _ if NUMBERED.contains(&kind) => Next::Numbered,
            _ if kind != INTERFACE || self.interfaces.len() == MAX_INTERFACES => Next::Other,
            _ => match self.interface(&data[8..]) {
                Some(interface) => {
                    self.interfaces.push(interface);
                    Next::Other
                }
                None => Next::Broken("an interface's block is too short".to_owned()),
            },
        })
    }

    /// Cuts `block`, of which the whole has `length` bytes, down to the frame's bytes.
    fn packet(&self, kind: u32, length: usize, block: &mut Vec<u8>) -> Result<Packet, String> {
        let data_start = if kind == SIMPLE_PACKET { 12 } else { 28 };
        let header = block.get(8..data_start).ok_or("the frame's block is too short")?;
        let field = |at: usize| self.number(&header[at..at + 4]);
        let id = match kind {
            SIMPLE_PACKET => 0,
            OBSOLETE_PACKET => self.number(&header[..2]),
            _ => field(0),
        };
        let interface = (self.interfaces.get(id as usize))
            .ok_or_else(|| format!("the frame is from interface {id}, which is not described"))?;

        let room = (length - 4 - data_start) as u64;
        let (time, captured, original) = match (kind, interface.snap_length) {
            (SIMPLE_PACKET, 0) => (None, field(0).min(room), field(0)),
            (SIMPLE_PACKET, limit) => (None, field(0).min(room).min(limit.into()), field(0)),
            _ => (interface.time(field(4) << 32 | field(8)), field(12), field(16)),
        };
        if captured > room {
            return Err(format!("the frame claims {captured} bytes, more than its block has"));
        }
        let (captured, original) = (captured as usize, original as usize);
        let options = block
            .get(data_start + captured.next_multiple_of(4)..)
            .filter(|_| kind != SIMPLE_PACKET);
        let flags =
            self.options(options.unwrap_or_default()).find(|it| it.0 == PACKET_FLAGS_OPTION);
        let fcs = match flags.map_or(0, |(_, flags)| self.number(flags) >> 5 & 0xf) {
            0 => interface.fcs_bytes.into(),
            stated => stated as usize,
        };
        block.drain(..data_start);
        block.truncate(captured.min(MAX_FRAME_BYTES));
        Ok(Packet::new(interface.link_type, time, [captured, original], fcs))
    }

    fn interface(&self, body: &[u8]) -> Option<Interface> {
        let (fixed, options) = body.split_at_checked(8)?;
        let mut interface = Interface {
            link_type: self.number(&fixed[..2]) as u16,
            snap_length: self.number(&fixed[4..]) as u32,
            fcs_bytes: 0,
            ticks_a_second: Some(1_000_000),
            offset_seconds: 0,
        };
        for option in self.options(options) {
            match option {
                (TIME_RESOLUTION_OPTION, &[exponent]) => {
                    let base: u64 = if exponent < 0x80 { 10 } else { 2 };
                    interface.ticks_a_second = base.checked_pow(u32::from(exponent & 0x7f));
                }
                // The draft says bits, and its example is in bytes.
                (FCS_OPTION, &[size]) => {
                    interface.fcs_bytes = if size < 8 { size } else { size / 8 }
                }
                (TIME_OFFSET_OPTION, value) if value.len() == 8 => {
                    interface.offset_seconds = self.number(value) as i64;
                }
                _ => {}
            }
        }
        Some(interface)
    }

    /// Each option's code and value, up to the end marker.
    fn options<'a>(&self, mut bytes: &'a [u8]) -> impl Iterator<Item = (u64, &'a [u8])> {
        std::iter::from_fn(move || {
            let (header, rest) = bytes.split_at_checked(4)?;
            let (code, length) = (self.number(&header[..2]), self.number(&header[2..]) as usize);
            bytes = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
            Some((code, rest.get(..length).filter(|_| code != 0)?))
        })
    }

    fn number(&self, bytes: &[u8]) -> u64 {
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rev().fold(0, append),
        }
    }
}

impl Interface {
    fn time(&self, ticks: u64) -> Option<Duration> {
        let rate = self.ticks_a_second?;
        let nanoseconds = u128::from(ticks % rate) * 1_000_000_000 / u128::from(rate);
        let seconds = (ticks / rate).checked_add_signed(self.offset_seconds)?;
        Some(Duration::new(seconds, nanoseconds as u32))
    }
}
