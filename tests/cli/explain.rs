//! `explain` on bad input. The manual's tested examples cover good input.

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
