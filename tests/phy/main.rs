//! The reference transmitter, the receiver and the loopback.

#![cfg(feature = "link")]

mod antennas;
mod chains;
mod codebooks;
mod common;
mod demux;
mod harq;
mod loopback;
mod qam;
mod receiver;
mod refusals;
mod space_time;
mod vectors;
