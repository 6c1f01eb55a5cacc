//! Every named value of every flag is still taken, in each spelling that the release took.

use std::fs;
use std::path::Path;

use crate::facts::{self, assert_none_broken, fixture, release, run, today};

pub struct Flag {
    /// `None` for an argument.
    name: Option<String>,
    pub values: Vec<String>,
}

fn text(binary: &Path, arguments: &str) -> String {
    String::from_utf8(run(binary, Path::new("."), arguments).stdout).unwrap()
}

pub fn help(binary: &Path, command: &str) -> Vec<Flag> {
    let mut entries: Vec<String> = Vec::new();
    for line in text(binary, &format!("{command} -h")).lines() {
        if line.starts_with("      --") || line.starts_with("  <") || line.starts_with("  [") {
            entries.push(String::new());
        }
        if let Some(entry) = entries.last_mut() {
            line.split_whitespace().for_each(|word| entry.extend([word, " "]));
        }
    }
    let flag = |entry: &String| {
        let listed =
            entry.split_once("[possible values: ").and_then(|(_, on)| on.split(']').next());
        Flag {
            name: entry.split(' ').next().filter(|name| name.starts_with("--")).map(Into::into),
            values: listed.into_iter().flat_map(|all| all.split(", ")).map(Into::into).collect(),
        }
    };
    entries.iter().map(flag).collect()
}

/// The arguments before `--help` are checked before it is obeyed.
fn is_taken(binary: &Path, command: &str, arguments: &str) -> bool {
    run(binary, Path::new("."), &format!("{command} {arguments} --help")).status.success()
}

fn record(binary: &Path) {
    let lines = fs::read_to_string(fixture("commands.txt")).unwrap();
    let overview = text(binary, "-h");
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let commands = listed.take_while(|line| !line.starts_with("  help"));
    let commands = commands.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let facts = commands.filter(|command| !command.is_empty()).map(|command| {
        let mut taken = Vec::new();
        for Flag { name, values } in help(binary, command) {
            let uses = |line: &str, name| line.split(' ').any(|word| word == name);
            if let Some(name) = &name {
                let is_used = lines.lines().any(|l| l.starts_with(command) && uses(l, name));
                assert!(is_used, "commands.txt needs a line with {command} {name}");
            }
            let start = name.map_or(String::new(), |name| name + " ");
            let other_spelling = |value: &String| value.replace('-', "_").to_uppercase();
            let others = values.iter().map(other_spelling).filter(|other| !values.contains(other));
            // One other spelling stands for all: the longest, which has a `_` if any has.
            let other = others.max_by_key(|other| (other.contains('_'), other.len()));
            let spellings = values.iter().chain(&other).map(|value| format!("{start}{value}"));
            taken.extend(spellings.filter(|arguments| is_taken(binary, command, arguments)));
        }
        (command.to_owned(), taken)
    });
    facts::write("flags.facts", &facts.collect());
}

#[test]
fn the_flags_keep_their_values() {
    release().inspect(|binary| record(binary));
    assert!(!is_taken(today(), "decode", "--layout other") && !is_taken(today(), "schema", "x"));
    let mut broken = Vec::new();
    for (command, taken) in facts::read("flags.facts") {
        let lost = taken.iter().filter(|arguments| !is_taken(today(), &command, arguments));
        broken.extend(lost.map(|arguments| format!("{command} {arguments}")));
    }
    assert_none_broken(broken);
}
