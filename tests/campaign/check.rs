//! What `check` makes of a decoder's output.

use serde_json::{Value, json};
use wimax_mimo_ie::campaign::FindingKind::{self, *};
use wimax_mimo_ie::campaign::{Finding, Findings, Labels, Tally};

use crate::cases;

fn check(cases: &str, output: &str) -> (Vec<Finding>, Tally) {
    let labels = Labels::read(cases.as_bytes()).unwrap();
    let mut findings = Findings::new(labels, output.as_bytes()).unwrap();
    (findings.by_ref().map(Result::unwrap).collect(), findings.tally())
}

fn gist(findings: &[Finding]) -> Vec<(FindingKind, Option<u64>, Option<usize>)> {
    findings.iter().map(|finding| (finding.kind, finding.case, finding.line)).collect()
}

fn records(count: usize, invalid: bool) -> Vec<Value> {
    cases(count, |options| options.invalid = invalid).iter().map(|case| json!(case)).collect()
}

fn lines<'a>(records: impl IntoIterator<Item = &'a Value>) -> String {
    records.into_iter().map(|record| format!("{record}\n")).collect()
}

fn only(record: &Value, keys: &[&str]) -> Value {
    keys.iter().map(|&key| (key, record[key].clone())).collect()
}

/// The example of the manual.
fn example() -> Value {
    json!({"case": 1, "hex": "e17b5452325c88",
        "context": {"layout": "abl", "harq_mode": "ctc_ir", "cqich_indicator": true},
        "ie": {"antenna_grouping_selection": false, "codebook_precoding": true,
            "adaptive_bit_loading": true, "layers": 2,
            "mode_change": {"matrix": "B", "mt": 2, "antenna_index": null, "codebook_index": 5,
                "bit_loading_index": 2},
            "extra_layers": [{"nep": 3, "cqich_allocation_index": 9}],
            "extra_cqich": [{"feedback_type": "adaptive_bit_loading", "allocation_index": 17,
                "usage": "cqi_6bit"}]}})
}

fn first_message(case: &Value, answer: &Value) -> Option<String> {
    check(&case.to_string(), &answer.to_string()).0.pop().map(|finding| finding.message)
}

#[test]
fn the_first_difference_is_the_first_on_the_wire() {
    // From the last field to the first, so that each change hides all the earlier changes.
    let mut answer = example();
    for (pointer, value, field) in [
        ("/ie/extra_cqich/0/usage", json!("diuc_cqi"), "ie.extra_cqich[0].usage"),
        ("/ie/extra_cqich/0/allocation_index", json!(1), "ie.extra_cqich[0].allocation_index"),
        ("/ie/extra_cqich/0/feedback_type", json!(6), "ie.extra_cqich[0].feedback_type"),
        ("/ie/extra_cqich", json!([{}, {}]), "ie.extra_cqich.length"),
        ("/ie/extra_cqich", json!(null), "ie.extra_cqich"),
        ("/ie/extra_layers", json!([example()["ie"]["extra_layers"][0], {}]), "ie.extra_layers[1]"),
        ("/ie/extra_layers/0", json!({"nep": 3}), "ie.extra_layers[0].cqich_allocation_index"),
        ("/ie/extra_layers/0", json!({"diuc": 3}), "ie.extra_layers[0].nep"),
        ("/ie/mode_change/bit_loading_index", json!(null), "ie.mode_change.bit_loading_index"),
        ("/ie/mode_change/codebook_index", json!(5.5), "ie.mode_change.codebook_index"),
        ("/ie/mode_change/antenna_index", json!(0), "ie.mode_change.antenna_index"),
        ("/ie/mode_change/mt", json!(1), "ie.mode_change.mt"),
        ("/ie/mode_change/matrix", json!("C"), "ie.mode_change.matrix"),
        ("/ie/layers", json!("2"), "ie.layers"),
        ("/ie/adaptive_bit_loading", json!(1), "ie.adaptive_bit_loading"),
        ("/ie/codebook_precoding", json!(false), "ie.codebook_precoding"),
        ("/ie/antenna_grouping_selection", json!(null), "ie.antenna_grouping_selection"),
        ("/ie/mode_change", json!(null), "ie.mode_change"),
        ("/ie", json!([]), "ie"),
    ] {
        *answer.pointer_mut(pointer).unwrap() = value;
        let (findings, tally) = check(&example().to_string(), &answer.to_string());
        assert_eq!(findings[0].field.as_deref(), Some(field));
        assert_eq!((findings.len(), tally.different, tally.passed()), (1, 1, false));
    }
}

#[test]
fn other_spellings_of_the_same_answer_agree_and_unknown_keys_in_ie_do_not() {
    let mut answer = json!({"case": "1", "ie": example()["ie"], "error": 0, "took_ns": 80});
    answer["ie"]["layers"] = json!(2.0);
    answer["ie"]["extra_layers"][0]["diuc"] = json!(null);
    answer["ie"]["mode_change"].as_object_mut().unwrap().remove("antenna_index");
    assert_eq!(first_message(&example(), &answer), None);

    answer["ie"]["mode_change"]["rank"] = json!(2);
    let message = first_message(&example(), &answer).unwrap();
    assert_eq!(message, "ie.mode_change.rank: expected null, found 2");
}

#[test]
fn a_refusal_needs_no_code_but_a_given_one_must_be_right() {
    let case =
        json!({"case": 1.0, "hex": "e1", "context": example()["context"], "error": "truncated"});
    let message = |error| first_message(&case, &json!({"case": 1, "error": error}));
    for right in [json!(true), json!(-22), json!("truncated"), json!({"code": "truncated"})] {
        assert_eq!(message(right), None);
    }
    for wrong in [json!(null), json!(false), json!(0), json!(""), json!("wrong_type")] {
        let expected = format!(r#"error: expected "truncated", found {wrong}"#);
        assert_eq!(message(wrong), Some(expected));
    }
    let (_, tally) = check(&case.to_string(), r#"{"hex": "0xE1", "error": true}"#);
    assert_eq!(tally.to_string(), "passed, 1 of 1 cases agree; refused without a code: 1");
}

#[test]
fn a_missing_extra_or_unreadable_line_costs_only_itself() {
    let all = records(8, false);
    let output = [
        lines(&all[..2]),
        "Segmentation fault\n".to_owned(),
        "{\"case\": 4, \"ie\": {\"layers\": \n".to_owned(),
        "{\"case\": 99, \"error\": true}\n".to_owned(),
        lines([&all[4], &all[4], &only(&all[5], &["ie"]), &all[7], &all[6]]),
    ];
    let (findings, tally) = check(&lines(&all), &output.concat());
    let in_line = |kind, line| (kind, None, Some(line));
    let missing = |case| (Missing, Some(case), None);
    let expected = [
        in_line(Unreadable, 3),
        in_line(Unreadable, 4),
        in_line(Extra, 5),
        in_line(Extra, 7),
        in_line(Unreadable, 8),
        missing(3),
        missing(4),
        missing(6),
    ];
    assert_eq!(gist(&findings), expected);
    let summary = "failed, 5 of 8 cases agree; missing: 3; extra lines: 2; unreadable lines: 3";
    assert_eq!(tally.to_string(), summary);
}

#[test]
fn answers_find_their_cases_in_joined_files_and_by_hex() {
    let all = [records(960, false), records(100, true)].concat();
    for keys in [&["case", "ie", "error"], &["hex", "ie", "error"]] {
        let mut answers: Vec<_> = all.iter().map(|record| only(record, keys)).collect();
        answers.remove(4);
        let (findings, _) = check(&lines(&all), &lines(&answers));
        assert_eq!(gist(&findings), [(Missing, Some(5), None)], "{keys:?}");
    }
    // The same bytes occur in several contexts, so out of order they need theirs.
    let answers: Vec<_> =
        all.iter().rev().map(|record| only(record, &["hex", "context", "ie", "error"])).collect();
    assert!(check(&lines(&all), &lines(&answers)).1.passed());
}

#[test]
fn nothing_passes_without_cases_answers_or_with_a_bad_case() {
    let case = example().to_string();
    assert!(check(&case, &case).1.passed());
    for (cases, output) in [("", ""), ("", &*case), (&case, ""), (&case, r#"{"case": 1}"#)] {
        assert!(!check(cases, output).1.passed(), "{cases:?} {output:?}");
    }

    let unlabelled = only(&example(), &["hex", "context"]);
    let (findings, tally) = check(&format!("{unlabelled}\n[1]\n{case}"), &case);
    assert_eq!(gist(&findings), [(BadCase, None, Some(1)), (BadCase, None, Some(2))]);
    assert_eq!((tally.agreeing, tally.passed()), (1, false));
}

#[test]
fn a_decoders_text_cannot_steer_the_terminal() {
    let mut answer = example();
    answer["ie"]["\u{1b}[2J\n"] = json!("\u{9b}2J");
    let (findings, _) = check(&example().to_string(), &answer.to_string());
    assert!(!findings[0].to_string().contains(char::is_control));
}
