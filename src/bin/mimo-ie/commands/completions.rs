//! `mimo-ie completions`

use clap::CommandFactory;

use crate::output::outcome::{Outcome, Verdict};
use crate::output::stream::print;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  source <(mimo-ie completions bash)")]
pub struct Args {
    /// The shell that will run the script
    shell: clap_complete::Shell,
}

pub fn run(args: Args) -> Outcome {
    // clap_complete panics on a closed pipe, so it writes to memory first.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Command::command(), "mimo-ie", &mut script);
    print(script)?;
    Ok(Verdict::AllGood)
}
