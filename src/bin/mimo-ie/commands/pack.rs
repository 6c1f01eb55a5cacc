//! `mimo-ie pack`

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::{JsonMessages, Packed, PcapWriter, TextError};
use wimax_mimo_ie::map::State;

use crate::flags::context::{BAND_COUNTS, CID_TYPES, HARQ_MODES, LAYOUTS, StateFlags};
use crate::flags::input::Input;
use crate::output::file::check_is_no_input;
use crate::output::outcome::{Failure, Outcome, Verdict, report_error, report_note};
use crate::output::stream::Output;

/// Turn the JSON of `dump --all` into HARQ-MAP messages, as hex or as a capture
///
/// Reads JSON Lines, one array or pretty-printed objects, and computes lengths, counts and CRCs.
/// The fields decide the bytes; `hex` and other derived keys do not.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"ies": [{"type": "normal", "rcid": 291, "nep": 4, "nsch": 3}]}' | mimo-ie pack
  mimo-ie pack samples/synthetic.jsonl --pcap edited.pcap"#)]
pub struct Args {
    /// The JSON [default: standard input]
    file: Option<PathBuf>,

    /// The same as FILE, as `encode` spells it
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    input: Option<PathBuf>,

    /// Write a pcap file, with a frame for each message; `-` is standard output
    #[arg(long, value_name = "FILE")]
    pcap: Option<PathBuf>,

    /// Also pack a message with an error or a problem that its record does not list
    #[arg(long)]
    lenient: bool,

    #[command(flatten)]
    state: StateFlags,
}

pub fn run(args: Args) -> Outcome {
    let source = args.file.as_deref().or(args.input.as_deref()).unwrap_or(Path::new("-"));
    let input = Input::open(Some(source))?;
    let Some(path) = &args.pcap else {
        let output = Output::standard();
        return pack(&args, input, &output, &mut |packed| {
            writeln!(&output, "{}", hex::encode(&packed.bytes))
        });
    };
    if path.as_os_str() == "-" {
        return pack_capture(&args, input, &Output::standard(), &mut 0);
    }
    check_is_no_input(path, &[source])?;
    let unwritable = |error| Failure::writing(path, error);
    if !path.is_file() {
        let output = Output::file(path, File::create(path).map_err(unwritable)?);
        return pack_capture(&args, input, &output, &mut 0);
    }

    // The old file stays until the new one is whole: a `dump` up the pipe may still be reading it.
    let old = path.canonicalize().map_err(unwritable)?;
    let mut draft = old.clone().into_os_string();
    draft.push(format!(".{}.part", std::process::id()));
    let permissions = File::options().write(true).open(&old).and_then(|file| file.metadata());
    let permissions = permissions.map_err(unwritable)?.permissions();
    let output = Output::file(path, File::create_new(&draft).map_err(unwritable)?);
    let mut frames = 0;
    let outcome = pack_capture(&args, input, &output, &mut frames);
    drop(output);
    if outcome.is_ok() && frames > 0 {
        fs::set_permissions(&draft, permissions).map_err(unwritable)?;
        fs::rename(&draft, old).map_err(unwritable)?;
    } else {
        fs::remove_file(&draft).map_err(unwritable)?;
        report_note(format!("{} is left as it was", path.display()));
    }
    outcome
}

fn pack_capture(args: &Args, input: Input, output: &Output, frames: &mut u64) -> Outcome {
    let mut writer = PcapWriter::new(output).map_err(|error| output.failure(error))?;
    pack(args, input, output, &mut |packed| {
        writer.write(&packed.bytes, packed.time).inspect(|()| *frames += 1)
    })
}

fn pack(
    args: &Args,
    input: Input,
    output: &Output,
    write: &mut dyn FnMut(&Packed) -> io::Result<()>,
) -> Outcome {
    let Input { name, reader } = output.flushed_before(input.refuse_capture()?);
    let mut messages = JsonMessages::new(reader, args.state.pack_options(args.lenient))
        .map_err(|error| output.read_failure(&name, error))?
        .peekable();
    if messages.peek().is_none() {
        report_note("the input holds no JSON object");
    }

    let (mut verdict, mut is_first, mut state_noted) = (Verdict::AllGood, true, false);
    for packed in messages {
        let refusal = match packed {
            Ok(packed) => {
                if std::mem::take(&mut is_first) && packed.state != args.state.state() {
                    report_note(format!(
                        "line {}: `state` is not the default, so read the result with {}",
                        packed.line,
                        flags_for(packed.state)
                    ));
                }
                if packed.state_differs && !std::mem::replace(&mut state_noted, true) {
                    output.flush()?;
                    report_note(format!(
                        "line {}: `state` is passed over, since the flags and the messages before \
                         it leave another in force",
                        packed.line
                    ));
                }
                match write(&packed) {
                    Ok(()) => continue,
                    Err(error) if error.kind() == ErrorKind::InvalidInput => {
                        format!("line {}: {error}", packed.line)
                    }
                    Err(error) => return Err(output.failure(error)),
                }
            }
            Err(TextError::Io(error)) => {
                return Err(output.read_failure(&name, error));
            }
            Err(refused) => refused.to_string(),
        };
        output.flush()?;
        report_error(refusal);
        verdict = Verdict::SomeRefused;
    }
    output.flush().map(|()| verdict)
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
