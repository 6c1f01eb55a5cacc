//! Cuts a line into fields: groups of hex digits that are spelt and separated alike.
//!
//! `10:00:12 rx e0 3c 20,15` has three: a clock, three bytes and a number.

use std::ops::Range;

use memchr::memmem;

const MAC_ADDRESS_BYTES: usize = 6;

/// What some dumps put in the middle of a row.
const MIDDLES: [&[u8]; 4] = [b"-", b" - ", b" | ", " ┊ ".as_bytes()];

/// A group takes fifty times the memory of its text.
pub const MAX_GROUPS: usize = 1 << 14;

/// The digits of a line, and the fields among them.
#[derive(Default)]
pub struct Fields {
    /// Every hex digit of the line, as a value. A byte that was written with one has two here.
    pub digits: Vec<u8>,
    /// The digits that stand for a character that is none.
    pub typos: Vec<usize>,
    pub all: Vec<Field>,
    /// Whether there are more groups than were cut into fields.
    pub is_incomplete: bool,
}

pub struct Field {
    pub text: Range<usize>,
    pub digits: Range<usize>,
    /// Where the data would start, after the numbers that may be a label: `len 04 e1 4b 14 52`.
    pub after_numbers: usize,
    /// How many groups those are.
    pub numbers: usize,
    /// From here to the end there are only decimal numbers.
    pub before_numbers: usize,
    /// Where each group starts that has a digit too few, too many or mistyped.
    pub slips: Vec<usize>,
    /// The number of digits in a group.
    pub width: usize,
    pub groups: usize,
    pub has_prefix: bool,
    /// What is between the groups, if that is one character.
    pub mark: Option<u8>,
}

impl Field {
    pub fn is_number(&self) -> bool {
        self.before_numbers == self.digits.start
    }

    pub fn is_clock(&self) -> bool {
        self.is_number() && self.mark == Some(b':') && self.width <= 2 && self.groups <= 4
    }

    /// Whether it is written byte by byte, which hashes and addresses in memory are not.
    pub fn is_bytewise(&self) -> bool {
        self.width <= 2 && self.groups >= 3
    }

    /// Whether it is written as dumps are: in bytes, or in words with spaces between them.
    pub fn is_dumped(&self) -> bool {
        self.is_bytewise() && !self.may_be_mac_address()
            || self.mark == Some(b' ') && self.groups >= 4
    }

    fn may_be_mac_address(&self) -> bool {
        self.groups == MAC_ADDRESS_BYTES && matches!(self.mark, Some(b':' | b'-'))
    }
}

struct Group {
    text: Range<usize>,
    digits: Range<usize>,
    /// As written.
    width: usize,
    has_prefix: bool,
    has_typo: bool,
    is_number: bool,
}

/// The first of the sorted `places` that is among `digits`.
pub fn first_among(places: &[usize], digits: &Range<usize>) -> Option<usize> {
    let first = places.get(places.partition_point(|&place| place < digits.start));
    first.copied().filter(|place| digits.contains(place))
}

impl Fields {
    pub fn of(line: &str) -> Self {
        let mut fields = Self::default();
        let groups = fields.read_words(line.as_bytes());
        let cutter = Cutter { line: line.as_bytes(), digits: &fields.digits };
        let mut rest = &groups[..];
        while let [first, after @ ..] = rest {
            // Many short words are a hex digit and a letter.
            if first.has_typo && first.width < 6 {
                rest = after;
                continue;
            }
            let (field, after) = rest.split_at(cutter.groups_in_field(rest));
            fields.all.push(cutter.field(field));
            rest = after;
        }
        fields
    }

    fn read_words(&mut self, line: &[u8]) -> Vec<Group> {
        let (mut groups, mut at) = (Vec::new(), 0);
        let (mut may_have_data, mut has_word, mut has_letter) = (false, false, false);
        let clock_starts = line.iter().position(|&byte| byte == b':').unwrap_or(line.len());
        while let Some(first) = line.get(at) {
            if !first.is_ascii_alphanumeric() {
                // After a word or a clock, the marks of a comment may be part of a prompt or label.
                let is_hex = !groups.is_empty() && !has_word && (has_letter || at < clock_starts);
                at += match line[at..] {
                    [b'#', b'0'..=b'9', ..] if !has_letter => 1,
                    [b'#', ..] | [b'/', b'/', ..] if is_hex => break,
                    [b' ', b'#', b' ', ..] | [b' ', b'/', b'/', ..] if may_have_data => break,
                    [b'/', b'*', ..] if is_hex || may_have_data => {
                        memmem::find(&line[at..], b"*/").unwrap_or(line.len())
                    }
                    _ => 1,
                };
                continue;
            }
            let rest = &line[at..];
            let ends = |&end: &usize| {
                !rest[end].is_ascii_alphanumeric()
                    || rest.starts_with(b"0x") && rest[end..].starts_with(b"0x")
            };
            let len = (1..rest.len()).find(ends).unwrap_or(rest.len());
            match self.read_word(line, at..at + len) {
                Some(_) if groups.len() == MAX_GROUPS => self.is_incomplete = true,
                Some(group) => {
                    may_have_data |= matches!(self.digits[group.digits.clone()], [0xe, 0 | 1, ..]);
                    has_letter |= !group.is_number;
                    groups.push(group);
                }
                None => has_word = true,
            }
            at += len;
        }
        groups
    }

    fn read_word(&mut self, line: &[u8], text: Range<usize>) -> Option<Group> {
        let word = &line[text.clone()];
        let (has_prefix, mut word) = match word {
            [b'0', b'x' | b'X', digits @ ..] => (true, digits),
            [b'x' | b'X', digits @ ..] if line[..text.start].ends_with(b"\\") => (true, digits),
            _ => (false, word),
        };
        if has_prefix || word.len() == 3 {
            let suffixes = ["u8", "u", "U", "h", "H"].iter().map(|suffix| suffix.as_bytes());
            word = suffixes.filter_map(|suffix| word.strip_suffix(suffix)).next().unwrap_or(word);
        }
        // One letter beside whole bytes is a stray, or a mark for hex.
        if word.len() >= 7 && word.len() % 2 == 1 {
            word = match word {
                [first, rest @ ..] if !first.is_ascii_hexdigit() => rest,
                [rest @ .., last] if !last.is_ascii_hexdigit() => rest,
                _ => word,
            };
        }
        let values = word.iter().map(|&byte| char::from(byte).to_digit(16).map(|it| it as u8));
        let (start, typos) = (self.digits.len(), values.clone().filter(Option::is_none).count());
        if typos > 1 || typos == word.len() {
            // A message may still be glued to its label.
            self.digits.extend(values.flatten());
            return None;
        }
        self.digits.extend((word.len() == 1).then_some(0));
        self.typos.extend(values.clone().position(|value| value.is_none()).map(|at| start + at));
        self.digits.extend(values.map(Option::unwrap_or_default));
        Some(Group {
            text,
            digits: start..self.digits.len(),
            width: word.len(),
            has_prefix,
            has_typo: typos > 0,
            is_number: !has_prefix && word.iter().all(u8::is_ascii_digit),
        })
    }
}

struct Cutter<'a> {
    line: &'a [u8],
    digits: &'a [u8],
}

impl Cutter<'_> {
    /// What is between two groups, if they could be neighbours in a field.
    fn link(&self, left: &Group, right: &Group) -> Option<&[u8]> {
        let between = &self.line[left.text.end..right.text.start];
        let between = between.strip_prefix(b"_u8").unwrap_or(between);
        let is_zero = |group: &Group| group.width == 1 && self.digits[group.digits.end - 1] == 0;
        let is_alike = left.has_prefix == right.has_prefix || is_zero(left) || is_zero(right);
        let fits = match left.width {
            ..=3 if right.width <= 3 => {
                between.len() <= 4 && !between.contains(&b'=') || MIDDLES.contains(&between)
            }
            3 | 4 | 5 | 7..=9 | 16 | 32 => {
                right.width <= left.width + 1 && matches!(between, b" " | b"  " | b"_")
            }
            _ => false,
        };
        let between = if between == b"  " { b" " } else { between };
        (is_alike && fits && !between.iter().any(u8::is_ascii_alphanumeric)).then_some(between)
    }

    fn may_start_data(&self, group: &Group) -> bool {
        self.digits[group.digits.start] >= 0xe
    }

    /// How many of `groups` make up the field that starts with the first.
    fn groups_in_field(&self, groups: &[Group]) -> usize {
        let link_after = |at: usize| self.link(groups.get(at)?, groups.get(at + 1)?);
        let Some(link) = link_after(0) else { return 1 };
        let is_tight = |link: Option<&[u8]>| matches!(link, Some(b":" | b"-" | b"." | b"/"));
        let first = &groups[0];
        let is_pair = link_after(1).is_some_and(|next| next != link) && !self.may_start_data(first);
        let is_counter = match first.width {
            3 => first.is_number,
            width => width > 3 && width % 2 == 1 && !self.may_start_data(first),
        };
        if is_counter || is_pair && !is_tight(Some(link)) {
            return 1;
        }
        let (mut count, mut all_numbers) = (1, first.is_number);
        while let Some(group) = groups.get(count) {
            let (before, after) = (link_after(count - 1), link_after(count));
            let is_middle = |count, mark: Option<&[u8]>| {
                count == 8 && link == b" " && mark.is_some_and(|mark| MIDDLES.contains(&mark))
            };
            let changes = after.is_some_and(|after| after != link) && !is_middle(count + 1, after);
            let starts_clock = group.is_number && is_tight(after) && !is_tight(Some(link));
            let starts_other = starts_clock || all_numbers && self.may_start_data(group);
            let has_digit = self.line[group.text.clone()].iter().any(u8::is_ascii_digit);
            let is_word = group.has_typo && !has_digit;
            if before != Some(link) && !is_middle(count, before)
                || changes && starts_other
                || is_word
            {
                break;
            }
            all_numbers &= group.is_number;
            count += 1;
        }
        count
    }

    fn field(&self, groups: &[Group]) -> Field {
        let (first, last) = (&groups[0], &groups[groups.len() - 1]);
        let link = groups.get(1).and_then(|second| self.link(first, second));

        // In an address such as 02:e1:58:64:c9:00 the first byte is no label.
        let most = match link {
            Some(b":" | b"-") => usize::from(groups.len() != MAC_ADDRESS_BYTES),
            _ => 8,
        };
        let is_address = |group: &Group| groups.get(1).is_some_and(|it| it.width < group.width);
        let is_label = |group: &&Group| {
            let is_assigned = self.line[..group.text.start].ends_with(b"=");
            group.is_number || group.width % 2 == 1 || is_assigned || is_address(group)
        };
        let labels = groups.iter().take(most).take_while(|group| !self.may_start_data(group));
        let data = groups.get(labels.take_while(is_label).count());
        let data = data.filter(|group| self.may_start_data(group)).unwrap_or(first);
        let numbers = groups.iter().rev().take_while(|group| group.is_number).last();

        let of_data = || groups.iter().filter(|group| group.digits.start >= data.digits.start);
        let width = of_data().take(2).map(|group| group.width).find(|width| width % 2 == 0);
        let is_padded = |group: &Group| group.width == 2 && self.digits[group.digits.start] == 0;
        // `e1 4b 14 5` may have lost a digit, but `[e1, 4b, 14, 5]` is how Rust prints bytes.
        let is_unpadded = data.has_prefix || link == Some(b", ") && !of_data().any(is_padded);
        let has_slipped = |group: &&Group| match group.width {
            1 => !is_unpadded,
            width => group.has_typo || width % 2 == 1,
        };
        Field {
            text: first.text.start..last.text.end,
            digits: first.digits.start..last.digits.end,
            after_numbers: data.digits.start,
            numbers: groups.len() - of_data().count(),
            before_numbers: numbers.map_or(last.digits.end, |group| group.digits.start),
            slips: of_data().filter(has_slipped).map(|group| group.digits.start).collect(),
            width: width.unwrap_or(data.width.max(2)),
            groups: groups.len(),
            has_prefix: first.has_prefix,
            mark: link.and_then(|link| <[u8; 1]>::try_from(link).ok()).map(|[mark]| mark),
        }
    }
}
