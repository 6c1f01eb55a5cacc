//! `transmit`, `loopback`, `receive` and `simulate`.

use std::mem::take;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};
use pythonize::pythonize;
use serde::de::DeserializeOwned;
use wimax_mimo_ie::capture::Readings;
use wimax_mimo_ie::phy::Complex;
use wimax_mimo_ie::replay::{self, Point, ReplayError, Signal, Sweep};

use crate::errors::{of_replay, warn};
use crate::inputs::{Sources, open};
use crate::options::Options;

const MAX_THREADS: usize = 1024;
const SIGNAL_CHECK_PERIOD: Duration = Duration::from_millis(50);

/// Finds the IE in the sources and gives it to `job`, without the GIL.
fn run<O: DeserializeOwned + Sync, T: Send>(
    py: Python,
    sources: Sources,
    mut given: Options,
    job: fn(&Signal, &O) -> Result<T, ReplayError>,
) -> PyResult<T> {
    let (reading, frame) = (given.for_reading()?, given.take("frame")?);
    let options = given.into()?;
    let (inputs, raised) = open(sources);
    let signal = py.detach(|| Signal::choose(Readings::new(inputs, reading).ies(), frame));
    raised.check()?;
    py.detach(|| job(&signal?, &options)).map_err(of_replay)
}

#[pyfunction]
pub fn transmit<'py>(
    sources: Sources,
    options: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = options.py();
    let mut stages = run(py, sources, Options::new(options)?, replay::transmit)?;
    warn(py, &stages.notes)?;

    // Taken out first, so that they never become lists.
    let sent = &mut stages.sent;
    let (antennas, space_time) = (take(&mut sent.antennas), take(&mut sent.space_time));
    let symbols: Vec<_> = sent.streams.iter_mut().map(|stream| take(&mut stream.symbols)).collect();

    let record = pythonize(py, &stages)?;
    record.set_item("antennas", matrix(py, &antennas)?)?;
    record.set_item("space_time", matrix(py, &space_time)?)?;
    let precoder = stages.burst.precoder();
    let row = |row| (0..).map_while(|column| precoder.get(row, column)).collect();
    let precoder: Vec<_> = (0..precoder.rows()).map(row).collect();
    record.set_item("precoder", matrix(py, &precoder)?)?;
    for (stream, symbols) in record.get_item("streams")?.try_iter()?.zip(symbols) {
        stream?.set_item("symbols", vector(py, &symbols)?)?;
    }
    Ok(record)
}

fn vector<'py>(py: Python<'py>, numbers: &[Complex]) -> PyResult<Bound<'py, PyAny>> {
    let parts = numbers.iter().flat_map(|number| [number.re, number.im]);
    let bytes: Vec<_> = parts.flat_map(f64::to_ne_bytes).collect();
    py.import("numpy")?.call_method1("frombuffer", (PyByteArray::new(py, &bytes), "complex128"))
}

fn matrix<'py>(py: Python<'py>, rows: &[Vec<Complex>]) -> PyResult<Bound<'py, PyAny>> {
    let shape = (rows.len(), rows.first().map_or(0, Vec::len));
    vector(py, &rows.concat())?.call_method1("reshape", shape)
}

#[pyfunction]
pub fn loopback<'py>(
    sources: Sources,
    options: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = options.py();
    let report = run(py, sources, Options::new(options)?, |signal, options| {
        let mut report = replay::loopback(signal, options)?;
        // The command names each IE that it takes from a capture.
        report.hex = report.provenance.frame.map(|_| signal.hex.clone());
        Ok(report)
    })?;
    warn(py, &report.notes)?;
    Ok(pythonize(py, &report)?)
}

#[pyfunction]
pub fn receive<'py>(sources: Sources, options: &Bound<'py, PyDict>) -> PyResult<Bound<'py, PyAny>> {
    let py = options.py();
    let reception = run(py, sources, Options::new(options)?, replay::receive)?;
    warn(py, &reception.notes)?;
    Ok(pythonize(py, &reception)?)
}

#[pyfunction]
pub fn simulate<'py>(
    sources: Sources,
    options: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, mut given) = (options.py(), Options::new(options)?);
    let threads = given.take("threads")?.map_or(0, NonZeroUsize::get);
    if threads > MAX_THREADS {
        let cause = format!("threads: expected 1 to {MAX_THREADS}, found {threads}");
        return Err(PyValueError::new_err(cause));
    }
    let sweep = run(py, sources, given, replay::simulate)?;
    warn(py, &sweep.notes)?;
    Ok(pythonize(py, &py.detach(|| measure(&sweep, threads))?)?)
}

/// The calling thread only watches for Ctrl-C, which Python lets no other thread see.
fn measure(sweep: &Sweep, threads: usize) -> PyResult<Vec<Point>> {
    // A pool that outlived the call would have no threads in a child after `fork`.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool =
        pool.map_err(|cause| PyOSError::new_err(format!("cannot start threads: {cause}")))?;
    let is_stopped = &AtomicBool::new(false);
    let progress = move |_| match is_stopped.load(Relaxed) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    pool.in_place_scope(|scope| {
        let (sender, points) = mpsc::channel();
        scope.spawn(move |_| {
            let _ =
                sweep.snrs.iter().try_for_each(|&snr| sender.send(sweep.point(snr, progress)).ok());
        });
        let mut curve = Vec::new();
        loop {
            match points.recv_timeout(SIGNAL_CHECK_PERIOD) {
                Ok(point) => curve.push(point.map_err(of_replay)?),
                Err(RecvTimeoutError::Disconnected) => return Ok(curve),
                Err(RecvTimeoutError::Timeout) => {}
            }
            Python::attach(|py| py.check_signals())
                .inspect_err(|_| is_stopped.store(true, Relaxed))?;
        }
    })
}
