//! `encode`: the JSON that it takes, and how it refuses.

use serde_json::Value;

use crate::run::{run, run_with, vectors};

const SHORT: &str = r#"{"mode_change": {"matrix": "A", "mt": 1}}"#;
const SHORT_HEX: &str = "e13800";

#[test]
fn decode_then_encode_gives_the_same_hex() {
    for flags in ["", "--pretty"] {
        let records = run(&format!("decode e17b5452325c88 e13300 {flags}")).stdout;
        assert_eq!(
            run_with("encode --layout baseline", records).exits(0).lines(),
            ["e17b5452325c88", "e13300"]
        );
    }
}

#[test]
fn vectors_encode_in_every_arrangement() {
    let vectors = vectors("ie-valid.jsonl");
    let expected: Vec<_> = vectors.iter().map(|vector| vector["hex"].as_str().unwrap()).collect();
    let pretty = |value: &Value| serde_json::to_string_pretty(value).unwrap();
    let array = Value::from(vectors.clone());
    let texts = [
        vectors.iter().map(|vector| format!("{vector}\r\n")).collect(),
        vectors.iter().map(pretty).collect(),
        array.to_string(),
        pretty(&array),
        pretty(&array).lines().map(|line| format!("{}\n", line.trim())).collect(),
        format!("\u{feff}// saved by hand\n```json\n{array}\n```"),
    ];
    for text in &texts {
        assert_eq!(run_with("encode --lenient", text).exits(0).lines(), expected);
    }
    let utf16: Vec<_> = texts[5].encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run_with("encode --lenient", utf16).exits(0).lines(), expected);
}

#[test]
fn what_follows_from_the_rest_may_be_left_out() {
    let bare = r#"{"mode_change": {"matrix": "B", "mt": 2, "codebook_index": 5, "bit_loading_index": 2},
        "extra_layers": [{"diuc": 3, "cqich_allocation_index": 9}],
        "extra_cqich": [{"feedback_type": "adaptive_bit_loading", "allocation_index": 17, "usage": "cqi_6bit"}]}"#;
    assert_eq!(run_with("encode", bare).exits(0).lines(), ["e17b5452325c88"]);
    run_with("encode --harq ctc-ir", bare).exits(1).says("diuc");
    run_with("encode --cqich no", bare).exits(1).says("cqich_indicator");
    run_with("encode --layout baseline", bare).exits(1).says("adaptive_bit_loading");
}

#[test]
fn a_bad_record_names_line_and_key_and_costs_only_itself() {
    for (bad, words) in [
        (r#"{"ie": {"mode_chnage": null}}"#, "ie.mode_chnage: unknown field"),
        (
            r#"{"mode_change": {"matrix": "B", "mt": 5}}"#,
            "mode_change.mt: invalid value: integer `5`, expected an integer from 1 to 4",
        ),
        (r#"{"extra_layers": [{"nep": 1}, {"nep": -1}]}"#, "extra_layers[1].nep"),
        (r#"{"ie": {"layers": NaN}}"#, "ie.layers: expected value"),
        (r#"{"layers": 1.5}"#, "layers: invalid"),
        (r#"{"layers": 2.0}"#, "layers is 2"),
        (r#"{"ie": {}, "layout": "baseline"}"#, "go in `context`"),
        (r#"{"ie": {}, "Context": {}}"#, "go in `context`"),
        (r#"{"ie": {}, "extra_layers": [{"nep": 3}]}"#, "goes in `ie`"),
        (r#"{"ie": {}, "codebook_index": 5}"#, "goes in `ie.mode_change`"),
        (r#"{"ie": {}, "bit_loading_index": 2}"#, "goes in `ie.mode_change`"),
        (r#"{/* one */ "layers": 1}"#, "found `/`; a comment"),
        ("{'layers': 1}", "found a single quote"),
        ("{“layers”: 1}", "found the curly quote “"),
        ("{\u{a0}\"layers\": 1}", "found a non-breaking space"),
        ("{\"ie\":\u{a0}{}}", "found a non-breaking space"),
        ("{\u{200b}}", "found the character U+200B"),
        (r#"{"layers": 2}"#, "layers is 2"),
        (r#"{"layers": 1, "layers": 1}"#, "duplicate field `layers`"),
        (
            r#"{"codebook_precoding": true, "mode_change": {"matrix": "A", "mt": 1}}"#,
            "codebook_precoding is true",
        ),
        (r#"{"ie": {}, "context": {"harq": "chase"}}"#, "context.harq"),
        (r#"{"ie": null, "error": {}}"#, "ie is null"),
        (r#"{"mode_change": {"matrix": "B", "mt": 1}}"#, "matrix_streams"),
        (r#"{"mode_change": {"matrix": "reserved", "mt": 1}}"#, "reserved_value"),
        (r#"{"extra_layers": [{"nep": 1}]}"#, "layer_count"),
        (r#"{"layers": 1,}"#, "trailing comma"),
        (r#"{"ie": {"layers": 1"#, "not closed"),
        (r#"{"ie": {"extra_layers": ["#, "never closed"),
        (r#"{"ie":"#, "not closed"),
        (r#"{"ie": {"lay"#, "unfinished string"),
        (r#"{"ie": [}"#, "unmatched bracket"),
        ("layers: 1", "expected a JSON object"),
    ] {
        let run = run_with("encode", format!("{SHORT}\n{bad}\n{SHORT}\n{SHORT}\n"));
        let run = run.exits(1).says("line 2: ").says(words);
        assert_eq!((run.lines(), run.stderr.lines().count()), (vec![SHORT_HEX; 3], 1), "{bad}");
    }
}

#[test]
fn a_broken_pretty_object_costs_only_itself() {
    let good = "  {\n    \"mode_change\": {\n      \"matrix\": \"A\",\n      \"mt\": 1\n    }\n  }";
    for (bad, line) in [
        (good.replace("\"mt\": 1", "\"mt\": 0"), "line 11: "),
        (good.replace("    }\n", ""), "line 8: "),
        (good.replace("\"A\"", "\"A"), "line 8: "),
    ] {
        let run =
            run_with("encode", format!("[\n{good},\n{bad},\n{good}\n]\n")).exits(1).says(line);
        assert_eq!((run.lines(), run.stderr.lines().count()), (vec![SHORT_HEX; 2], 1), "{bad}");
    }
}

#[test]
fn an_array_that_was_cut_off_is_reported() {
    let run =
        run_with("encode", format!("[{SHORT},\n{SHORT},\n")).exits(1).says("inside the array");
    assert_eq!(run.lines(), [SHORT_HEX; 2]);
}

#[test]
fn lenient_encodes_what_means_nothing() {
    let record = run("decode --lenient e14b3452").stdout;
    run_with("encode", &record).exits(1);
    assert_eq!(run_with("encode --lenient", &record).exits(0).lines(), ["e14b3452"]);
}

#[test]
fn an_oversize_line_or_record_costs_only_itself() {
    let long_line = format!("{{\"note\": \"{}\"}}", "x".repeat(17 << 20));
    let long_record = format!(
        "{{\"note\": [\n{}  0]\n}}",
        format!("  \"{}\",\n", "x".repeat(1020)).repeat(17 << 10)
    );
    for big in [long_line, long_record] {
        let run = run_with("encode", format!("{SHORT}\n{big}\n{SHORT}"))
            .exits(1)
            .says("line 2: ")
            .says("16 MiB");
        assert_eq!((run.lines(), run.stderr.lines().count()), (vec![SHORT_HEX; 2], 1));
    }
}

#[test]
fn a_part_of_a_broken_record_is_not_taken_for_a_record() {
    let broken = format!("{{\"context\": {{\"layout\": \"baseline}},\n\"ie\":\n{SHORT}\n}}\n");
    assert_eq!(run_with("encode", broken).exits(1).stdout, "");

    let pretty = run("decode --pretty e13800").stdout;
    let closes_early = pretty.replace("  \"context\": {\n", "");
    let run = run_with("encode", closes_early + &pretty).exits(1);
    assert_eq!((run.lines(), run.stderr.lines().count()), (vec![SHORT_HEX], 2));
}

#[test]
fn the_records_of_other_commands_encode() {
    for command in ["dump samples/synthetic.pcap", "select 24 6", "generate --count 4 --messages"] {
        let records = run(command).exits(0);
        assert_eq!(run_with("encode", &records.stdout).exits(0).lines(), records.summary());
    }
}

#[test]
fn a_flag_that_loses_to_a_record_is_noted_once() {
    let records = run("decode e15864c900 e15864c900").stdout;
    for (flag, value) in [("--harq", "chase"), ("--cqich", "no"), ("--layout", "baseline")] {
        let run = run_with(&format!("encode {flag} {value}"), &records).exits(0).says(flag);
        assert_eq!((run.lines(), run.stderr.lines().count()), (vec!["e15864c900"; 2], 1));
    }
    assert_eq!(run_with("encode --harq ctc-ir --cqich yes", records).stderr, "");
}
