//! Keyword arguments, which are named as the command's flags are.

use std::fmt::Display;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use serde::de::{Deserialize, DeserializeOwned};
use serde_json::{Map, Value, json};
use wimax_mimo_ie::capture::{DecodeOptions, ReadOptions};
use wimax_mimo_ie::map::MaxBands;

use crate::values::value;

/// The arguments that have not been taken yet. `None` stands for an argument's default.
pub struct Options(Map<String, Value>);

fn wrong(key: &str, cause: impl Display) -> PyErr {
    PyValueError::new_err(format!("{key}: {cause}"))
}

fn unexpected(key: &str) -> PyErr {
    PyTypeError::new_err(format!("unexpected keyword argument '{key}'"))
}

impl Options {
    pub fn new(arguments: &Bound<PyDict>) -> PyResult<Self> {
        let py = arguments.py();
        let member = |(key, argument): (Bound<PyAny>, Bound<PyAny>)| {
            let key: String = key.extract()?;
            match value(&argument) {
                Ok(value) => Ok((key, value)),
                Err(error) if error.is_instance_of::<PyValueError>(py) => {
                    Err(wrong(&key, error.value(py)))
                }
                Err(error) => Err(error),
            }
        };
        arguments.iter().map(member).collect::<PyResult<_>>().map(Self)
    }

    pub fn take<T: DeserializeOwned>(&mut self, key: &str) -> PyResult<Option<T>> {
        Option::deserialize(self.0.remove(key).unwrap_or_default())
            .map_err(|cause| wrong(key, cause))
    }

    /// A name may be spelled as in JSON or as on the command line.
    pub fn named<T: DeserializeOwned>(&mut self, key: &str) -> PyResult<Option<T>> {
        let name = self.take::<String>(key)?.map(|name| name.to_lowercase().replace('-', "_"));
        name.map(|name| T::deserialize(json!(name))).transpose().map_err(|cause| wrong(key, cause))
    }

    pub fn flag(&mut self, key: &str) -> PyResult<bool> {
        Ok(self.indicator(key)?.unwrap_or(false))
    }

    /// Yes, no or unknown.
    pub fn indicator(&mut self, key: &str) -> PyResult<Option<bool>> {
        match self.0.remove(key) {
            None | Some(Value::Null) => Ok(None),
            Some(Value::Bool(flag)) => Ok(Some(flag)),
            Some(given) if given == "auto" => Ok(None),
            Some(given) if given == "yes" || given == 1 => Ok(Some(true)),
            Some(given) if given == "no" || given == 0 => Ok(Some(false)),
            Some(given) => Err(wrong(key, format!("expected True or False, found {given}"))),
        }
    }

    pub fn max_bands(&mut self) -> PyResult<Option<MaxBands>> {
        let of_count = |count: u8| {
            let found = MaxBands::ALL.into_iter().find(|bands| bands.count() == count);
            found.ok_or_else(|| {
                wrong("max_bands", format!("expected 3, 6, 12 or 24, found {count}"))
            })
        };
        self.take("max_bands")?.map(of_count).transpose()
    }

    pub fn for_decoding(&mut self) -> PyResult<DecodeOptions> {
        let mut options = DecodeOptions::default();
        options.layout = self.named("layout")?.unwrap_or_default();
        options.harq_mode = self.named("harq")?.unwrap_or_default();
        options.cqich_indicator = self.indicator("cqich")?;
        options.lenient = self.flag("lenient")?;
        options.bit_offset = self.take("bit_offset")?.unwrap_or_default();
        Ok(options)
    }

    pub fn for_reading(&mut self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::from(self.for_decoding()?);
        options.cid_type = self.named("cid_type")?;
        options.max_bands = self.max_bands()?;
        options.rcid = match (self.take("rcid")?, self.take("cid")?) {
            (Some(_), Some(_)) => return Err(wrong("cid", "it is another name for rcid")),
            (rcid, cid) => rcid.or(cid),
        };
        options.rcid_prefix = self.flag("rcid_prefix")?;
        match options.rcid_prefix && options.rcid.is_none() {
            true => Err(wrong("rcid_prefix", "it needs an rcid")),
            false => Ok(options),
        }
    }

    /// All the rest, as the library's options.
    pub fn into<T: DeserializeOwned>(mut self) -> PyResult<T> {
        // serde does not say which key it was reading, so each is tried alone.
        let fault = |key: &str, value: &Value| T::deserialize(json!({ key: value })).err();
        let is_unknown = |key: &&String| {
            fault(key, &Value::Null)
                .is_some_and(|cause| cause.to_string().starts_with("unknown field"))
        };
        if let Some(key) = self.0.keys().find(is_unknown) {
            return Err(unexpected(key));
        }
        self.0.retain(|_, value| !value.is_null());
        T::deserialize(&self.0).map_err(|cause| {
            let named = self.0.iter().find_map(|(key, value)| Some(wrong(key, fault(key, value)?)));
            named.unwrap_or_else(|| PyValueError::new_err(cause.to_string()))
        })
    }

    pub fn finish(self) -> PyResult<()> {
        self.0.keys().next().map_or(Ok(()), |key| Err(unexpected(key)))
    }
}
