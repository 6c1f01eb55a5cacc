//! What all commands share: help, exit status, pipes.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::run::{BINARY, run};

#[test]
fn each_help_has_an_example_and_each_command_completes() {
    let completions = run("completions bash").exits(0).stdout;
    for command in
        ["decode", "explain", "encode", "transmit", "loopback", "tables", "schema", "completions"]
    {
        let help = run(&format!("{command} --help")).exits(0).stdout;
        let (_, examples) = help.split_once("Example").expect(command);
        assert!(examples.contains(&format!("mimo-ie {command}")), "{command}");
        assert!(completions.contains(command));
    }
}

#[test]
fn wrong_usage_and_unreadable_files_exit_with_2() {
    for (arguments, words) in [
        ("decode --layout new", "baseline"),
        ("decode e13800 --input x", "cannot be used with"),
        ("decode --input no-such-file", "no-such-file"),
        ("encode --input .", "cannot read ."),
        ("transmit e13800 --nep 16", "0 to 15"),
        ("transmit e13800 --iq no-such-folder/x", "no-such-folder/x.ant1.cf32"),
        ("loopback e14b1452 --codebook no-such-file", "no-such-file"),
    ] {
        run(arguments).exits(2).says(words);
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for (command, input) in [("decode", "e13800\n"), ("explain", "e13800\n"), ("encode", "{}\n")] {
        let mut child = Command::new(BINARY)
            .arg(command)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        // More than a pipe holds, in case another test's child has briefly inherited the read end.
        let _ = child.stdin.take().unwrap().write_all(input.repeat(20_000).as_bytes());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{command}");
    }
}
