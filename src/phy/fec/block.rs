//! One FEC block: its mother codeword, and which bits of that are sent.

use bitvec::prelude::{BitVec, Msb0};

use super::{Code, CodeRate, Spid, bits, cc, ctc};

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
        let payload = bits::unpack(randomized);
        let mother = match self.code() {
            Code::Cc => cc::encode(&payload),
            Code::Ctc => ctc::encode(&payload),
        };
        out.extend(self.sent_places().map(|place| mother[place]));
    }

    /// Adds one transmission's soft bits at their places in the mother codeword.
    ///
    /// What was never sent stays erased and what was sent again adds up, so this is depuncturing,
    /// Chase combining and incremental redundancy at once.
    pub(crate) fn combine(&self, soft: &[f32], mother: &mut [f32]) {
        debug_assert_eq!((soft.len(), mother.len()), (self.coded_bits, self.mother_bits()));
        for (place, llr) in self.sent_places().zip(soft) {
            mother[place] += llr;
        }
    }

    /// Finds the payload, still randomized, from the soft bits of the mother codeword.
    pub(crate) fn decode(&self, mother: &[f32], randomized: &mut [u8]) {
        debug_assert_eq!(mother.len(), self.mother_bits());
        debug_assert_eq!(randomized.len(), self.payload_bytes);
        let payload = match self.code() {
            Code::Cc => cc::decode(mother),
            Code::Ctc => ctc::decode(mother),
        };
        bits::pack(&payload, randomized);
    }

    /// The place in the mother codeword of each bit sent.
    fn sent_places(&self) -> impl Iterator<Item = usize> {
        let (pattern, skipped): (&[bool], usize) = match self.scheme {
            Scheme::Punctured(rate) => (cc::puncturing(rate), 0),
            Scheme::Truncated => (&[true], 0),
            Scheme::Subpacket(spid) => (&[true], usize::from(spid.get()) * self.coded_bits),
        };
        (0..self.mother_bits())
            .zip(pattern.iter().cycle())
            .filter_map(|(place, &sent)| sent.then_some(place))
            .cycle()
            .skip(skipped % self.mother_bits())
            .take(self.coded_bits)
    }
}
