//! The messages of the sample capture, and ways to write and read them.

use crate::run::run_with;

pub const IE: &str = "e14b1452";
pub const MESSAGE: &str = "e03c201234300e14b145208514bb60";
pub const LONG: &str = "e0744204d6522740302c29084e15864c90001234300e133000d2ec1205";
pub const LONG_IES: [&str; 2] = ["e15864c900", "e13300"];

#[track_caller]
pub fn reads(command: &str, text: impl AsRef<[u8]>, expected: &[&str]) {
    let (run, text) = (run_with(command, &text), String::from_utf8_lossy(text.as_ref()));
    assert_eq!(run.summary(), expected, "{command}:\n{text}");
    let has_error = expected.iter().any(|record| !record.starts_with("e1"));
    assert_eq!(run.status, i32::from(has_error), "{text}");
}

#[track_caller]
pub fn is_refused(text: &str, words: &str) {
    let run = run_with("decode", text).exits(1);
    let message = run.json()["error"]["message"].to_string();
    assert!(message.contains(words), "{text}: {message}");
}

pub fn spell(hex: &str, separator: &str, byte: impl Fn(u8) -> String) -> String {
    hex::decode(hex).unwrap().into_iter().map(byte).collect::<Vec<_>>().join(separator)
}

pub fn spaced(hex: &str) -> String {
    spell(hex, " ", |byte| format!("{byte:02x}"))
}

pub fn rows(hex: &str, width: usize, row: impl Fn(usize, &str) -> String) -> String {
    let starts = (0..hex.len()).step_by(2 * width);
    starts.map(|at| row(at / 2, &hex[at..hex.len().min(at + 2 * width)]) + "\n").collect()
}
