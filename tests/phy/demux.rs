//! The demux of bits and the stream mapping of symbols.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wimax_mimo_ie::Modulation::{self, Qam16, Qam64, Qpsk};
use wimax_mimo_ie::phy::{Bits, Demux, DemuxBase, StreamMapping};

use crate::common::MODULATIONS;

/// The stream, from 1, that takes each of the first bits. Found by sending one bit at a time.
fn pattern(modulations: &[Modulation], base: DemuxBase, length: usize) -> String {
    let demux = Demux::new(modulations, base).unwrap();
    let stream_of = |position| {
        let streams = demux.split(&(0..length).map(|n| n == position).collect::<Bits>()).unwrap();
        (1 + streams.iter().position(|stream| stream.any()).unwrap()).to_string()
    };
    (0..length).map(stream_of).collect()
}

#[test]
fn patterns_match_the_table_and_repeat() {
    let table: [(&[Modulation], &str, &str); 5] = [
        (&[Qam16, Qam16], "12121212", "21212121"),
        (&[Qam16, Qpsk], "121121", "211211"),
        (&[Qam64, Qpsk], "11211121", "12111211"),
        (&[Qam64, Qam16, Qam16], "12132131213213", "31231213123121"),
        (&[Qam64, Qam64, Qam16, Qpsk], "123124123123124123", "421321321421321321"),
    ];
    for (modulations, zero, one) in table {
        assert_eq!(pattern(modulations, DemuxBase::Zero, 3 * zero.len()), zero.repeat(3));
        assert_eq!(pattern(modulations, DemuxBase::One, 3 * one.len()), one.repeat(3));
    }
}

#[test]
fn the_highest_modulation_is_served_first_wherever_it_stands() {
    // The rows 4 2 and 6 4 4 of the table, with the streams renumbered.
    assert_eq!(pattern(&[Qpsk, Qam16], DemuxBase::Zero, 6), "212212");
    assert_eq!(pattern(&[Qam16, Qam64, Qam16], DemuxBase::Zero, 14), "21231232123123");
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(103),
        failure_persistence: None,
        cases: 1000,
        ..ProptestConfig::default()
    })]

    #[test]
    fn merging_undoes_splitting(
        modulations in prop::collection::vec(prop::sample::select(&MODULATIONS[..]), 1..=8),
        base in prop::sample::select(&[DemuxBase::Zero, DemuxBase::One][..]),
        symbols in 0..20_usize,
        offset in 0..8_usize,
        bytes in prop::collection::vec(any::<u8>(), 128),
    ) {
        let period: usize = modulations.iter().map(|modulation| modulation.bits_per_symbol()).sum();
        let bits = &Bits::from_vec(bytes)[offset..][..symbols * period];
        let demux = Demux::new(&modulations, base)?;

        let streams = demux.split(bits)?;
        for (stream, modulation) in streams.iter().zip(&modulations) {
            prop_assert_eq!(stream.len(), symbols * modulation.bits_per_symbol());
        }
        prop_assert_eq!(&demux.merge(&streams)?, bits);

        let soften = |bits: &Bits| bits.iter().map(|bit| f32::from(*bit)).collect::<Vec<_>>();
        let soft: Vec<_> = streams.iter().map(soften).collect();
        prop_assert_eq!(demux.merge_soft(&soft)?, soften(&bits.to_bitvec()));
    }
}

#[test]
fn a_stream_keeps_its_bits_in_order() {
    let demux = Demux::new(&[Qam16, Qpsk], DemuxBase::Zero).unwrap();
    let merged = demux.merge_soft(&[vec![1.0, 2.0, 3.0, 4.0], vec![5.0, 6.0]]).unwrap();
    assert_eq!(merged, [1.0, 5.0, 2.0, 3.0, 6.0, 4.0]);
}

#[test]
fn stream_mapping_deals_each_layer_to_its_own_streams() {
    let check = |layers: &[Vec<u8>], streams: &[[u8; 2]]| {
        let mapping = StreamMapping::new(layers.len(), streams.len()).unwrap();
        let mapped = mapping.map(layers).unwrap();
        assert_eq!(mapped, streams);
        assert_eq!(mapping.unmap(&mapped).unwrap(), layers);
    };
    check(&[vec![1, 2, 3, 4]], &[[1, 3], [2, 4]]);
    check(&[vec![1, 2, 3, 4], vec![5, 6, 7, 8]], &[[1, 3], [2, 4], [5, 7], [6, 8]]);
    check(&[vec![1, 2, 3, 4], vec![5, 6], vec![7, 8]], &[[1, 3], [2, 4], [5, 6], [7, 8]]);
}
