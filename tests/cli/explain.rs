//! `explain` on bad input. The manual's tested examples cover good input.

use crate::dump::frames::{MATRIX_B, bits, for_connection, message, with_bad_crc};
use crate::run::{Run, run};

/// The marked row, with its spacing folded.
fn marked(run: &Run) -> String {
    let rows: Vec<_> = run.stdout.lines().filter(|line| line.contains("<--")).collect();
    assert_eq!(rows.len(), 1, "{}", run.stdout);
    rows[0].split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_field_at_fault_is_marked() {
    for (arguments, row) in [
        ("614b1452", "0 3 011 Type 3 <-- wrong_type"),
        ("e1", "8 Length <-- truncated"),
        ("e14b14", "8 4 0100 Length 4 4 bytes <-- truncated"),
        ("e13b1452", "22 Codebook index <-- length_too_short"),
        ("e14b3452", "18 2 11 Matrix 3 reserved <-- reserved_value"),
        ("e13800e1491481", "50 6 000001 Padding 1 <-- nonzero_padding"),
        ("--bit-offset 4 0e14914810", "30 6 000001 Padding 1 <-- nonzero_padding"),
    ] {
        assert_eq!(marked(&run(&format!("explain {arguments}")).exits(1)), row);
    }
    let lenient = run("explain --lenient --bit-offset 4 0e14914810").exits(0);
    assert_eq!(marked(&lenient), "30 6 000001 Padding 1 <-- nonzero_padding");
}

#[test]
fn a_truncated_ie_shows_the_fields_that_arrived() {
    let text = run("explain e14b14").stdout;
    assert!(text.contains("B (hybrid)") && !text.contains("Codebook index"), "{text}");
}

#[test]
fn length_2_is_called_a_harq_mode_switch() {
    assert!(run("explain e121").exits(1).stdout.contains("HARQ mode switch"));
}

#[test]
fn a_message_is_laid_out_and_its_fault_marked() {
    let explain = |message: &[u8]| run(&format!("explain {}", hex::encode(message)));
    let good = explain(&for_connection(291, MATRIX_B)).exits(0).stdout;
    assert!(
        good.contains("MIMO IE at bit 52, for connection 291") && !good.contains("<--"),
        "{good}"
    );

    for (bytes, end) in [
        (for_connection(1, "e1491481"), "78 6 000001 Padding 1 <-- nonzero_padding"),
        (message(&[bits("c")]), "20 3 110 Type 6 reserved <-- unknown_ie_type"),
        (with_bad_crc(message(&[])), "CRC <-- bad_crc"),
    ] {
        let row = marked(&explain(&bytes).exits(1));
        assert!(row.ends_with(end), "{row}");
    }
    let cut = run("explain --message e03c2012").exits(1).stdout;
    assert!(cut.contains("expected 15 bytes of message, found 4"), "{cut}");
    let capture = run("explain --input samples/synthetic.pcap").exits(0).stdout;
    assert_eq!(capture.matches("MIMO IE at bit").count(), 4);
}
