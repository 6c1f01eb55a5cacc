//! JSON laid out for editing by hand: a line for each table row or codeword.

use serde_json::Value;

use crate::output::columns::join;

/// An object with these keys in this order.
pub fn object<'a>(
    entries: impl IntoIterator<Item = (&'a str, &'a Value)>,
    indent: usize,
) -> String {
    let entry = |(key, value)| format!("{}: {}", Value::from(key), lay_out(value, indent + 2));
    block('{', entries.into_iter().map(entry), '}', indent)
}

fn lay_out(value: &Value, indent: usize) -> String {
    match value {
        Value::Object(entries) if entries.values().any(is_list_of_rows) => {
            object(entries.iter().map(|(key, value)| (key.as_str(), value)), indent)
        }
        Value::Array(rows) if is_list_of_rows(value) => {
            let row = |row: &Value| {
                if row.is_object() { lay_out(row, indent + 2) } else { row.to_string() }
            };
            block('[', rows.iter().map(row), ']', indent)
        }
        _ => value.to_string(),
    }
}

fn is_list_of_rows(value: &Value) -> bool {
    value[0].is_object() || value[0].is_array()
}

fn block(open: char, lines: impl Iterator<Item = String>, close: char, indent: usize) -> String {
    let margin = " ".repeat(indent);
    format!("{open}\n{margin}  {}\n{margin}{close}", join(lines, &format!(",\n{margin}  ")))
}
