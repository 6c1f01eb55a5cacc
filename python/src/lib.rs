//! The native part of the Python package. Each function turns keyword arguments into the library's
//! options, calls the function behind the command, and turns the result into Python's values.
//! Signatures and documentation are in `wimax_mimo_ie/`.

mod bursts;
mod campaign;
mod errors;
mod inputs;
mod options;
mod reading;
mod values;
mod writing;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::bursts::{loopback, receive, simulate, transmit};
    #[pymodule_export]
    use crate::campaign::{Cases, mutate_ie, mutate_message};
    #[pymodule_export]
    use crate::reading::{Records, decode, explain};
    #[pymodule_export]
    use crate::values::to_json;
    #[pymodule_export]
    use crate::writing::{encode, pack};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
