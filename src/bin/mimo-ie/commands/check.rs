//! `mimo-ie check`

use std::path::PathBuf;

use wimax_mimo_ie::campaign::{FindingKind, Findings, Labels};

use crate::flags::input::open;
use crate::output::file::is_same_file;
use crate::output::outcome::{Failure, Outcome, Verdict, mark_refused, report_summary};
use crate::output::stream::{print, print_json};

/// Compare another decoder's output with labelled cases
///
/// The decoder prints a JSON object for each case: {"case": 1, "ie": {...}} with the keys that
/// `decode` prints, or {"case": 2, "error": true}. An error code in place of `true` is compared
/// too. `frame` or `hex` may stand in for `case`, and other keys are ignored.
///
/// Prints the first field that differs in each case, and each missing, extra or unreadable line.
/// Exits with 0 only if there are cases and nothing to print.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie generate > cases.jsonl
  their-decoder < cases.jsonl | mimo-ie check cases.jsonl")]
pub struct Args {
    /// What `generate` printed, or a file of test vectors
    cases: PathBuf,

    /// What the decoder printed
    #[arg(default_value = "-")]
    output: PathBuf,

    /// Print each finding as a JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Outcome {
    if args.cases.as_os_str() == "-" && args.output.as_os_str() == "-" {
        return Err(Failure::Usage("only one of CASES and OUTPUT can be standard input".into()));
    }
    if is_same_file(&args.cases, &args.output) {
        let cause = "CASES and OUTPUT are the same file; OUTPUT is what the decoder printed";
        return Err(Failure::Usage(cause.into()));
    }
    let cases = open(&args.cases)?;
    let name = PathBuf::from(cases.name());
    let no_case =
        |hint: &str| Failure::refused(format!("{} holds no case; {hint}", name.display()));
    let labels = Labels::read(cases).map_err(|error| Failure::reading(&name, error))?;

    let output = open(&args.output)?;
    let output_name = PathBuf::from(output.name());
    let unreadable = |error| Failure::reading(&output_name, error);
    let mut findings = Findings::new(labels, output).map_err(unreadable)?;
    if findings.tally().cases == 0 {
        return Err(match findings.next() {
            Some(Ok(first)) if first.kind == FindingKind::BadCase => {
                no_case(&format!("are CASES and OUTPUT swapped? ({first})"))
            }
            _ => no_case("it is empty, and `generate` prints some"),
        });
    }
    for finding in &mut findings {
        let finding = finding.map_err(unreadable)?;
        mark_refused();
        match args.json {
            true => print_json(&finding, false)?,
            false => print(format!("{finding}\n"))?,
        }
    }

    let tally = findings.tally();
    report_summary(tally);
    Ok(if tally.passed() { Verdict::AllGood } else { Verdict::SomeRefused })
}
