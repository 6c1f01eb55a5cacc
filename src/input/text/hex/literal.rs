//! String literals in which every character is a byte: `b'\xe1K\x14R'`, `"\341K\024R"`.

/// The bytes of the literal whose opening quote starts `text`, and its length with both quotes.
/// `None` without an escape that gives a byte by its number, as hex in quotes has none.
pub fn quoted(text: &str) -> Option<(Vec<u8>, usize)> {
    let body = body(text)?;
    Some((unescape(body)?, body.len() + 2))
}

/// What is between the quote that starts `text` and its partner.
pub fn body(text: &str) -> Option<&str> {
    let (quote, mut escaped) = (text.bytes().next()?, false);
    let len = text.bytes().skip(1).position(|byte| {
        let closes = byte == quote && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    })?;
    text.get(1..=len)
}

/// The same for the text between the quotes.
pub fn unescape(body: &str) -> Option<Vec<u8>> {
    let has_number = |pair: &[u8]| matches!(pair, [b'\\', b'x' | b'0'..=b'3']);
    body.as_bytes().windows(2).any(has_number).then(|| bytes(body))?
}

/// The escapes are those of Python, Go, Rust and C together.
pub fn bytes(body: &str) -> Option<Vec<u8>> {
    // A literal that was itself quoted has each backslash doubled.
    let single = body.starts_with(r"\\x").then(|| body.replace(r"\\", r"\"));
    let (mut rest, mut bytes) = (single.as_deref().unwrap_or(body), Vec::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let number = |range, radix| u32::from_str_radix(escape.get(range)?, radix).ok();
        let (byte, len) = match escape.bytes().next()? {
            b'x' | b'X' => (number(1..3, 16)?, 3),
            b'0'..=b'7' => {
                let len = escape.bytes().take(3).take_while(|it| matches!(it, b'0'..=b'7')).count();
                (number(0..len, 8)?, len)
            }
            // Go prints bytes that happen to be UTF-8 as their character.
            letter @ (b'u' | b'U') => {
                let len = if letter == b'u' { 5 } else { 9 };
                bytes.extend(char::from_u32(number(1..len, 16)?)?.to_string().bytes());
                rest = &escape[len..];
                continue;
            }
            letter => {
                let index = b"abtnvfre\\'\"?".iter().position(|&known| known == letter)?;
                (b"\x07\x08\t\n\x0b\x0c\r\x1b\\'\"?"[index].into(), 1)
            }
        };
        bytes.push(u8::try_from(byte).ok()?);
        rest = &escape[len..];
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}
