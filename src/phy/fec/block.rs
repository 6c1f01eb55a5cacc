//! One FEC block: its mother codeword, and which bits of that are sent.

use std::ops::Range;

use bitvec::prelude::{BitVec, Msb0};
use bitvec::view::BitView;
use fearless_simd::Level;

use super::ctc::Stop;
use super::quantizer::{Quantizer, largest_size};
use super::shuffle::shuffles_bytes;
use super::{Code, CodeRate, Spid, bits, cc, ctc};

/// How often a block is decoded again with another limit on its soft bits.
const MAX_RETRIES: usize = 3;

/// The shape of one FEC block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    scheme: Scheme,
    payload_bytes: usize,
    coded_bits: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scheme {
    /// The CC, punctured to a rate.
    Punctured(CodeRate),
    /// The start of the CTC's codeword.
    Truncated,
    /// The stretch of the CTC's codeword that an SPID picks.
    Subpacket(Spid),
}

impl Block {
    pub(super) fn cc(payload_bytes: usize, rate: CodeRate) -> Self {
        let (payload, coded) = rate.fraction();
        let coded_bits = 8 * payload_bytes / payload * coded;
        Self { scheme: Scheme::Punctured(rate), payload_bytes, coded_bits }
    }

    pub(super) fn ctc(payload_bytes: usize, coded_bits: usize) -> Self {
        Self { scheme: Scheme::Truncated, payload_bytes, coded_bits }
    }

    pub(super) fn subpacket(payload_bytes: usize, coded_bits: usize) -> Self {
        Self { scheme: Scheme::Subpacket(Spid::default()), payload_bytes, coded_bits }
    }

    /// The same block in another transmission. Only the blocks of a Nep layer change.
    pub(crate) fn with_spid(self, spid: Spid) -> Self {
        match self.scheme {
            Scheme::Subpacket(_) => Self { scheme: Scheme::Subpacket(spid), ..self },
            Scheme::Punctured(_) | Scheme::Truncated => self,
        }
    }

    pub(crate) fn code(&self) -> Code {
        match self.scheme {
            Scheme::Punctured(_) => Code::Cc,
            Scheme::Truncated | Scheme::Subpacket(_) => Code::Ctc,
        }
    }

    pub(crate) fn payload_bytes(&self) -> usize {
        self.payload_bytes
    }

    /// The number of bits that one transmission sends.
    pub(crate) fn coded_bits(&self) -> usize {
        self.coded_bits
    }

    /// The length of the whole codeword, which the sent bits are picked from.
    pub(crate) fn mother_bits(&self) -> usize {
        let payload_bits = 8 * self.payload_bytes;
        match self.code() {
            Code::Cc => 2 * payload_bits,
            Code::Ctc => 3 * payload_bits,
        }
    }

    /// Appends the block's coded bits to `out`.
    pub(crate) fn encode(&self, randomized: &[u8], out: &mut BitVec<u8, Msb0>) {
        debug_assert_eq!(randomized.len(), self.payload_bytes);
        let mother = self.mother(randomized);
        if let Some(places) = self.punctured_places() {
            let mother = bits::unpack(&mother);
            let sent: Vec<_> = places.iter().map(|&place| mother[usize::from(place)]).collect();
            return out.extend_from_bitslice(&bits::pack(&sent));
        }
        for stretch in self.stretches(0..self.coded_bits) {
            out.extend_from_bitslice(&mother.view_bits::<Msb0>()[stretch]);
        }
    }

    /// Adds soft bits, from the one sent at `offset` on, at their places in the mother codeword.
    ///
    /// What was never sent stays erased and what was sent again adds up, so this is depuncturing,
    /// Chase combining and incremental redundancy at once.
    pub(crate) fn combine(&self, offset: usize, soft: &[f32], mother: &mut [f32]) {
        debug_assert!(offset + soft.len() <= self.coded_bits && mother.len() == self.mother_bits());
        if let Some(places) = self.punctured_places() {
            places[offset..]
                .iter()
                .zip(soft)
                .for_each(|(&place, llr)| mother[usize::from(place)] += llr);
            return;
        }
        let mut rest = soft;
        for stretch in self.stretches(offset..offset + soft.len()) {
            let own;
            (own, rest) = rest.split_at(stretch.len());
            mother[stretch].iter_mut().zip(own).for_each(|(sum, llr)| *sum += llr);
        }
    }

    /// Finds the payload, still randomized, from the soft bits of the mother codeword.
    pub(crate) fn decode(&self, mother: &[f32], randomized: &mut [u8]) {
        let level = Level::new();
        self.decode_at(level, Stop::Settled, mother, largest_size(level, mother), randomized);
    }

    /// The same with a given level of vector instructions, and the size of the `largest` soft bit.
    pub(super) fn decode_at(
        &self,
        level: Level,
        stop: Stop,
        mother: &[f32],
        largest: f32,
        randomized: &mut [u8],
    ) {
        debug_assert_eq!(mother.len(), self.mother_bits());
        debug_assert_eq!(randomized.len(), self.payload_bytes);
        if !shuffles_bytes(level) {
            return self.decode_plain(mother, randomized);
        }
        let decode = |mother, payload: &mut [u8]| match self.scheme {
            Scheme::Punctured(rate) => cc::decode(level, mother, rate, payload),
            Scheme::Truncated | Scheme::Subpacket(_) => ctc::decode(level, mother, stop, payload),
        };
        let range = if self.code() == Code::Cc { cc::RANGE } else { ctc::RANGE };
        let mut quantizer = Quantizer::new(mother, largest, range);
        decode(quantizer, randomized);
        for _ in 0..MAX_RETRIES {
            let Some(better) = quantizer.retuned(level, || self.mother(randomized)) else { break };
            quantizer = better;
            decode(quantizer, randomized);
        }
    }

    /// The reference for [`decode`](Self::decode).
    pub(super) fn decode_plain(&self, mother: &[f32], randomized: &mut [u8]) {
        let payload = match self.code() {
            Code::Cc => cc::decode_plain(mother),
            Code::Ctc => ctc::decode_plain(mother),
        };
        randomized.copy_from_slice(bits::pack(&payload).as_raw_slice());
    }

    fn mother(&self, randomized: &[u8]) -> Vec<u8> {
        match self.code() {
            Code::Cc => cc::encode(randomized),
            Code::Ctc => ctc::encode(randomized),
        }
    }

    /// The place in the mother codeword of each bit sent, if there are gaps between them.
    fn punctured_places(&self) -> Option<&'static [u16]> {
        let Scheme::Punctured(rate) = self.scheme else { return None };
        Some(&cc::punctured_places(rate)?[..self.coded_bits])
    }

    /// Where the bits `sent` lie if there are no gaps: a stretch for each time round the codeword.
    fn stretches(&self, sent: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let start = match self.scheme {
            Scheme::Subpacket(spid) => usize::from(spid.get()) * self.coded_bits,
            Scheme::Punctured(_) | Scheme::Truncated => 0,
        };
        let (length, mut left) = (self.mother_bits(), sent.len());
        let mut start = (start + sent.start) % length;
        std::iter::from_fn(move || {
            let stretch = start..length.min(start + left);
            (start, left) = (0, left - stretch.len());
            (!stretch.is_empty()).then_some(stretch)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::fec::testing::{Random, antipodal, combined, decoded, encoded, every_block};

    fn spids() -> impl Iterator<Item = Spid> {
        (0..4).flat_map(Spid::new)
    }

    #[test]
    fn clean_blocks_decode_at_any_scale() {
        let mut random = Random::new(6);
        for block in every_block() {
            let payload = random.bytes(block.payload_bytes());
            let signs = antipodal(block, &payload);
            for scales in [[1e-6, 1e-6], [1e13, 1e13], [1e13, 1.0]] {
                let soft: Vec<_> =
                    signs.iter().zip(scales.iter().cycle()).map(|(a, b)| a * b).collect();
                let found = decoded(block, &combined(block, &soft));
                assert!(found == payload, "{block:?} at {scales:?}");
            }
        }
    }

    #[test]
    fn noisy_blocks_decode() {
        let mut random = Random::new(7);
        for block in every_block() {
            // Eb/N0 is 6 dB, where one uncoded bit in 400 would be wrong.
            let rate = (8 * block.payload_bytes()) as f32 / block.coded_bits() as f32;
            let es_n0_db = 6.0 + 10.0 * (2.0 * rate).log10();
            let payload = random.bytes(block.payload_bytes());
            let signs = antipodal(block, &payload);
            let has_errors = |soft: &Vec<f32>| soft.iter().zip(&signs).any(|(a, b)| a * b < 0.0);
            let draws = std::iter::repeat_with(|| random.awgn(block, &payload, es_n0_db));
            let soft = draws.take(1000).find(has_errors).unwrap();
            assert!(decoded(block, &combined(block, &soft)) == payload, "{block:?}");
        }
    }

    #[test]
    fn meaningless_soft_bits_do_not_panic() {
        for block in [Block::cc(6, CodeRate::Half), Block::ctc(6, 96)] {
            for llr in [0.0, f32::NAN, f32::INFINITY, f32::MIN] {
                let run = || decoded(block, &combined(block, &[llr; 96]));
                assert!(std::panic::catch_unwind(run).is_ok(), "{block:?} with {llr}");
            }
        }
    }

    #[test]
    fn a_subpacket_starts_at_spid_times_its_length_and_wraps() {
        let payload = Random::new(8).bytes(12);
        let mother = bits::unpack(&ctc::encode(&payload));
        for (length, spid) in
            [107, 192, 288, 700].iter().flat_map(|&l| spids().map(move |s| (l, s)))
        {
            let block = Block::subpacket(12, length).with_spid(spid);
            let places = (0..length).map(|i| (usize::from(spid.get()) * length + i) % 288);
            assert!(encoded(block, &payload).into_iter().eq(places.clone().map(|at| mother[at])));

            let soft: Vec<_> = (1..=length).map(|i| i as f32).collect();
            let mut sums = vec![0.0; 288];
            places.zip(&soft).for_each(|(place, llr)| sums[place] += llr);
            assert_eq!(combined(block, &soft), sums);
        }
    }

    #[test]
    fn the_spid_leaves_a_burst_profiles_blocks_alone() {
        for block in [Block::cc(6, CodeRate::Half), Block::ctc(6, 96)] {
            assert_eq!(block.with_spid(Spid::default().next()), block);
        }
    }

    /// Whether the block decodes after each of four transmissions.
    fn outcomes(blocks: [Block; 4], es_n0_db: f32) -> [bool; 4] {
        let mut random = Random::new(9);
        let payload = random.bytes(blocks[0].payload_bytes());
        let mut mother = vec![0.0; blocks[0].mother_bits()];
        blocks.map(|block| {
            block.combine(0, &random.awgn(block, &payload, es_n0_db), &mut mother);
            decoded(block, &mother) == payload
        })
    }

    #[test]
    fn chase_combining_rescues_a_block() {
        // Rate 1/2 needs 0.2 dB at the very least, and four copies are worth 6 dB.
        for block in [Block::cc(36, CodeRate::Half), Block::ctc(60, 960)] {
            assert!(matches!(outcomes([block; 4], -1.5), [false, _, _, true]), "{block:?}");
        }
    }

    #[test]
    fn incremental_redundancy_rescues_a_block_sooner_than_chase() {
        // Two copies at 0.5 dB make 3.5 dB, short of the 4.1 dB that rate 4/5 needs. Two
        // different subpackets make rate 2/5, which needs only -1.2 dB.
        let block = Block::subpacket(600, 6000);
        let subpackets = [0, 1, 2, 3].map(|spid| block.with_spid(Spid::new(spid).unwrap()));
        assert_eq!(outcomes(subpackets, 0.5), [false, true, true, true]);
        assert!(matches!(outcomes([block; 4], 0.5), [false, false, _, true]));
    }
}
