//! `mimo-ie select`

use crate::outcome::{Failure, Outcome};

/// Choose streams, loading and code rate from CINRs
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Failure::Usage("select is not built yet".into()))
}
