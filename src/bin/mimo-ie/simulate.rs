//! `mimo-ie simulate`

use crate::outcome::{Failure, Outcome};

/// Measure a packet error curve
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Failure::Usage("simulate is not built yet".into()))
}
