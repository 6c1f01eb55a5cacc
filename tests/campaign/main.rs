//! Labelled cases, the comparison behind `check`, the mutators, and the fuzz targets' own checks.

mod cases;
mod check;
#[path = "../codec/checks.rs"]
#[allow(dead_code, reason = "tests/codec uses the rest")]
mod checks;
mod findings;
mod mutators;
mod targets;

use wimax_mimo_ie::campaign::{Case, Cases, GenerateOptions};

fn cases(count: usize, set: impl FnOnce(&mut GenerateOptions)) -> Vec<Case> {
    let mut options = GenerateOptions::default();
    set(&mut options);
    Cases::new(options).take(count).collect()
}
