//! One FEC block on its own, for users who bring the rest of the chain.

use fearless_simd::Level;

use super::ctc::Stop;
use super::quantizer::largest_size;
use super::{Block, BurstProfile, NoSuchProfile, profile_blocks, randomize};
use crate::phy::error::check_count;
use crate::phy::{Bits, InputError, MAX_SLOTS};

/// The randomizer, encoder and decoder of one FEC block. The CC's interleaver is not part of it.
///
/// ```
/// use wimax_mimo_ie::Modulation::Qpsk;
/// use wimax_mimo_ie::phy::{BurstProfile, Code, CodeRate, FecBlock};
///
/// let profile = BurstProfile { code: Code::Ctc, modulation: Qpsk, rate: CodeRate::Half };
/// let block = FecBlock::new(profile, 2)?;
/// let coded = block.encode(b"twelve bytes")?;
///
/// let mut soft: Vec<f32> = coded.iter().map(|bit| if *bit { -4.0 } else { 4.0 }).collect();
/// soft[7] = -soft[7];
/// assert_eq!(block.decode(&soft)?, b"twelve bytes");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FecBlock(Block);

/// Why there is no such FEC block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FecBlockError {
    /// The profile does not exist.
    #[error(transparent)]
    Profile(#[from] NoSuchProfile),
    /// The slots are none, or slot concatenation makes several blocks of them.
    #[error("{profile} has no FEC block of {slots} slots")]
    Slots {
        /// The profile asked for.
        profile: BurstProfile,
        /// The slots asked for.
        slots: usize,
    },
}

impl FecBlock {
    /// The block that fills `slots` slots: from 1 to the profile's limit, and not 7 with the CTC.
    pub fn new(profile: BurstProfile, slots: usize) -> Result<Self, FecBlockError> {
        match profile_blocks(profile, slots.min(MAX_SLOTS))?[..] {
            [block] => Ok(Self(block)),
            _ => Err(FecBlockError::Slots { profile, slots }),
        }
    }

    /// What goes into the encoder.
    pub fn payload_bytes(&self) -> usize {
        self.0.payload_bytes()
    }

    /// What is sent of the encoder's output.
    pub fn coded_bits(&self) -> usize {
        self.0.coded_bits()
    }

    /// Randomizes, encodes and punctures exactly [`payload_bytes`](Self::payload_bytes).
    pub fn encode(&self, payload: &[u8]) -> Result<Bits, InputError> {
        check_count("payload bytes", self.payload_bytes(), payload.len())?;
        let (mut randomized, mut coded) = (payload.to_vec(), Bits::new());
        randomize(&mut randomized);
        self.0.encode(&randomized, &mut coded);
        Ok(coded)
    }

    /// The most likely payload, given a log-likelihood ratio for each coded bit. Positive means 0.
    ///
    /// It works on small integers, with the same result for SSE4.2, AVX2, AVX-512 and NEON. On a
    /// processor with none of those it is [`decode_plain`](Self::decode_plain). The CTC gets all of
    /// its 8 iterations, whereas [`SoftBuffer`](crate::phy::SoftBuffer) stops once they change nothing.
    pub fn decode(&self, soft: &[f32]) -> Result<Vec<u8>, InputError> {
        self.decode_with(soft, |mother, largest, payload| {
            self.0.decode_at(Level::new(), Stop::Last, mother, largest, payload);
        })
    }

    /// The reference for [`decode`](Self::decode): the same algorithm in floating point.
    pub fn decode_plain(&self, soft: &[f32]) -> Result<Vec<u8>, InputError> {
        self.decode_with(soft, |mother, _, payload| self.0.decode_plain(mother, payload))
    }

    fn decode_with(
        &self,
        soft: &[f32],
        decode: impl FnOnce(&[f32], f32, &mut [u8]),
    ) -> Result<Vec<u8>, InputError> {
        check_count("soft bits", self.coded_bits(), soft.len())?;
        let largest = largest_size(Level::new(), soft);
        if !largest.is_finite() {
            return Err(InputError::NotFinite { what: "soft bit" });
        }
        let mut payload = vec![0; self.payload_bytes()];
        if self.coded_bits() == self.0.mother_bits() {
            decode(soft, largest, &mut payload);
        } else {
            let mut mother = vec![0.0; self.0.mother_bits()];
            self.0.combine(0, soft, &mut mother);
            decode(&mother, largest, &mut payload);
        }
        randomize(&mut payload);
        Ok(payload)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulation::Qpsk;
    use crate::phy::fec::testing::{Random, example, profile};
    use crate::phy::fec::{Code, CodeRate};

    #[test]
    fn matches_the_standards_example() {
        let block = FecBlock::new(profile(Code::Cc, Qpsk, CodeRate::Half), 2).unwrap();
        assert_eq!(block.encode(&example::INPUT).unwrap().into_vec(), example::ENCODED);
    }

    #[test]
    fn both_decoders_undo_the_encoder_at_every_profile() {
        for block in BurstProfile::all().map(|profile| FecBlock::new(profile, 1).unwrap()) {
            let payload = Random::new(1).bytes(block.payload_bytes());
            let coded = block.encode(&payload).unwrap();
            let soft: Vec<_> = coded.iter().map(|bit| if *bit { -1.0 } else { 1.0 }).collect();
            assert_eq!(block.decode(&soft).unwrap(), payload);
            assert_eq!(block.decode_plain(&soft).unwrap(), payload);
        }
    }

    #[test]
    fn refuses_what_is_not_one_block() {
        let ctc = profile(Code::Ctc, Qpsk, CodeRate::Half);
        for slots in [0, 7, 11, usize::MAX] {
            let error = FecBlock::new(ctc, slots).unwrap_err();
            assert_eq!(
                error.to_string(),
                format!("CTC QPSK 1/2 has no FEC block of {slots} slots")
            );
        }
        let missing = FecBlock::new(profile(Code::Cc, Qpsk, CodeRate::FiveSixths), 1);
        assert!(matches!(missing, Err(FecBlockError::Profile(_))));

        let block = FecBlock::new(ctc, 1).unwrap();
        assert_eq!(
            block.encode(&[0; 5]).unwrap_err().to_string(),
            "expected 6 payload bytes, found 5"
        );
        assert_eq!(
            block.decode(&[1.0; 95]).unwrap_err().to_string(),
            "expected 96 soft bits, found 95"
        );
        for bad in [f32::NAN, f32::NEG_INFINITY] {
            let mut soft = [1.0; 96];
            soft[95] = bad;
            assert_eq!(block.decode(&soft), Err(InputError::NotFinite { what: "soft bit" }));
        }
    }
}
