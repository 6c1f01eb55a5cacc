//! Bytes that are listed as numbers: `[225, 75, 20, 82]`, `{0341, 0113}`, `(byte) 0xe1`.
//!
//! A list that looks like data is written again in plain hex, with the rows that go on with it. So
//! arrays, dumps and wrapped rows need to know no other way to write a number.

mod list;

use self::list::{List, OPENERS};
use super::log::{MAX_SEARCHED_BYTES, search_bytes};
use super::proof::{self, IE_START, ies_len, is_nearly_ie, is_nearly_message, plausible_len};
use crate::map::Message;

const RADIXES: [u32; 2] = [10, 8];

pub struct Numerals {
    bit_offset: usize,
    carried: Carried,
}

/// What one line means for the next.
#[derive(Clone, Copy, Default, PartialEq)]
enum Carried {
    #[default]
    Nothing,
    OpenBracket,
    Radix(u32),
}

impl Numerals {
    pub fn new(bit_offset: usize) -> Self {
        Self { bit_offset, carried: Carried::Nothing }
    }

    /// `None` if the line has no such list.
    pub fn in_hex(&mut self, line: &str) -> Option<String> {
        let carried = std::mem::take(&mut self.carried);
        let (mut hex, mut copied, mut at) = (String::new(), 0, 0);
        while at < line.len() && line.len() <= MAX_SEARCHED_BYTES {
            let start = at;
            at += 1;
            for list in RADIXES.into_iter().filter_map(|radix| List::at(line, start, radix)) {
                at = at.max(list.end);
                let Some(first) = self.data_start(&list, carried) else { continue };
                hex.extend([&line[copied..list.numerals[first].start], &list.in_hex(first)]);
                copied = list.end;
                self.carried =
                    if list.goes_on() { Carried::Radix(list.radix) } else { Carried::Nothing };
                break;
            }
        }
        if line.trim_end().ends_with(OPENERS) {
            self.carried = Carried::OpenBracket;
        }
        (copied > 0).then(|| hex + &line[copied..])
    }

    /// The first number that is a byte. Outside brackets, those before the data may be labels.
    fn data_start(&self, list: &List, carried: Carried) -> Option<usize> {
        let high = list.numerals.iter().position(|numeral| numeral.byte >= 0xe0);
        let is_opened = list.is_opened() || carried == Carried::OpenBracket && list.may_be_row();
        match high.map(|high| list.numerals[high].is_plain_hex) {
            _ if list.is_among_hex() => return None,
            _ if carried == Carried::Radix(list.radix) && list.may_be_row() => return Some(0),
            Some(true) => return None,
            None if !is_opened || list.numerals[0].is_plain_hex => return None,
            _ => {}
        }
        let bytes: Vec<_> = list.numerals.iter().map(|numeral| numeral.byte).collect();
        let ie = (0..bytes.len()).find(|&at| ies_len(&bytes[at..], self.bit_offset) > 0);
        if is_opened {
            let is_data = match bytes[..] {
                [first] | [first, _] => (0xe0..0xf8).contains(&first) && list.goes_on(),
                _ => ie.is_some() || is_near_miss(&bytes, true) || !search_bytes(&bytes).is_empty(),
            };
            return is_data.then_some(0);
        }
        let miss = high.filter(|&at| {
            let starts_row = at < 2 && list.is_full_row();
            is_near_miss(&bytes[at..], false)
                || starts_row && (bytes[at] == IE_START || plausible_len(&bytes[at..]).is_some())
        });
        let message = proof::messages(&bytes).next().map(|hit| hit.start);
        [ie, message, miss].into_iter().flatten().min()
    }
}

fn is_near_miss(bytes: &[u8], is_expected: bool) -> bool {
    let digits: Vec<_> = proof::to_digits(bytes).take(2 * Message::MAX_BYTES).collect();
    is_nearly_message(&digits, is_expected) || is_nearly_ie(&digits, is_expected)
}
