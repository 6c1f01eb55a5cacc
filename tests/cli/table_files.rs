//! `tables`, and the files that `--codebook` and `--diuc-table` read.

use serde_json::json;

use crate::run::{Run, run, run_with};

/// Matrix C, Mt 2, two layers; the second has DIUC 3.
const DIUC_IE: &str = "e14864c0 --harq chase --cqich no";
/// Matrix A, Mt 1, codebook index 1.
const CODEBOOK_IE: &str = "e14a0010 --cqich no";

fn with_codebook(file: impl ToString) -> Run {
    run_with(&format!("transmit {CODEBOOK_IE} --codebook -"), file.to_string())
}

#[test]
fn printed_tables_read_back_unchanged() {
    let all = run("tables --json").exits(0).stdout;
    for (burst, flag, table) in [
        (DIUC_IE, "--diuc-table", "diuc"),
        ("e14b1452", "--codebook", "codebook"),
        ("e14b1452 --antennas 3 --codebook-bits 3", "--codebook", "codebook --mt 2 --antennas 3"),
    ] {
        let built_in = run(&format!("transmit {burst}")).exits(0).stdout;
        for file in [&all, &run(&format!("tables {table} --json")).exits(0).stdout] {
            assert!(
                run_with(&format!("transmit {burst} {flag} -"), file).exits(0).stdout == built_in,
                "{table}"
            );
        }
    }
}

#[test]
fn a_version_1_codebook_file_sets_the_precoder() {
    let words = json!([[[[1, 0]], [[0, 0]]], [[[0.6, 0]], [[0, -0.8]]]]);
    let file = json!({"version": 1, "codebooks": [{"antennas": 2, "mt": 1, "words": words}]});
    let file = format!("\u{feff}// measured in the lab\r\n{file:#}");
    assert_eq!(
        with_codebook(file).exits(0).json()["precoder"],
        json!([[[0.6, 0.0]], [[0.0, -0.8]]])
    );
}

#[test]
fn a_version_1_diuc_file_sets_the_layers_profile() {
    let file = |diuc| json!({"version": 1, "diuc": [{"diuc": diuc, "fec": "ctc", "modulation": "64QAM", "rate": "5/6"}]});
    let transmit =
        |diuc| run_with(&format!("transmit {DIUC_IE} --diuc-table -"), file(diuc).to_string());
    let stages = transmit(3).exits(0).json();
    assert_eq!(stages["streams"][1]["modulation"], "64QAM");
    assert_eq!(stages["layers"][1]["payload"].as_str().unwrap().len() / 2, 4 * 48 * 5 / 8);
    transmit(4).exits(1).says("DIUC 3");
}

#[test]
fn a_bad_file_is_refused_with_place_and_cause() {
    let book = |mt, words| json!({"antennas": 2, "mt": mt, "words": words});
    let unit = book(1, json!([[[[1, 0]], [[0, 0]]]]));
    for (file, words) in [
        (json!({"version": 2, "codebooks": []}), "reads version 1"),
        (json!({"diuc": null}), "expected the key `codebooks`"),
        (json!({"codebooks": []}), "the file has: none"),
        (json!({"codebooks": [unit, unit]}), "keep one"),
        (json!({"codebooks": [unit]}), "index"),
        (
            json!({"codebooks": [unit, book(1, json!([[[[2, 0]], [[0, 0]]]]))]}),
            "line 1: codebooks[1]",
        ),
    ] {
        with_codebook(file).exits(1).says(words);
    }
}

#[test]
fn each_table_shows_its_standing() {
    let standing = &run("tables --json").json()["standing"];
    assert_eq!(
        [&standing["codebooks"], &standing["nep"], &standing["diuc"]],
        ["unverified", "unverified", "ours"]
    );
    let text = run("tables codebook --antennas 2 --mt 1").exits(0).stdout;
    assert!(
        text.starts_with("Codebooks [unverified]") && text.contains("-0.5801+0.1818j"),
        "{text}"
    );
}
