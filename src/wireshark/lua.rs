//! JSON values as Lua literals.

use serde_json::Value;

const LINE_WIDTH: usize = 70;

/// A key of digits becomes a number, and a member that is null is left out.
pub fn literal(value: &Value) -> String {
    match value {
        Value::Null => "nil".to_owned(),
        Value::String(text) => string(text),
        Value::Array(items) => table(items.iter().map(literal).collect()),
        Value::Object(members) => {
            let mut present: Vec<_> =
                members.iter().filter(|(_, value)| !value.is_null()).collect();
            present.sort_by_key(|(name, _)| name.parse::<u32>().ok());
            let member =
                |(name, value): (&String, _)| format!("{} = {}", key(name), literal(value));
            table(present.into_iter().map(member).collect())
        }
        Value::Bool(_) | Value::Number(_) => value.to_string(),
    }
}

fn key(name: &str) -> String {
    match name.parse::<u32>() {
        Ok(number) => format!("[{number}]"),
        Err(_) => format!("[{}]", string(name)),
    }
}

fn string(text: &str) -> String {
    let escaped = |byte: u8| match byte {
        b' '..=b'~' if !b"\"\\".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:03}"),
    };
    format!("\"{}\"", text.bytes().map(escaped).collect::<String>())
}

fn table(entries: Vec<String>) -> String {
    match entries.join(", ") {
        line if line.len() <= LINE_WIDTH => format!("{{ {line} }}"),
        _ => format!("{{\n    {},\n}}", entries.join(",\n").replace('\n', "\n    ")),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn text_stays_text_and_codes_become_numbers() {
        let value = json!({"10": "\"]\\\n1é", "2": [false], "end": 1, "absent": null});
        let expected = r#"{ ["end"] = 1, [2] = { false }, [10] = "\034]\092\0101\195\169" }"#;
        assert_eq!(super::literal(&value), expected);
    }
}
