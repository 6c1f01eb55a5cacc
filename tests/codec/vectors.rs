//! The IE files of `testvectors/`.

use std::{collections::BTreeSet, fs, path::Path};

use serde_json::{Value, from_value, json};
use wimax_mimo_ie::{
    Connection, Context, DecodeError, MimoIe, Problem, Resolved, decode, decode_lenient,
};

use crate::{bytes, checks};

fn vectors(name: &str) -> Vec<Value> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("testvectors").join(name);
    let text = fs::read_to_string(path).unwrap();
    assert!(!text.is_empty(), "{name} has no vectors");
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn input(vector: &Value) -> Vec<u8> {
    bytes(vector["hex"].as_str().unwrap())
}

fn context(vector: &Value) -> Context {
    from_value(vector["context"].clone()).unwrap()
}

fn assert_means(outcome: Result<Resolved, Problem>, vector: &Value) {
    assert_eq!(json!(outcome.ok()), vector["resolved"], "{vector}");
    assert_eq!(json!(outcome.err().map(Problem::code)), vector["problem"], "{vector}");
}

fn located(error: &DecodeError) -> Value {
    json!({"error": error.kind.code(), "field": error.field.key(), "bit_offset": error.bit_offset})
}

#[test]
fn valid_vectors_decode_and_encode() {
    for vector in [vectors("ie-valid.jsonl"), vectors("ie-edges.jsonl")].concat() {
        let (input, context) = (input(&vector), context(&vector));
        let decoded = decode(&input, 0, context).unwrap();
        assert_eq!(decoded.bit_len, input.len() * 8, "{vector}");
        assert_eq!(json!(decoded.ie), vector["ie"]);
        assert_eq!(json!(context), vector["context"]);

        let ie: MimoIe = from_value(vector["ie"].clone()).unwrap();
        assert_eq!(ie, decoded.ie);
        assert_eq!(ie.to_bytes(context).unwrap().to_string(), vector["hex"]);

        let row = ie.mode().change().and_then(|mode| mode.bit_loading_index?.modulations());
        assert_eq!(json!(row), vector["modulations"], "{vector}");
        checks::raw_reads_the_same(&input, 0, context);
    }
}

#[test]
fn edge_vectors_resolve() {
    for vector in vectors("ie-edges.jsonl") {
        assert_means(decode(&input(&vector), 0, context(&vector)).unwrap().ie.resolve(), &vector);
    }
}

#[test]
fn invalid_vectors_give_their_code() {
    for vector in vectors("ie-invalid.jsonl") {
        let error = decode(&input(&vector), 0, context(&vector)).unwrap_err();
        assert_eq!(error.kind.code(), vector["error"], "{vector}");
    }
}

#[test]
fn fault_vectors_give_their_place_and_lenient_reading() {
    let mut codes = BTreeSet::new();
    for vector in vectors("ie-faults.jsonl") {
        let (input, context) = (input(&vector), context(&vector));
        let start = vector["start"].as_u64().unwrap() as usize;

        let error = decode(&input, start, context).unwrap_err();
        for (key, found) in located(&error).as_object().unwrap() {
            assert_eq!(*found, vector[key], "{vector}");
        }
        codes.insert(error.kind.code());

        let lenient = decode_lenient(&input, start, context).ok().map(|(decoded, faults)| {
            json!({"ie": decoded.ie, "faults": Value::from_iter(faults.iter().map(located))})
        });
        assert_eq!(json!(lenient), vector["lenient"], "{vector}");
        checks::decoders_agree(&input, start, context);
        checks::raw_reads_the_same(&input, start, context);
    }
    assert_eq!(codes.len(), 7, "every error code has a vector");
}

#[test]
fn sequences_resolve_against_the_remembered_mode() {
    for sequence in vectors("ie-sequences.jsonl") {
        let mut connection = Connection::new();
        for step in sequence["steps"].as_array().unwrap() {
            let ie = decode(&input(step), 0, context(&sequence)).unwrap().ie;
            assert_means(connection.resolve(&ie), step);
        }
    }
}
