//! Channels, simulation, adaptation and the studies.

#![cfg(feature = "link")]

mod adaptation;
mod study;
