//! `decode`, `dump` and `explain`.

use std::io;
use std::sync::{Mutex, MutexGuard, TryLockError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use pythonize::pythonize;
use serde::Serialize;
use wimax_mimo_ie::capture::{self, Input, MessageRecords, Readings, Record};

use crate::errors::{malformed, not_one_ie};
use crate::inputs::{Raised, Sources, open};
use crate::options::Options;

#[derive(FromPyObject)]
pub enum Data<'py> {
    Bytes(Bound<'py, pyo3::types::PyBytes>),
    Text(String),
}

#[pyfunction]
pub fn decode<'py>(data: Data<'py>, options: &Bound<'py, PyDict>) -> PyResult<Bound<'py, PyAny>> {
    let (py, mut given) = (options.py(), Options::new(options)?);
    let options = given.for_decoding()?;
    let records: Vec<Record> = match data {
        Data::Bytes(bytes) => Record::decode_all(bytes.as_bytes(), options).take(2).collect(),
        Data::Text(text) => {
            let read = || capture::Records::new(text.as_bytes(), options)?.take(2).collect();
            py.detach::<io::Result<_>, _>(read)?
        }
    };
    match &records[..] {
        [Record { error: Some(error), .. }, ..] => Err(malformed(error)),
        [record] => Ok(pythonize(py, record)?),
        [] => Err(not_one_ie("truncated", "the text holds no hex", 0)),
        [_, next, ..] => {
            let message = "more follows the IE; decode_all reads several";
            Err(not_one_ie("extra_data", message, next.bit_offset))
        }
    }
}

enum View {
    Ies(capture::Records<Input>),
    Messages(MessageRecords<Input>),
}

/// The records of some inputs, read as they are asked for.
#[pyclass(frozen, module = "wimax_mimo_ie._native")]
pub struct Records {
    view: Mutex<View>,
    raised: Raised,
}

impl Records {
    /// Waiting for the lock could hold the GIL that its owner needs.
    fn view(&self) -> PyResult<MutexGuard<'_, View>> {
        match self.view.try_lock() {
            Ok(view) => Ok(view),
            Err(TryLockError::Poisoned(poisoned)) => Ok(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => {
                Err(PyValueError::new_err("the iterator is already running"))
            }
        }
    }

    fn show<'py>(
        &self,
        py: Python<'py>,
        record: Option<io::Result<impl Serialize>>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.raised.check()?;
        record.map(|record| Ok(pythonize(py, &record?)?)).transpose()
    }
}

#[pymethods]
impl Records {
    #[new]
    fn new(sources: Sources, options: &Bound<PyDict>, expect_messages: bool) -> PyResult<Self> {
        let mut given = Options::new(options)?;
        let (mut options, all) = (given.for_reading()?, given.flag("all")?);
        given.finish()?;
        options.expect_messages = expect_messages;
        let (inputs, raised) = open(sources);
        let readings = Readings::new(inputs, options);
        let view =
            if all { View::Messages(readings.messages()) } else { View::Ies(readings.ies()) };
        Ok(Self { view: Mutex::new(view), raised })
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    /// Other threads run whenever a chunk is read. Giving up the GIL for each record as well would
    /// cost 5 ms a record beside a busy thread.
    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        match &mut *self.view()? {
            View::Ies(records) => self.show(py, records.next()),
            View::Messages(records) => self.show(py, records.next()),
        }
    }

    /// What has been read and skipped so far, as the command's last line says it.
    #[getter]
    fn summary(&self) -> PyResult<String> {
        Ok(match &*self.view()? {
            View::Ies(records) => records.summary().to_string(),
            View::Messages(records) => records.summary().to_string(),
        })
    }
}

#[pyfunction]
pub fn explain(py: Python, sources: Sources, options: &Bound<PyDict>) -> PyResult<String> {
    let mut given = Options::new(options)?;
    let mut options = given.for_reading()?;
    options.expect_messages = given.flag("message")?;
    given.finish()?;
    let (inputs, raised) = open(sources);
    let tables: io::Result<Vec<_>> =
        py.detach(|| Readings::new(inputs, options).map(|found| Ok(found?.explain())).collect());
    raised.check()?;
    Ok(tables?.join("\n"))
}
