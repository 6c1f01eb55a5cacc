//! `mimo-ie encode`

use wimax_mimo_ie::capture::{EncodeOptions, JsonIes};
use wimax_mimo_ie::{Context, Layout};

use crate::flags::context::ContextFlags;
use crate::flags::input::{Prefer, Sources, for_each};
use crate::output::outcome::{Outcome, Verdict, report_note};
use crate::output::stream::print;

/// Print a line of hex for each IE in some JSON
///
/// Reads JSON Lines, one array or pretty-printed objects. Each is a record from `decode`, whose
/// context wins over the flags, or its `ie` object alone. Flags, `layers` and context that follow
/// from the rest may be left out.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"mode_change": {"matrix": "B", "mt": 2, "bit_loading_index": 2}}' | mimo-ie encode
  mimo-ie encode records.jsonl"#)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,

    /// Also encode reserved values and modes that mean nothing
    #[arg(long)]
    lenient: bool,

    #[command(flatten)]
    context: ContextFlags,
}

pub fn run(args: Args) -> Outcome {
    let options = args.context.encode_options(args.lenient);
    let mut ies = JsonIes::from_inputs(args.sources.open(Prefer::Files)?, options).peekable();
    if ies.peek().is_none() {
        report_note("the input holds no JSON object and no MIMO IE");
    }
    let mut flag_noted = false;
    for_each(ies, |encoded| {
        if let Some(flag) = overruled_flag(options, encoded.context)
            && !std::mem::replace(&mut flag_noted, true)
        {
            report_note(format!("a record's `context` wins over {flag}"));
        }
        if encoded.mended {
            let place =
                if encoded.line > 0 { format!("line {}: ", encoded.line) } else { "".into() };
            let hex = encoded.bytes;
            report_note(format!("{place}the IE's Length or padding is mended, which gives {hex}"));
        }
        print(format!("{}\n", encoded.bytes))
    })?;
    Ok(Verdict::AllGood)
}

fn overruled_flag(given: EncodeOptions, used: Context) -> Option<&'static str> {
    let flags = [
        ("--layout", given.layout != Layout::default() && given.layout != used.layout),
        ("--harq", given.harq_mode.is_some_and(|mode| mode != used.harq_mode)),
        ("--cqich", given.cqich_indicator.is_some_and(|set| set != used.cqich_indicator)),
    ];
    flags.into_iter().find_map(|(flag, lost)| lost.then_some(flag))
}
