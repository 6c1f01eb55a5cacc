//! What the coding tests share: the standard's worked example, and a noisy channel.

use bitvec::prelude::{BitVec, Msb0};
use fearless_simd::Level;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::{Block, BurstProfile, Code, CodeRate, nep_blocks, profile_blocks};
use crate::{Modulation, Nep};

/// The example of section 8.4.9.4.4: CC QPSK 1/2 in two slots.
pub mod example {
    pub const INPUT: [u8; 12] = *b"\xAC\xBC\xD2\x11\x4D\xAE\x15\x77\xC6\xDB\xF4\xC9";
    pub const RANDOMIZED: [u8; 12] = *b"\x55\x8A\xC4\xA5\x3A\x17\x24\xE1\x63\xAC\x2B\xF9";
    pub const ENCODED: [u8; 24] = *b"\x28\x33\xE4\x8D\x39\x20\x26\xD5\xB6\xDC\x5E\x4A\
                                     \xF4\x7A\xDD\x29\x49\x4B\x6C\x89\x15\x13\x48\xCA";
    pub const INTERLEAVED: [u8; 24] = *b"\x4B\x04\x7D\xFA\x42\xF2\xA5\xD5\xF6\x1C\x02\x1A\
                                         \x58\x51\xE9\xA3\x09\xA2\x4F\xD5\x80\x86\xBD\x1E";
}

pub fn profile(code: Code, modulation: Modulation, rate: CodeRate) -> BurstProfile {
    BurstProfile { code, modulation, rate }
}

pub fn neps() -> impl Iterator<Item = Nep> {
    (0..16).flat_map(Nep::new)
}

pub fn nep_of(bits: u16) -> Nep {
    neps().find(|nep| nep.bits() == bits).unwrap()
}

/// Every block of a burst profile, and every Nep block at rates 1/4, 1/2 and 4/5.
pub fn every_block() -> Vec<Block> {
    let of_profiles = BurstProfile::all()
        .flat_map(|profile| (1..=20).flat_map(move |n| profile_blocks(profile, n).unwrap()));
    let of_neps = neps().flat_map(|nep| {
        [16, 8, 5].map(|quarters| nep_blocks(nep, usize::from(nep.bits()) * quarters / 4))
    });
    let mut blocks = Vec::new();
    for block in of_profiles.chain(of_neps.flatten()) {
        if !blocks.contains(&block) {
            blocks.push(block);
        }
    }
    blocks
}

/// Every level of vector instructions that this processor has, down to the portable baseline.
pub fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let lower = [best.as_sse4_2().map(Level::Sse4_2), best.as_avx2().map(Level::Avx2)];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let lower: [Option<Level>; 0] = [];
    [Level::baseline(), best].into_iter().chain(lower.into_iter().flatten()).collect()
}

pub fn encoded(block: Block, payload: &[u8]) -> BitVec<u8, Msb0> {
    let mut coded = BitVec::new();
    block.encode(payload, &mut coded);
    coded
}

pub fn decoded(block: Block, mother: &[f32]) -> Vec<u8> {
    let mut payload = vec![0; block.payload_bytes()];
    block.decode(mother, &mut payload);
    payload
}

/// The mother codeword's soft bits after one transmission.
pub fn combined(block: Block, soft: &[f32]) -> Vec<f32> {
    let mut mother = vec![0.0; block.mother_bits()];
    block.combine(0, soft, &mut mother);
    mother
}

/// The block's coded bits as 1.0 for a zero and -1.0 for a one.
pub fn antipodal(block: Block, payload: &[u8]) -> Vec<f32> {
    encoded(block, payload).into_iter().map(|bit| if bit { -1.0 } else { 1.0 }).collect()
}

/// A seeded source of payloads and noise.
#[derive(Clone)]
pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.0.random()).collect()
    }

    pub fn normal(&mut self) -> f32 {
        self.0.sample(StandardNormal)
    }

    /// The soft bits of a block sent as QPSK through white Gaussian noise.
    pub fn awgn(&mut self, block: Block, payload: &[u8], es_n0_db: f32) -> Vec<f32> {
        let variance = 10f32.powf(-es_n0_db / 10.0);
        let mut noise = || variance.sqrt() * self.normal();
        antipodal(block, payload).iter().map(|sent| 2.0 * (sent + noise()) / variance).collect()
    }
}
