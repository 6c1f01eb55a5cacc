//! `generate` and `check`, as a vendor uses them.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Run, run, run_in, run_with};

/// A decoder that shares nothing with the crate, written from the table. `surplus` is how many
/// times too often it runs the layer loop.
fn little_decoder(case: &Value, surplus: u64) -> Result<Value, &'static str> {
    let bytes = hex::decode(case["hex"].as_str().unwrap()).unwrap();
    let mut bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1));
    let mut take = |width| {
        (0..width)
            .try_fold(0, |value, _| Some(value * 2 + u64::from(bits.next()?)))
            .ok_or("ran out")
    };
    let context = &case["context"];
    let indicator = context["cqich_indicator"] == true;
    let coding = if context["harq_mode"] == "chase" { "diuc" } else { "nep" };

    if (take(3)?, take(5)?, take(4)?) != (7, 1, bytes.len() as u64) {
        return Err("header");
    }
    let (change, antenna, codebook) = (take(1)? == 1, take(1)? == 1, take(1)? == 1);
    let loading = context["layout"] == "abl" && take(1)? == 1;
    let n_layer = take(2)?;
    let mut ie = json!({"antenna_grouping_selection": antenna, "codebook_precoding": codebook,
        "adaptive_bit_loading": loading, "layers": n_layer + 1});
    if change {
        let matrix = ["A", "B", "C"].get(take(2)? as usize).ok_or("matrix")?;
        ie["mode_change"] = json!({"matrix": matrix, "mt": take(2)? + 1,
            "antenna_index": antenna.then(|| take(4)).transpose()?,
            "codebook_index": codebook.then(|| take(6)).transpose()?,
            "bit_loading_index": loading.then(|| take(4)).transpose()?});
    }
    let layers = (0..n_layer + surplus).map(|_| {
        Ok(json!({coding: take(4)?, "cqich_allocation_index": indicator.then(|| take(6)).transpose()?}))
    });
    ie["extra_layers"] = layers.collect::<Result<_, &str>>()?;
    if indicator {
        let channels = (0..take(2)?).map(|_| {
            let feedback_type = FEEDBACK_TYPES.get(take(3)? as usize).ok_or("feedback type")?;
            Ok(json!({"feedback_type": feedback_type, "allocation_index": take(6)?,
                "usage": USAGES[take(2)? as usize]}))
        });
        ie["extra_cqich"] = channels.collect::<Result<_, &str>>()?;
    }
    let padding: Vec<_> = bits.collect();
    if padding.len() >= 8 || padding.contains(&1) { Err("padding") } else { Ok(ie) }
}

const FEEDBACK_TYPES: [&str; 7] = [
    "default_antenna_grouping",
    "default_antenna_selection",
    "default_reduced_codebook",
    "quantized_precoding_weights",
    "codebook_index",
    "channel_matrix_or_power_control",
    "adaptive_bit_loading",
];
const USAGES: [&str; 4] = ["cqi_6bit", "diuc_cqi", "cqi_3bit_even", "cqi_3bit_odd"];

fn answers(cases: &Run, surplus: u64) -> String {
    let answer = |case: &Value| match little_decoder(case, surplus) {
        Ok(ie) => format!("{}\n", json!({"case": case["case"], "ie": ie})),
        Err(why) => format!("{}\n", json!({"case": case["case"], "error": true, "why": why})),
    };
    cases.records().iter().map(answer).collect()
}

fn check(cases: &Run, output: &str, flags: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("cases"), &cases.stdout).unwrap();
    fs::write(folder.path().join("output"), output).unwrap();
    run_in(folder.path(), &format!("check cases output {flags}"))
}

#[test]
fn check_passes_a_right_decoder() {
    for flags in ["", "--invalid"] {
        let cases = run(&format!("generate --seed 3 {flags}")).exits(0);
        let checked = check(&cases, &answers(&cases, 0), "").exits(0);
        assert_eq!(checked.says("passed, 960 of 960 cases agree").stdout, "");
    }
}

#[test]
fn check_catches_a_decoder_that_runs_the_layer_loop_once_too_often() {
    let cases = run("generate --seed 3").exits(0);
    let checked = check(&cases, &answers(&cases, 1), "--json").exits(1);
    let findings = checked.says("failed, 0 of 960 cases agree; different: 960").records();

    // Where the padding has room for one more layer it shows that layer, and elsewhere it refuses.
    let mut surplus_layers = 0;
    for (finding, case) in findings.iter().zip(cases.records()) {
        assert_eq!((&finding["case"], &finding["hex"]), (&case["case"], &case["hex"]));
        let layers = case["ie"]["extra_layers"].as_array().unwrap().len();
        let field = match little_decoder(&case, 1) {
            Ok(_) => format!("ie.extra_layers[{layers}]"),
            Err(_) => "error".to_owned(),
        };
        assert_eq!((&finding["field"], &finding["expected"]), (&json!(field), &Value::Null));
        surplus_layers += usize::from(field != "error");
    }
    assert!(surplus_layers > 0);
}

#[test]
fn cases_go_through_encode_and_decode() {
    let cases = run("generate").exits(0);
    assert_eq!(run_with("encode", &cases.stdout).exits(0).lines(), cases.summary());
    for (cases, status) in [(cases, 0), (run("generate --invalid").exits(0), 1)] {
        let decoded = run_with("decode", &cases.stdout).exits(status);
        check(&cases, &decoded.stdout, "").exits(0).says("passed, 960 of 960 cases agree");
    }
}

#[test]
fn a_corpus_has_a_file_for_each_label() {
    for (flags, key, ending) in [("--invalid", "hex", "ie"), ("--messages", "message", "map")] {
        let folder = tempfile::tempdir().unwrap();
        let arguments = format!("generate --count 30 --seed 5 --corpus new/corpus {flags}");
        let labels = run_in(folder.path(), &arguments).exits(0).records();
        let files = fs::read_dir(folder.path().join("new/corpus")).unwrap();
        let mut files: Vec<_> = files.map(|file| file.unwrap().path()).collect();
        files.sort();
        assert_eq!((files.len(), labels.len()), (30, 30));
        for (file, label) in files.iter().zip(&labels) {
            assert_eq!(label[key], hex::encode(fs::read(file).unwrap()));
            let code = label["error"]["code"].as_str().unwrap_or("valid");
            assert!(file.to_str().unwrap().ends_with(&format!("cqich-{code}.{ending}")));
        }
    }
}

#[test]
fn frame_n_of_a_capture_holds_case_n() {
    for (flags, status) in [("", 0), ("--invalid", 1)] {
        let folder = tempfile::tempdir().unwrap();
        let cases = run_in(folder.path(), &format!("generate --count 200 --pcap c.pcap {flags}"));
        let dumped = run_in(folder.path(), "dump c.pcap").exits(status);
        assert!(dumped.records().iter().all(|record| record["problems"] == json!([])));
        check(&cases, &dumped.stdout, "").exits(0).says("passed, 200 of 200 cases agree");
    }
}

#[test]
fn check_fails_on_empty_input_and_names_what_it_cannot_use() {
    let (none, two) = (run("generate --count 0").exits(0), run("generate --count 2").exits(0));
    check(&none, "", "").exits(1).says("cases holds no case");
    let missing = check(&two, "", "").exits(1).says("missing: 2");
    assert!(
        missing.lines()[1].starts_with("case 2, e1") && missing.stdout.ends_with("no answer\n")
    );

    run("check no-such-file").exits(2).says("no-such-file");
    run("check -").exits(2).says("standard input");
    run("generate --pcap no-such-folder/x").exits(2).says("no-such-folder/x");
}

#[test]
fn the_schemas_name_the_keys_that_are_printed() {
    let cases = run("generate --count 1 --messages").exits(0);
    for (name, printed) in [("case", cases.json()), ("finding", check(&cases, "", "--json").json())]
    {
        let keys = |object: &Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
        assert_eq!(keys(&run(&format!("schema {name}")).json()["properties"]), keys(&printed));
    }
}

#[test]
fn check_stops_at_once_when_it_is_given_the_wrong_files() {
    let folder = tempfile::tempdir().unwrap();
    let cases = run_in(folder.path(), "generate --count 5 --pcap pcap");
    for (name, text) in [("cases", &*cases.stdout), ("output", &answers(&cases, 0)), ("none", "")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    for (files, status, words) in [
        ("output cases", 1, "swapped"),
        ("pcap output", 1, "it is a capture"),
        ("none output", 1, "it is empty"),
        ("cases ./cases", 2, "the same file"),
    ] {
        let run = run_in(folder.path(), &format!("check {files}")).exits(status).says(words);
        assert_eq!((run.stdout.len(), run.stderr.lines().count()), (0, 1));
    }
}
