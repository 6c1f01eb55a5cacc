//! Where a JSON object ends, and what can be said of it without parsing it.

/// An unclosed object takes the following ones for its content, and they are then scanned again.
/// This bounds how often.
const MAX_DEPTH: usize = 32;

pub struct Object {
    pub line: usize,
    pub text: String,
}

impl Object {
    /// The object that `text` starts with, if it is closed.
    pub(in crate::input::text) fn at_start_of(text: &str, line: usize) -> Option<Self> {
        let mut brackets = Brackets::default();
        let last = text.bytes().map_while(|byte| brackets.step(byte).ok()).position(|ends| ends)?;
        Some(Self { line, text: text.get(..=last)?.to_owned() })
    }

    /// The line in which the object at `index` starts, of those in lists directly inside this one.
    pub fn line_of_entry(&self, index: usize) -> usize {
        let mut brackets = Brackets::default();
        let mut starts = self.text.bytes().filter_map(|byte| {
            let starts_entry = byte == b'{' && !brackets.in_string && brackets.owed() == b"}]";
            brackets.step(byte).ok().filter(|_| starts_entry).map(|_| brackets.newlines)
        });
        self.line + starts.nth(index).unwrap_or(0)
    }

    /// Whether this is a record or an IE, as opposed to a line of a structured log.
    pub(in crate::input::text) fn is_record(&self) -> bool {
        let (mut brackets, mut key_start) = (Brackets::default(), 0);
        self.text.bytes().enumerate().any(|(at, byte)| {
            let is_outermost = !brackets.in_string && brackets.owed().len() == 1;
            if is_outermost && byte == b'"' {
                key_start = at;
            }
            brackets.step(byte).is_ok()
                && is_outermost
                && byte == b':'
                && is_ours(self.text[key_start..at].trim_end(), self.text[at + 1..].trim_start())
        })
    }
}

/// `value` runs on to the end of the object.
fn is_ours(quoted_key: &str, value: &str) -> bool {
    let string = value.strip_prefix('"').and_then(|rest| rest.split('"').next());
    match quoted_key.trim_matches('"') {
        // A log may use these names too, for hex in a spelling of its own or for other things.
        "hex" => string.is_none_or(|hex| !hex.contains([':', ',', '-', 'x'])),
        "ie" | "ies" => string.is_none() && !value.starts_with("[\""),
        "layers" => !value.starts_with('{'),
        "antenna_grouping_selection" | "codebook_precoding" | "adaptive_bit_loading" => true,
        "mode_change" | "extra_layers" | "extra_cqich" => true,
        _ => false,
    }
}

#[derive(Default)]
pub(super) struct Brackets {
    /// The closing marks still owed, innermost last.
    closers: [u8; MAX_DEPTH],
    depth: usize,
    in_string: bool,
    escaped: bool,
    after_colon: bool,
    pub newlines: usize,
}

impl Brackets {
    fn owed(&self) -> &[u8] {
        &self.closers[..self.depth]
    }

    /// Whether `byte` closes the object. Of one that cannot be part of it, says what it is.
    pub fn step(&mut self, byte: u8) -> Result<bool, &'static str> {
        if self.in_string {
            if byte == b'\n' {
                return Err("an unfinished string");
            }
            self.in_string = self.escaped || byte != b'"';
            self.escaped = !self.escaped && byte == b'\\';
            return Ok(false);
        }
        match byte {
            b'\n' => self.newlines += 1,
            b'"' => self.in_string = true,
            b'{' if self.owed().last() == Some(&b'}') && !self.after_colon => {
                return Err("the next `{`");
            }
            b'{' | b'[' if self.depth == MAX_DEPTH => return Err("the 32nd level of nesting"),
            b'{' | b'[' => {
                self.closers[self.depth] = if byte == b'{' { b'}' } else { b']' };
                self.depth += 1;
            }
            b'}' | b']' if self.owed().last() != Some(&byte) => return Err("an unmatched bracket"),
            b'}' | b']' => self.depth -= 1,
            _ => {}
        }
        // A non-breaking space is left for the parser, which names it.
        let is_gap = byte.is_ascii_whitespace() || !byte.is_ascii();
        self.after_colon = byte == b':' || self.after_colon && is_gap;
        Ok(self.depth == 0)
    }
}
