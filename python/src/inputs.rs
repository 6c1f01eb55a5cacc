//! Python's iterators of bytes as the library's inputs.
//!
//! Python does the reading, so any file object will do, and Ctrl-C ends a wait on a pipe.

use std::io::{self, Cursor, Read};
use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyIterator;
use wimax_mimo_ie::capture::Input;

/// Each has a name, and its bytes in chunks.
pub type Sources = Vec<(String, Py<PyIterator>)>;

/// What Python raised while the library was reading. The library keeps only an error's words.
#[derive(Clone, Default)]
pub struct Raised(Arc<Mutex<Option<PyErr>>>);

impl Raised {
    fn replace(&self, error: Option<PyErr>) -> Option<PyErr> {
        std::mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), error)
    }

    /// Call this before believing what the library made of the inputs.
    pub fn check(&self) -> PyResult<()> {
        self.replace(None).map_or(Ok(()), Err)
    }
}

pub fn open(sources: Sources) -> (Vec<Input>, Raised) {
    let raised = Raised::default();
    let input =
        |(name, chunks)| Input::new(name, Chunks { chunks, current: None, raised: raised.clone() });
    (sources.into_iter().map(input).collect(), raised)
}

struct Chunks {
    chunks: Py<PyIterator>,
    current: Option<Cursor<PyBackedBytes>>,
    raised: Raised,
}

impl Chunks {
    fn next(&self, py: Python) -> PyResult<Option<PyBackedBytes>> {
        py.check_signals()?;
        self.chunks.bind(py).clone().next().map(|chunk| Ok(chunk?.extract()?)).transpose()
    }
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.current.as_mut().map_or(Ok(0), |chunk| chunk.read(buffer))?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            match Python::attach(|py| self.next(py)) {
                Ok(Some(chunk)) => self.current = Some(Cursor::new(chunk)),
                Ok(None) => return Ok(0),
                Err(error) => {
                    self.raised.replace(Some(error));
                    return Err(io::Error::other("Python raised an exception"));
                }
            }
        }
    }
}
