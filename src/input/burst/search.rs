//! Finds messages among other bytes, by their length, their CRC and a clean walk.
//!
//! One byte in eight could start a message, of up to 511 bytes, so each such candidate is tested in
//! constant time.

use super::header::{claimed_length, has_indicator, hidden_lens, nearly_has_indicator};
use super::syndromes::{Syndromes, flipped_bit};
use crate::map::{CidType, CompactIe, MaxBands, Message, State, Walk};

/// A message that the search found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit<'a> {
    pub start: usize,
    pub bytes: &'a [u8],
    /// False where one flipped bit hides a message with a MIMO IE.
    pub is_sound: bool,
}

impl Hit<'_> {
    pub fn has_damaged_header(&self) -> bool {
        !has_indicator(self.bytes[0]) || claimed_length(self.bytes) != Some(self.bytes.len())
    }
}

/// An iterator over the messages in some bytes. They do not overlap.
pub struct Search<'a> {
    bytes: &'a [u8],
    complete: bool,
    needs_walk: bool,
    doubts_headers: bool,
    position: usize,
    /// No message that starts here or later is looked for.
    limit: usize,
    syndromes: Syndromes,
}

impl<'a> Search<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self::so_far(bytes, true)
    }

    /// Unless `bytes` are `complete`, the search stops at a candidate that runs past them.
    pub fn so_far(bytes: &'a [u8], complete: bool) -> Self {
        Self {
            bytes,
            complete,
            needs_walk: true,
            doubts_headers: false,
            position: 0,
            limit: bytes.len(),
            syndromes: Syndromes::default(),
        }
    }

    /// For bytes in which messages are expected, so that one with faulty IEs counts too.
    pub fn by_crc_alone(self) -> Self {
        Self { needs_walk: false, ..self }
    }

    /// For bytes that get no other look, so that a flipped bit in an indicator or length counts too.
    pub fn doubting_headers(self) -> Self {
        Self { doubts_headers: true, ..self }
    }

    pub fn starting_before(self, limit: usize) -> Self {
        Self { limit: limit.min(self.limit), ..self }
    }

    /// No further message starts before this byte, whatever may come.
    pub fn position(&self) -> usize {
        self.position
    }

    /// What the `len` bytes from the position on are. `len` is what their header claims, or else
    /// what it would with one bit flipped.
    fn judge(&mut self, len: usize, is_claimed: bool) -> Verdict<'a> {
        let start = self.position;
        let Some(bytes) = self.bytes[start..].get(..len) else { return self.lacks_bytes() };
        if len < Message::MIN_BYTES {
            return Verdict::Nothing;
        }
        let syndrome = self.syndromes.of(self.bytes, start, start + len);
        let is_message = match syndrome {
            0 => is_claimed && (!self.needs_walk || walks(bytes, |walk| walk.all(|ie| ie.is_ok()))),
            _ => is_one_bit_off(bytes, syndrome),
        };
        match is_message {
            true => Verdict::Found(Hit { start, bytes, is_sound: syndrome == 0 }),
            false => Verdict::Nothing,
        }
    }

    fn lacks_bytes(&self) -> Verdict<'a> {
        if self.complete { Verdict::Nothing } else { Verdict::TooEarly }
    }

    fn judge_claimed(&mut self) -> Verdict<'a> {
        let rest = &self.bytes[self.position..];
        match claimed_length(rest) {
            _ if !has_indicator(rest[0]) => Verdict::Nothing,
            Some(len) => self.judge(len, true),
            None => self.lacks_bytes(),
        }
    }

    fn judge_hidden(&mut self) -> Verdict<'a> {
        let Some(&header) = self.bytes[self.position..].first_chunk() else {
            return self.lacks_bytes();
        };
        let mut verdicts = hidden_lens(header).map(|len| self.judge(len, false));
        verdicts.find(|verdict| *verdict != Verdict::Nothing).unwrap_or(Verdict::Nothing)
    }
}

#[derive(PartialEq)]
enum Verdict<'a> {
    Found(Hit<'a>),
    Nothing,
    TooEarly,
}

impl<'a> Iterator for Search<'a> {
    type Item = Hit<'a>;

    fn next(&mut self) -> Option<Hit<'a>> {
        loop {
            let rest = self.bytes.get(self.position..self.limit)?;
            let candidate = match self.doubts_headers {
                true => rest.iter().position(|&byte| nearly_has_indicator(byte)),
                false => rest.iter().position(|&byte| has_indicator(byte)),
            };
            self.position += candidate.unwrap_or(rest.len());
            let verdict = match candidate.map(|_| self.judge_claimed())? {
                Verdict::Nothing if self.doubts_headers => self.judge_hidden(),
                verdict => verdict,
            };
            match verdict {
                Verdict::Found(hit) => {
                    self.position += hit.bytes.len();
                    return Some(hit);
                }
                Verdict::Nothing => self.position += 1,
                Verdict::TooEarly => return None,
            }
        }
    }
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
    flipped_bit(syndrome, bytes.len()).is_some_and(|bit| {
        let mut mended = bytes.to_vec();
        mended[bytes.len() - 1 - bit / 8] ^= 1 << (bit % 8);
        claimed_length(&mended) == Some(bytes.len())
            && walks(&mended, |walk| walk.all(|ie| ie.is_ok()))
            && has_mimo_ie(&mended)
    })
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
    fn a_flipped_bit_is_noticed() {
        for bit in 0..8 * MESSAGE.len() {
            let mut bytes = MESSAGE;
            bytes[bit / 8] ^= 0x80 >> (bit % 8);
            let found: Vec<_> = Search::new(&bytes).doubting_headers().collect();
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
