//! `mimo-ie generate`

use crate::outcome::{Failure, Outcome};

/// Write labelled test cases
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Failure::Usage("generate is not built yet".into()))
}
