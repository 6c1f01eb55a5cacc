//! Mutations of a HARQ-MAP message that keep its length and CRC right.

use super::carrier::as_extension;
use super::draft::Draft;
use super::mutate_ie::{mutated, read, replace, write};
use super::random::Random;
use crate::Context;
use crate::map::{CompactIe, Entry, Header, Message, State, Writer, seal};
use crate::raw::RawBody;

/// More than the longest IE has: a band AMC one with 15 indices and 15 counts.
const FILLER_BYTES: usize = 40;

/// Replaces `data[..size]` with a similar message of at most `max_size` bytes, and returns its
/// size. The first four arguments are those of a libFuzzer custom mutator, and `state` is what is
/// in force before the message.
///
/// The message's length and CRC are always right. Three mutations in four change a field, or add,
/// drop, repeat or swap IEs, and then fit each IE to the ones before it. The fourth damages the
/// bytes inside the frame, for the parser's error paths. Any bytes will do as the input, and the
/// result depends on the arguments alone. With room for less than 7 bytes, the input is only cut to
/// fit.
///
/// ```
/// use wimax_mimo_ie::campaign::mutate_message;
/// use wimax_mimo_ie::map::{Message, State};
///
/// let (mut data, mut size) = ([0; 100], 0);
/// for seed in 0..50 {
///     size = mutate_message(&mut data, size, 100, seed, State::default());
///     assert_eq!(Message::parse(&data)?.as_bytes().len(), size);
/// }
/// # Ok::<(), wimax_mimo_ie::map::MapError>(())
/// ```
pub fn mutate_message(
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
    state: State,
) -> usize {
    let smallest = || sealed(Vec::new());
    replace(data, size, max_size, seed, smallest, |bytes, random| {
        let bytes = sealed(bytes.to_vec());
        if random.one_in(4) {
            return Some(sealed(damaged(bytes, random)));
        }
        let mut parts = Parts::of(&Message::parse(&bytes).ok()?, state);
        for _ in 0..random.within(1, 3) {
            parts.mutate(state, random);
        }
        parts.write(state, random)
    })
}

fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.resize(bytes.len().clamp(Message::MIN_BYTES, Message::MAX_BYTES), 0);
    seal(&mut bytes).expect("the size is that of a message");
    bytes
}

fn damaged(mut bytes: Vec<u8>, random: &mut Random) -> Vec<u8> {
    let at = random.below(bytes.len() - 4);
    match random.below(6) {
        0 => bytes.insert(at, random.bits(8)),
        1 => drop(bytes.remove(at)),
        2 => bytes.truncate(at + 4),
        3 => bytes[at] = random.bits(8),
        _ => bytes[at] ^= 1 << random.below(8),
    }
    bytes
}

struct Parts {
    header: Header,
    ies: Vec<Part>,
    /// Nibbles.
    uplink: Vec<u8>,
}

#[derive(Clone)]
enum Part {
    Mimo(Draft),
    /// Its fields need not be all that its flags and the state call for.
    Other(Vec<Bits>),
}

/// A value and its width.
type Bits = (u32, u8);

impl Parts {
    /// The IEs as far as they can be read.
    fn of(message: &Message<'_>, mut state: State) -> Self {
        let mut reads = Vec::new();
        message.trace(state, |read| reads.push(read));
        let place = |bit_offset| reads.partition_point(|read| read.bit_offset < bit_offset);
        let part = |entry: Entry| {
            let own = &reads[place(entry.bit_offset)..place(entry.bit_offset + entry.bit_len)];
            let fields: Vec<_> = own.iter().map(|read| (read.value, read.width)).collect();
            match entry.is_mimo() {
                true => Part::Mimo(read(&packed(&fields), entry.context)),
                false => Part::Other(fields),
            }
        };
        let mut walk = message.walk(&mut state);
        let ies = walk.by_ref().flatten().map(part).collect();
        let header = message.header();
        let uplink = walk.unread_nibbles().filter(|_| header.ul_map_appended).collect();
        Self { header, ies, uplink }
    }

    fn mutate(&mut self, state: State, random: &mut Random) {
        let count = self.ies.len();
        let (one, other) = (random.below(count), random.below(count + 1));
        match random.below(16) {
            0 => {
                self.header.ul_map_appended ^= true;
                let nibbles = if self.header.ul_map_appended { random.within(0, 12) } else { 0 };
                self.uplink = (0..nibbles).map(|_| random.bits(4)).collect();
            }
            choice if choice < 4 || count == 0 => self.ies.insert(other, Part::new(state, random)),
            4 => self.ies.insert(other, self.ies[one].clone()),
            5..8 => drop(self.ies.remove(one)),
            8 => self.ies.swap(one, other % count),
            _ => self.ies[one].mutate(random),
        }
    }

    /// Leaves out an IE that has become unreadable or does not fit.
    fn write(&self, mut state: State, random: &mut Random) -> Option<Vec<u8>> {
        let filler = [(); FILLER_BYTES].map(|()| (random.bits(8).into(), 8));
        let mut buffer = [0; Message::MAX_BYTES];
        let mut writer = Writer::new(&mut buffer, &mut state);
        let mut indicator = None;
        for part in &self.ies {
            if let Some(ie) = part.fitted(writer.state(), indicator, &filler)
                && writer.push(&ie).is_ok()
            {
                indicator = ie.cqich().map(|cqich| cqich.indicator()).or(indicator);
            }
        }
        writer.finish_with(self.header, 0, &self.uplink).ok().map(<[u8]>::to_vec)
    }
}

impl Part {
    /// Most IEs need only their first bits: the filler gives them the rest.
    fn new(state: State, random: &mut Random) -> Self {
        Self::Other(match random.below(12) as u32 {
            ie_type @ (0..=5 | 7) => vec![(ie_type, 3)],
            // The two that change the state: a HARQ mode switch, and a new format.
            6 => vec![(7, 3), (1, 5), (2, 4), (random.below(2) as u32, 4)],
            8 => vec![(4, 3), (1, 1), (random.below(1 << 11) as u32, 11)],
            _ => {
                let context = Context { layout: state.layout, ..Context::default() };
                let body = RawBody { mode_change: !random.one_in(4), ..RawBody::default() };
                return Self::Mimo(mutated(Draft::new(body, context), random));
            }
        })
    }

    fn mutate(&mut self, random: &mut Random) {
        match self {
            Self::Mimo(draft) => *draft = mutated(*draft, random),
            Self::Other(fields) => {
                let chosen = random.below(fields.len());
                let (value, width) = &mut fields[chosen];
                *value = random.changed(*value as usize, usize::from(*width)) as u32;
            }
        }
    }

    /// `indicator` is that of the last allocation IE, if there is one.
    fn fitted(
        &self,
        mut state: State,
        indicator: Option<bool>,
        filler: &[Bits],
    ) -> Option<CompactIe> {
        match self {
            Self::Mimo(draft) => {
                let cqich_indicator = indicator.unwrap_or(draft.context.cqich_indicator);
                let context = Context { cqich_indicator, ..draft.context };
                let fits = context == draft.context;
                let draft = if fits { *draft } else { Draft::new(draft.raw.body, context) };
                Some(as_extension(&write(&draft)))
            }
            // The reader knows how many bits each type of IE takes: let it find this one's end.
            Self::Other(fields) => {
                let (header_with_one_ie, crc) = ([(1, 20)], [(0, 32)]);
                let alone =
                    sealed(packed(&[&header_with_one_ie, &fields[..], filler, &crc].concat()));
                Some(Message::parse(&alone).ok()?.walk(&mut state).next()?.ok()?.ie)
            }
        }
    }
}

/// Bits after the last whole byte are dropped.
fn packed(fields: &[Bits]) -> Vec<u8> {
    let (mut bytes, mut window, mut pending) = (Vec::with_capacity(fields.len()), 0, 0);
    for &(value, width) in fields {
        window = window << width | u64::from(value);
        pending += width;
        while pending >= 8 {
            pending -= 8;
            bytes.push((window >> pending) as u8);
        }
    }
    bytes
}
