//! Each IE keeps its sender and its connection, from a capture and through JSON.

use std::fs;

use serde_json::{Value, json};

use crate::dump::frames::*;
use crate::run::{Run, run_in, run_with};

const MATRIX_A: &str = "e13800";
const KEEP_MATRIX: &str = "e13000";

fn matrices(run: &Run) -> Vec<Value> {
    run.records().iter().map(|record| record["resolved"]["matrix"].clone()).collect()
}

fn from_sender(last_byte: u8, message: &[u8]) -> Vec<u8> {
    let mut frame = whole(message);
    frame[11] = last_byte;
    frame
}

/// Two stations of one cell, and a station of another cell with the first one's RCID.
fn two_cells() -> Vec<u8> {
    let sent = [(1, 7, MATRIX_A), (1, 8, MATRIX_B), (2, 7, "e13824")];
    let sent = sent.into_iter().chain(sent.map(|(sender, rcid, _)| (sender, rcid, KEEP_MATRIX)));
    pcap(&sent.map(|(by, rcid, ie)| from_sender(by, &for_connection(rcid, ie))).collect::<Vec<_>>())
}

#[test]
fn mode_change_0_resolves_against_its_own_connection_through_every_pipe() {
    let expected = ["A", "B", "C", "A", "B", "C"];
    for first in ["dump", "dump --all", "decode"] {
        let records = run_with(first, two_cells()).exits(0).stdout;
        for second in ["decode", "dump"] {
            assert_eq!(
                matrices(&run_with(second, &records).exits(0)),
                expected,
                "{first}|{second}"
            );
        }
    }
}

#[test]
fn a_record_that_was_picked_out_still_has_its_mode() {
    let records = run_with("dump", two_cells()).exits(0);
    assert_eq!(matrices(&run_with("decode", records.lines()[4]).exits(0)), ["B"]);
}

#[test]
fn encode_checks_an_ie_against_its_own_connection() {
    // Two layers fit matrix B, but not the matrix A that another station got in between.
    let ies = [(1, MATRIX_B), (2, MATRIX_A), (1, "e13040")];
    let records = run_with("dump", ies.map(|(rcid, ie)| for_connection(rcid, ie)).concat()).stdout;
    assert_eq!(run_with("encode", records).exits(0).lines(), ies.map(|(_, ie)| ie));
}

#[test]
fn each_sender_has_its_own_state_in_dump_and_in_pack() {
    let to_rcid7 = message(&[format!("1001{}{}{}", "1000000", "0010", "0".repeat(17))]);
    let short = message(&[format!("0000{:08b}{}", 35, bits("4300")), bits(MATRIX_B)]);
    let sent = [(1, to_rcid7), (2, for_connection(291, MATRIX_B)), (1, short)];
    let capture = pcap(&sent.each_ref().map(|(by, message)| from_sender(*by, message)));

    let all = run_with("dump --all --cid-type rcid11", capture).exits(0);
    let gist = |record: &Value| json!([record["sender"], record["ies"][0]["rcid"]]);
    let gists: Vec<_> = all.records().iter().map(gist).collect();
    assert_eq!(gists, [json!([null, null]), json!([2, 291]), json!([null, 35])]);
    let packed = run_with("pack", all.stdout).exits(0);
    assert_eq!(packed.lines(), sent.map(|(_, message)| hex::encode(message)));
}

#[test]
fn a_loss_stays_a_loss_through_a_pipe() {
    let input = [with_bad_crc(for_connection(1, MATRIX_A)), for_connection(1, MATRIX_B)].concat();
    for first in ["dump", "dump --all"] {
        let records = run_with(first, &input).exits(1).stdout;
        assert_eq!(run_with("decode", records).exits(1).summary(), ["bad_crc", MATRIX_B]);
    }
}

#[test]
fn several_files_are_one_input_and_a_missing_one_costs_only_itself() {
    let folder = tempfile::tempdir().unwrap();
    for (name, ie) in [("one.pcap", MATRIX_B), ("two.pcap", KEEP_MODE)] {
        fs::write(folder.path().join(name), pcap(&[whole(&for_connection(1, ie))])).unwrap();
    }
    for command in ["dump", "decode", "decode --input"] {
        let run = run_in(folder.path(), &format!("{command} one.pcap gone.pcap two.pcap"));
        let run = run.exits(2).says("cannot read gone.pcap");
        let place = |record: &Value| json!([record["file"], record["frame"]]);
        let places: Vec<_> = run.records().iter().map(place).collect();
        assert_eq!(places, [json!(["one.pcap", 1]), json!(["two.pcap", 1])]);
        assert_eq!(matrices(&run), ["B", "B"]);
    }
}

#[test]
fn a_packed_capture_keeps_its_senders_apart() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("all"), run_with("dump --all", two_cells()).stdout).unwrap();
    run_in(folder.path(), "pack all --pcap again").exits(0);
    assert_eq!(matrices(&run_in(folder.path(), "dump again")), ["A", "B", "C", "A", "B", "C"]);
}
