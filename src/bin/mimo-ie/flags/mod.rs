//! Flags and arguments that several commands share.

pub mod burst;
pub mod channel;
pub mod choice;
pub mod context;
pub mod input;
pub mod read_ahead;
pub mod threads;
