//! Burst profiles: which code, modulation and rate go together.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Modulation::{self, Qam16, Qam64, Qpsk};
use Code::{Cc, Ctc};
use CodeRate::{FiveSixths, Half, ThreeQuarters, TwoThirds};

/// A forward error correction code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Code {
    /// The tail-biting convolutional code.
    Cc,
    /// The convolutional turbo code.
    Ctc,
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Cc => "CC",
            Ctc => "CTC",
        })
    }
}

/// The share of the coded bits that is payload.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub enum CodeRate {
    /// One bit in two.
    #[serde(rename = "1/2")]
    Half,
    /// Two bits in three.
    #[serde(rename = "2/3")]
    TwoThirds,
    /// Three bits in four.
    #[serde(rename = "3/4")]
    ThreeQuarters,
    /// Five bits in six.
    #[serde(rename = "5/6")]
    FiveSixths,
}

impl CodeRate {
    /// The numerator and the denominator.
    pub const fn fraction(self) -> (usize, usize) {
        match self {
            Half => (1, 2),
            TwoThirds => (2, 3),
            ThreeQuarters => (3, 4),
            FiveSixths => (5, 6),
        }
    }
}

impl fmt::Display for CodeRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (payload, coded) = self.fraction();
        f.pad(&format!("{payload}/{coded}"))
    }
}

/// A code, a modulation and a code rate. Only 15 of the combinations exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct BurstProfile {
    /// The forward error correction code.
    #[serde(rename = "fec")]
    pub code: Code,
    /// The constellation.
    pub modulation: Modulation,
    /// The code rate.
    pub rate: CodeRate,
}

#[derive(Clone, Copy)]
struct Row {
    fec_code_type: u8,
    profile: BurstProfile,
    max_block_slots: usize,
}

const ROWS: [Row; 15] = {
    const fn row(number: u8, code: Code, modulation: Modulation, rate: CodeRate, j: usize) -> Row {
        let profile = BurstProfile { code, modulation, rate };
        Row { fec_code_type: number, profile, max_block_slots: j }
    }
    [
        row(0, Cc, Qpsk, Half, 6),
        row(1, Cc, Qpsk, ThreeQuarters, 4),
        row(2, Cc, Qam16, Half, 3),
        row(3, Cc, Qam16, ThreeQuarters, 2),
        row(4, Cc, Qam64, Half, 2),
        row(5, Cc, Qam64, TwoThirds, 1),
        row(6, Cc, Qam64, ThreeQuarters, 1),
        row(13, Ctc, Qpsk, Half, 10),
        row(15, Ctc, Qpsk, ThreeQuarters, 6),
        row(16, Ctc, Qam16, Half, 5),
        row(17, Ctc, Qam16, ThreeQuarters, 3),
        row(18, Ctc, Qam64, Half, 3),
        row(19, Ctc, Qam64, TwoThirds, 2),
        row(20, Ctc, Qam64, ThreeQuarters, 2),
        row(21, Ctc, Qam64, FiveSixths, 2),
    ]
};

impl BurstProfile {
    /// The profiles that exist, in the order of their FEC code types.
    pub fn all() -> impl Iterator<Item = Self> {
        ROWS.iter().map(|row| row.profile)
    }

    /// The number by which a DCD message names this profile.
    pub fn fec_code_type(self) -> Result<u8, NoSuchProfile> {
        self.row().map(|row| row.fec_code_type)
    }

    /// The most slots that one FEC block may fill.
    pub(super) fn max_block_slots(self) -> Result<usize, NoSuchProfile> {
        self.row().map(|row| row.max_block_slots)
    }

    fn row(self) -> Result<Row, NoSuchProfile> {
        ROWS.into_iter().find(|row| row.profile == self).ok_or(NoSuchProfile { profile: self })
    }
}

impl fmt::Display for BurstProfile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {} {}", self.code, self.modulation, self.rate))
    }
}

/// A code, a modulation and a rate that do not go together. The message says which would.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no burst profile {profile}: {} {} has rate {}, and rate {} needs {}",
    .profile.code, .profile.modulation, self.other_rates(), .profile.rate, self.others_with_rate()
)]
#[non_exhaustive]
pub struct NoSuchProfile {
    /// The combination asked for.
    pub profile: BurstProfile,
}

impl NoSuchProfile {
    fn other_rates(&self) -> String {
        let same_but_for_rate =
            |other: &BurstProfile| *other == BurstProfile { rate: other.rate, ..self.profile };
        one_of(BurstProfile::all().filter(same_but_for_rate).map(|other| other.rate))
    }

    fn others_with_rate(&self) -> String {
        let others = BurstProfile::all().filter(|other| other.rate == self.profile.rate);
        one_of(others.map(|other| format!("{} {}", other.code, other.modulation)))
    }
}

/// Lists choices as "a, b or c".
pub(super) fn one_of(choices: impl Iterator<Item = impl fmt::Display>) -> String {
    let choices: Vec<String> = choices.map(|choice| choice.to_string()).collect();
    match choices.as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => choices.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::fec::testing::profile;

    #[test]
    fn fifteen_profiles_exist_in_code_type_order() {
        let listed = BurstProfile::all().map(|p| format!("{} {p}", p.fec_code_type().unwrap()));
        assert_eq!(
            listed.collect::<Vec<_>>().join(", "),
            "0 CC QPSK 1/2, 1 CC QPSK 3/4, 2 CC 16QAM 1/2, 3 CC 16QAM 3/4, 4 CC 64QAM 1/2, \
             5 CC 64QAM 2/3, 6 CC 64QAM 3/4, 13 CTC QPSK 1/2, 15 CTC QPSK 3/4, 16 CTC 16QAM 1/2, \
             17 CTC 16QAM 3/4, 18 CTC 64QAM 1/2, 19 CTC 64QAM 2/3, 20 CTC 64QAM 3/4, \
             21 CTC 64QAM 5/6"
        );
    }

    #[test]
    fn a_missing_profile_says_what_would_fit() {
        let message = |profile: BurstProfile| profile.fec_code_type().unwrap_err().to_string();
        assert_eq!(
            message(profile(Cc, Qpsk, TwoThirds)),
            "there is no burst profile CC QPSK 2/3: CC QPSK has rate 1/2 or 3/4, \
             and rate 2/3 needs CC 64QAM or CTC 64QAM"
        );
        assert_eq!(
            message(profile(Cc, Qam64, FiveSixths)),
            "there is no burst profile CC 64QAM 5/6: CC 64QAM has rate 1/2, 2/3 or 3/4, \
             and rate 5/6 needs CTC 64QAM"
        );
    }

    #[test]
    fn json_spells_a_profile_as_display_does() {
        for profile in BurstProfile::all() {
            let json = serde_json::json!({
                "fec": profile.code.to_string().to_lowercase(),
                "modulation": profile.modulation.to_string(),
                "rate": profile.rate.to_string(),
            });
            assert_eq!(serde_json::to_value(profile).unwrap(), json);
            assert_eq!(serde_json::from_value::<BurstProfile>(json).unwrap(), profile);
        }
    }
}
