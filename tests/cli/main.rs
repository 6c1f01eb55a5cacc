//! The `mimo-ie` command, run as a user would.

#![cfg(feature = "cli")]

mod burst;
mod burst_files;
mod burst_options;
mod campaign;
mod connections;
mod decode;
mod dump;
mod encode;
mod explain;
mod forms;
mod hex_forms;
mod inputs;
mod json_values;
mod manual;
mod mid_stream;
mod pack;
mod receive;
mod run;
mod schema;
mod select;
mod simulate;
mod study;
mod table_files;
mod tshark;
mod usage;
mod way_out;
mod wireshark;
