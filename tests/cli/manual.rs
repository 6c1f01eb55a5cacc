//! The `console` blocks of the manual show real output.

#![cfg(unix)]

use std::process::Command;

use crate::run::{BINARY, finish};

#[test]
fn each_shown_command_prints_what_is_shown() {
    for page in [include_str!("../../README.md"), include_str!("../../docs/cli.md")] {
        let blocks = page.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!examples.is_empty());

        let folder = tempfile::tempdir().unwrap();
        for example in examples {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let script =
                command.replace("cargo run --release --", "mimo-ie").replace("mimo-ie", "\"$0\"");
            let run =
                finish(Command::new("sh").args(["-c", &script, BINARY]).current_dir(&folder), b"");
            assert_eq!((run.stderr + &run.stdout).trim_end(), shown.trim_end(), "{command}");
        }
    }
}
