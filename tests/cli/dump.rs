//! `dump`: its records, and what lasts from one message to the next.

mod bursts;
mod containers;
mod damage;
mod fragments;
pub mod frames;
mod inputs;
mod properties;
mod wrappers;

use serde_json::{Value, json};

use self::frames::*;
use crate::run::{Run, run, run_with};

fn dump(input: &[u8]) -> Run {
    run_with("dump -", input)
}

/// Each record's frame, and its error code or else its connection.
fn gist(run: &Run) -> Vec<String> {
    let gist = |record: &Value| match record["error"]["code"].as_str() {
        Some(code) => format!("{} {code}", record["frame"]),
        None => format!("{} for {}", record["frame"], record["allocation"]["rcid"]),
    };
    run.records().iter().map(gist).collect()
}

/// Each record's matrix, or else the code of its error or first problem.
fn meanings(run: &Run) -> Vec<Value> {
    let meaning = |record: &Value| {
        let choices = [&record["resolved"]["matrix"], &record["error"]["code"]];
        choices
            .into_iter()
            .find(|value| !value.is_null())
            .unwrap_or(&record["problems"][0]["code"])
            .clone()
    };
    run.records().iter().map(meaning).collect()
}

/// CID type RCID7, with 12 bands.
fn format_rcid7() -> String {
    format!("1001{}{}{}", "1000000", "0010", "0".repeat(17))
}

#[test]
fn a_record_is_that_of_decode_with_its_place_and_allocation() {
    // The allocation sets the CQICH indicator, and ends on a byte.
    let allocation = format!("0000{:012b}{}1{}", 291, bits("430"), "001001010110111");
    let record =
        dump(&pcap(&[whole(&message(&[allocation, bits("e17b5452325c88")]))])).exits(0).json();

    let mut expected = run("decode e17b5452325c88 --cqich yes").json();
    let keys = expected.as_object_mut().unwrap();
    keys.remove("line");
    let more = json!({"frame": 1, "time": 1_700_000_000.123456, "bit_offset": 64,
        "allocation": {"type": "normal", "bit_offset": 20, "rcid": 291, "nep": 4, "nsch": 3, "harq": null,
            "cqich": {"allocation_index": 9, "period": 1, "frame_offset": 3, "duration": 7}, "uplink": null}});
    keys.extend(more.as_object().unwrap().clone());
    assert_eq!(record, expected);
}

#[test]
fn each_connection_has_its_own_mode() {
    let prefixed = 0x800 + 1;
    let ies = [(1, MATRIX_B), (2, KEEP_MODE), (prefixed, KEEP_MODE), (1, KEEP_MODE)];
    let input = ies.map(|(rcid, ie)| for_connection(rcid, ie)).concat();
    assert_eq!(
        meanings(&dump(&input).exits(0)),
        ["B", "no_previous_mode", "no_previous_mode", "B"]
    );

    let picked =
        run_with("dump --rcid 0x1", &input).says("skipped 2 MIMO IEs of other connections");
    assert_eq!(gist(&picked), ["1 for 1", "4 for 1"]);
    assert_eq!(gist(&run_with("dump --rcid 1 --rcid-prefix", &input)), ["3 for 1"]);
    assert_eq!(run_with("dump --all --cid 2", &input).json()["frame"], 2);
}

#[test]
fn a_bad_crc_changes_neither_the_state_nor_a_mode() {
    let matrix_a = "e13800";
    let damaged = [
        allocation(1),
        bits(matrix_a),
        allocation(2),
        bits(MATRIX_B),
        format_rcid7(),
        bits("e121"),
    ];
    let input = [
        for_connection(1, MATRIX_B),
        with_bad_crc(message(&damaged)),
        for_connection(1, KEEP_MODE),
        for_connection(2, KEEP_MODE),
    ];
    let strict = dump(&input.concat()).exits(1);
    assert_eq!(meanings(&strict), ["B", "bad_crc", "B", "no_previous_mode"]);

    let lenient = run_with("dump --lenient", input.concat()).exits(1);
    assert_eq!(meanings(&lenient), ["B", "A", "B", "bad_crc", "B", "no_previous_mode"]);
    assert_eq!(lenient.records()[1]["problems"][0]["code"], "bad_crc");
    assert_eq!(lenient.records()[4], strict.records()[2]);
    assert_eq!(strict.records()[2]["context"]["harq_mode"], "ctc_ir");
}

#[test]
fn the_state_comes_from_earlier_messages_or_from_the_flags() {
    let short = message(&[format!("0000{:08b}{}", 35, bits("4300")), bits(MATRIX_B)]);
    let announced = dump(&[message(&[format_rcid7(), bits("e121")]), short.clone()].concat());
    let told = run_with("dump --cid-type rcid7 --harq chase", &short);
    for record in [announced.exits(0).json(), told.exits(0).json()] {
        let (allocation, context) = (&record["allocation"], &record["context"]);
        assert_eq!((&allocation["rcid"], &allocation["shortened_diuc"]), (&json!(35), &json!(2)));
        assert_eq!((&record["hex"], &context["harq_mode"]), (&json!(MATRIX_B), &json!("chase")));
    }
    run_with("dump --cid-type rcid11", &short).exits(1).says("--cid-type");
}

#[test]
fn an_ie_without_an_allocation_has_a_problem_and_no_memory() {
    let input = [message(&[bits("e17b5452325c88")]), message(&[bits(KEEP_MODE)])].concat();
    let records = dump(&input).exits(0).records();
    assert_eq!(records[0]["problems"][0]["code"], "no_allocation");
    assert_eq!(
        (&records[0]["cqich_inferred"], &records[0]["allocation"]),
        (&json!(true), &Value::Null)
    );
    assert_eq!(records[0]["context"]["cqich_indicator"], true);
    assert_eq!(records[1]["problems"][1]["code"], "no_previous_mode");
}

#[test]
fn a_fault_in_an_ie_is_placed_in_its_message_and_lenient_reading_gets_past_it() {
    let input = for_connection(1, "e1491481");
    let strict = dump(&input).exits(1).json();
    assert_eq!(
        (&strict["hex"], &strict["error"]["bit_offset"]),
        (&json!("e1491481"), &json!(52 + 26))
    );
    let lenient = run_with("dump --lenient", input).exits(0).json();
    assert_eq!(
        (&lenient["problems"][0]["bit_offset"], &lenient["resolved"]["mt"]),
        (&json!(78), &json!(2))
    );
}
