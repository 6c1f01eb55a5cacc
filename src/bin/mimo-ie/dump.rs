//! `mimo-ie dump`

use crate::outcome::{Failure, Outcome};

/// Print the MIMO IEs of a capture or of HARQ-MAP messages as JSON
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    Err(Failure::Usage("dump is not built yet".into()))
}
