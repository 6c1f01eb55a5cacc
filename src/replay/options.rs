//! What a user can say about a burst.

use std::fmt;
use std::path::PathBuf;

use serde::de::{self, SeqAccess, Visitor, value::SeqAccessDeserializer};
use serde::{Deserialize, Deserializer};

use super::spelling::{named, named_or_null};
use super::{ReplayError, Source};
use crate::capture::read_hex;
use crate::phy::{Chain, CodeRate, CodebookBits, DemuxBase, Spid, TableFile};
use crate::{Encoding, Modulation, Nep};

/// The burst flags. What is `None` comes from the allocation, or else from the default named here.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BurstOptions {
    /// Seeds random payloads, fading and noise.
    pub seed: u64,
    /// It is padded with 0xFF, and deserializes from hex or bytes. By default random bytes fill
    /// the burst.
    #[serde(deserialize_with = "hex_or_bytes")]
    pub payload: Option<Vec<u8>>,
    /// A file whose raw bytes are the payload.
    pub payload_file: Option<PathBuf>,
    /// By default the fewest that fit, and without a payload at least 4.
    pub slots: Option<usize>,
    /// Layer 1's code; by default the CC.
    #[serde(deserialize_with = "named_or_null")]
    pub fec: Option<Fec>,
    /// Layer 1's code rate; by default 1/2.
    #[serde(deserialize_with = "named_or_null")]
    pub rate: Option<CodeRate>,
    /// Layer 1's modulation, unless a loading index gives it; by default QPSK.
    #[serde(deserialize_with = "named_or_null")]
    pub modulation: Option<Modulation>,
    /// Makes layer 1 the CTC packet of this size.
    pub nep: Option<Nep>,
    /// The subpacket that Nep layers send; by default 0.
    pub spid: Option<Spid>,
    /// A table file with the cell's burst profiles.
    pub diuc_table: Option<Source<TableFile>>,
    /// Overrides what the IE resolves to.
    #[serde(deserialize_with = "named_or_null")]
    pub encoding: Option<Encoding>,
    /// Which contribution's transmitter to follow.
    #[serde(deserialize_with = "named")]
    pub chain: Chain,
    /// Where the demux's formula starts counting.
    #[serde(deserialize_with = "named")]
    pub demux_base: DemuxBase,
    /// The transmit antennas; by default 4 with a codebook or antenna selection, else Mt.
    pub antennas: Option<usize>,
    /// The codebook's size; by default 6 bits, or 3 for two antennas.
    #[serde(deserialize_with = "named_or_null")]
    pub codebook_bits: Option<CodebookBits>,
    /// A table file with codebooks. Of those that fit the burst, one for four antennas wins, then
    /// the one with the most antennas, then the one with the most words.
    pub codebook: Option<Source<TableFile>>,
}

/// A code, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fec {
    /// Every layer is uncoded.
    None,
    /// The convolutional code.
    Cc,
    /// The turbo code.
    Ctc,
}

impl BurstOptions {
    /// Sets the payload from hex in any form.
    pub fn set_payload_hex(&mut self, hex: &str) -> Result<(), ReplayError> {
        let payload = read_hex(hex.as_bytes());
        self.payload = Some(payload.map_err(|error| ReplayError::in_text("--payload", error))?);
        Ok(())
    }
}

fn hex_or_bytes<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Vec<u8>>, D::Error> {
    input.deserialize_any(Payload)
}

struct Payload;

impl<'de> Visitor<'de> for Payload {
    type Value = Option<Vec<u8>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a payload as hex or bytes")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_str<E: de::Error>(self, hex: &str) -> Result<Self::Value, E> {
        read_hex(hex.as_bytes()).map(Some).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        Ok(Some(bytes.to_vec()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, bytes: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(bytes)).map(Some)
    }
}
