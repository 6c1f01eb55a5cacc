//! What a command reads: arguments, files and standard input.

use std::ffi::{OsStr, OsString};
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};

use wimax_mimo_ie::capture::{Input, TextError};

use crate::output::file::is_standard_output;
use crate::output::outcome::{Failure, report_error, report_unreadable};
use crate::output::stream::watch;

#[derive(clap::Args)]
pub struct Sources {
    /// Files or hex, read as one; `-` is standard input [default: -]
    ///
    /// A file may hold hex, a log, a capture, raw bytes or JSON records, and may be compressed.
    #[arg(value_name = "FILE|HEX", conflicts_with = "input")]
    arguments: Vec<OsString>,

    /// Files, even if their names look like hex
    #[arg(long, value_name = "FILE", num_args = 1..)]
    input: Vec<PathBuf>,
}

/// What an argument is that could be either.
#[derive(Clone, Copy)]
pub enum Prefer {
    Hex,
    Files,
}

enum Source<'a> {
    File(&'a Path),
    Text(&'a str),
}

impl Source<'_> {
    fn text(&self) -> Option<String> {
        if let Self::Text(text) = self { Some(text.to_string()) } else { None }
    }
}

impl Sources {
    pub fn open(&self, prefer: Prefer) -> Result<Vec<Input>, Failure> {
        let sources = self.sources(prefer);
        let both_text =
            |a: &Source, b: &Source| matches!((a, b), (Source::Text(_), Source::Text(_)));
        let open_run = |run: &[Source]| match run {
            [Source::File(path)] => open(path),
            _ => Ok(from_arguments(&run.iter().filter_map(Source::text).collect::<Vec<_>>())),
        };
        sources.chunk_by(both_text).map(open_run).collect()
    }

    /// The files that an output must not replace. `-` is standard input.
    pub fn files(&self, prefer: Prefer) -> Vec<&Path> {
        let file = |source| if let Source::File(path) = source { Some(path) } else { None };
        self.sources(prefer).into_iter().filter_map(file).collect()
    }

    /// Whether there is much to read, and all of it is there already.
    pub fn are_large_files(&self, prefer: Prefer) -> bool {
        let size = |path: &Path| match path.metadata() {
            Ok(file) if file.is_file() && path.as_os_str() != "-" => Some(file.len()),
            _ => None,
        };
        self.files(prefer).into_iter().map(size).sum::<Option<u64>>() > Some(16 << 10)
    }

    fn sources(&self, prefer: Prefer) -> Vec<Source<'_>> {
        if self.arguments.is_empty() && self.input.is_empty() {
            return vec![Source::File(Path::new("-"))];
        }
        let files = self.input.iter().map(|path| Source::File(path));
        files.chain(self.arguments.iter().map(|argument| source(argument, prefer))).collect()
    }
}

fn source(argument: &OsStr, prefer: Prefer) -> Source<'_> {
    let path = Path::new(argument);
    let Some(text) = argument.to_str().filter(|&text| text != "-") else {
        return Source::File(path);
    };
    let is_hex = text.chars().all(|c| c.is_ascii_hexdigit() || " \t\r\n:,-xX\\'\"[]{}".contains(c));
    let is_word = |name: &OsStr| name.to_string_lossy().starts_with(char::is_alphabetic);
    let is_path = !text.contains(char::is_whitespace)
        && !text.starts_with("//")
        && !text.contains(['#', '*', '{'])
        && (text.contains('/') || path.extension().is_some_and(is_word));
    let is_file = match prefer {
        Prefer::Hex => !is_hex && (is_path || path.exists()),
        Prefer::Files => path.exists() || !is_hex && !text.starts_with(['{', '[']),
    };
    if is_file { Source::File(path) } else { Source::Text(text) }
}

/// A line for each argument, except that neighbouring single bytes share one.
pub fn from_arguments(words: &[String]) -> Input {
    let runs = words.chunk_by(|left, right| is_single_byte(left) && is_single_byte(right));
    let lines: Vec<_> = runs.map(|run| run.join(" ")).collect();
    Input::new("the arguments", Cursor::new(lines.join("\n")))
}

/// A mistyped byte counts too, so that it spoils its sequence rather than splits it.
fn is_single_byte(argument: &str) -> bool {
    let word = argument.trim_matches(|c: char| !c.is_alphanumeric());
    let digits = ["0x", "0X", "x"].iter().find_map(|prefix| word.strip_prefix(prefix));
    digits.unwrap_or(word).len() <= 2 && !argument.contains(['#', '\n'])
}

/// `-` is standard input. A file that cannot be opened fails its first read.
pub fn open(path: &Path) -> Result<Input, Failure> {
    // A command would read its own output for ever.
    if is_standard_output(path) {
        let cause = "it is an input of this command";
        return Err(Failure::writing(Path::new("standard output"), cause));
    }
    if path.as_os_str() == "-" {
        return Ok(Input::new("standard input", watch(io::stdin(), true)));
    }
    let (file, may_block) = (Input::file(path), path.metadata().is_ok_and(|it| !it.is_file()));
    Ok(Input::new(file.name().to_owned(), watch(file, may_block)))
}

/// Hands each good item to `take`. A refusal or an unreadable file is reported, and costs only
/// itself.
pub fn for_each<T, E: Into<TextError>>(
    items: impl Iterator<Item = Result<T, E>>,
    mut take: impl FnMut(T) -> Result<(), Failure>,
) -> Result<(), Failure> {
    for item in items {
        match item.map_err(Into::into) {
            Ok(item) => take(item)?,
            Err(TextError::Io(error)) => report_unreadable(&error)?,
            Err(refusal) => report_error(refusal),
        }
    }
    Ok(())
}
