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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulation::{Qam16, Qam64, Qpsk};
    use crate::phy::fec::testing::nep_of;

    #[test]
    fn large_packets_split_and_the_first_blocks_take_the_spare_bits() {
        let shapes = |bits, coded_bits| -> Vec<_> {
            let blocks = nep_blocks(nep_of(bits), coded_bits);
            blocks.iter().map(|block| (8 * block.payload_bytes(), block.coded_bits())).collect()
        };
        assert_eq!(shapes(48, 96), [(48, 96)]);
        assert_eq!(shapes(4800, 9600), [(4800, 9600)]);
        assert_eq!(shapes(9600, 19200), [(4800, 9600); 2]);
        assert_eq!(shapes(24000, 48192), [9639, 9639, 9638, 9638, 9638].map(|bits| (4800, bits)));
    }

    #[test]
    fn each_modulation_stops_just_short_of_its_limit() {
        let modulation = |bits, symbols| nep_modulation(nep_of(bits), symbols);
        assert_eq!([97, 96].map(|symbols| modulation(144, symbols)), [Some(Qpsk), Some(Qam16)]);
        assert_eq!([49, 48].map(|symbols| modulation(144, symbols)), [Some(Qam16), Some(Qam64)]);
        assert_eq!([889, 888].map(|symbols| modulation(4800, symbols)), [Some(Qam64), None]);
        assert_eq!([usize::MAX, 0].map(|symbols| modulation(48, symbols)), [Some(Qpsk), None]);
    }

    #[test]
    fn a_rate_of_nine_tenths_does_not_fit() {
        let fits = [0, 160, 161, usize::MAX].map(|coded_bits| nep_fits(nep_of(144), coded_bits));
        assert_eq!(fits, [false, false, true, true]);
    }

    #[test]
    fn spids_count_modulo_four() {
        let spids = std::iter::successors(Some(Spid::default()), |spid| Some(spid.next()));
        assert_eq!(serde_json::to_string(&Vec::from_iter(spids.take(5))).unwrap(), "[0,1,2,3,0]");
        assert_eq!(serde_json::from_str::<Spid>("3").unwrap().get(), 3);
        assert!(serde_json::from_str::<Spid>("4").is_err());
        assert_eq!(Spid::new(4), None);
    }
}
