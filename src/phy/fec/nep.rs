//! Layers that are coded by encoder packet size (Nep), for incremental redundancy.

use std::fmt;

use serde::de::{Error as _, Unexpected};
use serde::{Deserialize, Deserializer, Serialize};

use super::Block;
use crate::{Modulation, Nep};

const MAX_BLOCK_BITS: usize = 4800;

/// Each modulation serves below this many tenths of a payload bit a symbol.
const MODULATION_LIMITS: [(Modulation, usize); 3] =
    [(Modulation::Qpsk, 15), (Modulation::Qam16, 30), (Modulation::Qam64, 54)];

/// The subpacket identifier: which stretch of the mother codeword a transmission carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Spid(#[cfg_attr(feature = "schema", schemars(range(max = 3)))] u8);

impl Spid {
    const COUNT: u8 = 4;

    /// Accepts 0 to 3.
    pub const fn new(value: u8) -> Option<Self> {
        if value < Self::COUNT { Some(Self(value)) } else { None }
    }

    /// The number.
    pub const fn get(self) -> u8 {
        self.0
    }

    /// The SPID that continues where this one stops, except that 0 follows 3.
    #[must_use]
    pub const fn next(self) -> Self {
        Self((self.0 + 1) % Self::COUNT)
    }
}

impl fmt::Display for Spid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'de> Deserialize<'de> for Spid {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let value = u8::deserialize(input)?;
        Self::new(value).ok_or_else(|| {
            D::Error::invalid_value(Unexpected::Unsigned(value.into()), &"an SPID from 0 to 3")
        })
    }
}

/// The blocks of a layer that has room for `coded_bits`, at SPID 0.
pub(crate) fn nep_blocks(nep: Nep, coded_bits: usize) -> Vec<Block> {
    let count = payload_bits(nep).div_ceil(MAX_BLOCK_BITS);
    let share = |index| coded_bits / count + usize::from(index < coded_bits % count);
    (0..count).map(|index| Block::subpacket(payload_bits(nep) / count / 8, share(index))).collect()
}

/// The modulation of a layer that has `symbols` symbols over all its streams, if any is enough.
pub(crate) fn nep_modulation(nep: Nep, symbols: usize) -> Option<Modulation> {
    MODULATION_LIMITS
        .into_iter()
        .find(|&(_, tenths)| 10 * payload_bits(nep) < symbols.saturating_mul(tenths))
        .map(|(modulation, _)| modulation)
}

/// Whether the code rate is below 0.9.
pub(crate) fn nep_fits(nep: Nep, coded_bits: usize) -> bool {
    10 * payload_bits(nep) < coded_bits.saturating_mul(9)
}

fn payload_bits(nep: Nep) -> usize {
    nep.bits().into()
}
