//! The reference transmitter and receiver.

mod fec;
