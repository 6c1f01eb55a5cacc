//! The source code around a literal: `const uint8_t ie[] =`, `vec!`, `bytes.fromhex`.

const WRAPPERS: [&str; 8] =
    ["&", "*", "vec!", "bytes.fromhex", "bytearray", "bytes", "[]byte", "[]uint8"];
const OPENERS: [&str; 7] = ["{", "[", "(", "\"", "'", "b\"", "b'"];

/// The end of `line` from where its literal starts, or all of it if nothing is declared.
pub(super) fn strip(line: &str) -> &str {
    let value = match line.split_once('=') {
        Some((name, value)) if is_name(name) => {
            let value = value.trim_start();
            // `xxd -i` ends with the array's length.
            let is_length = name.trim_end().to_ascii_lowercase().ends_with("_len")
                && name.starts_with("unsigned int ");
            if is_length || value.is_empty() {
                return "";
            }
            value
        }
        _ => line.trim_start(),
    };
    let literal =
        WRAPPERS.iter().fold(value, |text, wrapper| text.strip_prefix(wrapper).unwrap_or(text));
    if OPENERS.iter().any(|opener| literal.starts_with(opener)) { literal } else { line }
}

/// What is dropped must not be able to hold an IE, as a log line with a `=` in it can.
fn is_name(text: &str) -> bool {
    let is_word_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let is_data = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_digit())
            || !word.is_empty() && hex::decode(word).is_ok()
    };
    // An array's size, in brackets, is the one number that belongs here.
    let mut outside_brackets = text.split(['[', ']']).step_by(2);
    text.contains(is_word_part)
        && text.chars().all(|c| is_word_part(c) || c.is_whitespace() || "*&:;.<>[]".contains(c))
        && !text.trim_start().starts_with('[')
        && !outside_brackets.any(|part| part.split(|c| !is_word_part(c)).any(is_data))
}
