//! The decoder agrees with the labels, and the cases cover what is promised.

use std::collections::{BTreeSet, HashMap, HashSet};

use wimax_mimo_ie::campaign::Case;
use wimax_mimo_ie::map::{CidType, CompactIe, Connections, MapErrorKind, Message, State};
use wimax_mimo_ie::raw::RawIe;
use wimax_mimo_ie::{
    Connection, DecodeErrorKind, Field, HarqMode, Layout, decode, decode_lenient, trace,
};

use crate::cases;

/// 12 sets of flags over both layouts, 2 HARQ modes, no indicator or 4 values of CQICH_Num, 4 of
/// N_layer and 2 of Mode Change.
const SHAPES: usize = 12 * 2 * 5 * 4 * 2;

const CODES: [&str; 7] = [
    "length_too_long",
    "length_too_short",
    "nonzero_padding",
    "reserved_value",
    "truncated",
    "wrong_subtype",
    "wrong_type",
];

fn codes(cases: &[Case]) -> Vec<&'static str> {
    let codes = cases.iter().map(|case| case.expected.unwrap_err().kind.code());
    Vec::from_iter(codes.collect::<BTreeSet<_>>())
}

#[test]
fn the_decoder_gives_each_label_down_to_the_bit_offset() {
    for invalid in [false, true] {
        for case in cases(5000, |options| options.invalid = invalid) {
            assert_eq!(case.expected.is_err(), invalid);
            let decoded = decode(&case.bytes, 0, case.context);
            assert_eq!(decoded.map(|decoded| decoded.ie), case.expected, "{case:02x?}");
            if let Ok(ie) = case.expected {
                assert_eq!(*ie.to_bytes(case.context).unwrap(), case.bytes);
            }
        }
    }
}

#[test]
fn valid_cases_resolve_in_order_on_one_connection() {
    let mut connection = Connection::new();
    for case in cases(3 * SHAPES, |_| {}) {
        assert!(connection.resolve(&case.expected.unwrap()).is_ok(), "{case:02x?}");
    }
}

#[test]
fn the_first_960_cases_hold_every_shape_and_length() {
    for seed in 0..5 {
        let cases = cases(SHAPES, |options| options.seed = seed);
        let shapes = cases.iter().map(|case| {
            let ie = case.expected.unwrap();
            let counts = (ie.layers(), ie.extra_cqich().map(<[_]>::len));
            (case.context, ie.mode().change().is_some(), ie.flags(), counts)
        });
        assert_eq!(shapes.collect::<HashSet<_>>().len(), 960);
        let lengths: BTreeSet<_> = cases.iter().map(|case| case.bytes.len()).collect();
        assert!(lengths.into_iter().eq(3..=13));
    }
}

#[test]
fn they_hold_every_value_of_every_field_in_each_turn_of_its_loop() {
    for (seed, layout) in
        [(0, None), (1, None), (2, Some(Layout::Abl)), (3, Some(Layout::Baseline))]
    {
        let mut seen: HashMap<_, (u8, BTreeSet<u8>)> = HashMap::new();
        for case in cases(SHAPES, |options| (options.seed, options.layout) = (seed, layout)) {
            let mut turns = HashMap::new();
            trace(&case.bytes, 0, case.context, |read| {
                let turn = *turns.entry(read.field).and_modify(|turn| *turn += 1).or_insert(0);
                let (width, values) = seen.entry((read.field, turn)).or_default();
                *width = read.width;
                values.insert(read.value);
            });
        }
        // 15 fields outside the loops, and 6 with three turns each.
        assert_eq!(seen.len(), if layout == Some(Layout::Baseline) { 31 } else { 33 });
        for ((field, turn), (width, values)) in seen {
            let legal = match field {
                Field::Type | Field::Subtype | Field::Length | Field::Padding => continue,
                Field::Matrix => 3,
                Field::FeedbackType => 7,
                _ => 1 << width,
            };
            assert!(values.into_iter().eq(0..legal), "{field}, turn {turn}, seed {seed}");
        }
    }
}

#[test]
fn they_hold_every_mode_that_means_something() {
    let modes = cases(SHAPES, |_| {}).into_iter().filter_map(|case| {
        let ie = case.expected.unwrap();
        ie.mode().change().map(|mode| (ie.layers(), mode.matrix, mode.mt, mode.bit_loading_index))
    });
    // For spatial rates 1 to 4: the pairs of Matrix and Mt that give it, the layer counts that
    // divide it, and the rows of Table 319 for it, to which come index 0 and no index.
    let by_rate = [(5, 1, 0), (4, 2, 3), (1, 2, 5), (1, 3, 7)];
    let expected: usize =
        by_rate.iter().map(|(pairs, layers, rows)| pairs * layers * (rows + 2)).sum();
    assert_eq!(modes.collect::<HashSet<_>>().len(), expected);
}

#[test]
fn the_first_10_invalid_cases_hold_every_code_in_any_context() {
    for seed in 0..30 {
        let cases = cases(10, |options| {
            (options.seed, options.invalid) = (seed, true);
            options.layout = [None, Some(Layout::Baseline)][seed as usize % 2];
            options.cqich_indicator = [None, Some(false), Some(true)][seed as usize % 3];
        });
        assert_eq!(codes(&cases), CODES);
    }
}

#[test]
fn the_first_310_hold_every_wrong_type_and_subtype() {
    let (mut types, mut subtypes) = (BTreeSet::new(), BTreeSet::new());
    for case in cases(310, |options| options.invalid = true) {
        types.insert(case.bytes[0] >> 5);
        subtypes.insert(case.bytes[0] & 31);
    }
    assert_eq!((types.len(), subtypes.len()), (8, 32));
}

#[test]
fn an_invalid_case_breaks_one_rule_only() {
    for Case { mut bytes, context, expected, .. } in cases(3000, |options| options.invalid = true) {
        let error = expected.unwrap_err();
        // Lenient decoding lists all the faults that it gets past. The others are undone here.
        if let Ok((_, faults)) = decode_lenient(&bytes, 0, context) {
            assert_eq!(*faults, [error]);
            continue;
        }
        match error.kind {
            DecodeErrorKind::WrongType { .. } => bytes[0] |= 0xe0,
            DecodeErrorKind::WrongSubtype { .. } => bytes[0] = bytes[0] & 0xe0 | 1,
            DecodeErrorKind::LengthTooShort { .. } if bytes.len() > usize::from(bytes[1] >> 4) => {
                bytes[1] = (bytes.len() as u8) << 4 | bytes[1] & 15;
            }
            // Bytes are gone. Zeros in their place may give other counts, and so another Length.
            _ => {
                bytes.resize(13, 0);
                let length = RawIe::read(&bytes, 0, context).unwrap().body.correct_length();
                bytes[1] = length << 4 | bytes[1] & 15;
            }
        }
        assert!(decode(&bytes, 0, context).is_ok(), "{error}: {bytes:02x?}");
    }
}

#[test]
fn a_seed_fixes_the_cases_and_options_narrow_them() {
    let with_seed = |seed| cases(50, |options| options.seed = seed);
    assert_eq!(with_seed(7), with_seed(7));
    assert_ne!(with_seed(7), with_seed(7 + (1 << 32)));

    let narrow = cases(200, |options| {
        options.harq_mode = Some(HarqMode::Chase);
        options.cqich_indicator = Some(true);
    });
    let contexts: HashSet<_> = narrow.iter().map(|case| case.context).collect();
    assert_eq!(contexts.len(), 2);
    assert!(contexts.iter().all(|it| it.harq_mode == HarqMode::Chase && it.cqich_indicator));
}

#[test]
fn a_message_sets_the_context_of_its_case_whatever_came_before() {
    for (invalid, layout) in [(false, Layout::Abl), (true, Layout::Abl), (true, Layout::Baseline)] {
        let cases = cases(640, |options| {
            (options.messages, options.invalid) = (true, invalid);
            options.layout = (layout != Layout::Abl).then_some(layout);
        });
        let (mut connections, mut alignments) = (Connections::<1>::new(), BTreeSet::new());
        for case in &cases {
            let mut state = State::default();
            (state.layout, state.cid_type, state.harq_mode) =
                (layout, CidType::Rcid3, HarqMode::Chase);
            let message = Message::parse(case.message.as_ref().unwrap()).unwrap();
            let entries: Vec<_> = message.walk(&mut state).map(Result::unwrap).collect();
            let entry = entries.last().unwrap();
            assert_eq!((entry.context, entry.bit_len), (case.context, case.bytes.len() * 8));
            alignments.insert(entry.bit_offset % 8);
            match case.expected {
                Ok(ie) => {
                    assert_eq!(entry.ie, CompactIe::Mimo(ie));
                    assert!(connections.resolve(entry.rcid, &ie).is_ok());
                }
                Err(error) => assert_eq!(entry.fault.unwrap().kind, MapErrorKind::Mimo(error.kind)),
            }
        }
        assert_eq!(Vec::from_iter(alignments), [0, 4]);
        if invalid {
            assert_eq!(codes(&cases[..5]), CODES[..4]);
        }
    }
}
