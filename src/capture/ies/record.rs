//! The JSON record of one IE. Its keys are a contract with users' scripts.

use serde::{Deserialize, Serialize, Serializer};

use crate::map::{MapError, MapField};
use crate::{
    Context, DecodeError, ExtraLayer, HarqMode, LayerCoding, Layout, MimoIe, Problem, Resolved,
};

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
    /// The field at fault; null for a fault in the text or the file.
    #[serde(serialize_with = "field_key")]
    #[cfg_attr(feature = "schema", schemars(with = "Option<String>"))]
    pub field: Option<MapField>,
    /// That field's first bit within its line, array, dump or message; null for a fault in the text or the file.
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

fn field_key<S: Serializer>(field: &Option<MapField>, output: S) -> Result<S::Ok, S::Error> {
    field.map(MapField::key).serialize(output)
}

impl RecordProblem {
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
    pub(crate) fn of_input(code: &'static str, message: String) -> Self {
        Self { code, field: None, bit_offset: None, message }
    }

    pub(crate) fn into_problem(self) -> RecordProblem {
        RecordProblem { code: self.code, message: self.message, bit_offset: self.bit_offset }
    }
}

pub fn nep_bits(ie: &MimoIe) -> Vec<u16> {
    let size = |layer: &ExtraLayer| match layer.coding {
        LayerCoding::Nep(nep) => Some(nep.bits()),
        LayerCoding::Diuc(_) => None,
    };
    ie.extra_layers().iter().filter_map(size).collect()
}
