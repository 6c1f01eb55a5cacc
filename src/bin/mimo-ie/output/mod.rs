//! All that leaves a command: records, files, diagnostics and the exit status.
//!
//! Standard output is one buffer for the whole process. A file is drafted beside its target and
//! takes its place only when it is complete. A closed pipe or Ctrl-C comes back from a print or a
//! read as a [`Failure`](outcome::Failure), which a command passes up like any other.

// The library lays out `explain` with it, and need not make it public for that.
#[path = "../../../record/explain/columns.rs"]
pub mod columns;
mod compact_json;
pub mod file;
pub mod interrupt;
pub mod json_layout;
pub mod outcome;
pub mod plot;
pub mod progress;
pub mod stream;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Cleaning up must go on after a panic elsewhere.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
