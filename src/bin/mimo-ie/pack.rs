//! `mimo-ie pack`

use crate::outcome::{Failure, Outcome};

/// Turn the JSON of `dump --all` into hex or a capture
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Failure::Usage("pack is not built yet".into()))
}
