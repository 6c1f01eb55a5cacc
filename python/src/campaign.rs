//! `generate` and the mutators.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use pythonize::pythonize;
use wimax_mimo_ie::Context;
use wimax_mimo_ie::campaign::{self, GenerateOptions};
use wimax_mimo_ie::map::{Message, State};

use crate::options::Options;

/// Labelled cases, made as they are asked for.
#[pyclass(module = "wimax_mimo_ie._native")]
pub struct Cases(std::iter::Take<campaign::Cases>);

#[pymethods]
impl Cases {
    #[new]
    fn new(options: &Bound<PyDict>) -> PyResult<Self> {
        let mut given = Options::new(options)?;
        let mut options = GenerateOptions::default();
        options.seed = given.take("seed")?.unwrap_or_default();
        options.invalid = given.flag("invalid")?;
        options.messages = given.flag("messages")?;
        options.layout = given.named("layout")?;
        options.harq_mode = given.named("harq")?;
        options.cqich_indicator = given.indicator("cqich")?;
        Ok(Self(campaign::Cases::new(options).take(given.take("count")?.unwrap_or(usize::MAX))))
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        py.check_signals()?;
        Ok(self.0.next().map(|case| pythonize(py, &case)).transpose()?)
    }
}

#[pyfunction]
pub fn mutate_ie(data: &[u8], options: &Bound<PyDict>) -> PyResult<Vec<u8>> {
    let mut given = Options::new(options)?;
    let context = Context {
        layout: given.named("layout")?.unwrap_or_default(),
        harq_mode: given.named("harq")?.unwrap_or_default(),
        cqich_indicator: given.flag("cqich")?,
    };
    mutate(data, given, context, campaign::mutate_ie)
}

#[pyfunction]
pub fn mutate_message(data: &[u8], options: &Bound<PyDict>) -> PyResult<Vec<u8>> {
    let mut given = Options::new(options)?;
    let mut state = State::default();
    state.layout = given.named("layout")?.unwrap_or_default();
    state.harq_mode = given.named("harq")?.unwrap_or_default();
    state.cid_type = given.named("cid_type")?.unwrap_or_default();
    state.max_bands = given.max_bands()?.unwrap_or_default();
    mutate(data, given, state, campaign::mutate_message)
}

fn mutate<T>(
    data: &[u8],
    mut given: Options,
    before: T,
    mutator: fn(&mut [u8], usize, usize, u32, T) -> usize,
) -> PyResult<Vec<u8>> {
    let max_size = given.take("max_size")?.unwrap_or(Message::MAX_BYTES);
    let seed = given.take("seed")?.unwrap_or_default();
    let mut buffer = data.to_vec();
    buffer.resize(data.len().max(Message::MAX_BYTES), 0);
    let size = mutator(&mut buffer, data.len(), max_size, seed, before);
    buffer.truncate(size);
    Ok(buffer)
}
