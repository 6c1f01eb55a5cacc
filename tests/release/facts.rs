//! Files of what was true of the release: a line for each command, and its facts indented below.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub type Facts = Vec<(String, Vec<String>)>;

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release").join(name)
}

pub fn today() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_mimo-ie"))
}

/// Only `record` names one.
pub fn release() -> Option<PathBuf> {
    std::env::var_os("RECORD_RELEASE").map(PathBuf::from)
}

pub fn run(binary: &Path, folder: &Path, arguments: &str) -> Output {
    let mut command = Command::new(binary);
    command.args(arguments.split(' ')).current_dir(folder).stdin(Stdio::null()).output().unwrap()
}

pub fn read(name: &str) -> Facts {
    let mut facts = Facts::new();
    for line in fs::read_to_string(fixture(name)).unwrap().lines() {
        match line.strip_prefix("  ") {
            Some(fact) => facts.last_mut().unwrap().1.push(fact.to_owned()),
            None => facts.push((line.to_owned(), Vec::new())),
        }
    }
    assert!(facts.len() >= 10, "{name} is cut short");
    facts
}

pub fn write(name: &str, facts: &Facts) {
    let lines = facts.iter().flat_map(|(command, facts)| {
        [format!("{command}\n")].into_iter().chain(facts.iter().map(|fact| format!("  {fact}\n")))
    });
    fs::write(fixture(name), lines.collect::<String>()).unwrap();
}

#[track_caller]
pub fn assert_none_broken(broken: Vec<String>) {
    assert!(broken.is_empty(), "these held in the release:\n{}", broken.join("\n"));
}
