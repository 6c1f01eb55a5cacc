//! The file that `tables --json` prints, and `--codebook` and `--diuc-table` read.

use std::path::Path;

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, de};
use wimax_mimo_ie::capture::read_json;
use wimax_mimo_ie::phy::{Codebook, CodebookBits, DiucTable};

use crate::flags::input::Input;
use crate::output::columns::join;
use crate::output::outcome::Failure;

pub const VERSION: u32 = 1;

/// Codebooks, a DIUC table, or both. Other keys are ignored.
#[derive(Deserialize, JsonSchema)]
#[serde(expecting = "an object with the key codebooks or diuc")]
pub struct TableFile {
    /// The version of this format; 1 if left out.
    #[serde(default, rename = "version", deserialize_with = "known_version")]
    #[schemars(with = "Option<u32>", range(min = 1, max = VERSION))]
    _version: (),
    codebooks: Option<Vec<Codebook>>,
    diuc: Option<DiucTable>,
}

fn known_version<'de, D: Deserializer<'de>>(input: D) -> Result<(), D::Error> {
    match Option::<u32>::deserialize(input)? {
        None | Some(VERSION) => Ok(()),
        Some(found) => {
            Err(de::Error::custom(format!("this release reads version {VERSION}, found {found}")))
        }
    }
}

/// What the flags ask of a codebook.
#[derive(Clone, Copy)]
pub struct BookFilter {
    pub antennas: Option<usize>,
    pub mt: Option<usize>,
    pub bits: Option<CodebookBits>,
}

impl BookFilter {
    pub fn admits(&self, book: &Codebook) -> bool {
        let words = self.bits.map(|bits| if bits == CodebookBits::Three { 1..=8 } else { 9..=64 });
        self.antennas.is_none_or(|antennas| antennas == book.antennas())
            && self.mt.is_none_or(|mt| mt == usize::from(book.mt().get()))
            && words.is_none_or(|words| words.contains(&book.words().len()))
    }
}

pub fn describe_book(book: &Codebook) -> String {
    format!("{} antennas, Mt {}, {} words", book.antennas(), book.mt(), book.words().len())
}

fn read<T>(path: &Path, key: &str, section: fn(TableFile) -> Option<T>) -> Result<T, Failure> {
    let Input { name, reader } = Input::open(Some(path))?;
    let file = read_json(reader).map_err(|error| Failure::in_text(&name, error))?;
    section(file).ok_or_else(|| {
        Failure::refused(format!(
            "{}: expected the key `{key}`, as `mimo-ie tables --json` prints it",
            name.display()
        ))
    })
}

pub fn read_diuc_table(path: &Path) -> Result<DiucTable, Failure> {
    read(path, "diuc", |file| file.diuc)
}

pub fn read_codebooks(path: &Path) -> Result<Vec<Codebook>, Failure> {
    read(path, "codebooks", |file| file.codebooks)
}

/// Among several that fit, the default is as for the built-in books: four antennas, then the most words.
pub fn pick_codebook(books: &[Codebook], filter: BookFilter) -> Result<Codebook, String> {
    let preference = |book: &Codebook| (book.antennas() == 4, book.antennas(), book.words().len());
    let fitting = || books.iter().filter(|book| filter.admits(book));
    let Some(best) = fitting().max_by_key(|book| preference(book)) else {
        let held = if books.is_empty() {
            "none".to_owned()
        } else {
            join(books.iter().map(describe_book), "; ")
        };
        return Err(format!(
            "no codebook fits the IE's Mt, --antennas and --codebook-bits; the file has: {held}"
        ));
    };
    match fitting().filter(|book| preference(book) == preference(best)).count() {
        1 => Ok(best.clone()),
        count => Err(format!("{count} codebooks have {}; keep one", describe_book(best))),
    }
}
