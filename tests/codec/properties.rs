//! The shared checks on random input, the same on every run.

use arbitrary::Unstructured;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use wimax_mimo_ie::{Context, MimoIe, decode};

use crate::checks;
use crate::table::{Shape, contexts};

/// A typed IE, perhaps with reserved values.
fn typed() -> impl Strategy<Value = (MimoIe, Context)> {
    (any::<[u8; 32]>(), select(contexts())).prop_map(|(entropy, context)| {
        (MimoIe::arbitrary_in(&mut Unstructured::new(&entropy), context).unwrap(), context)
    })
}

/// A well-formed IE, written from the table.
fn well_formed() -> impl Strategy<Value = (Vec<u8>, Context)> {
    (select(Shape::all()), any::<[u8; 32]>()).prop_map(|(shape, entropy)| {
        let mut entropy = entropy.into_iter();
        (shape.write(|row| row.least + entropy.next().unwrap() % row.choices()), shape.context)
    })
}

/// An IE at a bit offset, with a tail and up to two bits flipped. Uniform bytes would seldom get
/// past the header.
fn damaged() -> impl Strategy<Value = (Vec<u8>, usize, Context)> {
    let damage = (vec(any::<u8>(), 0..8), vec(any::<Index>(), 0..=2));
    (well_formed(), 0..8usize, damage).prop_map(|((ie, context), offset, (tail, flips))| {
        let mut input = shifted(&ie, offset);
        input.extend(tail);
        for flip in flips {
            let bit = flip.index(input.len() * 8);
            input[bit / 8] ^= 0x80 >> (bit % 8);
        }
        (input, offset, context)
    })
}

fn shifted(bytes: &[u8], offset: usize) -> Vec<u8> {
    let framed = [&[0xff], bytes, &[0xff]].concat();
    framed.windows(2).map(|pair| (u16::from_be_bytes([pair[0], pair[1]]) >> offset) as u8).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(0x80216e),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn typed_ies_round_trip_at_every_offset((ie, context) in typed(), fill: u8) {
        for offset in 0..8 {
            checks::round_trips(&ie, context, offset, fill);
        }
    }

    #[test]
    fn well_formed_bytes_round_trip_at_every_offset((input, context) in well_formed()) {
        for offset in 0..8 {
            let ie = decode(&shifted(&input, offset), offset, context).unwrap().ie;
            prop_assert_eq!(&*ie.to_bytes(context).unwrap(), &input);
        }
    }

    #[test]
    fn every_truncation_is_refused((ie, context) in typed(), offset in 0..24usize) {
        checks::truncations_are_refused(&ie, context, offset);
    }

    #[test]
    fn the_indicator_is_inferred((ie, context) in typed()) {
        checks::indicator_is_inferred(&ie.to_bytes(context).unwrap(), context);
    }

    #[test]
    fn decoders_agree_on_damaged_ies((input, offset, context) in damaged()) {
        checks::decoders_agree(&input, offset, context);
    }

    #[test]
    fn both_views_read_the_same((input, offset, context) in damaged()) {
        checks::raw_reads_the_same(&input, offset, context);
    }

    #[test]
    fn both_views_write_the_same((ie, context) in typed()) {
        checks::raw_writes_the_same(&ie, context);
    }

    #[test]
    fn typed_ies_survive_json((ie, _) in typed()) {
        let text = serde_json::to_string(&ie).unwrap();
        prop_assert_eq!(serde_json::from_str::<MimoIe>(&text).unwrap(), ie);
    }
}
