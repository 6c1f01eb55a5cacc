//! What the release promised still holds: its Rust API, its flags, its JSON keys and its files.
//!
//! `record` wrote the fixtures from the release itself. They change only with a new release, or
//! where a wrong result is corrected.

#[path = "api/lib.rs"]
mod api;

#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod facts;
#[cfg(feature = "cli")]
mod flags;
#[cfg(feature = "cli")]
mod json;
