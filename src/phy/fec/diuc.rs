//! The cell's table of burst profiles, by DIUC.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::profile::one_of;
use super::{BurstProfile, Code, CodeRate, NoSuchProfile};
use crate::{Diuc, Modulation};

const LAST_DATA_DIUC: u8 = 12;
const DEFAULT_FEC_CODE_TYPES: [u8; 13] = [0, 1, 2, 3, 4, 5, 6, 13, 15, 16, 17, 19, 20];

/// The burst profile that each DIUC names.
///
/// A cell announces this in its DCD message, so it is configuration. The default is this
/// project's choice: the seven CC profiles, and then six CTC profiles.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(extend("minItems" = 1)))]
#[serde(try_from = "Vec<DiucEntry>", into = "Vec<DiucEntry>")]
pub struct DiucTable(BTreeMap<Diuc, BurstProfile>);

impl DiucTable {
    /// A table of just these entries: at least one, each for a different DIUC from 0 to 12.
    pub fn new(entries: impl IntoIterator<Item = (Diuc, BurstProfile)>) -> Result<Self, DiucError> {
        let mut profiles = BTreeMap::new();
        for (diuc, profile) in entries {
            if diuc.get() > LAST_DATA_DIUC {
                return Err(DiucError::NotDefinable { diuc });
            }
            profile.fec_code_type().map_err(|problem| DiucError::BadProfile { diuc, problem })?;
            if profiles.insert(diuc, profile).is_some() {
                return Err(DiucError::Repeated { diuc });
            }
        }
        if profiles.is_empty() { Err(DiucError::Empty) } else { Ok(Self(profiles)) }
    }

    /// The profile that `diuc` names.
    pub fn get(&self, diuc: Diuc) -> Result<BurstProfile, DiucError> {
        self.0.get(&diuc).copied().ok_or_else(|| {
            let defined = self.0.keys().copied().collect();
            if diuc.get() > LAST_DATA_DIUC {
                DiucError::NoData { diuc, defined }
            } else {
                DiucError::Undefined { diuc, defined }
            }
        })
    }

    /// The entries, lowest DIUC first.
    pub fn entries(&self) -> impl Iterator<Item = (Diuc, BurstProfile)> {
        self.0.iter().map(|(&diuc, &profile)| (diuc, profile))
    }
}

impl Default for DiucTable {
    fn default() -> Self {
        let diucs = (0..=LAST_DATA_DIUC).flat_map(Diuc::new);
        let profiles = BurstProfile::all().filter(|profile| {
            profile.fec_code_type().is_ok_and(|number| DEFAULT_FEC_CODE_TYPES.contains(&number))
        });
        Self(diucs.zip(profiles).collect())
    }
}

/// A DIUC that names no burst profile, or entries that make no table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DiucError {
    /// DIUC 13, 14 or 15 was looked up.
    #[error("DIUC {diuc} carries no data; use DIUC {}", one_of(.defined.iter()))]
    NoData {
        /// The DIUC looked up.
        diuc: Diuc,
        /// The DIUCs that the table has.
        defined: Vec<Diuc>,
    },
    /// The table has no entry for the DIUC.
    #[error("DIUC {diuc} is not in the DIUC table; use DIUC {}", one_of(.defined.iter()))]
    Undefined {
        /// The DIUC looked up.
        diuc: Diuc,
        /// The DIUCs that the table has.
        defined: Vec<Diuc>,
    },
    /// An entry is for DIUC 13, 14 or 15.
    #[error("DIUC {diuc} carries no data; a table can define DIUC 0 to {LAST_DATA_DIUC}")]
    NotDefinable {
        /// The entry's DIUC.
        diuc: Diuc,
    },
    /// Two entries are for the same DIUC.
    #[error("DIUC {diuc} is defined more than once")]
    Repeated {
        /// The entries' DIUC.
        diuc: Diuc,
    },
    /// An entry's profile does not exist.
    #[error("DIUC {diuc}: {problem}")]
    BadProfile {
        /// The entry's DIUC.
        diuc: Diuc,
        /// The profile, and what would fit.
        problem: NoSuchProfile,
    },
    /// There are no entries.
    #[error("a DIUC table needs at least one entry")]
    Empty,
}

/// One DIUC and its burst profile.
// The profile's fields are spelled out because serde cannot both flatten and refuse unknown keys.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an object with diuc, fec, modulation and rate")]
struct DiucEntry {
    #[cfg_attr(feature = "schema", schemars(extend("maximum" = LAST_DATA_DIUC)))]
    diuc: Diuc,
    fec: Code,
    modulation: Modulation,
    rate: CodeRate,
}

impl TryFrom<Vec<DiucEntry>> for DiucTable {
    type Error = DiucError;

    fn try_from(entries: Vec<DiucEntry>) -> Result<Self, DiucError> {
        Self::new(entries.into_iter().map(|DiucEntry { diuc, fec, modulation, rate }| {
            (diuc, BurstProfile { code: fec, modulation, rate })
        }))
    }
}

impl From<DiucTable> for Vec<DiucEntry> {
    fn from(table: DiucTable) -> Self {
        let entry = |(diuc, BurstProfile { code, modulation, rate })| DiucEntry {
            diuc,
            fec: code,
            modulation,
            rate,
        };
        table.entries().map(entry).collect()
    }
}
