//! Python's values as JSON.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyByteArray, PyBytes, PyComplex, PyFloat, PyInt, PyMapping, PyMemoryView, PyRange,
    PySequence, PyString,
};
use serde_json::Value;

/// Deeper than any record. It stops a list that holds itself before the stack ends.
const MAX_DEPTH: usize = 32;

/// A record as a line of JSON.
#[pyfunction]
pub fn to_json(record: &Bound<PyAny>) -> PyResult<Vec<u8>> {
    Ok(format!("{}\n", value(record)?).into_bytes())
}

/// Bytes become hex, a complex number a pair, and a path its name.
pub fn value(object: &Bound<PyAny>) -> PyResult<Value> {
    convert(object, MAX_DEPTH)
}

fn convert(object: &Bound<PyAny>, depth: usize) -> PyResult<Value> {
    let depth = depth.checked_sub(1).ok_or_else(|| PyValueError::new_err("nested too deeply"))?;
    if object.is_none() {
        Ok(Value::Null)
    } else if let Ok(flag) = object.cast::<PyBool>() {
        Ok(flag.is_true().into())
    } else if object.is_instance_of::<PyInt>() {
        let number = object.extract::<i64>().map(Value::from);
        let too_large = |_| PyValueError::new_err("a number has more than 64 bits");
        number.or_else(|_| object.extract::<u64>().map(Value::from)).map_err(too_large)
    } else if let Ok(text) = object.cast::<PyString>() {
        Ok(text.to_str()?.into())
    } else if let Ok(number) = object.cast::<PyFloat>() {
        finite(number.value())
    } else if let Ok(number) = object.cast::<PyComplex>() {
        Ok(vec![finite(number.real())?, finite(number.imag())?].into())
    } else if object.is_instance_of::<PyBytes>()
        || object.is_instance_of::<PyByteArray>()
        || object.is_instance_of::<PyMemoryView>()
    {
        convert(&object.call_method0("hex")?, depth)
    } else if let Ok(mapping) = object.cast::<PyMapping>() {
        let member = |item: Bound<PyAny>| {
            let (key, member): (Bound<PyAny>, Bound<PyAny>) = item.extract()?;
            Ok((key.str()?.to_str()?.to_owned(), convert(&member, depth)?))
        };
        mapping.items()?.iter().map(member).collect()
    } else if object.cast::<PySequence>().is_ok() {
        // A range takes no memory, whatever its length.
        if object.is_instance_of::<PyRange>() && object.len()? > 1 << 20 {
            return Err(PyValueError::new_err("the range is too long"));
        }
        object.try_iter()?.map(|item| convert(&item?, depth)).collect()
    } else if object.hasattr("tolist")? {
        // numpy's arrays and numbers.
        convert(&object.call_method0("tolist")?, depth)
    } else if object.hasattr("__fspath__")? {
        convert(&object.call_method0("__fspath__")?, depth)
    } else {
        Err(PyTypeError::new_err(format!("{} has no form in JSON", object.get_type().name()?)))
    }
}

fn finite(number: f64) -> PyResult<Value> {
    match number.is_finite() {
        true => Ok(number.into()),
        false => Err(PyValueError::new_err(format!("expected a finite number, found {number}"))),
    }
}
