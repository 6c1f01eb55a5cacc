//! The forms of hex in which every character has its place: plain lines, literals and dumps.

mod declaration;
pub mod literal;
pub mod offset_line;
mod offsets;
mod plain_line;

use std::io::Read;

use self::offset_line::Start;
pub use self::offsets::{Joint, Offsets};
pub use self::plain_line::{BadHex, HexLine, Syntax};
use super::lines::{Line, Lines, is_remark};
use super::{MAX_TEXT_BYTES, TextError};

/// The bytes of a line that has only pairs of hex digits.
pub fn bare(line: &[u8]) -> Option<Vec<u8>> {
    const VALUES: [u8; 256] = {
        let (mut values, mut digit) = ([0xff; 256], 0);
        while digit < 16 {
            values[b"0123456789abcdef"[digit] as usize] = digit as u8;
            values[b"0123456789ABCDEF"[digit] as usize] = digit as u8;
            digit += 1;
        }
        values
    };
    let (pairs, []) = line.as_chunks::<2>() else { return None };
    let mut all = 0;
    let byte = |pair: &[u8; 2]| {
        let [high, low] = pair.map(|digit| VALUES[usize::from(digit)]);
        all |= high | low;
        high << 4 | low
    };
    let bytes = pairs.iter().map(byte).collect();
    (all < 16).then_some(bytes)
}

/// All the bytes of a text of plain hex, literals or dumps, up to 16 MiB. Any bytes will do, so
/// they cannot be told from the labels of a log, and a line that has such is refused.
pub fn read_hex(input: impl Read) -> Result<Vec<u8>, TextError> {
    let mut lines = Lines::new(input, MAX_TEXT_BYTES)?;
    let (mut syntax, mut offsets, mut all) = (Syntax::default(), Offsets::default(), Vec::new());
    let mut opening_line = 0;
    while let Some(Line { number, text }) = lines.next()? {
        if !syntax.is_open() {
            opening_line = number;
        }
        let text = text.map_err(|too_long| TextError::refused(number, too_long))?;
        let bytes = read_line(&text, &mut syntax, &mut offsets);
        all.extend(bytes.map_err(|cause| TextError::refused(number, cause))?);
        if all.len() > MAX_TEXT_BYTES {
            return Err(TextError::refused(number, "there are more than 16 MiB of bytes"));
        }
    }
    let fault = offsets.end().or(syntax.unclosed());
    fault.map_or(Ok(all), |cause| Err(TextError::refused(opening_line, cause)))
}

fn read_line(text: &str, syntax: &mut Syntax, offsets: &mut Offsets) -> Result<Vec<u8>, String> {
    if !syntax.is_open() {
        let content = text.trim();
        if content.is_empty() || is_remark(content) || offsets.take_star(content) {
            return Ok(Vec::new());
        }
        if content.starts_with('{') && content.contains("\":") {
            return Err("expected hex, found JSON".to_owned());
        }
        if let Some(row) = offset_line::read(text, offsets.expected(), Start::Anything) {
            let bytes = row.bytes.map_err(|error| error.to_string())?;
            return match offsets.follow(row.at, &bytes, MAX_TEXT_BYTES) {
                Joint::Starts => Ok(bytes),
                Joint::GoesOn(repeats) => Ok([repeats, bytes].concat()),
                Joint::Broken(cause) => Err(cause),
            };
        }
        offsets.end().map_or(Ok(()), Err)?;
    }
    syntax.read(text).map(|line| line.bytes).map_err(|error| error.to_string())
}
