//! `encode` and `pack`.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use wimax_mimo_ie::capture::{
    EncodeOptions, JsonIes, JsonMessages, PackOptions, Packed, PcapWriter, TextError,
};

use crate::errors::of_text;
use crate::inputs::{Sources, open};
use crate::options::Options;

#[pyfunction]
pub fn encode(json: &[u8], options: &Bound<PyDict>) -> PyResult<Vec<u8>> {
    let mut given = Options::new(options)?;
    let mut options = EncodeOptions::default();
    options.layout = given.named("layout")?.unwrap_or_default();
    options.harq_mode = given.named("harq")?;
    options.cqich_indicator = given.indicator("cqich")?;
    options.lenient = given.flag("lenient")?;
    let ies: Result<Vec<_>, _> = JsonIes::new(json, options)?.collect();
    match ies.as_deref() {
        Ok([only]) => Ok(only.bytes.to_vec()),
        Ok(ies) => Err(PyValueError::new_err(format!("expected one IE, found {}", ies.len()))),
        // The caller wrote no lines.
        Err(TextError::Refused { message, .. }) => Err(PyValueError::new_err(message.clone())),
        Err(other) => Err(PyValueError::new_err(other.to_string())),
    }
}

/// The messages, and a capture of them if it is wanted.
#[pyfunction]
pub fn pack(
    sources: Sources,
    options: &Bound<PyDict>,
    wants_capture: bool,
) -> PyResult<(Vec<Vec<u8>>, Vec<u8>)> {
    let (py, mut given) = (options.py(), Options::new(options)?);
    let mut options = PackOptions::default();
    options.layout = given.named("layout")?;
    options.harq_mode = given.named("harq")?;
    options.cid_type = given.named("cid_type")?;
    options.max_bands = given.max_bands()?;
    options.lenient = given.flag("lenient")?;
    given.finish()?;

    let (inputs, raised) = open(sources);
    let packed: Result<Vec<_>, _> =
        py.detach(|| JsonMessages::from_inputs(inputs, options).collect());
    raised.check()?;
    let packed = packed.map_err(of_text)?;
    let capture = if wants_capture { py.detach(|| capture(&packed))? } else { Vec::new() };
    Ok((packed.into_iter().map(|message| message.bytes).collect(), capture))
}

fn capture(messages: &[Packed]) -> PyResult<Vec<u8>> {
    let mut writer = PcapWriter::new(Vec::new())?;
    for message in messages {
        let refused = |cause| PyValueError::new_err(format!("line {}: {cause}", message.line));
        writer.write_from(message.sender, &message.bytes, message.time).map_err(refused)?;
    }
    Ok(writer.into_inner())
}
