//! Channels, simulation, adaptation and the studies.

#![cfg(feature = "link")]

mod adaptation;
mod channel;
mod common;
mod error_rates;
mod long_bursts;
mod measurement;
mod simulation;
mod study;
mod white_noise;
