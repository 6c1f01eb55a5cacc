//! The `mimo-ie` command, run as a user would.

#![cfg(feature = "cli")]

mod burst;
mod decode;
mod encode;
mod explain;
mod hex_forms;
mod manual;
mod run;
mod schema;
mod table_files;
mod usage;
