//! Seeded trials of the search in text. Each text is read alone, with no earlier line to go by.

use std::io::{self, Read};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wimax_mimo_ie::capture::{DecodeOptions, Messages, Record, Records};

use super::logs::{SURROUNDINGS, spellings};
use crate::run::{run, vectors};

struct Trial(ChaCha8Rng);

impl Trial {
    fn pick<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.0.random_range(0..all.len())].clone()
    }

    fn hex(&mut self, bytes: usize) -> String {
        hex::encode((0..bytes).map(|_| self.0.random()).collect::<Vec<u8>>())
    }

    fn word(&mut self) -> String {
        let mut number = |below: u32| self.0.random_range(0..below);
        match number(12) {
            0 => format!("{:02}:{:02}:{:02}", number(24), number(60), number(60)),
            1 => format!("{}.{:06}", number(2_000_000_000), number(1_000_000)),
            2 => format!("2024-{:02}-{:02}", 1 + number(12), 1 + number(28)),
            3 => format!("[{}]", number(70_000)),
            4 => format!("10.{}.{}.{}:{}", number(256), number(256), number(256), number(65_536)),
            5 => format!("cid={:#06x}", number(65_536)),
            6 => format!("len={}", number(300)),
            7 => number(1000).to_string(),
            _ => self
                .pick(&["rx", "MAC:", "added", "face", "eth1", "e1000e", "->", "be", "ok"])
                .into(),
        }
    }

    fn words(&mut self) -> String {
        (0..self.0.random_range(0..5)).map(|_| self.word() + " ").collect()
    }

    /// What else is hex in a real log.
    fn identifier(&mut self) -> String {
        match self.0.random_range(0..5) {
            0 => format!("commit {}", self.hex(20)),
            1 => format!("at 0x{}", self.hex(4)),
            2 => [4, 2, 2, 2, 6].map(|bytes| self.hex(bytes)).join("-"),
            3 => format!("from 02:{}", [1; 5].map(|bytes| self.hex(bytes)).join(":")),
            _ => format!("fe80::{}", [2; 4].map(|bytes| self.hex(bytes)).join(":")),
        }
    }

    fn logged(&mut self, hex: &str) -> String {
        format!("{}map {hex} end {}\n", self.words(), self.words())
    }

    /// Rows of bytes, each behind the same prefix.
    fn wrapped(&mut self, hex: &str, with_offsets: bool) -> String {
        let (prefix, width) =
            (self.pick(&["", "10:00:12 ", "[  812.004410] map: "]), self.pick(&[8, 16, 20]));
        let row = |(index, row): (usize, &[u8])| {
            let offset =
                if with_offsets { format!("{:08x}: ", index * width) } else { String::new() };
            let pairs: Vec<_> = row.chunks(2).map(String::from_utf8_lossy).collect();
            format!("{prefix}{offset}{}\n", pairs.join(" "))
        };
        hex.as_bytes().chunks(2 * width).enumerate().map(row).collect()
    }
}

fn messages(count: usize) -> Vec<String> {
    let json = run(&format!("generate --messages --count {count} --seed 5")).exits(0).stdout;
    let hex = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["message"].take();
    json.lines().map(|line| hex(line).as_str().unwrap().to_owned()).collect()
}

/// The hex of each sound message, and the number of errors.
fn dump(text: impl Read) -> (Vec<String>, usize) {
    let (sound, lost): (Vec<_>, Vec<_>) =
        Messages::new(text).unwrap().map(Result::unwrap).partition(|it| it.error.is_none());
    (sound.iter().map(|it| hex::encode(&it.bytes)).collect(), lost.len())
}

fn decode(text: impl Read) -> Vec<Record> {
    Records::new(text, DecodeOptions::default()).unwrap().map(Result::unwrap).collect()
}

struct Bytewise<'a>(&'a [u8]);

impl Read for Bytewise<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

#[test]
fn prefixes_suffixes_and_wrappers_lose_no_message() {
    let mut trial = Trial(ChaCha8Rng::seed_from_u64(1));
    for message in messages(300) {
        let (spelt, sizes) = (trial.pick(&spellings(&message)), [0, 1, 5, 14, 40]);
        let [before, after] = [(); 2].map(|()| {
            let size = trial.pick(&sizes);
            trial.hex(size)
        });
        let in_wrapper = format!("{before}{message}{after}");
        for (text, is_all_known) in [
            (trial.logged(&spelt), true),
            (trial.pick(&SURROUNDINGS).replace('@', &spelt), true),
            (trial.wrapped(&message, false), true),
            (trial.wrapped(&message, true), true),
            (trial.logged(&in_wrapper), false),
            (trial.wrapped(&in_wrapper, false), false),
            (trial.wrapped(&in_wrapper, true), false),
        ] {
            let (found, errors) = dump(text.as_bytes());
            assert_eq!(found, [&*message], "{text}");
            assert!(errors == 0 || !is_all_known, "{text}");
        }
    }
}

#[test]
fn prefixes_and_suffixes_lose_no_bare_ie_however_the_reads_are_cut() {
    let mut trial = Trial(ChaCha8Rng::seed_from_u64(2));
    let (mut log, mut all) = (String::new(), Vec::new());
    for vector in vectors("ie-valid.jsonl").iter().filter(|it| it["context"]["layout"] == "abl") {
        let ie = vector["hex"].as_str().unwrap();
        let spelt = trial.pick(&spellings(ie));
        for text in [trial.logged(&spelt), trial.pick(&SURROUNDINGS).replace('@', &spelt) + "\r\n"]
        {
            let found: Vec<_> = decode(text.as_bytes()).into_iter().map(|it| it.hex).collect();
            assert_eq!(found, [ie], "{text}");
            log += &text;
            all.push(ie.to_owned());
        }
    }
    let records = decode(log.as_bytes());
    assert_eq!(records.iter().map(|it| &*it.hex).collect::<Vec<_>>(), all);
    assert_eq!(decode(Bytewise(log.as_bytes())), records);
}

#[test]
fn a_flipped_bit_or_a_slipped_digit_in_a_logged_message_is_reported() {
    let mut trial = Trial(ChaCha8Rng::seed_from_u64(3));
    for message in messages(300) {
        // Damage to the header is the hard case, so half of it goes there.
        let span = trial.pick(&[5, message.len()]);
        let (at, bit) = (trial.0.random_range(0..span), trial.pick(&[1, 2, 4, 8]));
        let (head, digit, tail) = (&message[..at], &message[at..=at], &message[at + 1..]);
        let flipped = format!("{head}{:x}{tail}", u8::from_str_radix(digit, 16).unwrap() ^ bit);
        let spelt = trial.pick(&spellings(&flipped));
        let wrapper = trial.hex(9);
        for text in [
            trial.logged(&spelt),
            trial.logged(&format!("{wrapper}{flipped}")),
            trial.wrapped(&flipped, false),
            trial.wrapped(&flipped, true),
            trial.logged(&format!("{head}{tail}")),
            trial.logged(&format!("{head}{digit}{digit}{tail}")),
        ] {
            // Without a sound message after it, any log gives an error.
            let text = format!("10:00:11 up\n{text}10:00:13 other {message}\n");
            let (found, errors) = dump(text.as_bytes());
            let is_intact = text.matches(&message).count() > 1;
            assert!(is_intact || found == [&*message] && errors > 0, "{text}");
        }
    }
}

#[test]
fn noise_gives_no_ie_and_few_errors() {
    let mut trial = Trial(ChaCha8Rng::seed_from_u64(4));
    let line = |_| format!("10:00:12 {}{} {}\n", trial.words(), trial.identifier(), trial.words());
    let log: String = (0..10_000).map(line).collect();
    let records = decode(format!("{log}10:00:13 rx e13800").as_bytes());
    let (ies, errors): (Vec<_>, Vec<_>) = records.iter().partition(|it| it.error.is_none());
    assert_eq!(ies.iter().map(|it| &*it.hex).collect::<Vec<_>>(), ["e13800"]);
    // One random 32-bit word in 4096 starts with E1 and a Length of 4.
    let errors: Vec<_> = errors.iter().map(|it| log.lines().nth(it.line - 1)).collect();
    assert!(errors.len() <= 10, "{errors:#?}");
}
