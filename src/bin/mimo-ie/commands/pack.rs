//! `mimo-ie pack`

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use wimax_mimo_ie::capture::{Input, JsonMessages, Packed, PcapWriter, TextError};
use wimax_mimo_ie::map::State;

use crate::flags::context::{BAND_COUNTS, CID_TYPES, HARQ_MODES, LAYOUTS, StateFlags};
use crate::flags::input::{Prefer, Sources};
use crate::output::file::OutputFile;
use crate::output::outcome::{
    Failure, Outcome, Verdict, report_error, report_note, report_unreadable,
};
use crate::output::stream::print;

/// Turn the JSON of `dump --all` into HARQ-MAP messages, as hex or as a capture
///
/// Reads JSON Lines, one array or pretty-printed objects, and computes lengths, counts and CRCs.
/// The fields decide the bytes; `hex` and other derived keys do not. Messages in any other form,
/// such as hex or a capture, pass through.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"ies": [{"type": "normal", "rcid": 291, "nep": 4, "nsch": 3}]}' | mimo-ie pack
  mimo-ie pack samples/synthetic.jsonl --pcap edited.pcap"#)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,

    /// Write a pcap file, with a frame for each message; `-` is standard output
    ///
    /// If a record is refused, an existing FILE stays, and the rest goes to NAME.partial.pcap.
    #[arg(long, value_name = "FILE")]
    pcap: Option<PathBuf>,

    /// Also pack a message with an error or a problem that its record does not list
    #[arg(long)]
    lenient: bool,

    #[command(flatten)]
    state: StateFlags,
}

pub fn run(args: Args) -> Outcome {
    let input = args.sources.open(Prefer::Files)?;
    let Some(path) = &args.pcap else {
        return pack(&args, input, |packed| {
            print(hex::encode(&packed.bytes) + "\n").map_err(io::Error::other)
        });
    };

    let draft = OutputFile::create(path, &args.sources.files(Prefer::Files))?.draft()?;
    let mut writer = PcapWriter::new(draft).map_err(Failure::in_draft)?;
    let mut frames = 0_u64;
    let verdict = pack(&args, input, |packed| {
        writer.write_from(packed.sender, &packed.bytes, packed.time).inspect(|()| frames += 1)
    })?;
    let (draft, name) = (writer.into_inner(), path.display());
    match verdict {
        _ if draft.replaces() && frames == 0 => report_note(format!("{name} is left as it was")),
        Verdict::SomeRefused if frames == 0 => {}
        Verdict::SomeRefused if draft.replaces() => report_note(format!(
            "{name} is left as it was; the messages that were not refused are in {}",
            draft.finish_beside()?.display()
        )),
        _ => draft.finish()?,
    }
    Ok(verdict)
}

fn pack(
    args: &Args,
    input: Vec<Input>,
    mut write: impl FnMut(&Packed) -> io::Result<()>,
) -> Outcome {
    let mut messages =
        JsonMessages::from_inputs(input, args.state.pack_options(args.lenient)).peekable();
    if messages.peek().is_none() {
        report_note("the input holds no JSON object and no message");
    }

    let (mut verdict, mut is_first, mut state_noted) = (Verdict::AllGood, true, false);
    for packed in messages {
        let refusal = match packed {
            Ok(packed) => {
                let place = || match packed.line {
                    0 => String::new(),
                    line => format!("line {line}: "),
                };
                if std::mem::take(&mut is_first) && packed.state != args.state.state() {
                    report_note(format!(
                        "{}`state` is not the default, so read the result with {}",
                        place(),
                        flags_for(packed.state)
                    ));
                }
                if packed.state_differs && !std::mem::replace(&mut state_noted, true) {
                    report_note(format!(
                        "{}`state` is passed over, since the flags and the messages before \
                         it leave another in force",
                        place()
                    ));
                }
                match write(&packed) {
                    Ok(()) => continue,
                    Err(error) if error.kind() == ErrorKind::InvalidInput => {
                        format!("{}{error}", place())
                    }
                    Err(error) => return Err(Failure::in_draft(error)),
                }
            }
            Err(TextError::Io(error)) => {
                report_unreadable(&error)?;
                verdict = Verdict::SomeRefused;
                continue;
            }
            Err(refused) => refused.to_string(),
        };
        report_error(refusal);
        verdict = Verdict::SomeRefused;
    }
    Ok(verdict)
}

/// The flags with which `dump` starts in `state`.
fn flags_for(state: State) -> String {
    fn flag<T: Default + PartialEq>(name: &str, choices: &[(&str, T)], value: T) -> Option<String> {
        let (word, _) = choices.iter().find(|(_, choice)| *choice == value)?;
        (value != T::default()).then(|| format!("--{name} {word}"))
    }
    let flags = [
        flag("layout", LAYOUTS, state.layout),
        flag("cid-type", CID_TYPES, state.cid_type),
        flag("max-bands", BAND_COUNTS, state.max_bands),
        flag("harq", HARQ_MODES, state.harq_mode),
    ];
    flags.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
