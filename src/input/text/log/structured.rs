//! An entry of a log that is kept as JSON, or that syslog has folded into one line.

use super::MAX_SEARCHED_BYTES;
use crate::input::text::lines::is_remark;

/// The frame in a packet of tshark's JSON. The other values repeat parts of it.
pub fn raw_frame(json: &str) -> Option<Vec<u8>> {
    let (_, value) = json.split_once("\"frame_raw\":")?;
    hex::decode(value.split('"').nth(1)?).ok().filter(|frame| !frame.is_empty())
}

/// syslog writes a line end as `#012`. Once and after a space, that is rather a counter.
pub fn syslog_lines(line: &str) -> Option<Vec<String>> {
    let (first, rest) = line.split_at(line.find('#').and_then(|_| line.find("#012"))?);
    let is_folded = first.ends_with(|c: char| !c.is_whitespace()) || rest[1..].contains("#012");
    let unescape = |part: &str| part.replace("#011", "\t").replace("#015", "");
    (is_folded && line.len() <= MAX_SEARCHED_BYTES && !is_remark(line))
        .then(|| line.split("#012").map(unescape).collect())
}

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
