//! The lines of `commands.txt` keep their exit status, the files that they write, their JSON keys
//! and, where they read what the release wrote, their results.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::facts::{self, assert_none_broken, fixture, release, run, today};
use crate::json;

struct Line<'a> {
    arguments: &'a str,
    /// The file that holds what the release printed.
    stored: Option<&'a str>,
    is_compared: bool,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(|line| {
        let (arguments, stored) = line.split_once("> ").unzip();
        let arguments = arguments.unwrap_or(line).trim_end_matches([' ', '=']);
        Line { arguments, stored, is_compared: line.contains("=> ") }
    })
}

fn files_in(folder: &Path) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            names.extend(files_in(&entry.path()).iter().map(|inner| format!("{name}/{inner}")));
        }
        names.insert(name);
    }
    names
}

/// What the command printed, and what is true of its run.
fn observe(binary: &Path, arguments: &str) -> (Vec<u8>, BTreeSet<String>) {
    let (folder, given) = (tempfile::tempdir().unwrap(), files_in(&fixture("files")));
    for name in given.iter().filter(|name| arguments.contains(*name)) {
        fs::copy(fixture("files").join(name), folder.path().join(name)).unwrap();
    }
    let output = run(binary, folder.path(), arguments);
    let mut facts = BTreeSet::from([format!("exits with {}", output.status.code().unwrap())]);
    facts.extend(files_in(folder.path()).difference(&given).map(|name| format!("writes {name}")));
    for value in json::values(&output.stdout).unwrap_or_default() {
        json::keys("", &value, &mut facts);
    }
    (output.stdout, facts)
}

fn record(binary: &Path, text: &str) {
    let mut known_keys = BTreeMap::<_, BTreeSet<_>>::new();
    let facts = lines(text).map(|Line { arguments, stored, is_compared }| {
        let (printed, mut facts) = observe(binary, arguments);
        assert!(!facts.contains("exits with 2"), "{arguments}");
        if let Some(name) = stored {
            fs::write(fixture("files").join(name), printed).unwrap();
        }
        // A key is listed once for each command, and not where the stored file shows it.
        let known = known_keys.entry(arguments.split(' ').next()).or_default();
        facts.retain(|fact| !fact.starts_with('.') || known.insert(fact.clone()) && !is_compared);
        (arguments.to_owned(), json::shortest(&facts))
    });
    facts::write("commands.facts", &facts.collect());
}

fn first_change(old: &[u8], new: &[u8]) -> Option<String> {
    match json::values(old).zip(json::values(new)) {
        Some((old, new)) if old.len() != new.len() => {
            Some(format!("{} records, and there are {}", old.len(), new.len()))
        }
        Some((old, new)) => json::first_change("record", &old.into(), &new.into()),
        None => (old != new).then(|| "the output differs".to_owned()),
    }
}

#[test]
fn the_recorded_commands_work_and_the_stored_files_open() {
    let text = fs::read_to_string(fixture("commands.txt")).unwrap();
    release().inspect(|binary| record(binary, &text));
    let recorded = BTreeMap::from_iter(facts::read("commands.facts"));
    let mut broken = Vec::new();
    for Line { arguments, stored, is_compared } in lines(&text) {
        let (printed, facts) = observe(today(), arguments);
        let lost = recorded[arguments].iter().filter(|&fact| !facts.contains(fact)).cloned();
        let change = stored.filter(|_| is_compared).and_then(|name| {
            let old = fs::read(fixture("files").join(name)).unwrap();
            Some(format!("{name}: {}", first_change(&old, &printed)?))
        });
        broken.extend(lost.chain(change).map(|fact| format!("{arguments}: {fact}")));
    }
    assert_none_broken(broken);
}
