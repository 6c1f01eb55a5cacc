//! Every public item of the release: its path, signature, fields, variants, traits and feature.
//! Compiling this is the test.

#![allow(unused, clippy::all)]

use wimax_mimo_ie as w;

/// Takes exactly a `T`, with no coercion.
fn is<T>(_: &impl Exactly<T>) {}

trait Exactly<T> {}

impl<T> Exactly<T> for T {}

include!("items.rs");
