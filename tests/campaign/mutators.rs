//! Mutants keep their framing, and reach all that there is to reach.

use std::collections::HashSet;
use std::mem::discriminant;

use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wimax_mimo_ie::campaign::{mutate_ie, mutate_message};
use wimax_mimo_ie::map::{Message, State};
use wimax_mimo_ie::{Context, Field, decode, decode_lenient, trace};

use crate::cases;

type Mutator<'a> = &'a dyn Fn(&mut [u8], usize, usize, u32) -> usize;

const WITH_CQICH: Context = Context {
    layout: wimax_mimo_ie::Layout::Abl,
    harq_mode: wimax_mimo_ie::HarqMode::CtcIr,
    cqich_indicator: true,
};

fn of_ie(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    mutate_ie(data, size, max_size, seed, WITH_CQICH)
}

fn of_message(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    mutate_message(data, size, max_size, seed, State::default())
}

/// As libFuzzer calls it: the buffer holds the input and the largest result.
fn mutant(mutate: Mutator<'_>, input: &[u8], max_size: usize, seed: u32) -> Vec<u8> {
    let mut data = input.to_vec();
    data.resize(input.len().max(max_size), seed as u8);
    let size = mutate(&mut data, input.len(), max_size, seed);
    assert!(size <= max_size);
    data.truncate(size);
    data
}

fn ie_is_framed(bytes: &[u8], context: Context) -> bool {
    decode_lenient(bytes, 0, context).is_ok_and(|(decoded, faults)| {
        decoded.bit_len == bytes.len() * 8
            && faults.iter().all(|fault| fault.kind.code() != "length_too_long")
    })
}

fn message_is_framed(bytes: &[u8]) -> bool {
    Message::parse(bytes).is_ok_and(|message| message.as_bytes() == bytes)
}

fn walks_to_the_end(bytes: &[u8]) -> bool {
    Message::parse(bytes)
        .is_ok_and(|message| message.walk(&mut State::default()).all(|entry| entry.is_ok()))
}

#[test]
fn any_bytes_give_a_framed_mutant_in_any_room_that_can_hold_one() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let contexts: Vec<_> = cases(100, |_| {}).iter().map(|case| case.context).collect();
    for (seed, &context) in (0..4000).zip(contexts.iter().cycle()) {
        let most = [4, 20, 600][seed as usize % 3];
        let mut input = vec![0; random.random_range(0..most)];
        random.fill_bytes(&mut input);
        let room = random.random_range(0..600 / (1 + seed as usize % 50));
        let cut = &input[..input.len().min(room)];

        let in_context =
            |data: &mut [u8], size, max, seed| mutate_ie(data, size, max, seed, context);
        let ie = mutant(&in_context, &input, room, seed);
        assert!(if room < 3 { ie == cut } else { ie_is_framed(&ie, context) }, "{seed}");
        let message = mutant(&of_message, &input, room, seed);
        assert!(if room < 7 { message == cut } else { message_is_framed(&message) }, "{seed}");
    }
}

#[test]
fn a_mutant_is_new_and_depends_on_input_and_seed_alone() {
    let case = cases(1, |options| (options.messages, options.cqich_indicator) = (true, Some(true)));
    let inputs = [&case[0].bytes, case[0].message.as_ref().unwrap()];
    for (mutate, input) in [&of_ie as Mutator<'_>, &of_message].into_iter().zip(inputs) {
        let mutants: Vec<_> = (0..200).map(|seed| mutant(mutate, input, 100, seed)).collect();
        for (seed, expected) in (0..).zip(&mutants) {
            let mut data = [&input[..], &[0x55; 100]].concat();
            let size = mutate(&mut data, input.len(), 100, seed);
            assert_eq!(data[..size], *expected);
        }
        assert!(!mutants.contains(input));
        assert!(HashSet::<_>::from_iter(&mutants).len() > 100);
    }
}

#[test]
fn from_nothing_ies_reach_every_shape_and_both_faults_inside_the_frame() {
    let (mut ie, mut shapes, mut codes) = (Vec::new(), HashSet::new(), HashSet::new());
    for seed in 0..20_000 {
        ie = mutant(&of_ie, &ie, 13, seed);
        let (decoded, faults) = decode_lenient(&ie, 0, WITH_CQICH).unwrap();
        let (ie, counts) =
            (decoded.ie, (decoded.ie.layers(), decoded.ie.extra_cqich().map(<[_]>::len)));
        shapes.insert((ie.mode().change().is_some(), ie.flags(), counts));
        codes.extend(faults.iter().map(|fault| fault.kind.code()));
    }
    assert_eq!(shapes.len(), 2 * 8 * 4 * 4);
    assert_eq!(codes, HashSet::from(["nonzero_padding", "reserved_value"]));
}

#[test]
fn from_nothing_messages_reach_every_ie_state_and_fault_inside_the_frame() {
    let (mut kinds, mut states, mut codes) = (HashSet::new(), HashSet::new(), HashSet::new());
    let mut bytes = Vec::new();
    for seed in 0..20_000 {
        bytes = mutant(&of_message, &bytes, 200, seed);
        let mut state = State::default();
        for entry in Message::parse(&bytes).unwrap().walk(&mut state) {
            kinds.extend(entry.map(|entry| discriminant(&entry.ie)));
            codes.extend(entry.map_or_else(Some, |entry| entry.fault).map(|it| it.kind.code()));
        }
        states.insert(state);
    }
    assert_eq!((kinds.len(), states.len()), (10, 4 * 4 * 2));
    let of_messages = ["extension_too_short", "ie_past_end", "unknown_ie_type", "unused_bytes"];
    let of_ies = ["length_too_long", "length_too_short", "nonzero_padding", "reserved_value"];
    assert_eq!(codes, of_messages.into_iter().chain(of_ies).chain(["unknown_harq_mode"]).collect());
}

#[test]
fn a_mutant_stays_close_to_its_input() {
    // A mutation changes at most 3 of the two dozen fields of the longest IEs.
    let all =
        cases(960, |options| (options.messages, options.cqich_indicator) = (true, Some(true)));
    let longest = all.iter().filter(|case| case.bytes.len() == 13);
    let mut compared = 0;
    for (seed, case) in (0..300).zip(longest.cycle()) {
        let mut data = case.bytes.clone();
        let size = mutate_ie(&mut data, 13, 13, seed, case.context);
        let fields = |bytes: &[u8]| {
            let mut fields = Vec::new();
            trace(bytes, 0, case.context, |read| fields.push((read.field, read.value)));
            fields.retain(|&(field, _)| field != Field::Padding);
            fields
        };
        let (before, after) = (fields(&case.bytes), fields(&data[..size]));
        if before.iter().map(|it| it.0).eq(after.iter().map(|it| it.0)) {
            // A field that one change drops and the next brings back is 0.
            let changed = before.iter().zip(&after).filter(|(old, new)| old != new && new.1 != 0);
            assert!(changed.count() <= 3);
            compared += 1;
        }
    }
    assert!(compared > 100);
}

/// One to three of the edits that a fuzzer makes when it knows nothing of the format.
fn plain(data: &mut [u8], mut size: usize, max_size: usize, seed: u32) -> usize {
    let mut random = ChaCha8Rng::seed_from_u64(seed.into());
    for _ in 0..random.random_range(1..=3) {
        let at = random.random_range(0..size);
        match random.random_range(0..4) {
            0 if size > 1 => {
                data.copy_within(at + 1..size, at);
                size -= 1;
            }
            1 if size < max_size => {
                data.copy_within(at..size, at + 1);
                (data[at], size) = (random.random(), size + 1);
            }
            2 => data[at] = random.random(),
            _ => data[at] ^= 1 << random.random_range(0..8),
        }
    }
    size
}

/// The manual's table comes from this test, run with `--nocapture`.
#[test]
fn far_more_mutants_get_past_the_framing_than_with_plain_edits() {
    let cases = cases(10_000, |options| options.messages = true);
    let percentages = |structured: bool| {
        let (mut new, mut passed) = ([0; 4], [0; 4]);
        for (seed, case) in (0..).zip(&cases) {
            let (context, whole) = (case.context, case.message.as_ref().unwrap());
            let in_context =
                |data: &mut [u8], size, max, seed| mutate_ie(data, size, max, seed, context);
            let ie = mutant(if structured { &in_context } else { &plain }, &case.bytes, 511, seed);
            let message = mutant(if structured { &of_message } else { &plain }, whole, 511, seed);
            let outcomes = [
                (ie != case.bytes, ie_is_framed(&ie, context)),
                (ie != case.bytes, ie_is_framed(&ie, context) && decode(&ie, 0, context).is_ok()),
                (message != *whole, message_is_framed(&message)),
                (message != *whole, message_is_framed(&message) && walks_to_the_end(&message)),
            ];
            for (row, (is_new, passes)) in outcomes.into_iter().enumerate() {
                new[row] += u32::from(is_new);
                passed[row] += u32::from(is_new && passes);
            }
        }
        [0, 1, 2, 3].map(|row| 100.0 * f64::from(passed[row]) / f64::from(new[row]))
    };
    let (ours, plain) = (percentages(true), percentages(false));
    println!("IE framed, IE valid, message framed, message walked: {ours:.1?} against {plain:.1?}");
    assert_eq!([ours[0], ours[2]], [100.0; 2]);
    assert!(ours[3] >= 75.0);
    assert!(ours.iter().zip(plain).all(|(ours, plain)| *ours > 2.0 * plain));
}
