//! JSON as people and their tools write it.

use std::fs;

use serde_json::{Value, json};

use crate::run::{run, run_in, run_with};

/// Every number as a float, as a data frame or jq 1.6 has it, and every name changed by `spell`.
fn respelt(value: &Value, spell: fn(&str) -> String) -> Value {
    match value {
        Value::Object(entries) => {
            entries.iter().map(|(key, value)| (key.clone(), respelt(value, spell))).collect()
        }
        Value::Array(items) => items.iter().map(|item| respelt(item, spell)).collect(),
        Value::Number(number) => number.as_f64().into(),
        Value::String(name) => spell(name).into(),
        other => other.clone(),
    }
}

const SPELLINGS: [fn(&str) -> String; 2] =
    [|name| name.to_uppercase().replace('_', "-"), str::to_lowercase];

fn lines(records: impl IntoIterator<Item = Value>) -> String {
    records.into_iter().map(|record| format!("{record}\n")).collect()
}

#[test]
fn names_and_whole_numbers_are_read_in_any_spelling() {
    let folder = tempfile::tempdir().unwrap();
    let read = |command: &str, text: &str| {
        fs::write(folder.path().join("file"), text).unwrap();
        let run = run_in(folder.path(), command).exits(0);
        run.stdout + &run.stderr
    };
    fs::write(folder.path().join("cases"), run("generate --count 99").stdout).unwrap();
    for (source, reader) in [
        ("generate --count 99", "encode --input file"),
        ("generate --count 99", "decode --input file"),
        ("generate --count 99", "check file cases"),
        ("generate --count 99", "check cases file"),
        ("dump --all samples/synthetic.pcap", "pack file"),
        ("tables diuc --json", "transmit e13800 --diuc-table file"),
        ("tables codebook --mt 2 --json", "transmit e14b1452 --codebook file"),
    ] {
        let text = run(source).stdout;
        let expected = read(reader, &text);
        for spell in SPELLINGS {
            let values = serde_json::Deserializer::from_str(&text).into_iter::<Value>();
            let changed = lines(values.map(|value| respelt(&value.unwrap(), spell)));
            assert!(read(reader, &changed) == expected, "{source} | {reader}");
        }
    }
    let record = r#"{"ie": {}, "context": {"harq_mode": "CTC IR", "cqich_indicator": "yes"}}"#;
    run_with("encode", record).exits(1).says("cqich_indicator is set");
    assert_eq!(run_with("encode", record.replace("yes", "No")).exits(0).lines(), ["e13000"]);
}

#[test]
fn what_is_no_name_or_no_whole_number_is_still_refused() {
    for (mode, words) in [
        (json!({"matrix": "d", "mt": 2}), "mode_change.matrix: unknown variant `d`"),
        (json!({"matrix": 1, "mt": 2}), "expected one of `A`, `B`, `C`"),
        (json!({"matrix": "b", "mt": 2.5}), "mode_change.mt"),
        (json!({"matrix": "b", "mt": -2.0}), "mode_change.mt"),
        (json!({"matrix": "b", "mt": 258.0}), "mode_change.mt"),
    ] {
        run_with("encode", json!({"mode_change": mode}).to_string()).exits(1).says(words);
    }
}

/// The time in the header of the frame that `record` packs to.
fn packed_time(record: &Value) -> (u32, u32) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("record"), record.to_string()).unwrap();
    run_in(folder.path(), "pack record --pcap out").exits(0);
    let file = fs::read(folder.path().join("out")).unwrap();
    let word = |at: usize| u32::from_le_bytes(file[at..at + 4].try_into().unwrap());
    (word(24), word(28))
}

#[test]
fn nanoseconds_survive_a_tool_that_has_only_doubles_and_an_edit_wins() {
    const TIME: (u32, u32) = (1_700_000_000, 123_456_789);
    let record = run("dump --all tests/release/files/nanoseconds.pcap").json();
    let edited = |key: &str, value: Value| {
        let mut record = record.clone();
        record[key] = value;
        packed_time(&record)
    };
    assert_eq!(packed_time(&record), TIME);
    assert_eq!(packed_time(&respelt(&record, str::to_owned)), TIME);
    // As jq 1.6 and JavaScript print it, and as Python's int(float(n)) does.
    assert_eq!(edited("time_ns", json!(1_700_000_000_123_456_800_u64)), TIME);
    assert_eq!(edited("time_ns", json!(1_700_000_000_123_456_768_u64)), TIME);
    assert_eq!(edited("time_ns", Value::Null), TIME);
    assert_eq!(edited("time", Value::Null), TIME);

    assert_eq!(edited("time", json!(1_700_000_010.25)), (1_700_000_010, 250_000_000));
    assert_eq!(edited("time_ns", json!(1_700_000_000_123_456_790_u64)), (TIME.0, TIME.1 + 1));
    assert_eq!(edited("time_ns", json!(5_000_000_001_u64)), (5, 1));
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_line_of_small_objects_takes_no_command_past_256_mib() {
    use crate::run::{BINARY, finish};

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("cases"), run("generate --count 1").stdout).unwrap();
    let long = |head: &str, unit: &str, tail: &str, bytes: usize| {
        format!("{head}{}0{tail}\n", unit.repeat((bytes - 99) / unit.len()))
    };
    // A quarter of the longest line keeps this quick, and is far too much for a naive reader.
    let nested = |key| long(&format!(r#"{{"case":1,"{key}":["#), r#"{"a":0},"#, "]}", 4 << 20);
    for (text, commands) in [
        (nested("ie"), &["check cases line", "encode --input line", "decode --input line"][..]),
        (nested("error"), &["check line cases"]),
        (nested("ies"), &["pack line", "dump line"]),
        (nested("codebooks"), &["transmit e14b1452 --codebook line"]),
    ] {
        fs::write(folder.path().join("line"), text).unwrap();
        for command in commands {
            let script = format!("ulimit -d 262144; exec \"$0\" {command}");
            let mut shell = std::process::Command::new("sh");
            let run = finish(shell.args(["-c", &script, BINARY]).current_dir(&folder), b"");
            assert!(run.status == 1, "{command}: {}", run.stderr);
        }
    }
}

#[test]
fn check_keeps_only_so_many_lines_that_are_no_case_and_counts_all() {
    let folder = tempfile::tempdir().unwrap();
    let case = run("generate --count 1").stdout;
    fs::write(folder.path().join("cases"), format!("{case}{}", "{}".repeat(5000))).unwrap();
    fs::write(folder.path().join("answers"), case).unwrap();
    let run = run_in(folder.path(), "check cases answers").exits(1).says("unreadable lines: 5000");
    assert!(run.lines().len() == 1001 && run.stdout.contains("4000 more"));
}

#[test]
#[cfg(unix)]
fn pack_and_check_take_their_input_in_every_way() {
    use crate::run::{BINARY, finish};

    let folder = tempfile::tempdir().unwrap();
    let shell = |script: &str| {
        let script = script.replace("mimo-ie", BINARY);
        finish(std::process::Command::new("sh").args(["-c", &script]).current_dir(&folder), b"")
    };
    shell(
        "mimo-ie generate --count 6 --pcap capture > cases; mimo-ie dump --all capture > records
        mimo-ie dump capture > answers; mimo-ie pack records > text
        for name in records answers; do head -2 $name > $name.1; tail -n +3 $name > $name.2; done
        for name in cases records answers.2 capture; do gzip < $name > $name.gz; done",
    )
    .exits(0);
    let cases = shell("cat cases").records();
    let messages: Vec<_> = cases.iter().map(|case| case["message"].as_str().unwrap()).collect();
    for arguments in [
        "records.1 records.2",
        "--input records.1 --input records.2",
        "records.1 - < records.2",
        "records.gz",
        "capture",
        "< capture.gz",
        "text",
        "$(cat text)",
    ] {
        let packed = shell(&format!("mimo-ie pack {arguments}")).exits(0);
        assert_eq!(packed.lines(), messages, "{arguments}");
    }
    for arguments in [
        "cases.gz answers.1 answers.2.gz",
        "cases --input answers",
        "cases answers.1 - < answers.2.gz",
        "- answers < cases.gz",
    ] {
        shell(&format!("mimo-ie check {arguments}")).exits(0).says("6 of 6 cases agree");
    }
    let twice = shell("mimo-ie check cases answers answers.1").exits(1);
    assert!(twice.stdout.starts_with("line 1 of answers.1: case 1"), "{}", twice.stdout);
    let rest =
        shell("mimo-ie pack records.1 missing records.2").exits(2).says("cannot read missing");
    assert_eq!(rest.lines(), messages);
}
