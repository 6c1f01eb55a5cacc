//! tshark with the plug-in finds what `dump` finds.

use std::collections::BTreeSet;
use std::fs;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use serde_json::Value;
use wimax_mimo_ie::campaign::mutate_message;
use wimax_mimo_ie::map::{Message, State, seal};

use super::expected::{NOT_IN_RECORDS, by_frame};
use super::shark::{Fields, Shark};
use crate::dump::frames::*;
use crate::pack::model;

const ADVICE: &str = " (the CRC is good, so check the state)";

/// Layout, CID type, max bands and HARQ mode.
type Start = [&'static str; 4];
const DEFAULT: Start = ["abl", "rcid11", "12", "ctc_ir"];

/// Compares every frame, in one pass and in two, and returns the frames' fields.
fn compare(shark: &Shark, [layout, cid_type, bands, harq]: Start, lenient: bool) -> Vec<Fields> {
    let flags = format!(
        "--layout {layout} --cid-type {cid_type} --max-bands {bands} --harq {} {}",
        harq.replace('_', "-"),
        if lenient { "--lenient" } else { "" }
    );
    let preferences = format!(
        "-o mimo_ie.layout:{layout} -o mimo_ie.cid_type:{cid_type} -o mimo_ie.max_bands:{bands} \
         -o mimo_ie.harq_mode:{harq} -o mimo_ie.lenient:{lenient}"
    );
    let records = shark.mimo_ie(&format!("dump --all capture {flags}")).records();
    let mut names = shark.names();
    names.retain(|name| !NOT_IN_RECORDS.contains(&name.as_str()));

    let mut found = shark.fields(&names, &preferences);
    assert!(shark.fields(&names, &format!("{preferences} -2")) == found, "-2 reads otherwise");
    let expected = by_frame(&records, found.len());
    for (number, (found, mut expected)) in (1..).zip(found.iter_mut().zip(expected)) {
        if layout == "baseline" {
            // Records have it as false, but that layout has no such bit.
            expected.remove("adaptive_bit_loading");
        }
        for note in found.get_mut("message").into_iter().flatten() {
            *note = note.replace(ADVICE, "");
        }
        for name in found.keys().chain(expected.keys()) {
            let own = records.iter().filter(|record| record["frame"] == number);
            let own = || own.map(Value::to_string).collect::<String>();
            assert_eq!(found.get(name), expected.get(name), "{name} in {}", own());
        }
    }
    found
}

fn seen<'a>(frames: &'a [Fields], name: &str) -> BTreeSet<&'a str> {
    frames.iter().filter_map(|frame| frame.get(name)).flatten().map(String::as_str).collect()
}

fn sent_by(sender: usize, mut frame: Vec<u8>) -> Vec<u8> {
    frame[10..12].copy_from_slice(&(sender as u16).to_be_bytes());
    frame
}

/// The messages of each of some cells, all of which start in the default state.
fn cells(count: usize) -> Vec<Vec<Vec<u8>>> {
    let mut runner = TestRunner::deterministic();
    let mut cell = || model::messages().new_tree(&mut runner).unwrap().current();
    (0..count).map(|_| cell().into_iter().map(|model| model.bytes).collect()).collect()
}

/// The cells take turns. Every other one sends GSMTAP.
fn interleaved(cells: &[Vec<Vec<u8>>]) -> Vec<u8> {
    let frame = |sender: usize, burst: &[u8]| {
        if sender.is_multiple_of(2) {
            return sent_by(sender, whole(burst));
        }
        let mut packet = ipv4(&gsmtap([50_000, 4729], 4, 0x13, burst));
        packet[14..16].copy_from_slice(&(sender as u16).to_be_bytes());
        ethernet(0x0800, &packet)
    };
    let turns = 0..cells.iter().map(Vec::len).max().unwrap();
    let turn = |turn: usize| {
        let senders = cells.iter().enumerate();
        senders.filter_map(move |(sender, cell)| Some(frame(sender, cell.get(turn)?)))
    };
    pcap(&turns.flat_map(turn).collect::<Vec<_>>())
}

#[test]
#[ignore = "needs tshark"]
fn tshark_agrees_on_every_type_of_ie_with_each_cid_type_and_alignment() {
    let shark = Shark::with(&interleaved(&cells(400)));
    let frames = compare(&shark, DEFAULT, false);

    let mut cases = BTreeSet::new();
    for frame in frames.iter().filter(|frame| !frame.contains_key("cid_type")) {
        let ies = frame
            .get("type")
            .into_iter()
            .flatten()
            .zip(frame.get("bit_offset").into_iter().flatten());
        cases.extend(ies.map(|(kind, offset)| {
            (kind, &frame["state.cid_type"][0], offset.parse::<usize>().unwrap() % 8)
        }));
    }
    assert_eq!(cases.len(), 10 * 4 * 2, "{cases:?}");
    for name in shark.names().iter().filter(|name| !NOT_IN_RECORDS.contains(&name.as_str())) {
        assert!(name == "error" || !seen(&frames, name).is_empty(), "{name} never occurs");
    }
}

#[test]
#[ignore = "needs tshark"]
fn tshark_agrees_on_generated_cases() {
    for (flags, layout) in [("", "abl"), ("--invalid", "abl"), ("--count 300", "baseline")] {
        let shark = Shark::with(b"");
        shark.mimo_ie(&format!("generate {flags} --layout {layout} --pcap capture")).exits(0);
        let frames = compare(&shark, [layout, "rcid11", "12", "ctc_ir"], false);
        assert_eq!(seen(&frames, "error").is_empty(), flags != "--invalid");
    }
}

#[test]
#[ignore = "needs tshark"]
fn tshark_agrees_on_broken_messages_strictly_and_leniently() {
    let mut cells = cells(400);
    for (seed, message) in (0..).zip(cells.iter_mut().flatten()) {
        let size = message.len();
        let place = 3 + seed as usize * 7 % (size - 6);
        match seed % 8 {
            0 => message[place] ^= 1 << (seed / 8 % 8),
            1..=3 => {
                message[place] ^= 1 << (seed / 8 % 8);
                seal(message).unwrap();
            }
            _ => {
                message.resize(Message::MAX_BYTES, 0);
                let size = mutate_message(message, size, 200, seed, State::default());
                message.truncate(size);
            }
        }
    }
    let good = for_connection(291, MATRIX_B);
    cells.push(vec![good[..9].to_vec(), good[..2].to_vec(), vec![0xe0, 0x0c, 0, 1, 2, 3, 4]]);
    let shark = Shark::with(&interleaved(&cells));

    let errors = "bad_crc extension_too_short ie_past_end length_too_long length_too_short \
        message_too_short nonzero_padding reserved_value truncated unknown_harq_mode \
        unknown_ie_type unused_bytes";
    assert_eq!(seen(&compare(&shark, DEFAULT, false), "error"), errors.split(' ').collect());
    let problems = "layer_count length_too_long loading_mismatch matrix_streams no_allocation \
        no_previous_mode nonzero_padding reserved_value";
    assert_eq!(seen(&compare(&shark, DEFAULT, true), "problems"), problems.split(' ').collect());
}

#[test]
#[ignore = "needs tshark"]
fn tshark_starts_from_the_state_in_its_preferences() {
    let shark = Shark::with(&interleaved(&cells(30)));
    for start in [
        ["baseline", "normal", "3", "chase"],
        ["abl", "rcid7", "6", "ctc_ir"],
        ["abl", "rcid3", "24", "chase"],
    ] {
        let first = &compare(&shark, start, false)[0];
        let keys = ["layout", "cid_type", "max_bands", "harq_mode"];
        assert_eq!(keys.map(|key| first[&format!("state.{key}")][0].as_str()), start);
    }
}

#[test]
#[ignore = "needs tshark"]
fn tshark_keeps_the_mode_that_a_connection_had_at_each_frame() {
    let matrix_c = "e14b2452";
    let bursts = [
        (1, for_connection(291, KEEP_MODE)),
        (1, for_connection(291, MATRIX_B)),
        (2, for_connection(291, KEEP_MODE)),
        (1, with_bad_crc(for_connection(291, matrix_c))),
        (1, for_connection(291, KEEP_MODE)),
        (1, [KEEP_MODE, matrix_c, KEEP_MODE].map(|ie| for_connection(291, ie)).concat()),
    ];
    let shark = Shark::with(&pcap(&bursts.map(|(sender, burst)| sent_by(sender, whole(&burst)))));
    let matrices = |lenient| -> Vec<_> {
        let frames = compare(&shark, DEFAULT, lenient).into_iter();
        frames
            .map(|mut frame| frame.remove("resolved.matrix").unwrap_or_default().concat())
            .collect()
    };
    assert_eq!(matrices(false), ["", "B", "", "", "B", "BCC"]);
    assert_eq!(matrices(true), ["", "B", "", "C", "B", "BCC"]);
}

#[test]
#[ignore = "needs tshark"]
fn tshark_finds_the_messages_among_other_items_on_every_route() {
    let message = for_connection(291, MATRIX_B);
    // Its checksum is right, and its payload is no message of the burst.
    let pdu = [&[0x00, 0x00, 0x15, 0x01, 0x23, 0x9e][..], &message].concat();
    let damaged = with_bad_crc(message.clone());
    let burst = [&message[..], &pdu, &damaged, &message, &[0xff; 3]].concat();

    // Link type 147 is for users to assign.
    let routes = routes(&burst).into_iter().filter(|(link_type, _)| *link_type != 147);
    let sections: Vec<_> = routes.map(|(link, frames)| USUAL.pcapng(link, &frames)).collect();
    let frames = compare(&Shark::with(&sections.concat()), DEFAULT, false);
    let count = |name| frames.iter().filter_map(|frame| frame.get(name)).flatten().count();
    assert_eq!((count("hex"), count("error")), (2 * sections.len(), sections.len()));
}

#[test]
#[ignore = "needs tshark"]
fn tshark_shows_the_sample_through_a_script_that_is_not_installed() {
    let shark = Shark::with(include_bytes!("../../../samples/synthetic.pcap"));
    fs::remove_dir_all(shark.path(".local")).unwrap();
    fs::write(shark.path("printed.lua"), shark.mimo_ie("wireshark").exits(0).stdout).unwrap();
    let filter = r#"mimo_ie.matrix == "C" && mimo_ie.mt == 3 && mimo_ie.rcid == 35"#;
    let found = shark.read(&["-X", "lua_script:printed.lua", "-Y", filter]);
    assert_eq!(found.lines().count(), 1);
    assert!(found.contains("[MIMO 35: Matrix C, Mt 3, 64QAM+64QAM+QPSK]"), "{found}");
}
