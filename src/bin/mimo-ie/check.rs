//! `mimo-ie check`

use crate::outcome::{Failure, Outcome};

/// Compare another decoder's output with labelled cases
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Failure::Usage("check is not built yet".into()))
}
