//! Every command reads every form of input, from wherever it comes and however a pipe cuts it.

#![cfg(unix)]

use std::fs;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixDatagram;
use std::process::{Command, Stdio};

use crate::dump::frames::*;
use crate::run::{BINARY, run, run_in, run_with};

const IES: [&str; 2] = [MATRIX_B, KEEP_MODE];

fn messages() -> [Vec<u8>; 2] {
    IES.map(|ie| for_connection(291, ie))
}

fn array(lines: &str) -> Vec<u8> {
    format!("[{}]", lines.lines().collect::<Vec<_>>().join(",")).into()
}

fn forms_of_messages() -> Vec<(&'static str, Vec<u8>)> {
    let hex = messages().map(hex::encode).join("\n");
    let frames = messages().map(|message| whole(&message));
    let all = run_with("dump --all", pcap(&frames)).exits(0).stdout;
    vec![
        ("hex", format!("# x\n{hex}\n").into()),
        (
            "log",
            format!("10:00:12 up\n10:00:13 rx {}\n", hex.replace('\n', "\n10:00:14 rx ")).into(),
        ),
        ("UTF-16", format!("\u{feff}{hex}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("raw", messages().concat()),
        ("pcap", pcap(&frames)),
        ("pcapng", USUAL.pcapng(1, &frames)),
        ("gzip of pcap", gzip(&pcap(&frames))),
        ("gzip of JSON", gzip(all.as_bytes())),
        ("dump --all --pretty", run_with("dump --all --pretty", &hex).stdout.into()),
        ("array of dump --all", array(&all)),
        ("dump --all", all.into()),
    ]
}

fn forms_of_ies() -> Vec<(&'static str, Vec<u8>)> {
    let hex = IES.join("\n");
    let [decoded, dumped] = [run_with("decode", &hex), run_with("dump", messages().concat())];
    let fields: String = decoded.records().iter().map(|r| format!("{}\n", r["ie"])).collect();
    vec![
        ("bare raw", hex::decode(IES.concat()).unwrap()),
        ("gzip of bare hex", gzip(hex.as_bytes())),
        ("decode --pretty", run_with("decode --pretty", &hex).stdout.into()),
        ("array of decode", array(&decoded.stdout)),
        ("array of dump", array(&dumped.stdout)),
        ("ie objects", fields.into()),
        ("decode", decoded.stdout.into()),
        ("dump", dumped.stdout.into()),
        ("bare hex", hex.into()),
    ]
}

/// Each read of a datagram socket gives one datagram, and an empty one is the end.
fn byte_by_byte(arguments: &str, input: &[u8]) -> String {
    let (ours, theirs) = UnixDatagram::pair().unwrap();
    let child = Command::new(BINARY)
        .args(arguments.split(' '))
        .stdin(OwnedFd::from(theirs))
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    for datagram in input.chunks(1).chain([&[][..]]) {
        ours.send(datagram).unwrap();
    }
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

/// Runs `command` on each form, whole and a byte at a time. Each of `expected` must be in the
/// output, in this order.
fn reads(command: &str, forms: &[(&str, Vec<u8>)], expected: &[impl AsRef<str>]) {
    for (form, input) in forms {
        let whole = run_with(command, input);
        assert_eq!(whole.status, 0, "{command} of {form}: {whole:#?}");
        let mut rest = &whole.stdout[..];
        for part in expected.iter().map(AsRef::as_ref) {
            let found = rest.split_once(part);
            rest = found.unwrap_or_else(|| panic!("{command} of {form}: no {part}: {whole:#?}")).1;
        }
        assert_eq!(byte_by_byte(command, input), whole.stdout, "{command} of {form}");
    }
}

#[test]
fn commands_that_take_ies_take_every_form() {
    let forms = [forms_of_messages(), forms_of_ies()].concat();
    let loading = r#""modulations":["64QAM","QPSK"]"#;
    for command in ["decode", "dump"] {
        reads(command, &forms, &[r#""hex":"e14b1452""#, loading, r#""hex":"e13300""#, loading]);
    }
    reads("encode", &forms, &["e14b1452\ne13300\n"]);
    reads("explain", &forms, &["Modulations  64QAM QPSK"; 2]);
}

#[test]
fn commands_that_take_messages_take_every_form() {
    let (forms, hex) = (forms_of_messages(), messages().map(hex::encode));
    reads("dump --all", &forms, &hex.each_ref().map(|hex| format!(r#""hex":"{hex}""#)));
    reads("pack", &forms, &[hex.join("\n")]);
}

#[test]
fn a_bare_ie_is_no_message_and_is_not_dropped_in_silence() {
    assert_eq!(run("dump --all e14b1452").exits(1).summary(), ["bare_ie"]);
    run("pack e14b1452").exits(1).says("without its message");
}

#[test]
fn files_flags_and_arguments_are_alike() {
    let folder = tempfile::tempdir().unwrap();
    let hex = messages().map(hex::encode).join(" ");
    fs::write(folder.path().join("log"), hex.replace(' ', "\n")).unwrap();
    for command in ["decode", "explain", "encode", "dump", "pack"] {
        let expected = run_with(&format!("{command} -"), hex.replace(' ', "\n")).exits(0).stdout;
        for source in ["log", "--input log", &hex] {
            let run = run_in(folder.path(), &format!("{command} {source}")).exits(0);
            assert_eq!(run.stdout, expected, "{command} {source}");
        }
    }
}

#[test]
fn an_argument_that_could_be_either_is_hex_for_decode_and_a_file_for_dump() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("e13800"), &messages()[0]).unwrap();
    let read = |arguments| run_in(folder.path(), arguments).exits(0).summary();
    assert_eq!(read("decode e13800"), ["e13800"]);
    assert_eq!(read("decode --input e13800"), [MATRIX_B]);
    assert_eq!(read("dump e13800"), [MATRIX_B]);
}

#[test]
fn encode_says_when_it_mends_an_ie() {
    for (faulty, mended) in [("e1491481", "e1491480"), ("e15b145200", "e14b1452")] {
        let record = run(&format!("decode --lenient --cqich no {faulty}")).stdout;
        assert_eq!(run_with("encode", record).exits(0).says("mended").lines(), [mended]);
        run(&format!("encode --lenient --cqich no {faulty}")).exits(0).says("mended");
    }
    assert_eq!(run_with("encode", run("decode e14b1452").stdout).stderr, "");
}

/// Large files are read on a second thread.
#[test]
fn a_large_file_gives_what_a_pipe_gives() {
    let folder = tempfile::tempdir().unwrap();
    let line = |n: u16| hex::encode(for_connection(n % 2048, IES[usize::from(n / 2048)])) + "\n";
    let text = (0..3000).map(line).collect::<String>() + "e03c20\ne13800\n";
    fs::write(folder.path().join("log"), &text).unwrap();
    for command in ["decode", "dump", "dump --all"] {
        let piped = run_with(command, &text).exits(1);
        let read = run_in(folder.path(), &format!("{command} log")).exits(1);
        assert_eq!(piped.lines().len(), 3002);
        assert!((read.stdout, read.stderr) == (piped.stdout, piped.stderr), "{command}");
    }
}
