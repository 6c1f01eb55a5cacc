//! The library's errors and notes as Python's exceptions and warnings.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use wimax_mimo_ie::capture::{RecordError, TextError};
use wimax_mimo_ie::map::MapField;
use wimax_mimo_ie::replay::ReplayError;

pyo3::import_exception!(wimax_mimo_ie, DecodeError);

pub fn malformed(error: &RecordError) -> PyErr {
    let field = error.field.map(MapField::key);
    DecodeError::new_err((error.message.clone(), error.code, field, error.bit_offset))
}

pub fn not_one_ie(code: &'static str, message: &'static str, bit_offset: usize) -> PyErr {
    DecodeError::new_err((message, code, None::<&str>, bit_offset))
}

pub fn of_text(error: TextError) -> PyErr {
    match error {
        TextError::Io(error) => error.into(),
        refused => PyValueError::new_err(refused.to_string()),
    }
}

pub fn of_replay(error: ReplayError) -> PyErr {
    match &error {
        ReplayError::Refused { code, field: Some(field), bit_offset, message, .. } => {
            DecodeError::new_err((message.clone(), *code, field.key(), *bit_offset))
        }
        ReplayError::Read { error: cause, .. } => {
            std::io::Error::new(cause.kind(), error.to_string()).into()
        }
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// What the command would print after `note:`.
pub fn warn(py: Python, notes: &[String]) -> PyResult<()> {
    // Level 1 is the package's own function.
    const CALLER: i32 = 2;
    for note in notes {
        let category = py.import("wimax_mimo_ie")?.getattr("Note")?;
        py.import("warnings")?.call_method1("warn", (note, category, CALLER))?;
    }
    Ok(())
}
