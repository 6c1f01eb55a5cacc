//! `mimo-ie check`

use std::path::{Path, PathBuf};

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

    /// What the decoder printed, in one file or several [default: -]
    #[arg(conflicts_with = "input")]
    output: Vec<PathBuf>,

    /// The same as OUTPUT
    #[arg(long, value_name = "FILE", num_args = 1..)]
    input: Vec<PathBuf>,

    /// Print each finding as a JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Outcome {
    let mut outputs: Vec<&Path> = args.output.iter().chain(&args.input).map(|it| &**it).collect();
    if outputs.is_empty() {
        outputs.push(Path::new("-"));
    }
    if args.cases.as_os_str() == "-" && outputs.contains(&Path::new("-")) {
        return Err(Failure::Usage("only one of CASES and OUTPUT can be standard input".into()));
    }
    if outputs.iter().any(|output| is_same_file(&args.cases, output)) {
        let cause = "CASES and OUTPUT are the same file; OUTPUT is what the decoder printed";
        return Err(Failure::Usage(cause.into()));
    }
    let cases = open(&args.cases)?;
    let name = PathBuf::from(cases.name());
    let labels = Labels::read(cases).map_err(|error| Failure::reading(&name, error))?;
    let outputs = outputs.into_iter().map(open).collect::<Result<Vec<_>, _>>()?;
    let mut findings = Findings::from_inputs(labels, outputs);

    if findings.tally().cases == 0 {
        let hint = match findings.next() {
            Some(Ok(first)) if first.kind == FindingKind::BadCase && first.line.is_some() => {
                format!("are CASES and OUTPUT swapped? ({first})")
            }
            Some(Ok(first)) if first.kind == FindingKind::BadCase => {
                format!("the cases are what `generate` prints ({first})")
            }
            _ => "it is empty, and `generate` prints some".to_owned(),
        };
        return Err(Failure::refused(format!("{} holds no case; {hint}", name.display())));
    }
    for finding in &mut findings {
        let finding = finding.map_err(Failure::unreadable)?;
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
