//! The file in which users bring their own codebooks and burst profiles.

use std::fmt;

use serde::{Deserialize, Deserializer, de};

use super::{Codebook, CodebookBits, DiucTable};

/// Codebooks, a DIUC table, or both. Other keys are ignored.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(expecting = "an object with the key codebooks or diuc")]
#[non_exhaustive]
#[allow(clippy::manual_non_exhaustive, reason = "`_version` is a key that is only checked")]
pub struct TableFile {
    /// The version of this format; 1 if left out.
    #[serde(default, rename = "version", deserialize_with = "known_version")]
    #[cfg_attr(feature = "schema", schemars(with = "Option<u32>"))]
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = TableFile::VERSION)))]
    _version: (),
    /// Books of any shapes, from which the one that fits a burst is picked.
    pub codebooks: Option<Vec<Codebook>>,
    /// The cell's burst profiles.
    pub diuc: Option<DiucTable>,
}

impl TableFile {
    /// The version that this release reads and writes.
    pub const VERSION: u32 = 1;
}

fn known_version<'de, D: Deserializer<'de>>(input: D) -> Result<(), D::Error> {
    match Option::<u32>::deserialize(input)? {
        None | Some(TableFile::VERSION) => Ok(()),
        Some(found) => Err(de::Error::custom(format!(
            "this release reads version {}, found {found}",
            TableFile::VERSION
        ))),
    }
}

impl Codebook {
    /// Whether the book has this shape and size; `None` asks nothing. A book of up to 8 words has
    /// 3 bits, and a larger one 6.
    pub fn fits(
        &self,
        antennas: Option<usize>,
        mt: Option<usize>,
        bits: Option<CodebookBits>,
    ) -> bool {
        antennas.is_none_or(|antennas| antennas == self.antennas())
            && mt.is_none_or(|mt| mt == usize::from(self.mt().get()))
            && bits.is_none_or(|bits| (bits == CodebookBits::Three) == (self.words().len() <= 8))
    }
}

/// Writes the book's shape and size.
impl fmt::Display for Codebook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} antennas, Mt {}, {} words", self.antennas(), self.mt(), self.words().len())
    }
}
