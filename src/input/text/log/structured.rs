//! An entry of a log that is kept as JSON.

/// The lines that the entry would have as plain text. Its keys stay, as the labels of its values.
pub fn entry_lines(json: &str) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    let mut rest = json.chars();
    while let Some(next) = rest.next() {
        let escaped = if next == '\\' { rest.next() } else { None };
        match escaped {
            None if next == '\n' => line.push(' '),
            None => line.push(next),
            // A row of a dump often ends its string, and nothing must come between it and the next.
            Some('n') if !rest.as_str().starts_with('"') => lines.push(std::mem::take(&mut line)),
            Some('n' | 'r' | 'b' | 'f') => line.push(' '),
            Some('t') => line.push('\t'),
            Some('u') => {
                let code = u32::from_str_radix(&rest.by_ref().take(4).collect::<String>(), 16);
                line.push(code.ok().and_then(char::from_u32).unwrap_or(' '));
            }
            Some(other) => line.push(other),
        }
    }
    lines.push(line);
    lines
}
