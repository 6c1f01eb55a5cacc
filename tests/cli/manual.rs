//! The `console` blocks of the manual show real output.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs, iter};

use crate::run::{BINARY, finish};

#[test]
fn each_shown_command_prints_what_is_shown() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let commands: usize =
        iter::once(root.join("README.md")).chain(pages).map(|page| run_page(root, &page)).sum();
    assert!(commands > 0);
}

/// Runs a page's commands in order in an empty folder beside the samples, and counts them.
fn run_page(root: &Path, page: &Path) -> usize {
    let folder = tempfile::tempdir().unwrap();
    for shared in ["samples", "testvectors"] {
        std::os::unix::fs::symlink(root.join(shared), folder.path().join(shared)).unwrap();
    }
    let installed = Path::new(BINARY).parent().unwrap();
    let path = format!("{}:{}", installed.display(), env::var("PATH").unwrap());

    let text = fs::read_to_string(page).unwrap();
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for example in &examples {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        let script = format!("exec 2>&1; {}", command.replace("cargo run --release --", "mimo-ie"));
        let mut shell = Command::new("sh");
        let run = finish(shell.args(["-c", &script]).env("PATH", &path).current_dir(&folder), b"");
        assert_eq!(run.stdout.trim_end(), shown.trim_end(), "{}: {command}", page.display());
    }
    examples.len()
}
