//! `schema`, held against what the commands print and read.

use serde_json::{Value, json};

use crate::dump::frames::{MATRIX_B, bits, for_connection, message, with_bad_crc};
use crate::run::{run, run_with, vectors};

pub fn validator(name: &str) -> impl Fn(&Value) -> bool + use<> {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:schema", run(&format!("schema {name}")).exits(0).json()).unwrap();
    let index = compiler.compile("urn:schema", &mut schemas).unwrap();
    move |value| schemas.validate(value, index).is_ok()
}

#[test]
fn output_fits_its_schema() {
    for (name, arguments) in [
        ("record", "decode e17b5452325c88 e13700 e14b14 xyzw e1491481 --lenient"),
        ("record", "decode e17b5452325c88 --harq chase"),
        ("transmit", "transmit e17b5452325c88"),
        ("transmit", "transmit e13800 --fec none"),
        ("loopback", "loopback e17b5452325c88"),
    ] {
        let (fits, records) = (validator(name), run(arguments).records());
        assert!(!records.is_empty() && records.iter().all(&fits), "{arguments}");
        assert!(!fits(&json!({})));
    }
    assert!(validator("tables")(&run("tables --json").json()));
}

#[test]
fn the_ie_schema_knows_keys_and_ranges() {
    let fits = validator("ie");
    assert!(vectors("ie-valid.jsonl").iter().all(|vector| fits(&vector["ie"])));
    assert!(fits(&json!({"mode_change": {"matrix": "A", "mt": 1}})));
    assert!(!fits(&json!({"mode_change": {"matrix": "A", "mt": 5}})));
    assert!(!fits(&json!({"mode": null})));
}

#[test]
fn dumps_of_sound_and_damaged_messages_fit_their_schemas() {
    let damaged = [
        with_bad_crc(for_connection(1, MATRIX_B)),
        for_connection(1, "e1491481"),
        message(&[bits(MATRIX_B), bits("c1")]),
        vec![0xe0, 0xfc],
    ];
    let sample = std::fs::read("samples/synthetic.pcap").unwrap();
    for (name, command) in
        [("dump", "dump --lenient"), ("message", "dump --all"), ("message", "dump --all --lenient")]
    {
        let fits = validator(name);
        for input in [&sample, &damaged.concat()] {
            let records = run_with(command, input).records();
            assert!(records.len() >= 4 && records.iter().all(&fits), "{command}");
        }
        assert!(!fits(&json!({"ies": [{"type": "normal", "nsch": 16}]})));
    }
    assert!(validator("message")(&json!({"ies": [{"type": "normal", "nsch": 15}]})));
}

/// By default Ajv refuses a schema with a keyword or a format that it does not know, and it knows
/// no format.
#[test]
fn the_schemas_have_only_standard_keywords_and_no_format() {
    const PLAIN: &str = "$schema $ref title description default type enum const required minimum \
        maximum exclusiveMinimum exclusiveMaximum minItems maxItems uniqueItems pattern minLength \
        maxLength readOnly writeOnly deprecated examples";
    fn check(schema: &Value, name: &str) {
        for (keyword, value) in schema.as_object().into_iter().flatten() {
            let parts: Vec<_> = match keyword.as_str() {
                "properties" | "$defs" => value.as_object().unwrap().values().collect(),
                "anyOf" | "oneOf" | "allOf" | "prefixItems" => {
                    value.as_array().unwrap().iter().collect()
                }
                "items" | "additionalProperties" | "unevaluatedProperties" | "not" => vec![value],
                plain if PLAIN.split(' ').any(|known| known == plain) => Vec::new(),
                other => panic!("schema {name} has the keyword {other}"),
            };
            parts.into_iter().for_each(|part| check(part, name));
        }
    }
    let refusal = run("schema none").stderr;
    let (_, names) = refusal.split_once("possible values:").unwrap();
    let names: Vec<_> = names.split(']').next().unwrap().split(',').map(str::trim).collect();
    assert!(names.len() >= 12);
    names.iter().for_each(|name| check(&run(&format!("schema {name}")).exits(0).json(), name));
}
