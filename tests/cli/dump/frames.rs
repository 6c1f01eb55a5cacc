//! Messages, frames and capture files, written from their specifications and not by the crate.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use wimax_mimo_ie::capture::Messages;

use crate::pack::model::frame;

pub const MATRIX_B: &str = "e14b1452";
pub const KEEP_MODE: &str = "e13300";

pub fn bits(hex: &str) -> String {
    hex.chars().map(|digit| format!("{:04b}", digit.to_digit(16).unwrap())).collect()
}

/// A normal allocation for an 11-bit RCID, with Nep 4, Nsch 3 and neither HARQ nor CQICH control.
pub fn allocation(rcid: u16) -> String {
    format!("0000{rcid:012b}{}", bits("4300"))
}

pub fn message(ies: &[String]) -> Vec<u8> {
    frame("00", ies.len(), &ies.concat())
}

/// A message with one MIMO IE, at bit 52.
pub fn for_connection(rcid: u16, mimo_ie: &str) -> Vec<u8> {
    message(&[allocation(rcid), bits(mimo_ie)])
}

pub fn with_bad_crc(mut message: Vec<u8>) -> Vec<u8> {
    *message.last_mut().unwrap() ^= 1;
    message
}

/// Bit by bit, unreflected.
pub fn crc(width: u32, polynomial: u32, start_and_xor: u32, bytes: &[u8]) -> Vec<u8> {
    let mut register = start_and_xor;
    for bit in bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1)) {
        let feedback = register >> (width - 1) & 1 ^ u32::from(bit);
        register = register << 1 ^ (feedback * polynomial);
    }
    (register ^ start_and_xor).to_be_bytes()[4 - width as usize / 8..].to_vec()
}

pub fn with_hcs(fields: [u8; 5]) -> Vec<u8> {
    [&fields[..], &crc(8, 0x07, 0, &fields)].concat()
}

pub fn with_crc_16(bytes: &[u8]) -> Vec<u8> {
    [bytes, &crc(16, 0x1021, 0xffff, bytes)].concat()
}

pub fn mac_pdu(first: u8, cid: u16, payload: &[u8]) -> Vec<u8> {
    let ([high, low], [a, b]) = ((6 + payload.len() as u16).to_be_bytes(), cid.to_be_bytes());
    [&with_hcs([first, high, low, a, b]), payload].concat()
}

pub fn compressed_map(body: &[u8]) -> Vec<u8> {
    let map = [&(0xc000 + 6 + body.len() as u16).to_be_bytes(), body].concat();
    [&map[..], &crc(32, 0x04c1_1db7, !0, &map)].concat()
}

pub fn ethernet(ether_type: u16, payload: &[u8]) -> Vec<u8> {
    [&[2; 12][..], &ether_type.to_be_bytes(), payload].concat()
}

pub fn vlan(frame: &[u8]) -> Vec<u8> {
    [&frame[..12], &[0x81, 0, 0, 5], &frame[12..]].concat()
}

pub fn m2m(tlvs: &[(u8, &[u8])]) -> Vec<u8> {
    let mut payload = vec![0, 1, 0, tlvs.len() as u8];
    for &(kind, value) in tlvs {
        match (value.len() as u16).to_be_bytes() {
            [0, short @ 0..128] => payload.extend([kind, short]),
            [0, low] => payload.extend([kind, 0x81, low]),
            [high, low] => payload.extend([kind, 0x82, high, low]),
        }
        payload.extend(value);
    }
    ethernet(0x08f0, &payload)
}

pub fn whole(burst: &[u8]) -> Vec<u8> {
    m2m(&[(2, &[0, 0, 9]), (3, &[1]), (9, burst)])
}

/// `position` is 1 for first, 2 for middle and 3 for last.
pub fn fragment(burst: u8, position: u8, number: u8, bytes: &[u8]) -> Vec<u8> {
    m2m(&[(3, &[burst]), (4, &[position]), (5, &[number]), (9, bytes)])
}

pub fn gsmtap(ports: [u16; 2], header_words: u8, burst_type: u8, burst: &[u8]) -> Vec<u8> {
    let mut header = vec![0; usize::from(header_words) * 4];
    (header[0], header[1], header[2], header[12]) = (2, header_words, 7, burst_type);
    let length = (8 + header.len() + burst.len()) as u16;
    let udp = [ports[0], ports[1], length, 0].map(u16::to_be_bytes).concat();
    [&udp, &header, burst].concat()
}

pub fn ipv4(udp: &[u8]) -> Vec<u8> {
    let length = (20 + udp.len() as u16).to_be_bytes();
    [&[0x45, 0][..], &length, &[0, 0, 0, 0, 64, 17, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2], udp].concat()
}

pub fn ipv6(udp: &[u8]) -> Vec<u8> {
    [&[0x60, 0, 0, 0][..], &(udp.len() as u16).to_be_bytes(), &[17, 64], &[0x20; 32], udp].concat()
}

/// Each route by which `burst` can come: a link type and the frames.
pub fn routes(burst: &[u8]) -> Vec<(u16, Vec<Vec<u8>>)> {
    let (to, from) =
        (gsmtap([50_000, 4729], 4, 0x13, burst), gsmtap([4729, 50_000], 5, 0x13, burst));
    let thirds = [(1, &burst[..2]), (2, &burst[2..9]), (3, &burst[9..])];
    let cooked = [&[0, 0, 0, 1, 0, 6][..], &[2; 8], &[8, 0], &ipv4(&to)].concat();
    let cooked_2 = [&[0x86, 0xdd, 0, 0, 0, 0, 0, 1, 0, 1, 0, 6][..], &[2; 8], &ipv6(&to)].concat();
    vec![
        (1, vec![whole(burst)]),
        (1, vec![vlan(&whole(burst))]),
        (1, thirds.map(|(number, part)| fragment(7, number, number, part)).to_vec()),
        (1, vec![[ethernet(0x0800, &ipv4(&to)), vec![0; 4]].concat()]),
        (1, vec![vlan(&ethernet(0x86dd, &ipv6(&from)))]),
        (113, vec![cooked]),
        (276, vec![cooked_2]),
        (101, vec![ipv4(&from)]),
        (228, vec![ipv4(&to)]),
        (229, vec![ipv6(&to)]),
        (0, vec![[&[2, 0, 0, 0][..], &ipv4(&to)].concat()]),
        (147, vec![burst.to_vec()]),
        (188, vec![burst.to_vec()]),
    ]
}

#[derive(Clone, Copy)]
pub struct Style {
    pub big_endian: bool,
    pub nanoseconds: bool,
}

/// Every frame has this time, in its file's resolution.
pub const TIME_NS: u64 = 1_700_000_000_123_456_789;

impl Style {
    fn words(self, words: &[u32]) -> Vec<u8> {
        let order = if self.big_endian { u32::to_be_bytes } else { u32::to_le_bytes };
        words.iter().copied().flat_map(order).collect()
    }

    /// Two 16-bit fields as the word that has them in this order.
    fn pair(self, first: u16, second: u16) -> u32 {
        let (high, low) = if self.big_endian { (first, second) } else { (second, first) };
        u32::from(high) << 16 | u32::from(low)
    }

    pub fn pcap(self, link_type: u16, frames: &[Vec<u8>]) -> Vec<u8> {
        let (magic, unit) = if self.nanoseconds { (0xa1b2_3c4d, 1) } else { (0xa1b2_c3d4, 1000) };
        let mut file = self.words(&[magic, self.pair(2, 4), 0, 0, 65_535, link_type.into()]);
        let (seconds, fraction) = (TIME_NS / 1_000_000_000, TIME_NS % 1_000_000_000 / unit);
        for frame in frames {
            let length = frame.len() as u32;
            file.extend(self.words(&[seconds as u32, fraction as u32, length, length]));
            file.extend(frame);
        }
        file
    }

    pub fn block(self, kind: u32, words: &[u32], tail: &[u8]) -> Vec<u8> {
        let mut body = [&self.words(words), tail].concat();
        body.resize(body.len().next_multiple_of(4), 0);
        let length = body.len() as u32 + 12;
        [self.words(&[kind, length]), body, self.words(&[length])].concat()
    }

    pub fn packet_block(self, interface: u32, frame: &[u8]) -> Vec<u8> {
        let (ticks, length) =
            (TIME_NS / if self.nanoseconds { 1 } else { 1000 }, frame.len() as u32);
        self.block(6, &[interface, (ticks >> 32) as u32, ticks as u32, length, length], frame)
    }

    /// The frames come from the second of two interfaces, whose name is not UTF-8.
    pub fn pcapng(self, link_type: u16, frames: &[Vec<u8>]) -> Vec<u8> {
        let mut options = [&self.words(&[self.pair(2, 3)])[..], b"R\xe9s\0"].concat();
        if self.nanoseconds {
            options.extend([self.words(&[self.pair(9, 1)]), vec![9, 0, 0, 0]].concat());
        }
        let head = [
            self.block(0x0a0d_0d0a, &[0x1a2b_3c4d, self.pair(1, 0), !0, !0], &[]),
            self.block(1, &[self.pair(105, 0), 0], &[]),
            self.block(1, &[self.pair(link_type, 0), 0], &options),
            self.block(4, &[0], &[]),
        ];
        let packets = frames.iter().map(|frame| self.packet_block(1, frame));
        head.into_iter().chain(packets).flatten().collect()
    }
}

pub const USUAL: Style = Style { big_endian: false, nanoseconds: false };

pub fn pcap(frames: &[Vec<u8>]) -> Vec<u8> {
    USUAL.pcap(1, frames)
}

/// Gives at most so many bytes a read.
pub struct Pipe<'a>(pub &'a [u8], pub usize);

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.1.min(buffer.len());
        self.0.read(&mut buffer[..most])
    }
}

/// The sound messages of an input and the codes of its errors.
pub fn read(input: impl Read) -> (Vec<Vec<u8>>, Vec<&'static str>) {
    let (mut sound, mut errors) = (Vec::new(), Vec::new());
    for captured in Messages::new(input).unwrap().map(Result::unwrap) {
        match captured.error {
            None => sound.push(captured.bytes),
            Some(error) => errors.push(error.code),
        }
    }
    (sound, errors)
}

pub fn good(rcid: u16) -> Vec<u8> {
    for_connection(rcid, MATRIX_B)
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
