//! Errors and problems as records show them.

use serde::{Serialize, Serializer};

use crate::input::{Fault, FaultKind};
use crate::map::{MapError, MapField};
use crate::{DecodeError, Problem};

/// Something wrong with an IE that was decoded all the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RecordProblem {
    /// A stable name for scripts.
    pub code: &'static str,
    /// For people; its wording may change.
    pub message: String,
    /// The first bit of the field at fault; null for a problem of meaning.
    pub bit_offset: Option<usize>,
}

/// Why input was refused.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RecordError {
    /// A stable name for scripts.
    pub code: &'static str,
    /// The field at fault; null for a fault in the text or the file.
    #[serde(serialize_with = "field_key")]
    #[cfg_attr(feature = "schema", schemars(with = "Option<String>"))]
    pub field: Option<MapField>,
    /// That field's first bit within its line, array, dump or message; null for a fault in the text or the file.
    pub bit_offset: Option<usize>,
    /// For people; its wording may change.
    pub message: String,
}

fn field_key<S: Serializer>(field: &Option<MapField>, output: S) -> Result<S::Ok, S::Error> {
    field.map(MapField::key).serialize(output)
}

impl RecordProblem {
    pub(super) const NO_ALLOCATION: &str = "no_allocation";

    pub(super) fn no_allocation() -> Self {
        let message = "no allocation IE comes before this one, so it has no connection and its \
                       CQICH indicator is inferred";
        Self { code: Self::NO_ALLOCATION, message: message.into(), bit_offset: None }
    }

    pub(crate) fn of_meaning(problem: Problem) -> Self {
        Self { code: problem.code(), message: problem.to_string(), bit_offset: None }
    }

    pub(crate) fn of_bits(fault: DecodeError) -> Self {
        RecordError::of_bits(fault).into_problem()
    }
}

impl RecordError {
    pub(crate) fn of_bits(error: DecodeError) -> Self {
        Self::of_message(error.into())
    }

    pub(crate) fn of_message(error: MapError) -> Self {
        Self {
            code: error.kind.code(),
            field: Some(error.field),
            bit_offset: Some(error.bit_offset),
            message: error.to_string(),
        }
    }

    /// A fault in the text or the file around the bits.
    pub(super) fn of_input(kind: FaultKind, message: String) -> Self {
        Self { code: kind.code(), field: None, bit_offset: None, message }
    }

    pub(super) fn of_fault(fault: Fault) -> Self {
        match fault {
            Fault::Message(error) => Self::of_message(error),
            Fault::Input(kind, cause) => Self::of_input(kind, cause),
        }
    }

    pub(crate) fn into_problem(self) -> RecordProblem {
        RecordProblem { code: self.code, message: self.message, bit_offset: self.bit_offset }
    }
}
