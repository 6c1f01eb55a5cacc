//! Checks the CRC of any stretch of some bytes in constant time.
//!
//! The CRC register is run over the bytes once. A CRC is linear, so that of a stretch follows from
//! the registers at its two ends.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::map::Message;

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

#[derive(Default)]
pub struct Syndromes {
    /// The register after `n` bytes is at `n % SPAN`, for `n` up to `summed`.
    registers: Option<Box<[u32; SPAN]>>,
    summed: usize,
}

impl Syndromes {
    /// Zero if the bytes from `start` to `end` finish with their CRC. From call to call, `bytes`
    /// must stay the same and `start` must not go back.
    pub fn of(&mut self, bytes: &[u8], start: usize, end: usize) -> u32 {
        // Any register will do to start from, so bytes that no candidate covers are not summed.
        self.summed = self.summed.max(start);
        let registers = self.registers.get_or_insert_with(|| Box::new([0; SPAN]));
        let mut register = registers[self.summed % SPAN];
        while self.summed < end {
            register = step(register, bytes[self.summed]);
            self.summed += 1;
            registers[self.summed % SPAN] = register;
        }
        let carried = multiply(registers[start % SPAN] ^ ALGORITHM.init, SHIFTS[end - start]);
        registers[end % SPAN] ^ carried ^ ALGORITHM.residue
    }
}

/// Whether one flipped bit would give `message` a good CRC.
pub fn crc_is_one_bit_off(message: &[u8]) -> bool {
    flipped_bit(Syndromes::default().of(message, 0, message.len()), message.len()).is_some()
}

/// The one flipped bit that gives a stretch of `len` bytes this syndrome, counted from its end.
pub fn flipped_bit(syndrome: u32, len: usize) -> Option<usize> {
    static FLIPS: LazyLock<Flips> = LazyLock::new(Flips::new);
    let bit = FLIPS.occurs[syndrome as usize & 0xffff].then(|| FLIPS.bits.get(&syndrome))?;
    bit.copied().filter(|bit| bit / 8 < len)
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
