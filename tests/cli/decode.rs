//! `decode`: the record, and what an error costs.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::run::{BINARY, decode_vector, run, run_with, vectors};

#[test]
fn the_contract_record() {
    let expected = json!({"hex": "e17b5452325c88",
        "context": {"layout": "abl", "harq_mode": "ctc_ir", "cqich_indicator": true},
        "ie": {"antenna_grouping_selection": false, "codebook_precoding": true, "adaptive_bit_loading": true, "layers": 2,
            "mode_change": {"matrix": "B", "mt": 2, "antenna_index": null, "codebook_index": 5, "bit_loading_index": 2},
            "extra_layers": [{"nep": 3, "cqich_allocation_index": 9}],
            "extra_cqich": [{"feedback_type": "adaptive_bit_loading", "allocation_index": 17, "usage": "cqi_6bit"}]},
        "resolved": {"matrix": "B", "mt": 2, "spatial_rate": 2, "encoding": "vertical",
            "antenna_index": null, "codebook_index": 5, "modulations": ["64QAM", "QPSK"]},
        "cqich_inferred": true, "problems": [], "error": null,
        "nep_bits": [192], "line": 1, "bit_offset": 0});
    assert_eq!(run("decode e17b5452325c88").exits(0).json(), expected);
    assert_eq!(run("decode e17b5452325c88 --pretty").exits(0).json(), expected);
}

#[test]
fn vectors_decode_in_their_contexts() {
    for vector in vectors("ie-valid.jsonl") {
        let record = decode_vector(&vector).exits(0).json();
        assert_eq!((&record["ie"], &record["context"]), (&vector["ie"], &vector["context"]));
        assert_eq!(record["cqich_inferred"], false);
    }
    for vector in vectors("ie-invalid.jsonl") {
        let record = decode_vector(&vector).exits(1).json();
        assert_eq!((&record["error"]["code"], &record["hex"]), (&vector["error"], &vector["hex"]));
        assert_eq!(record["ie"], Value::Null);
    }
}

#[test]
fn an_error_costs_the_rest_of_its_line_and_no_more() {
    let run = run_with("decode", "e13800 e1491481 e13800\nhello\ne14b1452\n").exits(1);
    assert_eq!(run.summary(), ["e13800", "nonzero_padding", "bad_hex", "e14b1452"]);
    let records = run.records();
    assert_eq!(records[1]["hex"], "e1491481e13800");
    assert_eq!(records[1]["error"]["bit_offset"], 24 + 26);
    assert_eq!(records[1]["error"]["field"], "padding");
    assert_eq!((&records[2]["hex"], &records[2]["line"]), (&json!("hello"), &json!(2)));
}

#[test]
fn a_run_is_one_connection() {
    let records = run("decode e13300 e14b1452 e13300 e13000").exits(0).records();
    assert_eq!(records[0]["problems"][0]["code"], "no_previous_mode");
    assert_eq!(records[0]["resolved"], Value::Null);
    assert_eq!(records[2]["resolved"], records[1]["resolved"]);
    assert_eq!(records[3]["resolved"]["matrix"], "B");
    assert_eq!(records[3]["resolved"]["codebook_index"], Value::Null);
}

#[test]
fn lenient_faults_are_problems_listed_once() {
    for (hex, code, resolves) in [
        ("e1491481", "nonzero_padding", true),
        ("e15b145200", "length_too_long", true),
        ("e14b3452", "reserved_value", false),
    ] {
        let record = run(&format!("decode --lenient --cqich no {hex}")).exits(0).json();
        assert_eq!(record["problems"].as_array().unwrap().len(), 1);
        assert_eq!((&record["problems"][0]["code"], &record["hex"]), (&json!(code), &json!(hex)));
        assert_eq!(record["resolved"].is_object(), resolves);
    }
}

#[test]
fn a_bit_offset_applies_to_each_line_and_leaves_hex_aligned() {
    let two_lines = run("decode --bit-offset 12 ff5e14b1452e13800f 000e138000").exits(0);
    assert_eq!(two_lines.summary(), ["e14b1452", "e13800", "e13800"]);
    assert_eq!(two_lines.records()[1]["bit_offset"], 44);
    for offset in [20, 24, 1000, usize::MAX] {
        assert_eq!(
            run(&format!("decode e13800 --bit-offset {offset}")).exits(1).summary().len(),
            1
        );
    }
}

#[test]
fn single_byte_arguments_are_one_sequence() {
    assert_eq!(run("decode e1 4b 14 52").summary(), ["e14b1452"]);
    assert_eq!(
        run("decode e13800 0xe1, 0x38, 0x0 e14b1452").summary(),
        ["e13800", "e13800", "e14b1452"]
    );
    assert_eq!(run("decode e1 4b zz 52").summary(), ["bad_hex"]);
    assert_eq!(run("decode e14b e13800").summary(), ["truncated", "e13800"]);
}

#[test]
fn a_long_line_is_refused_before_it_ends() {
    let mut child = Command::new(BINARY)
        .arg("decode")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut next_record =
        || serde_json::from_str::<Value>(&output.next().unwrap().unwrap()).unwrap();

    input.write_all(&vec![b'0'; 17 << 20]).unwrap();
    assert_eq!(next_record()["error"]["code"], "too_long");
    input.write_all(b"\ne13800\n").unwrap();
    let record = next_record();
    assert_eq!((&record["hex"], &record["line"]), (&json!("e13800"), &json!(2)));
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn where_neither_cqich_reading_fits_both_faults_are_told() {
    let error = run("decode e17b5452325c89").exits(1).json()["error"].take();
    assert_eq!(error["code"], "length_too_long");
    assert!(error["message"].as_str().unwrap().contains("indicator, Padding at bit 55"), "{error}");
}

#[test]
fn a_line_may_be_a_record_whose_context_wins() {
    let valid = vectors("ie-valid.jsonl");
    let lines: String = valid.iter().map(|vector| format!("{vector}\n")).collect();
    let records = run_with("decode --harq chase --cqich no", lines).exits(0).records();
    assert_eq!(records.len(), valid.len());
    for (record, vector) in records.iter().zip(&valid) {
        assert_eq!((&record["ie"], &record["context"]), (&vector["ie"], &vector["context"]));
    }

    let mixed = "{\"hex\": \"\"}\n{\"ie\": null}\n{\"0xe13800\", \"0xe14b1452\"}\n";
    assert_eq!(run_with("decode", mixed).summary(), ["truncated", "bad_hex", "e13800", "e14b1452"]);
}

#[test]
fn a_record_may_have_a_comment_after_it() {
    let line = |end| format!("{{\"note\": \"}} #\", \"hex\": \"e13800\"}} {end}\n");
    let text = ["# {a}", "// b", "e14b1452"].map(line).concat();
    assert_eq!(run_with("decode", text).summary(), ["e13800", "e13800", "e13800", "e14b1452"]);
}

#[test]
#[cfg(unix)]
fn standard_output_may_not_be_a_file_that_the_command_uses() {
    use std::fs::{self, File};

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("c");
    // Without the guard, a comment gives no output to read again.
    fs::write(&path, "# kept\n").unwrap();
    for arguments in ["decode --input c", "decode", "dump ./c", "generate --pcap c"] {
        let output = Command::new(BINARY)
            .args(arguments.split(' '))
            .current_dir(&folder)
            .stdin(File::open(&path).unwrap())
            .stdout(File::options().append(true).open(&path).unwrap())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("standard output"));
        assert_eq!(fs::read(&path).unwrap(), b"# kept\n");
    }
}
