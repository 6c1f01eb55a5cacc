//! What the IE's fields do to the antennas.

use wimax_mimo_ie::Matrix::{A, B, C};
use wimax_mimo_ie::phy::{Burst, Complex, SpaceTimeCode};
use wimax_mimo_ie::{CqichUsage, FeedbackType};

use crate::common::{assert_close, column, ie, mt, multiply, plan, send};

/// The antenna, from 1, that sends each output.
fn selected(burst: &Burst) -> String {
    let antenna = |output| {
        let weights = column(burst.precoder(), output);
        assert_eq!(weights.iter().filter(|&&weight| weight != Complex::ZERO).count(), 1);
        (1 + weights.iter().position(|&weight| weight == Complex::ONE).unwrap()).to_string()
    };
    (0..burst.precoder().columns()).map(antenna).collect()
}

#[test]
fn selection_counts_subsets_in_lexicographic_order() {
    let cases: [(_, _, &[&str]); 5] = [
        (ie(A, 1), None, &["1", "2", "3", "4"]),
        (ie(A, 2), None, &["12", "13", "14", "23", "24", "34"]),
        (ie(B, 2), Some(3), &["12", "13", "23"]),
        (ie(C, 3), None, &["123", "124", "134", "234"]),
        (ie(C, 4), Some(5), &["1234", "1235", "1245", "1345", "2345"]),
    ];
    for (ie, antennas, subsets) in cases {
        for (index, subset) in (0..).zip(subsets) {
            let burst = plan(ie.antenna_index(index), |config| config.antennas = antennas);
            assert_eq!(selected(&burst), *subset);
            assert_eq!(burst.antennas(), antennas.unwrap_or(4));
        }
    }
}

#[test]
fn grouping_picks_a_variant_and_leaves_the_precoder_alone() {
    let burst = plan(ie(B, 3).antenna_index(2), |_| {});
    assert_eq!((burst.antennas(), selected(&burst).as_str()), (3, "123"));
    let sent = send(&burst);
    let symbols: Vec<_> = sent.streams.into_iter().map(|stream| stream.symbols).collect();
    assert_eq!(sent.antennas, SpaceTimeCode::new(B, mt(3), 2).unwrap().encode(&symbols).unwrap());
}

#[test]
fn spare_antennas_are_silent() {
    let sent = send(&plan(ie(A, 2), |config| config.antennas = Some(8)));
    assert_eq!(sent.antennas[..2], sent.space_time);
    assert_eq!(sent.antennas[2..], vec![vec![Complex::ZERO; 4 * 48]; 6]);
}

#[test]
fn the_precoder_multiplies_every_tone() {
    let burst = plan(ie(A, 3).antenna_index(1).codebook_index(37), |_| {});
    let sent = send(&burst);
    for tone in 0..4 * 48 {
        let at =
            |signals: &[Vec<Complex>]| signals.iter().map(|tones| tones[tone]).collect::<Vec<_>>();
        assert_close(
            &at(&sent.antennas),
            &multiply(burst.precoder(), &at(&sent.space_time)),
            1e-12,
        );
    }
}

#[test]
fn every_field_that_bears_on_the_burst_changes_the_antennas() {
    let antennas = |ie| {
        let burst = plan(ie, |config| (config.antennas, config.slots) = (Some(4), Some(4)));
        burst.transmit(b"the same for every burst").unwrap().antennas
    };
    let base = ie(B, 4);
    // Each differs from an earlier one in a single flag or field.
    let ies = [
        base,
        ie(A, 4),
        ie(C, 4),
        ie(B, 3),
        base.antenna_index(1),
        base.antenna_index(2),
        base.codebook_index(1),
        base.codebook_index(2),
        base.bit_loading_index(1),
        base.bit_loading_index(2),
        base.nep_layer(0),
        base.nep_layer(1),
        base.diuc_layer(0),
        base.diuc_layer(1),
    ];
    let sent = ies.map(antennas);
    for (a, b) in (0..sent.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        assert!(sent[a] != sent[b], "IEs {a} and {b} send the same tones");
    }
    // Feedback channels and the explicit uniform loading do not bear on it.
    assert!(
        antennas(base.extra_cqich(FeedbackType::CodebookIndex, 3, CqichUsage::Cqi6Bit)) == sent[0]
    );
    assert!(antennas(base.bit_loading_index(0)) == sent[0]);
}
