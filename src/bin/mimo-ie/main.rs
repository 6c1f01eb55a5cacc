//! The `mimo-ie` command. Each subcommand has a file: arguments in, library call, output.

mod burst_flags;
mod choice;
mod columns;
mod completions;
mod decode;
mod encode;
mod explain;
mod ie_flags;
mod json_layout;
mod loopback;
mod outcome;
mod plot;
mod schema;
mod streams;
mod table_file;
mod tables;
mod transmit;

use std::process::ExitCode;

use clap::Parser;

/// Decode, build and exercise the IEEE 802.16e MIMO Compact DL-MAP IE with adaptive bit loading
#[derive(Parser)]
#[command(
    name = "mimo-ie",
    version,
    after_help = "\
Example:
  mimo-ie decode e17b5452325c88 | mimo-ie encode

Exit status: 0 all input was good, 1 some input was refused, 2 wrong usage or an unreadable file."
)]
enum Command {
    Decode(decode::Args),
    Explain(explain::Args),
    Encode(encode::Args),
    Transmit(transmit::Args),
    Loopback(loopback::Args),
    Tables(tables::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    outcome::exit_code(match Command::parse() {
        Command::Decode(args) => decode::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Encode(args) => encode::run(args),
        Command::Transmit(args) => transmit::run(args),
        Command::Loopback(args) => loopback::run(args),
        Command::Tables(args) => tables::run(args),
        Command::Schema(args) => schema::run(args),
        Command::Completions(args) => completions::run(args),
    })
}
