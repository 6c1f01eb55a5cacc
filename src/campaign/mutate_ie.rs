//! Mutations of one IE that keep its header and Length right.

use std::array;

use super::draft::Draft;
use super::random::{Purpose, Random};
use crate::Context;
use crate::raw::RawBody;

/// A mutation can change nothing, or outgrow the buffer.
const ATTEMPTS: usize = 16;

/// Replaces `data[..size]` with a similar IE of at most `max_size` bytes, and returns its size.
/// The first four arguments are those of a libFuzzer custom mutator.
///
/// It changes a few flags, counts or values, adds and drops the fields that depend on them, and
/// sets Length. Reserved values, modes that mean nothing and dirty padding do occur. Any bytes will
/// do as the input, and the result depends on the arguments alone. With room for less than 3 bytes,
/// the input is only cut to fit.
pub fn mutate_ie(
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
    context: Context,
) -> usize {
    let smallest = || write(&read(&[], context));
    replace(data, size, max_size, seed, smallest, |bytes, random| {
        Some(write(&mutated(read(bytes, context), random)))
    })
}

/// What both mutators do with libFuzzer's arguments. `smallest` is the last resort.
pub(super) fn replace(
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
    smallest: impl Fn() -> Vec<u8>,
    mutate: impl Fn(&[u8], &mut Random) -> Option<Vec<u8>>,
) -> usize {
    let (input, room) = (&data[..size.min(data.len())], max_size.min(data.len()));
    let mut random = Random::new(seed.into(), Purpose::Mutations);
    let mutant = (0..ATTEMPTS)
        .filter_map(|_| mutate(input, &mut random))
        .find(|mutant| mutant.len() <= room && mutant != input)
        .unwrap_or_else(smallest);
    if mutant.len() > room {
        return input.len().min(room);
    }
    data[..mutant.len()].copy_from_slice(&mutant);
    mutant.len()
}

// The raw view's own reader and writer would take most of a campaign's time, hence these two.

/// Takes any bytes for an IE, whatever their header says. Zeros stand in for what is missing.
pub(super) fn read(bytes: &[u8], context: Context) -> Draft {
    let window = u128::from_be_bytes(array::from_fn(|at| bytes.get(at).copied().unwrap_or(0)));
    let bits = |bit_offset: usize, width: usize| (window << bit_offset >> (128 - width)) as u8;
    let flags = RawBody {
        mode_change: bits(12, 1) == 1,
        antenna_grouping_selection: bits(13, 1) == 1,
        codebook_precoding: bits(14, 1) == 1,
        adaptive_bit_loading: Some(bits(15, 1) == 1),
        ..RawBody::default()
    };
    // The first pass learns N_layer, the second CQICH_Num, and the third what follows that.
    (0..3).fold(Draft::new(flags, context), |mut draft, _| {
        for number in draft.numbers() {
            *number.value = bits(number.bit_offset, number.width);
        }
        Draft::new(draft.raw.body, context)
    })
}

pub(super) fn write(draft: &Draft) -> Vec<u8> {
    let bytes = draft.typed().to_bytes(draft.context).expect("a draft suits its context");
    let mut bytes = bytes.to_vec();
    bytes[usize::from(draft.raw.length) - 1] |= draft.raw.padding;
    bytes
}

pub(super) fn mutated(mut draft: Draft, random: &mut Random) -> Draft {
    for _ in 0..random.within(1, 3) {
        let body = &mut draft.raw.body;
        match random.below(12) {
            0 => body.mode_change ^= true,
            1 => body.antenna_grouping_selection ^= true,
            2 => body.codebook_precoding ^= true,
            3 => body.adaptive_bit_loading = body.adaptive_bit_loading.map(|flag| !flag),
            _ => {
                let mut numbers = draft.numbers();
                let number = numbers.swap_remove(random.below(numbers.len()));
                *number.value = random.changed((*number.value).into(), number.width) as u8;
            }
        }
        draft = Draft::new(draft.raw.body, draft.context);
    }
    if random.one_in(16) {
        draft.raw.padding = random.bits(draft.raw.body.padding_bits());
    }
    draft
}
