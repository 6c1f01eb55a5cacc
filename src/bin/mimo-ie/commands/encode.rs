//! `mimo-ie encode`

use std::path::PathBuf;

use wimax_mimo_ie::capture::{EncodeOptions, JsonIes, TextError};
use wimax_mimo_ie::{Context, Layout};

use crate::flags::context::ContextFlags;
use crate::flags::input::Input;
use crate::output::outcome::{Failure, Outcome, Verdict, report_error, report_note};
use crate::output::stream::print;

/// Print a line of hex for each IE in some JSON
///
/// Reads JSON Lines, one array or pretty-printed objects. Each is a record from `decode`, whose
/// context wins over the flags, or its `ie` object alone. Flags, `layers` and context that follow
/// from the rest may be left out.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"mode_change": {"matrix": "B", "mt": 2, "bit_loading_index": 2}}' | mimo-ie encode
  mimo-ie encode --input records.jsonl"#)]
pub struct Args {
    /// Read this file [default: standard input]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,

    /// Also encode reserved values and modes that mean nothing
    #[arg(long)]
    lenient: bool,

    #[command(flatten)]
    context: ContextFlags,
}

pub fn run(args: Args) -> Outcome {
    let Input { name, reader } = Input::open(args.input.as_deref())?.refuse_capture()?;
    let options = args.context.encode_options(args.lenient);
    let mut ies =
        JsonIes::new(reader, options).map_err(|error| Failure::reading(&name, error))?.peekable();
    if ies.peek().is_none() {
        report_note("the input holds no JSON object");
    }

    let (mut verdict, mut flag_noted) = (Verdict::AllGood, false);
    for encoded in ies {
        match encoded {
            Ok(encoded) => {
                if let Some(flag) = overruled_flag(options, encoded.context)
                    && !std::mem::replace(&mut flag_noted, true)
                {
                    report_note(format!("a record's `context` wins over {flag}"));
                }
                print(format!("{}\n", encoded.bytes))?;
            }
            Err(TextError::Io(error)) => return Err(Failure::reading(&name, error)),
            Err(refused) => {
                report_error(refused);
                verdict = Verdict::SomeRefused;
            }
        }
    }
    Ok(verdict)
}

fn overruled_flag(given: EncodeOptions, used: Context) -> Option<&'static str> {
    let flags = [
        ("--layout", given.layout != Layout::default() && given.layout != used.layout),
        ("--harq", given.harq_mode.is_some_and(|mode| mode != used.harq_mode)),
        ("--cqich", given.cqich_indicator.is_some_and(|set| set != used.cqich_indicator)),
    ];
    flags.into_iter().find_map(|(flag, lost)| lost.then_some(flag))
}
