//! `select`

use serde_json::{Value, json};

use crate::run::{run, run_with};

fn select(arguments: &str) -> Value {
    run(&format!("select {arguments}")).exits(0).json()
}

#[test]
fn the_ie_announces_the_choice() {
    let printed = run("select 24 6 --codebook-index 5").exits(0);
    let choice = printed.json();
    assert_eq!(choice["hex"], "e14b1452");
    assert_eq!(
        [&choice["bit_loading_index"], &choice["feedback_index"], &choice["scheme_id"]],
        [2, 14, 31]
    );
    assert_eq!(run("decode e14b1452").json()["resolved"]["modulations"], choice["modulations"]);
    assert_eq!(run_with("encode", printed.stdout).exits(0).lines(), ["e14b1452"]);
}

#[test]
fn each_flag_has_its_effect() {
    let streams = |arguments| select(arguments)["modulations"].as_array().unwrap().len();
    assert_eq!(
        ["20 -20", "20 -20 --keep-streams", "20 -20 --codebook-index 0"].map(streams),
        [1, 2, 2]
    );
    assert_eq!(select("24 6 --schemes uniform")["bit_loading_index"], 0);
    assert_eq!(select("40 --fec CTC")["rate"], "5/6");
    assert_eq!(select("27 9 --backoff 3"), select("24 6"));
    let margin = |arguments| select(arguments)["margin_db"].as_f64().unwrap();
    assert!(margin("40 --bytes 1000") < margin("40"));

    let asked = select("--feedback-index 25 40");
    assert_eq!(asked["modulations"], json!(["64QAM", "64QAM", "64QAM", "QPSK"]));
    assert_eq!(
        (&asked["scheme_id"], &asked["feedback_bits"]["per_stream"]),
        (&Value::Null, &json!(24))
    );
}

#[test]
fn a_poor_channel_or_an_odd_order_gets_a_note() {
    assert_eq!(run("select -5 -9").exits(0).says("no scheme fits").json()["ok"], false);
    run("select 9 24").exits(0).says("the strongest stream is not first");
}

#[test]
fn nonsense_is_refused() {
    for (arguments, words) in [
        ("1 2 3 4 5", "1 to 4 streams, found 5"),
        ("20 nan", "stream 2: a CINR must be -100 to 200 dB, found NaN"),
        ("20 --bytes 0", "1 to 4000 bytes, found 0"),
        ("20 --backoff inf", "the backoff must be"),
        ("20 --codebook-index 64", "0 to 63"),
        ("20 --feedback-index 26", "1 to 25"),
        ("20 10 --feedback-index 14", "takes one CINR"),
        ("900 --feedback-index 14", "the mean CINR must be"),
        ("20 --feedback-index 14 --schemes uniform", "`uniform` has no scheme"),
    ] {
        run(&format!("select {arguments}")).exits(2).says(words);
    }
}

#[test]
fn tables_prints_what_it_chooses_from() {
    let tables = run("tables --json").exits(0).json();
    let rows =
        ["feedback_index", "schemes", "thresholds"].map(|key| tables[key].as_array().unwrap());
    assert_eq!(rows.map(Vec::len), [25, 38, 15]);
    assert_eq!(
        rows[0][24],
        json!({"index": 25, "modulations": ["64QAM", "64QAM", "64QAM", "QPSK"], "bit_loading_index": 14})
    );
    assert_eq!([&rows[1][30]["bits_per_tone"], &rows[1][30]["rate"]], [&json!(6.0), &json!("3/4")]);
}
