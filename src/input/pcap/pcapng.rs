//! The frames of a pcapng file.
//!
//! pcap-file is not used here: it keeps every interface with its options, so a file decides how
//! much memory it takes, and it stops for good at an interface whose name is not UTF-8.

use std::io::{self, Read};
use std::time::Duration;

use super::{Frame, MAX_FRAME_BYTES, Next, Window};

pub const SECTION: u32 = 0x0a0d_0d0a;
pub const BYTE_ORDER: u32 = 0x1a2b_3c4d;
const INTERFACE: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const ENHANCED_PACKET: u32 = 6;

const TIME_RESOLUTION_OPTION: u64 = 9;
const TIME_OFFSET_OPTION: u64 = 14;

/// A block's type and length before its body, and the length again after it.
const FRAMING_BYTES: usize = 12;
const MAX_INTERFACES: usize = 1 << 16;

#[derive(Default)]
pub struct Pcapng {
    big_endian: bool,
    interfaces: Vec<Interface>,
}

#[derive(Clone, Copy)]
struct Interface {
    link_type: u16,
    /// `None` if there are too many to count.
    ticks_a_second: Option<u64>,
    offset_seconds: i64,
}

impl Pcapng {
    pub fn next(&mut self, input: &mut Window<impl Read>, data: &mut Vec<u8>) -> io::Result<Next> {
        loop {
            let start = input.peek(FRAMING_BYTES)?;
            let Some(&start) = start.first_chunk::<FRAMING_BYTES>() else {
                return Ok(if start.is_empty() { Next::End } else { Next::Cut("a block") });
            };
            let kind = self.number(&start[..4]) as u32;
            if kind == SECTION {
                self.big_endian = start[8..] == BYTE_ORDER.to_be_bytes();
                self.interfaces.clear();
            }
            let length = self.number(&start[4..8]) as usize;
            if length < FRAMING_BYTES || !length.is_multiple_of(4) {
                return Ok(Next::Broken(format!("a block claims {length} bytes")));
            }

            data.clear();
            let has_body = input.pass(length - 4, data, MAX_FRAME_BYTES)?;
            let trailer = input.peek(4)?.first_chunk::<4>().copied().filter(|_| has_body);
            if trailer.is_some_and(|trailer| trailer != start[4..8]) {
                return Ok(Next::Broken("a block's two lengths differ".to_owned()));
            }
            input.pass(4, data, 0)?;

            let is_packet = matches!(kind, OBSOLETE_PACKET | SIMPLE_PACKET | ENHANCED_PACKET);
            match (is_packet.then(|| self.packet(kind, data, has_body)), trailer) {
                (Some(Ok(frame)), Some(_)) => return Ok(Next::Frame(frame)),
                (Some(Err(cause)), Some(_)) => return Ok(Next::BadFrame(cause)),
                (Some(Ok(frame)), None) => return Ok(Next::CutFrame(frame)),
                (_, None) => return Ok(Next::Cut("a block")),
                (None, _) if kind == INTERFACE && self.interfaces.len() < MAX_INTERFACES => {
                    let Some(interface) = self.interface(&data[8..]) else {
                        return Ok(Next::Broken("an interface's block is too short".to_owned()));
                    };
                    self.interfaces.push(interface);
                }
                (None, _) => {}
            }
        }
    }

    /// Cuts `block` down to the frame's bytes.
    fn packet(&self, kind: u32, block: &mut Vec<u8>, has_body: bool) -> Result<Frame, String> {
        let data_start = if kind == SIMPLE_PACKET { 12 } else { 28 };
        let header = block.get(8..data_start).ok_or("the frame's block is too short")?;
        let field = |at: usize| self.number(&header[at..at + 4]);
        let (id, ticks, length) = match kind {
            SIMPLE_PACKET => (0, None, field(0)),
            OBSOLETE_PACKET => {
                (self.number(&header[..2]), Some(field(4) << 32 | field(8)), field(12))
            }
            _ => (field(0), Some(field(4) << 32 | field(8)), field(12)),
        };
        let interface = (self.interfaces.get(id as usize))
            .ok_or_else(|| format!("the frame is from interface {id}, which is not described"))?;

        // A simple block states the length on the wire, which may be more than was captured.
        let is_all_here = has_body && block.len() < MAX_FRAME_BYTES && kind != SIMPLE_PACKET;
        if is_all_here && length as usize > block.len() - data_start {
            return Err(format!("the frame claims {length} bytes, more than its block has"));
        }
        block.drain(..data_start);
        block.truncate(length as usize);
        let time = ticks.and_then(|ticks| interface.time(ticks));
        Ok(Frame { link_type: interface.link_type, time })
    }

    fn interface(&self, body: &[u8]) -> Option<Interface> {
        let (fixed, mut options) = body.split_at_checked(8)?;
        let link_type = self.number(&fixed[..2]) as u16;
        let mut interface =
            Interface { link_type, ticks_a_second: Some(1_000_000), offset_seconds: 0 };
        while let Some((header, rest)) = options.split_at_checked(4) {
            let length = self.number(&header[2..]) as usize;
            match (self.number(&header[..2]), rest.get(..length)) {
                (TIME_RESOLUTION_OPTION, Some(&[exponent])) => {
                    let base: u64 = if exponent < 0x80 { 10 } else { 2 };
                    interface.ticks_a_second = base.checked_pow(u32::from(exponent & 0x7f));
                }
                (TIME_OFFSET_OPTION, Some(value)) if length == 8 => {
                    interface.offset_seconds = self.number(value) as i64;
                }
                _ => {}
            }
            options = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
        }
        Some(interface)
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
