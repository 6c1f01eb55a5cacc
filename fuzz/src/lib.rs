//! The fuzz targets' code. What they assert lives with the tests, which replay each finding.

#[path = "../../tests/codec/checks.rs"]
pub mod checks;
pub mod mutators;
mod sealing;
#[path = "../../tests/campaign/targets/mod.rs"]
pub mod targets;
