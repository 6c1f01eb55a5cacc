//! The `mimo-ie` command. Flags in, a library call, output.

mod commands;
mod flags;
mod output;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::*;
use crate::output::outcome;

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
    Dump(dump::Args),
    Pack(pack::Args),
    Generate(generate::Args),
    Check(check::Args),
    Transmit(transmit::Args),
    Loopback(loopback::Args),
    Receive(receive::Args),
    Select(select::Args),
    Simulate(simulate::Args),
    Study(study::Args),
    Tables(tables::Args),
    Wireshark(wireshark::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    outcome::exit_code(match Command::parse() {
        Command::Decode(args) => decode::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Encode(args) => encode::run(args),
        Command::Dump(args) => dump::run(args),
        Command::Pack(args) => pack::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Check(args) => check::run(args),
        Command::Transmit(args) => transmit::run(args),
        Command::Loopback(args) => loopback::run(args),
        Command::Receive(args) => receive::run(args),
        Command::Select(args) => select::run(args),
        Command::Simulate(args) => simulate::run(args),
        Command::Study(args) => study::run(args),
        Command::Tables(args) => tables::run(args),
        Command::Wireshark(args) => wireshark::run(args),
        Command::Schema(args) => schema::run(args),
        Command::Completions(args) => completions::run(args),
    })
}
