//! One FEC block on its own, for users who bring the rest of the chain.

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
    /// This is the decoder that [`SoftBuffer`](crate::phy::SoftBuffer) uses. It works on 16-bit
    /// integers with the processor's vector instructions, and gives the same result on all of them.
    pub fn decode(&self, soft: &[f32]) -> Result<Vec<u8>, InputError> {
        self.decode_with(Block::decode, soft)
    }

    /// The reference for [`decode`](Self::decode): the same algorithm in floating point.
    pub fn decode_plain(&self, soft: &[f32]) -> Result<Vec<u8>, InputError> {
        self.decode_with(Block::decode_plain, soft)
    }

    fn decode_with(
        &self,
        decode: fn(&Block, &[f32], &mut [u8]),
        soft: &[f32],
    ) -> Result<Vec<u8>, InputError> {
        check_count("soft bits", self.coded_bits(), soft.len())?;
        // Without an early exit, this is vectorized.
        if !soft.iter().fold(true, |finite, bit| finite & bit.is_finite()) {
            return Err(InputError::NotFinite { what: "soft bit" });
        }
        let mut mother = vec![0.0; self.0.mother_bits()];
        self.0.combine(soft, &mut mother);
        let mut payload = vec![0; self.payload_bytes()];
        decode(&self.0, &mother, &mut payload);
        randomize(&mut payload);
        Ok(payload)
    }
}
