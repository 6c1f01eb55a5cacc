//! The C interface of `wimax-mimo-ie`. `include/mimo_ie.h` is generated from these sources, so the
//! comments on exported items speak C.
//!
//! `ffi` turns pointers into values. The other modules are safe: they hold the C structs, and
//! convert them to and from the codec's types. The feature `hosted` is for the fuzz target, which
//! links these sources beside `std`.

#![no_std]

mod code;
mod codec;
mod context;
mod error;
mod ffi;
mod field;
mod ie;
mod map;
mod mode;
mod names;
mod resolve;
mod wire;

#[cfg(feature = "hosted")]
pub use {
    codec::Faults, context::Context, error::Error, ffi::*, ie::*, map::*, mode::Mode, resolve::*,
};
