//! `mimo-ie study`

use crate::outcome::{Failure, Outcome};

/// Put a published claim to the test
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Failure::Usage("study is not built yet".into()))
}
