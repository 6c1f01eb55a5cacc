//! Text as it is logged and pasted.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::Value;
use wimax_mimo_ie::capture::{DecodeOptions, Records};

use super::samples::*;
use crate::run::{BINARY, run, run_with};

pub fn spellings(hex: &str) -> Vec<String> {
    let escaped = |byte: u8| byte.escape_ascii().to_string();
    let octal = |byte: u8| match byte.is_ascii_alphabetic() {
        true => escaped(byte),
        false => format!("\\{byte:03o}"),
    };
    vec![
        hex.to_owned(),
        hex.to_uppercase(),
        format!("0x{hex}"),
        spaced(hex),
        spell(hex, ":", |byte| format!("{byte:02x}")),
        spell(hex, "-", |byte| format!("{byte:02X}")),
        spell(hex, " ", |byte| format!("{byte:02X}h")),
        spell(hex, "", |byte| format!("[{byte:02x}]")),
        spell(hex, " ", |byte| if byte == 0 { "0".into() } else { format!("{byte:#x}") }),
        spell(hex, " ", |byte| format!("{:02x}", i32::from(byte.cast_signed()))),
        spell(hex, "", |byte| format!("{:02x}", i32::from(byte.cast_signed()))),
        spell(hex, " ", |byte| format!("{byte:08b}")),
        spell(hex, "", |byte| format!("{byte:08b}")),
        format!("b'{}'", spell(hex, "", escaped)),
        format!("bytearray(b\"{}\")", spell(hex, "", escaped)),
        format!("\"{}\"", spell(hex, "", octal)),
        format!("[]byte{{{}}}", spell(hex, ", ", |byte| format!("{byte:#x}"))),
        format!("[{}]", spell(hex, ", ", |byte| format!("{byte:x}"))),
        format!("[{}]", spell(hex, ", ", |byte| format!("'{byte:#x}'"))),
        format!("[{}]", spell(hex, ", ", |byte| byte.to_string())),
        format!("[{}]", spell(hex, " ", |byte| byte.to_string())),
        format!("[{}]", spell(hex, ", ", |byte| byte.cast_signed().to_string())),
    ]
}

pub const SURROUNDINGS: [&str; 27] = [
    "@",
    "10:00:12 @",
    "10:00:12.123 @",
    "10:00 @",
    "1700000000.123456 @",
    "1700000000 @",
    "2024-03-05 10:15:42,120 @",
    "2024-03-05T10:15:42.120+01:00 [MAC] map: @",
    "Mar  5 10:15:42 bs1 mac[812]: rx @ ok",
    "<6>[  812.004410] wimax0: map=@",
    "I (1234) mac: len 15 @ (crc ok)",
    "\x1b[32mINFO\x1b[0m rx \x1b[1m@\x1b[m",
    "#033[32mINFO#033[0m @",
    "7\t@",
    "12\t@",
    "12\t1700000000.5\t02:00:00:00:00:01\t@\t15",
    "12,@,good",
    "\"12\";\"rx\";\"@\"",
    "| 12 | rx | @ |",
    "mac.log:12: @",
    "frame # 12: @",
    "RX<@>",
    "@ at 10:00:12",
    "@ 10:00:12",
    "@  rssi=-71 cid=0x0123",
    "\0rx @",
    "level=info msg=\"map\" data=@ len=15",
];

#[test]
fn every_spelling_is_read_in_every_surrounding() {
    let mut misread = Vec::new();
    for (hex, expected) in [(IE, &[IE][..]), (MESSAGE, &[IE]), (LONG, &LONG_IES)] {
        for surrounding in SURROUNDINGS {
            let text: String =
                spellings(hex).iter().map(|it| surrounding.replace('@', it) + "\n").collect();
            // The first line of an input has no others to go by.
            for text in text.split_inclusive('\n').chain([&*text]) {
                let records = Records::new(text.as_bytes(), DecodeOptions::default()).unwrap();
                let found: Vec<_> = records.map(|record| record.unwrap().hex).collect();
                if found != expected.repeat(text.lines().count()) {
                    misread.push(format!("{text:.100} gave {:?}", &found[..found.len().min(2)]));
                }
            }
        }
    }
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}

#[test]
fn the_dumps_of_other_programs_are_read() {
    for text in [
        "(gdb) x/4xb buf\n0x4010 <buf>:\t0xe1\t0x4b\t0x14\t0x52\n(gdb) ",
        "$1 = \"\\341K\\024R\"",
        "0000  E14B1452                         .K.R",
        "00000000: 11100001 01001011 00010100  .K.\n00000003: 01010010                    R",
        "\n           Path: C:\\ie.bin\n\n           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n
00000000   E1 4B 14 52                                      áK.R",
        "   Label: C:\\ie.bin\n
          Offset Bytes                                           Ascii
                 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F
          ------ ----------------------------------------------- -----
0000000000000000 E1 4B 14 52                                     áK\u{14}R",
        "var ie = []byte{\n\t0xe1, 0x4b,\n\t0x14, 0x52,\n}",
        "[src/main.rs:4:5] ie = [\n    0xe1,\n    0x4b,\n    0x14,\n    0x52,\n]",
        "(b'\\xe1'\n b'K'\n b'\\x14R')",
        "111 00001 0100 1 0 1 1 00 01 01 000101 0010",
        r#"{"msg": "got b'\\xe1K\\x14R'"}"#,
        r#"{"msg": "got \\xe1K\\x14R"}"#,
        "e1 4b\0 14 52\r\n\u{1a}",
        "rx 225 75 20 82 ok",
        "1024  e1 4b 14 52",
        "hex\ne14b1452",
        "frame,ie\n1,e14b1452",
        "time,b0,b1,b2,b3\n0.5,e1,4b,14,52",
        "rx e14b.1452",
        "rx 0xe14b_1452",
        "ie = 32'b11100001010010110001010001010010",
    ] {
        reads("decode", text, &[IE]);
    }
    reads("decode", r"b'\xe18\x00' b'\xe1K12'", &["e13800", "reserved_value"]);
    reads("decode", r#""\xe13\x00""#, &["e13300"]);
    reads("decode", "1234: e14b1452\n1235: e13800\n1301: e13300", &[IE, "e13800", "e13300"]);
}

#[test]
fn dumps_of_whole_frames_are_numbered_as_the_frames() {
    let gsmtap = |burst: &str| {
        let len = burst.len() / 2 + 16;
        let ip = format!("4500{:04x}0000400040110000c0000201c0000202", len + 28);
        format!("{ip}12791279{:04x}000002040700000000000000000013000000{burst}", len + 8)
    };
    let packets = [gsmtap(MESSAGE), gsmtap("ffff"), gsmtap(&[LONG, MESSAGE].concat())];
    for link_header in ["", "0200000000020200000000010800", "a1a2a3a4a5"] {
        let dump = |packet: &String| {
            let row = |at: usize, row: &str| {
                let words = rows(row, 2, |_, word| word.to_owned()).replace('\n', " ");
                format!("\t0x{at:04x}:  {words}")
            };
            let rows = rows(&format!("{link_header}{packet}"), 16, row);
            format!("10:00:12.000001 IP 192.0.2.1.4729 > 192.0.2.2.4729: UDP, length 31\n{rows}")
        };
        let run = run_with("dump -", packets.iter().map(dump).collect::<String>()).exits(0);
        assert_eq!(run.summary(), [IE, LONG_IES[0], LONG_IES[1], IE]);
        let frames: Vec<_> = run.records().iter().map(|record| record["frame"].clone()).collect();
        assert_eq!(frames, [1, 3, 3, 3], "{link_header}");
    }
}

#[test]
fn a_line_without_data_is_skipped_in_a_log_and_an_error_in_plain_hex() {
    let log = format!("Booting\nlink up\nrx {MESSAGE}\nlink down\n");
    assert_eq!(run_with("dump -", log).exits(0).says("3 lines without data").summary(), [IE]);
    reads("decode", "hello\ne14b1452\nworld", &["bad_hex", IE, "bad_hex"]);
    reads("decode", "10:00:12 rx:\ne14b1452\nlink down", &[IE]);
    let array = spell(MESSAGE, ",\n", |byte| format!("{byte:#04x}"));
    reads("decode", format!("10:00:12 up\n[{array}]"), &[IE]);
    let plain = "e13800\n".repeat(5);
    reads(
        "decode",
        format!("{plain}rx e13800\nhello"),
        &[&["e13800"; 6][..], &["bad_hex"]].concat(),
    );
    is_refused("10:00:12 link up\n10:00:13 link down", "none of 2 lines");
}

#[test]
fn what_is_nearly_data_is_an_error_even_in_a_log() {
    for (bad, expected) in [
        ("ie e1491481", "nonzero_padding"),
        ("ie e14b145", "bad_hex"),
        ("ie e1 4b 14", "truncated"),
        ("ie e1 4b 14 5", "bad_hex"),
        ("ie e14b1452ab", "bad_hex"),
        ("ie ab cd e1 4b 14 52", "bad_hex"),
        ("rx e14b", "truncated"),
        ("map e03c201234300e14b1452085", "truncated"),
        ("map e03c2O1234300e14b145208514bb60", "bad_hex"),
        ("ie 111000010100101100010100010100100", "bad_hex"),
    ] {
        let text = format!("10:00:11 rx e13800\n10:00:12 {bad}\n10:00:13 rx e13300");
        reads("decode", text, &["e13800", expected, "e13300"]);
    }
    reads("decode", "rx e1 4b 14 10:00:13\nrx,e1 4b 14,52", &["truncated"; 2]);
}

#[test]
fn a_mistyped_digit_is_never_taken_for_a_zero() {
    let message = spaced(MESSAGE);
    reads("decode", format!("rx e1 38 0 {message} e1 38 0G"), &["bad_hex", IE, "bad_hex"]);
    reads("decode", format!("rx e1 38 0 {message} e1 38 0"), &["bad_hex", IE, "bad_hex"]);
    reads("decode", format!("rx {MESSAGE}e1380G"), &[IE, "bad_hex"]);
    reads("dump -", format!("rx {MESSAGE}eG{}", &MESSAGE[2..]), &[IE, "bad_hex"]);
    for field in ["0e138G00 e1", "d=0e138G00 e1", "0e 13 8G 00"] {
        let log = format!("10:00:12 tx {field}\n10:00:13 rx 0e14b14520");
        reads("decode --bit-offset 4", log, &["bad_hex", IE]);
    }

    for (end, start) in [("e1 38", "0G e1 38 00"), ("e1 4b 1G", "52 e1 38 00")] {
        let run = run_with("decode", format!("rx e1 33 00 e1 33 00 {end}\nrx {start}")).exits(1);
        assert!(!run.summary()[2].starts_with("e1"), "{:?}", run.summary());
    }
}

#[test]
fn a_number_is_never_taken_for_a_byte_without_a_word() {
    reads("dump -", format!("12 {}", spaced(MESSAGE)), &[IE]);
    reads("decode", "12 e1 4b 14 52", &["bad_hex", IE]);
    reads("decode", "9 e1 4b 14 52\n10 e1 4b 14 52", &[IE, IE]);
    reads("decode", "e14b1452 00", &[IE, "wrong_type"]);
    reads("decode", "614b1452 # at 10:00:12 it was e14b1452", &["wrong_type"]);
    reads("decode", "e14b14 /* e14b1452 */", &["truncated"]);
    reads("decode", "10:00:12 #5 e14b1452", &[IE]);
    reads("decode", "613800 e13800", &["wrong_type"]);
    reads("decode --bit-offset 4", "10:00:12 rx 5e14b1452f", &[IE]);
}

#[test]
fn a_counter_is_no_comment() {
    for prefix in ["#12 ", "#7: rx ", "#0012\t", "#1234567 ", "#3 10:00:12 ", "1700000000 #3 "] {
        reads("decode", format!("{prefix}{IE}\n{prefix}{}", spaced(MESSAGE)), &[IE, IE]);
    }
    reads("dump -", rows(LONG, 8, |at, row| format!("#{at} {}", spaced(row))), &LONG_IES);
    reads("dump -", rows(LONG, 8, |at, row| format!("#1 {at:04x}: {}", spaced(row))), &LONG_IES);
    reads("decode", "# e14b1452\n#e14b1452\n#1 the first\ne13800 #2 e13300", &["e13800"]);
}

#[test]
fn logged_data_in_a_comment_is_counted() {
    let comments = format!("# [ 12.5] rx {MESSAGE}\n### RX ### {IE}\n# {IE}\n# words\n");
    run_with("dump -", &comments).exits(1).says("2 comments with logged data");
    let run = run_with("dump -", comments + LONG).exits(0).says("2 comments with logged data");
    assert_eq!(run.summary(), LONG_IES);
}

#[test]
fn the_layers_in_tsharks_json_are_one_frame() {
    let m2m = format!("000000030203000000030100090f{MESSAGE}");
    let frame = format!("02000000000202000000000108f0{m2m}");
    let json = serde_json::json!({"frame_raw": [frame, 0, 43], "m2m_raw": [m2m, 14, 29]});
    let ek = serde_json::json!({"layers": {"frame_raw": frame, "wmx_raw": MESSAGE}});
    reads("dump -", format!("[\n{json:#},\n{json:#}\n]\n{ek}"), &[IE; 3]);
}

#[test]
fn what_is_not_read_is_named_with_its_remedy() {
    is_refused("4XtUUjJciA==", "base64 -d");
    is_refused("1MOyoQIABAAAAAAAAAAAAP//AAABAAAA", "base64 -d");
    is_refused("10:00:12 rx 4DwgEjQwDhSxRSCFFLtg", "base64 -d");
    is_refused("4be1 5214", "swapped");
    is_refused("0000000 4be1 5214", "swapped");
    is_refused("0x4010 <buf>:\t0x52144be1", "swapped");
    is_refused("0000000 3ce0 1220 3034 140e 45b1 8520 bb14 0060", "hexdump -C");
}

#[test]
fn json_and_hex_may_be_mixed_and_json_may_be_a_log() {
    is_refused("{\"rssi\": 1}", "has no `hex`");
    is_refused("{}", "has no `hex`");
    let pretty = run("decode --pretty e13800").stdout;
    let text = format!(
        "e14b1452\n{pretty}[\n{pretty},{pretty}]\n{{\"ts\": 1, \"msg\": \"rx\\t{MESSAGE}\"}}
{{\"ts\": 2, \"msg\": \"idle\"}}\n{{\n \"ie\": \"e1:33:00\"\n}}\n10:00:12 {{\"hex\": \"e13824\"}}\n"
    );
    reads("decode", text, &[IE, "e13800", "e13800", "e13800", IE, "e13300", "e13824"]);
}

#[test]
fn a_table_is_read_where_json_is_expected() {
    let table = "\"frame\",\"ie\"\n\"1\",\"e1 4b 14 52\"\n,e13800\n";
    assert_eq!(run_with("encode", table).exits(0).lines(), [IE, "e13800"]);
}

#[test]
fn an_array_on_one_line_may_be_longer_than_a_line_may_be() {
    let record = format!("{{\"hex\": \"{MESSAGE}\", \"note\": \"{}\"}}", "x".repeat(100_000));
    reads("dump -", format!("[{}]", [&*record; 4].join(",")), &[IE; 4]);
}

#[test]
fn a_live_pipe_gets_each_record_as_its_line_arrives() {
    let mut command = Command::new(BINARY);
    let mut child =
        command.arg("decode").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
    for (text, expected) in [
        ("e14b14\n".to_owned(), "e14b14"),
        ("e08b5452325c8800\n".to_owned(), "e08b5452325c8800"),
        (format!("10:00:11 up\n10:00:12 rx {MESSAGE}\n"), IE),
        ("10:00:13 ie e13800 hash a1f30bb7a0c45d9e8c\n".to_owned(), "e13800"),
        ("[{\"hex\": \"e13300\"}".to_owned(), "e13300"),
    ] {
        input.write_all(text.as_bytes()).unwrap();
        let record: Value = serde_json::from_str(&output.next().unwrap().unwrap()).unwrap();
        assert_eq!(record["hex"], expected);
    }
    drop(input);
    child.wait().unwrap();
}
