//! All that leaves a command: records, files, diagnostics and the exit status.

pub mod columns;
pub mod compact_json;
pub mod file;
pub mod json_layout;
pub mod outcome;
pub mod plot;
pub mod progress;
pub mod stream;
