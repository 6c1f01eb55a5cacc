//! `schema`, held against what the commands print and read.

use serde_json::{Value, json};

use crate::run::{run, vectors};

fn validator(name: &str) -> impl Fn(&Value) -> bool + use<> {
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
