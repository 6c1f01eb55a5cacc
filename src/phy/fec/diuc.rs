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

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn look_up(table: &DiucTable, diuc: u8) -> String {
        let found = table.get(Diuc::new(diuc).unwrap());
        found.map_or_else(|error| error.to_string(), |profile| profile.to_string())
    }

    fn entry(diuc: u8, rate: &str) -> Value {
        json!({"diuc": diuc, "fec": "cc", "modulation": "QPSK", "rate": rate})
    }

    #[test]
    fn the_default_has_every_cc_profile_and_six_ctc_profiles() {
        let table = DiucTable::default();
        let (diucs, code_types): (Vec<u8>, Vec<u8>) =
            table.entries().map(|(diuc, p)| (diuc.get(), p.fec_code_type().unwrap())).unzip();
        assert!(diucs.into_iter().eq(0..=12));
        assert_eq!(code_types, [0, 1, 2, 3, 4, 5, 6, 13, 15, 16, 17, 19, 20]);
        assert_eq!(look_up(&table, 12), "CTC 64QAM 3/4");
    }

    #[test]
    fn json_is_a_list_that_reads_back() {
        let json = serde_json::to_value(DiucTable::default()).unwrap();
        assert_eq!(json[0], entry(0, "1/2"));
        assert_eq!(serde_json::from_value::<DiucTable>(json).unwrap(), DiucTable::default());
    }

    #[test]
    fn a_partial_table_replaces_the_default() {
        let table = serde_json::from_value(json!([entry(12, "1/2"), entry(4, "3/4")])).unwrap();
        assert_eq!(look_up(&table, 4), "CC QPSK 3/4");
        assert_eq!(look_up(&table, 0), "DIUC 0 is not in the DIUC table; use DIUC 4 or 12");
        assert_eq!(look_up(&table, 13), "DIUC 13 carries no data; use DIUC 4 or 12");
    }

    #[test]
    fn bad_tables_are_refused_with_the_reason() {
        let mut stray_key = entry(0, "1/2");
        stray_key["repetition"] = json!(2);
        for (table, reason) in [
            (json!([]), "at least one entry"),
            (json!([stray_key]), "unknown field `repetition`"),
            (json!([{"diuc": 0}]), "missing field `fec`"),
            (json!([entry(3, "1/2"), entry(3, "3/4")]), "DIUC 3 is defined more than once"),
            (json!([entry(13, "1/2")]), "a table can define DIUC 0 to 12"),
            (json!([entry(16, "1/2")]), "16"),
            (json!([entry(2, "2/3")]), "DIUC 2: there is no burst profile CC QPSK 2/3"),
        ] {
            let message = serde_json::from_value::<DiucTable>(table).unwrap_err().to_string();
            assert!(message.contains(reason), "{message}");
        }
    }

    #[cfg(feature = "schema")]
    #[test]
    fn the_schema_has_the_readers_limits() {
        let schema = schemars::schema_for!(DiucTable).to_value();
        assert_eq!((&schema["type"], &schema["minItems"]), (&json!("array"), &json!(1)));
        let entry = &schema["$defs"]["DiucEntry"];
        assert_eq!(entry["additionalProperties"], false);
        assert_eq!(entry["properties"]["diuc"]["maximum"], 12);
    }
}
