//! A file for each command.

pub mod check;
pub mod completions;
pub mod decode;
pub mod dump;
pub mod encode;
pub mod explain;
pub mod generate;
pub mod loopback;
pub mod pack;
pub mod receive;
pub mod schema;
pub mod select;
pub mod simulate;
pub mod study;
pub mod tables;
pub mod transmit;
pub mod wireshark;
