//! Finds messages among other bytes, by their length, their CRC and a clean walk.
//!
//! One byte in eight could start a message, of up to 511 bytes. To test each such candidate in
//! constant time, the CRC register is run over the bytes once. A CRC is linear, so that of any
//! stretch follows from the registers at its two ends.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::map::{CidType, CompactIe, MaxBands, Message, State, Walk};

const ALGORITHM: crc::Algorithm<u32> = crc::CRC_32_BZIP2;
static TABLE: [u32; 256] = crc::Crc::<u32>::new(&ALGORITHM).table()[0];

/// More than the longest message.
const SPAN: usize = Message::MAX_BYTES + 1;

/// What `n` bytes of zeros multiply a register by.
static SHIFTS: [u32; SPAN] = {
    let (mut shifts, mut n) = ([1; SPAN], 1);
    while n < SPAN {
        shifts[n] = step(shifts[n - 1], 0);
        n += 1;
    }
    shifts
};

/// A message that the search found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit<'a> {
    pub start: usize,
    pub bytes: &'a [u8],
    /// False where the CRC fails, but one flipped bit hides a message with a MIMO IE.
    pub is_sound: bool,
}

/// An iterator over the messages in some bytes. They do not overlap.
pub struct Search<'a> {
    bytes: &'a [u8],
    complete: bool,
    needs_walk: bool,
    position: usize,
    /// No message that starts here or later is looked for.
    limit: usize,
    /// The register after `n` bytes is at `n % SPAN`, for `n` up to `summed`.
    registers: Option<Box<[u32; SPAN]>>,
    summed: usize,
}

impl<'a> Search<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self::so_far(bytes, true)
    }

    /// Unless `bytes` are `complete`, the search stops at a candidate that runs past them.
    pub fn so_far(bytes: &'a [u8], complete: bool) -> Self {
        let limit = bytes.len();
        Self { bytes, complete, needs_walk: true, position: 0, limit, registers: None, summed: 0 }
    }

    /// For bytes in which messages are expected, so that one with faulty IEs counts too.
    pub fn by_crc_alone(self) -> Self {
        Self { needs_walk: false, ..self }
    }

    pub fn starting_before(self, limit: usize) -> Self {
        Self { limit: limit.min(self.limit), ..self }
    }

    /// No further message starts before this byte, whatever may come.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Zero if the bytes from `start` to `end` finish with their CRC.
    fn syndrome(&mut self, start: usize, end: usize) -> u32 {
        // Any register will do to start from, so bytes that no candidate covers are not summed.
        self.summed = self.summed.max(start);
        let registers = self.registers.get_or_insert_with(|| Box::new([0; SPAN]));
        let mut register = registers[self.summed % SPAN];
        while self.summed < end {
            register = step(register, self.bytes[self.summed]);
            self.summed += 1;
            registers[self.summed % SPAN] = register;
        }
        let carried = multiply(registers[start % SPAN] ^ ALGORITHM.init, SHIFTS[end - start]);
        registers[end % SPAN] ^ carried ^ ALGORITHM.residue
    }
}

impl<'a> Iterator for Search<'a> {
    type Item = Hit<'a>;

    fn next(&mut self) -> Option<Hit<'a>> {
        loop {
            let rest = self.bytes.get(self.position..self.limit)?;
            self.position += rest.iter().position(|byte| byte >> 5 == 0b111).unwrap_or(rest.len());
            let (start, rest) = (self.position, &self.bytes[self.position..]);
            match claimed_length(rest).and_then(|length| rest.get(..length)) {
                _ if start == self.limit => return None,
                None if !self.complete => return None,
                Some(bytes) if bytes.len() >= Message::MIN_BYTES => {
                    let syndrome = self.syndrome(start, start + bytes.len());
                    let is_message = match syndrome {
                        0 => !self.needs_walk || walks(bytes, |walk| walk.all(|ie| ie.is_ok())),
                        _ => is_one_bit_off(bytes, syndrome),
                    };
                    if is_message {
                        self.position += bytes.len();
                        return Some(Hit { start, bytes, is_sound: syndrome == 0 });
                    }
                }
                _ => {}
            }
            self.position += 1;
        }
    }
}

/// The length field of a message that would start `bytes`.
pub fn claimed_length(bytes: &[u8]) -> Option<usize> {
    Some(usize::from(u16::from_be_bytes(*bytes.first_chunk()?) >> 2 & 0x1ff))
}

/// Whether `passes` likes the message's walk under some CID type and number of bands.
fn walks(bytes: &[u8], passes: fn(&mut Walk) -> bool) -> bool {
    let Ok(message) = Message::parse(bytes) else { return false };
    let cid_types = [CidType::Rcid11, CidType::Normal, CidType::Rcid7, CidType::Rcid3];
    MaxBands::ALL.into_iter().any(|max_bands| {
        cid_types.into_iter().any(|cid_type| {
            passes(&mut message.walk(&mut State { cid_type, max_bands, ..State::default() }))
        })
    })
}

/// Whether a message with a good CRC has a well-formed MIMO IE after an allocation.
pub fn has_mimo_ie(message: &[u8]) -> bool {
    walks(message, |walk| {
        walk.flatten().any(|it| matches!(it.ie, CompactIe::Mimo(_)) && it.allocation.is_some())
    })
}

/// One random candidate in two million is a bit away from a good CRC, hence the MIMO IE.
fn is_one_bit_off(bytes: &[u8], syndrome: u32) -> bool {
    static FLIPS: LazyLock<Flips> = LazyLock::new(Flips::new);
    FLIPS.bit_from_end(syndrome).filter(|bit| bit / 8 < bytes.len()).is_some_and(|bit| {
        let mut mended = bytes.to_vec();
        mended[bytes.len() - 1 - bit / 8] ^= 1 << (bit % 8);
        walks(&mended, |walk| walk.all(|ie| ie.is_ok())) && has_mimo_ie(&mended)
    })
}

/// The syndrome of each single flipped bit.
struct Flips {
    bits: HashMap<u32, usize>,
    /// Which low halves occur. It spares most candidates the hashing.
    occurs: Vec<bool>,
}

impl Flips {
    fn new() -> Self {
        let syndrome = |bit: usize| multiply(TABLE[1 << (bit % 8)], SHIFTS[bit / 8]);
        let bits: HashMap<_, _> = (0..8 * SPAN).map(|bit| (syndrome(bit), bit)).collect();
        let mut occurs = vec![false; 1 << 16];
        bits.keys().for_each(|syndrome| occurs[*syndrome as usize & 0xffff] = true);
        Self { bits, occurs }
    }

    fn bit_from_end(&self, syndrome: u32) -> Option<usize> {
        self.occurs[syndrome as usize & 0xffff].then(|| self.bits.get(&syndrome).copied())?
    }
}

const fn step(register: u32, byte: u8) -> u32 {
    register << 8 ^ TABLE[(register >> 24) as usize ^ byte as usize]
}

/// The product of two polynomials, modulo that of the CRC.
fn multiply(a: u32, b: u32) -> u32 {
    // With only every fourth bit kept, the carries of an integer product land in the gaps.
    const EVERY_FOURTH: u64 = 0x1111_1111_1111_1111;
    let part = |word: u32, phase: usize| u64::from(word) & EVERY_FOURTH << (phase % 4);
    let product = (0..4).fold(0, |product, phase| {
        let sum = (0..4).fold(0, |sum, i| sum ^ (part(a, i) * part(b, phase + 4 - i)));
        product | sum & EVERY_FOURTH << phase
    });
    (0..4).fold((product >> 32) as u32, |high, _| step(high, 0)) ^ product as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    const MESSAGE: [u8; 15] = *b"\xe0\x3c\x20\x12\x34\x30\x0e\x14\xb1\x45\x20\x85\x14\xbb\x60";

    #[test]
    fn a_message_is_found_inside_false_candidates() {
        for before in [0, 1, 2, 300, 511, 512, 2000] {
            let bytes = [&vec![0xff; before][..], &MESSAGE, &[0xe7; 600], &MESSAGE].concat();
            let found: Vec<_> = Search::new(&bytes).map(|hit| (hit.start, hit.is_sound)).collect();
            assert_eq!(found, [(before, true), (before + 615, true)]);
        }
    }

    #[test]
    fn a_flipped_bit_after_the_length_is_noticed() {
        for bit in 14..8 * MESSAGE.len() {
            let mut bytes = MESSAGE;
            bytes[bit / 8] ^= 0x80 >> (bit % 8);
            let found: Vec<_> = Search::new(&bytes).collect();
            assert_eq!(found, [Hit { start: 0, bytes: &bytes, is_sound: false }], "bit {bit}");
        }
    }

    #[test]
    fn a_good_crc_is_not_enough() {
        let mut reserved_type = [0, 0, 0x1c, 0, 0, 0, 0];
        crate::map::seal(&mut reserved_type).unwrap();
        assert_eq!(Search::new(&reserved_type).count(), 0);
    }
}
