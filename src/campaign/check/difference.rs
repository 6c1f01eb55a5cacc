//! The first field, in wire order, in which a decoder's output differs from a label.

use serde_json::Value;

use crate::input::text::json::is_same_name;

/// Keys of `ie` and of the objects in it. `mode_change` is here for what it holds; whether it is
/// there at all comes first on the wire.
const WIRE_ORDER: [&str; 18] = [
    "antenna_grouping_selection",
    "codebook_precoding",
    "adaptive_bit_loading",
    "layers",
    "mode_change",
    "matrix",
    "mt",
    "antenna_index",
    "codebook_index",
    "bit_loading_index",
    "extra_layers",
    "nep",
    "diuc",
    "cqich_allocation_index",
    "extra_cqich",
    "feedback_type",
    "allocation_index",
    "usage",
];

pub(super) struct Difference {
    /// A path such as `ie.extra_layers[0].nep`.
    pub field: String,
    pub expected: Value,
    pub found: Value,
}

impl Difference {
    pub fn new(field: &str, expected: &Value, found: &Value) -> Self {
        Self { field: field.to_owned(), expected: expected.clone(), found: found.clone() }
    }
}

pub(super) fn first_in_ie(expected: &Value, found: &Value) -> Option<Difference> {
    let (expected_mode, found_mode) = (&expected["mode_change"], &found["mode_change"]);
    if found.is_object() && expected_mode.is_null() != found_mode.is_null() {
        return Some(Difference::new("ie.mode_change", expected_mode, found_mode));
    }
    first_below("ie", expected, found)
}

/// A missing key or entry counts as null.
fn first_below(path: &str, expected: &Value, found: &Value) -> Option<Difference> {
    match (expected, found) {
        (Value::Object(_), Value::Object(keys)) => {
            let unknown = keys.keys().map(String::as_str).filter(|key| !WIRE_ORDER.contains(key));
            let mut differing =
                (WIRE_ORDER.into_iter().chain(unknown)).filter(|&key| expected[key] != found[key]);
            differing
                .find_map(|key| first_below(&format!("{path}.{key}"), &expected[key], &found[key]))
        }
        // CQICH_Num precedes its entries, and has no key of its own.
        (Value::Array(ours), Value::Array(theirs))
            if path == "ie.extra_cqich" && ours.len() != theirs.len() =>
        {
            let (ours, theirs) = (ours.len().into(), theirs.len().into());
            Some(Difference::new("ie.extra_cqich.length", &ours, &theirs))
        }
        (Value::Array(ours), Value::Array(theirs)) => (0..ours.len().max(theirs.len()))
            .find_map(|at| first_below(&format!("{path}[{at}]"), &expected[at], &found[at])),
        // Only in `extra_cqich` does an empty list mean something else than none.
        (Value::Array(ours), Value::Null) if path == "ie.extra_layers" && ours.is_empty() => None,
        (Value::Number(ours), Value::Number(theirs)) if ours.as_f64() == theirs.as_f64() => None,
        (Value::String(ours), Value::String(theirs)) if is_same_name(ours, theirs) => None,
        _ => (expected != found).then(|| Difference::new(path, expected, found)),
    }
}
