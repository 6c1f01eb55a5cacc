//! Bytes that are listed as numbers other than plain hex.

use super::samples::*;

const NUMERALS: [fn(u8) -> String; 9] = [
    |byte| byte.to_string(),
    |byte| format!("{byte:3}"),
    |byte| byte.cast_signed().to_string(),
    |byte| format!("0{byte:o}"),
    |byte| format!("{byte}u8"),
    |byte| format!("{byte:#04x}_u8"),
    |byte| format!("{byte:#04x}U"),
    |byte| format!("(byte) {byte:#04x}"),
    |byte| format!("uint8({byte})"),
];

#[test]
fn a_list_is_read_on_one_line_or_many() {
    for (hex, expected) in [(IE, &[IE][..]), (LONG, &LONG_IES)] {
        for numeral in NUMERALS {
            let list = spell(hex, ", ", numeral);
            reads("decode", format!("[{list}]"), expected);
            reads("decode", format!("10:00:12 rx {{{list}}} ok"), expected);
            for width in [1, 3, 12] {
                let lines =
                    rows(hex, width, |_, row| format!("    {},", spell(row, ", ", numeral)));
                reads("decode", format!("let map = [\n{lines}];"), expected);
            }
        }
    }
}

#[test]
fn a_dump_may_be_decimal_or_octal() {
    let forms: [fn(usize, &str) -> String; 4] = [
        |at, row| format!("{at:07o} {}", spell(row, " ", |byte| format!("{byte:3}"))),
        |at, row| format!("{at:07o} {}", spell(row, " ", |byte| format!("{byte:03o}"))),
        |at, row| format!("{:#x} <buf+{at}>:\t{}", 0x4010 + at, spell(row, "\t", NUMERALS[0])),
        |at, row| format!("10:00:12.{at:03} rx {}", spell(row, " ", NUMERALS[0])),
    ];
    for form in forms {
        for width in [8, 16] {
            reads("dump -", rows(&LONG.repeat(2), width, form), &LONG_IES.repeat(2));
        }
    }
}

#[test]
fn a_damaged_list_is_an_error() {
    let flipped = spell(&MESSAGE.replace("1234", "1235"), ", ", NUMERALS[0]);
    reads("dump -", format!("rx {LONG}\nrx [{flipped}]"), &[LONG_IES[0], LONG_IES[1], "bad_crc"]);
    reads("decode", "rx e13800\nie [225, 75, 20]", &["e13800", "truncated"]);
}

#[test]
fn other_numbers_stay_labels() {
    reads("decode", "rx [224] rssi [230, 17, 99] from 225.75.20.82 e13800", &["e13800"]);
    reads("decode", r#"10:00:12 {"hex": "e13800", "seen": [225, 75, 20, 82]}"#, &["e13800"]);
}

/// With time in proportion to the square of a line, these would take minutes.
#[test]
fn long_lines_of_short_lists_are_soon_read() {
    let start = std::time::Instant::now();
    let log = format!("rx e13800 seen {}\n", "[1]".repeat(80_000)).repeat(12);
    assert_eq!(crate::run::run_with("decode", log).stdout.matches("\"e13800\"").count(), 12);
    assert!(start.elapsed().as_secs() < 30);
}
