//! The keys of a JSON value or of a schema, as paths such as `.ie.extra_layers[].nep`.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::facts::{self, assert_none_broken, release, run, today};

/// The values in `text`, if it is JSON.
pub fn values(text: &[u8]) -> Option<Vec<Value>> {
    let values = serde_json::Deserializer::from_slice(text).into_iter::<Value>();
    values.map(|value| value.ok().filter(Value::is_object)).collect()
}

/// Each path, and each with the type of what it holds.
pub fn keys(path: &str, value: &Value, found: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Object(entries) => {
            for (key, value) in entries {
                found.insert(format!("{path}.{key}"));
                keys(&format!("{path}.{key}"), value, found);
            }
            return;
        }
        Value::Array(items) => {
            return items.iter().for_each(|item| keys(&format!("{path}[]"), item, found));
        }
        Value::Null => return,
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
    };
    found.insert(format!("{path} is a {kind}"));
}

/// The first place where `new` does not say what `old` does. It may add keys, but not to `ie` and
/// `context`, and it may reword messages.
pub fn first_change(path: &str, old: &Value, new: &Value) -> Option<String> {
    let is_closed = path.ends_with(".ie") || path.ends_with(".context");
    match (old, new) {
        (Value::Object(old), Value::Object(new)) if !is_closed => {
            old.iter().find_map(|(key, old)| match new.get(key) {
                None => Some(format!("{path}.{key} is gone")),
                Some(new) => first_change(&format!("{path}.{key}"), old, new),
            })
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            (0..old.len()).find_map(|at| first_change(&format!("{path}[{at}]"), &old[at], &new[at]))
        }
        (Value::String(_), Value::String(_)) if path.ends_with(".message") => None,
        _ => (old != new).then(|| format!("{path} was {old:.200}, and is {new:.200}")),
    }
}

/// Each path that the schema names, and each of its named values.
fn described(path: &str, schema: &Value, root: &Value, found: &mut BTreeSet<String>) {
    let list = |key: &str| schema[key].as_array().into_iter().flatten();
    let target = schema["$ref"].as_str().and_then(|name| root.pointer(name.strip_prefix('#')?));
    for part in ["anyOf", "oneOf", "allOf"].into_iter().flat_map(list).chain(target) {
        described(path, part, root, found);
    }
    for item in list("prefixItems").chain(schema.get("items")) {
        described(&format!("{path}[]"), item, root, found);
    }
    for (key, part) in schema["properties"].as_object().into_iter().flatten() {
        found.insert(format!("{path}.{key}"));
        described(&format!("{path}.{key}"), part, root, found);
    }
    let names = list("enum").chain(schema.get("const")).filter(|name| !name.is_null());
    found.extend(names.map(|name| format!("{path} may be {name}")));
}

fn schema_facts(binary: &Path, command: &str) -> BTreeSet<String> {
    let schema = serde_json::from_slice(&run(binary, Path::new("."), command).stdout).unwrap();
    let mut found = BTreeSet::new();
    described("", &schema, &schema, &mut found);
    found
}

/// A path goes without saying if a longer fact starts with it.
pub fn shortest(facts: &BTreeSet<String>) -> Vec<String> {
    let extends = |long: &str, short: &str| {
        long.strip_prefix(short).is_some_and(|rest| rest.starts_with(['.', '[', ' ']))
    };
    facts.iter().filter(|fact| !facts.iter().any(|other| extends(other, fact))).cloned().collect()
}

/// This reaches the keys that none of the recorded commands prints.
#[test]
fn the_schemas_keep_their_keys_and_names() {
    if let Some(binary) = release() {
        let help = crate::flags::help(&binary, "schema");
        let commands = help.iter().flat_map(|flag| &flag.values).map(|n| format!("schema {n}"));
        let record =
            |command: String| (command.clone(), shortest(&schema_facts(&binary, &command)));
        facts::write("schemas.facts", &commands.map(record).collect());
    }
    let mut broken = Vec::new();
    for (command, facts) in facts::read("schemas.facts") {
        let found = schema_facts(today(), &command);
        let lost = facts.iter().filter(|&fact| !found.contains(fact));
        broken.extend(lost.map(|fact| format!("{command}: {fact}")));
    }
    assert_none_broken(broken);
}
