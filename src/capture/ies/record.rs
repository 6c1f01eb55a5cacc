//! The JSON record of one IE. Its keys are a contract with users' scripts.

use serde::{Deserialize, Serialize, Serializer};

use crate::{Context, DecodeError, Field, HarqMode, Layout, MimoIe, Problem, Resolved};

/// One decoded IE, or one piece of refused input.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Record {
    /// The IE alone, starting on a byte. With an error: what was left of the line, from the byte
    /// in which the IE starts, or the line's text if that is not hex.
    pub hex: String,
    /// The context in which the IE was read.
    pub context: Context,
    /// The IE; null with an error.
    pub ie: Option<MimoIe>,
    /// What the IE means; null where the problems or the error say why.
    pub resolved: Option<Resolved>,
    /// Whether the CQICH indicator was inferred rather than given.
    pub cqich_inferred: bool,
    /// Faults that lenient decoding got past, and why the IE means nothing.
    pub problems: Vec<RecordProblem>,
    /// Why there is no IE.
    pub error: Option<RecordError>,
    /// The size in bits of each extra layer's Nep. The order of the sizes is unverified.
    pub nep_bits: Vec<u16>,
    /// The line in which the IE starts, from 1.
    pub line: usize,
    /// The IE's first bit within its line, array or dump.
    pub bit_offset: usize,
}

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
    /// The field at fault; null for a fault in the text.
    #[serde(serialize_with = "field_key")]
    #[cfg_attr(feature = "schema", schemars(with = "Option<String>"))]
    pub field: Option<Field>,
    /// That field's first bit within its line, array or dump; null for a fault in the text.
    pub bit_offset: Option<usize>,
    /// For people; its wording may change.
    pub message: String,
}

/// A record's context as it is read back, where any part may be left out.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a context object")]
pub(super) struct StoredContext {
    pub layout: Option<Layout>,
    pub harq_mode: Option<HarqMode>,
    pub cqich_indicator: Option<bool>,
}

fn field_key<S: Serializer>(field: &Option<Field>, output: S) -> Result<S::Ok, S::Error> {
    field.map(Field::key).serialize(output)
}

impl RecordProblem {
    pub(crate) fn of_meaning(problem: Problem) -> Self {
        Self { code: problem.code(), message: problem.to_string(), bit_offset: None }
    }

    pub(crate) fn of_bits(fault: DecodeError) -> Self {
        let RecordError { code, message, bit_offset, .. } = RecordError::of_bits(fault);
        Self { code, message, bit_offset }
    }
}

impl RecordError {
    pub(crate) fn of_bits(error: DecodeError) -> Self {
        Self {
            code: error.kind.code(),
            field: Some(error.field),
            bit_offset: Some(error.bit_offset),
            message: error.to_string(),
        }
    }
}
