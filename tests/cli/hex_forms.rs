//! Hex as people paste and save it. The dumps are as xxd, hexdump and od print them.

mod logs;
mod numerals;
mod properties;
mod samples;
mod wrapped;

use std::process::Command;

use crate::run::{BINARY, finish, run_with};

const IES: [&str; 4] = ["e17b5452325c88", "e14b1452", "e13800", "e14b2332"];

#[track_caller]
fn reads(text: impl AsRef<[u8]>, expected: &[&str]) {
    let text = text.as_ref();
    assert_eq!(run_with("decode", text).summary(), expected, "{}", String::from_utf8_lossy(text));
}

#[test]
fn one_line() {
    for text in [
        "E14B1452",
        "e1 4b\t14\u{a0}52",
        "e1:4b:14:52",
        "E1-4B-14-52",
        "e14b 1452",
        "e14b 14 52",
        "0xe14b1452",
        "0xe1,0x4b,0X14,0x52,",
        "0xe10x4b0x140x52",
        r"\xe1\x4b\x14\x52",
        r"\xe14b1452",
        r"b'\xe1\x4b\x14\x52'",
        r#""\\xe1\\x4b\\x14\\x52""#,
        "“e14b1452”",
        "b'e14b1452'",
        "vec![0xe1u8, 0x4b, 0x14, 0x52]",
        "ie = bytes.fromhex('e14b1452')",
        "static const uint8_t ie[4] = {0xE1U, 0x4BU, 0x14U, 0x52U};",
        "```text\ne14b1452\n```",
        "[e1, 4b, 14, 52]",
        "{225, 75, 20, 82}",
        r"b'\xe1K\x14R'",
        "e1 4b 14 52 ie_len=4",
        "e14b1452 crc=",
        "let ie: [u8; 4] = [0xe1, 0x4b, 0x14, 0x52]; // B, Mt 2",
        "# a = [1]\n\n  e14b1452 # it's {open\n\n",
    ] {
        reads(text, &["e14b1452"]);
    }
}

#[test]
fn encodings_and_line_ends() {
    let text = "e13800 # café\r\ne14b1452\r\n";
    let expected = ["e13800", "e14b1452"];
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        reads(&text, &expected);
        reads(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), &expected);
        reads(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), &expected);
    }
    reads(b"e13800 # caf\xe9\re14b1452\r\x1a", &expected);
    reads("e13800\n\u{feff}e14b1452", &expected);
}

#[test]
fn arrays_and_dumps_span_lines() {
    for text in [
        r"00000000: e17b 5452 325c 88e1 4b14 52e1 3800 e14b  .{TR2\..K.R.8..K
00000010: 2332                                     #2",
        r"00000000  e1 7b 54 52 32 5c 88 e1  4b 14 52 e1 38 00 e1 4b  |.{TR2\..K.R.8..K|
00000010  23 32                                             |#2|
00000012",
        r"0000   e1 7b 54 52 32 5c 88 e1 4b 14 52 e1 38 00 e1 4b   .{TR2\..K.R.8..K
0010   23 32                                             #2",
        r"    00000000  e1 7b 54 52 32 5c 88 e1  4b 14 52 e1 38 00 e1 4b   .{TR2\.. K.R.8..K
    00000010  23 32                                              #2",
        "0120  e1 7b 54 52 32 5c 88 e1  4b 14 52 e1 38 00 e1 4b\n0130  23 32",
        "0000000 e1 7b 54 52 32 5c 88 e1 4b 14 52 e1 38 00 e1 4b\n0000020 23 32\n0000022",
        "7777760  e1 7b 54 52 32 5c 88 e1 4b 14 52 e1 38 00 e1 4b\n10000000 23 32\n10000002",
        "\t0x0000:  e17b 5452 325c 88e1 4b14 52e1 3800 e14b\n\t0x0010:  2332",
        "unsigned char ies_bin[] = {
  0xe1, 0x7b, 0x54, 0x52, 0x32, 0x5c, 0x88, 0xe1, 0x4b, 0x14, 0x52, 0xe1,
  0x38, 0x00, 0xe1, 0x4b, 0x23, 0x32
};
unsigned int ies_bin_len = 18;",
        "  0xe1, 0x7b, 0x54, 0x52, 0x32, 0x5c, 0x88, 0xe1, 0x4b, 0x14, 0x52, 0xe1,
  0x38, 0x00, 0xe1, 0x4b, 0x23, 0x32",
        "/* Frame
0000  18 bytes */
static const uint8_t pkt1[18] =
{
0xe1, 0x7b, 0x54, 0x52, 0x32, 0x5c, 0x88, 0xe1, /* .{TR2... */

0x4b, 0x14, 0x52, 0xe1, 0x38, 0, 0xe1, 0x4b, // K.R
0x23, 0x32 };",
    ] {
        reads(text, &IES);
    }
}

#[test]
fn a_text_column_that_looks_like_hex_is_not_read() {
    reads("00000000: e14b  .K\n00000002: 3132  12", &["reserved_value"]);
    let skipped = run_with("decode", "00000000: e14b  .K\n00000002: 3132  12").json();
    assert_eq!(skipped["hex"], "e14b3132");
}

#[test]
fn an_ie_is_never_taken_for_an_offset() {
    reads("e14b1450  e1 38 00", &["e14b1450", "e13800"]);
    reads("e14b1452: e13800", &["e14b1452", "e13800"]);
    reads("got e14b1452 expected = \"e13800\"", &["e14b1452", "e13800"]);
    reads("got e14b1452 0000: e1 38 00", &["e14b1452", "e13800"]);
    reads("0000  e1 38 00\ne14b1452", &["e13800", "e14b1452"]);
}

#[test]
fn a_star_repeats_the_row_before() {
    let row = "00000000  e1 4b 14 52 e1 4b 14 52  e1 4b 14 52 e1 4b 14 52  |.K.R.K.R.K.R.K.R|";
    reads(format!("{row}\n*\n00000030\n"), &["e14b1452"; 12]);
    for ending in ["", "00000031", "7fffffff0"] {
        assert_eq!(
            run_with("decode", format!("{row}\n*\n{ending}")).exits(1).summary()[4..],
            ["bad_hex"]
        );
    }
}

#[test]
fn rows_are_not_joined_across_a_gap() {
    reads("0000  e1 4b\n0010  14 52", &["truncated", "bad_hex", "wrong_type"]);
    reads("0000  e1 38 00\n0000  e1 4b 14 52", &["e13800", "e14b1452"]);
}

#[test]
fn each_ie_of_a_dump_names_its_line() {
    let records = run_with("decode", "# two rows\n0000  e1 4b 14\n0003  52 e1 38 00").records();
    assert_eq!([&records[0]["line"], &records[1]["line"], &records[1]["bit_offset"]], [2, 3, 32]);
}

#[test]
fn what_is_ambiguous_is_refused_with_its_column() {
    for (text, column) in [
        ("e14b145", 1),
        ("'e1 38 00 b'", 11),
        ("e1 4b 14 5 2", 10),
        ("e1 4b 14 5O", 10),
        ("{0xe1, 0x4b, 20, 82}", 14),
        ("0000  e1 4b zz 52   .K.R", 13),
        ("0000  e1 4b 14 52 e1 38 00 e1  zz 14 52", 32),
        ("é1 4b", 1),
    ] {
        let run = run_with("decode", format!("{text}\ne13800")).exits(1);
        assert_eq!(run.summary(), ["bad_hex", "e13800"], "{text}");
        let message = run.records()[0]["error"]["message"].to_string();
        assert!(message.contains(&format!("column {column}:")), "{text}: {message}");
    }
}

#[test]
fn an_unclosed_array_or_comment_is_reported() {
    reads("{0xe1, 0x38, 0x00,", &["e13800", "bad_hex"]);
    reads("e13800\n/* old\ne14b1452", &["e13800", "bad_hex"]);
}

#[test]
fn a_list_of_whole_ies_keeps_them_apart() {
    for text in [
        "[\"e14b14\",\n\"e13800\"]",
        "{{0xe1, 0x4b, 0x14}, {0xe1, 0x38, 0x00}}",
        "0xe14b14,\n0xe13800,",
        "[b'e14b14', b'e13800']",
        "{0xe1, 0x4b, 0x14},\n{0xe1, 0x38, 0x00},",
    ] {
        reads(text, &["truncated", "e13800"]);
    }
}

#[test]
fn leading_bytes_are_not_dropped_as_an_offset() {
    let at_bit_16 = |text| run_with("decode --bit-offset 16", text).summary();
    assert_eq!(at_bit_16("0000 e1 38 00"), ["bad_hex"]);
    assert_eq!(at_bit_16("00 00 e1 38 00"), ["e13800"]);
    assert_eq!(at_bit_16("0000  ff ff e1 38 00"), ["e13800"]);

    let arguments = ["transmit", "e13800", "--payload", "00112238 44 55"];
    finish(Command::new(BINARY).args(arguments), b"").exits(1).says("offset");
}
