//! What the serde form may leave out, and what it refuses.

use serde_json::{Value, from_value, json};
use wimax_mimo_ie::{Context, Flags, Matrix, MimoIe};

#[track_caller]
fn assert_refused(ie: Value, reason: &str) {
    let message = from_value::<MimoIe>(ie).unwrap_err().to_string();
    assert!(message.contains(reason), "{message:?} does not say {reason:?}");
}

fn mode_with(key: &str, value: Value) -> Value {
    let mut ie = json!({"mode_change": {"matrix": "C", "mt": 2}});
    ie["mode_change"][key] = value;
    ie
}

#[test]
fn what_follows_from_the_rest_may_be_left_out() {
    let mut short = mode_with("codebook_index", json!(5));
    short["extra_layers"] = json!([{"nep": 3}]);
    let built = MimoIe::change_mode(Matrix::C, 2).codebook_index(5).nep_layer(3).build();
    assert_eq!(from_value::<MimoIe>(short).unwrap(), built.unwrap());

    let no_flags = MimoIe::keep_mode(Flags::default()).build();
    assert_eq!(from_value::<MimoIe>(json!({})).unwrap(), no_flags.unwrap());
}

#[test]
fn unknown_and_missing_keys_are_refused() {
    assert_refused(json!({"layer": 1}), "unknown field `layer`");
    assert_refused(mode_with("nt", json!(1)), "unknown field `nt`");
    assert_refused(json!({"extra_layers": [{"nep": 1, "x": 0}]}), "unknown field `x`");
    assert_refused(json!({"extra_cqich": [{"x": 0}]}), "unknown field `x`");
    assert_refused(json!({"mode_change": {"matrix": "A"}}), "missing field `mt`");

    let mut context = json!(Context::default());
    context["harq"] = json!("chase");
    assert!(from_value::<Context>(context).unwrap_err().to_string().contains("`harq`"));
}

#[test]
fn values_out_of_range_are_refused() {
    for mt in [json!(0), json!(5), json!(-1), json!(257), json!(1.5), json!("2")] {
        assert_refused(mode_with("mt", mt), "an integer from 1 to 4");
    }
    assert_refused(mode_with("antenna_index", json!(16)), "from 0 to 15");
    assert_refused(mode_with("codebook_index", json!(64)), "from 0 to 63");
    assert_refused(mode_with("bit_loading_index", json!(16)), "from 0 to 15");
    assert_refused(mode_with("matrix", json!("D")), "unknown variant `D`");
    assert_refused(json!({"extra_layers": [{"diuc": 16}]}), "from 0 to 15");
    assert_refused(json!({"extra_layers": vec![json!({"nep": 0}); 4]}), "at most 3");
}

#[test]
fn a_flag_that_contradicts_its_index_is_refused() {
    for (flag, index) in [
        ("antenna_grouping_selection", "antenna_index"),
        ("codebook_precoding", "codebook_index"),
        ("adaptive_bit_loading", "bit_loading_index"),
    ] {
        for (stated, value) in [(true, Value::Null), (false, json!(1))] {
            let mut ie = mode_with(index, value);
            ie[flag] = json!(stated);
            assert_refused(ie, &format!("{flag} is {stated}, but mode_change.{index}"));
        }
    }
}

#[test]
fn contradictory_layers_are_refused() {
    assert_refused(json!({"layers": 2}), "layers is 2");
    assert_refused(json!({"layers": 257}), "`257`, expected an integer from 1 to 4");
    assert_refused(json!({"extra_layers": [{}]}), "exactly one of nep and diuc");
    assert_refused(json!({"extra_layers": [{"nep": 1, "diuc": 1}]}), "exactly one of");
    assert_refused(json!({"extra_layers": [{"nep": 1}, {"diuc": 1}]}), "mixes nep and diuc");
    assert_refused(json!({"extra_layers": [{"nep": 1}], "extra_cqich": []}), "layer 2 has no");
    let stray = json!({"extra_layers": [{"nep": 1, "cqich_allocation_index": 0}]});
    assert_refused(stray, "layer 2 has a cqich_allocation_index");
}

#[test]
fn a_format_without_keys_round_trips_too() {
    let mode = MimoIe::change_mode(Matrix::C, 2).codebook_index(5);
    for builder in [mode, mode.nep_layer(3), mode.diuc_layer(3).layer_cqich(9)] {
        let (ie, mut buffer) = (builder.build().unwrap(), [0; 64]);
        let bytes = postcard::to_slice(&ie, &mut buffer).unwrap();
        assert_eq!(postcard::from_bytes::<MimoIe>(bytes).unwrap(), ie);
    }
}

#[test]
fn a_list_must_be_a_list() {
    assert_refused(json!({"extra_layers": 1}), "expected a list");
}
