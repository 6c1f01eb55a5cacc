//! Messages and IEs that take several rows.

use super::samples::*;

#[test]
fn a_message_may_be_wrapped_with_or_without_offsets() {
    let twice = LONG.repeat(2);
    let forms: [fn(usize, &str) -> String; 8] = [
        |_, row| row.to_owned(),
        |_, row| format!(" {}", spaced(row)),
        |at, row| format!("10:00:12.{at:03} rx {}", spaced(row)),
        |at, row| format!("[  812.0044{at:02}] map: {at:08x}: {}", spaced(row)),
        |at, row| format!("[  812.0044{at:02}] {:x}: {}", 0xffff_8881_0000_1000 + at, spaced(row)),
        |at, row| format!("{at:02x}: {}", spaced(row)),
        |at, row| {
            format!(
                "{:#x} <buf+{at}>:\t{}",
                0x4010 + at,
                spell(row, "\t", |it| format!("{it:#04x}"))
            )
        },
        |at, row| format!("{{\"log\":\"{at:04x} - {}\\n\",\"stream\":\"stdout\"}}", spaced(row)),
    ];
    for form in forms {
        for width in [8, 10, 16, 30] {
            reads("dump -", rows(&twice, width, form), &LONG_IES.repeat(2));
        }
        reads("decode", rows(&twice, 16, form), &LONG_IES.repeat(2));
    }
}

#[test]
fn bare_ies_are_joined_only_across_wide_rows() {
    let ies = ["e17b5452325c88"; 9];
    reads("decode", rows(&ies.concat(), 30, |_, row| row.to_owned()), &ies);
    reads("decode", rows(&ies.concat(), 16, |_, row| format!("rx: {}", spaced(row))), &ies);
    reads("decode", rows(&ies.concat(), 8, |at, row| format!("mac: {at:04x}: {row}")), &ies);
    for width in [8, 12, 16] {
        let row = |_, row: &str| format!("Mar  5 10:15:42 mac[812]: {}", spaced(row));
        reads("decode", rows(&ies.concat(), width, row), &ies);
        reads("decode", rows(&ies.concat(), width, |_, row| spaced(row)), &ies);
        reads("decode", rows(&ies.concat(), width, |at, row| format!("{at:08}: {row}")), &ies);
    }
    reads("decode", "e14b\n1452", &["truncated", "wrong_type"]);
}

#[test]
fn rows_may_be_folded_into_one_entry() {
    let dump = format!("map\n{}", rows(LONG, 8, |_, row| spaced(row)));
    let syslog = format!("Mar  5 10:15:42 bs mac: {}", dump.replace('\n', "#012#011"));
    reads("dump -", syslog, &LONG_IES);
    reads("dump -", serde_json::json!({"MESSAGE": dump}).to_string(), &LONG_IES);
    reads("decode", "10:15:42 ie#012e1 38 00\n10:15:43 frame #012 e13300", &["e13800", "e13300"]);
}

#[test]
fn rows_behind_a_prefix_may_be_narrow() {
    for prefix in ["rx ", "#1 ", "Mar  5 10:15:41 bs mac[812]: ", "[  12.345678] wimax0: "] {
        for width in 1..4 {
            let log = |hex| rows(hex, width, |_, row| format!("{prefix}{}", spaced(row)));
            reads("dump -", log(LONG) + &log(MESSAGE), &[LONG_IES[0], LONG_IES[1], IE]);
        }
    }
}

#[test]
fn rows_may_stand_behind_numbers_that_read_as_bytes() {
    let prefixes: [fn(usize) -> String; 6] = [
        |at| format!("{} ", 1200 + 3 * at),
        |at| format!("{:08} ", 70_000 + 13 * at),
        |at| format!("{} ", 81_200 + 7 * at),
        |at| format!("{}: ", 1200 + at / 8),
        |at| format!("{:08x} ", 0x2000_1a03 + at),
        |at| format!("00007ff6`{:08x}  ", 0x1a2b_3c40 + at),
    ];
    for prefix in prefixes {
        for width in [8, 16] {
            let log = |hex| rows(hex, width, |at, row| prefix(at) + &spaced(row));
            reads("dump -", log(LONG), &LONG_IES);
            reads("dump -", log(&LONG.repeat(2)), &LONG_IES.repeat(2));
        }
    }
}

#[test]
fn rows_may_be_bits() {
    let bits = |row: &str, separator| spell(row, separator, |byte| format!("{byte:08b}"));
    reads("dump -", rows(LONG, 8, |_, row| bits(row, " ")), &LONG_IES);
    let gdb = |at: usize, row: &str| format!("{:#x} <buf+{at}>:\t{}", 0x4010 + at, bits(row, "\t"));
    reads("dump -", rows(LONG, 8, gdb), &LONG_IES);
}

#[test]
fn a_row_may_have_a_mark_in_its_middle() {
    for mark in ["-", " - ", " | ", " ┊ "] {
        let halves = |row: &str| rows(row, 8, |_, half| spaced(half)).trim().replace('\n', mark);
        reads("dump -", rows(LONG, 16, |_, row| format!("rx {}", halves(row))), &LONG_IES);
    }
}

#[test]
fn a_row_may_be_one_byte_of_a_table_or_an_array() {
    let table = rows(LONG, 1, |at, byte| format!("0.00{at:02}1,Async Serial,0x{byte}"));
    reads("dump -", format!("Time [s],Analyzer,Value\n{table}"), &LONG_IES);
    reads("dump -", rows(LONG, 1, |at, byte| format!("buf[{at}] = 0x{byte}")), &LONG_IES);
}
