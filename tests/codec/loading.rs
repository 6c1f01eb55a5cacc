//! Table 319, both ways.

use wimax_mimo_ie::BitLoadingIndex;
use wimax_mimo_ie::Modulation::{self, Qam16, Qam64, Qpsk};

/// The bits a symbol of each stream, for indices 1 to 15.
const ROWS: [&str; 15] = [
    "42", "62", "64", "422", "442", "644", "662", "664", "4422", "4442", "6442", "6642", "6644",
    "6662", "6664",
];

fn digits(modulations: &[Modulation]) -> String {
    modulations.iter().map(|modulation| modulation.bits_per_symbol().to_string()).collect()
}

#[test]
fn each_index_gives_its_row() {
    assert_eq!(BitLoadingIndex::new(0), Ok(BitLoadingIndex::UNIFORM));
    assert_eq!(BitLoadingIndex::UNIFORM.modulations(), None);
    for (index, row) in (1..).zip(ROWS) {
        assert_eq!(digits(BitLoadingIndex::new(index).unwrap().modulations().unwrap()), row);
    }
}

#[test]
fn of_all_lists_only_rows_and_uniform_ones_have_an_index() {
    for streams in 0..=5 {
        for choice in 0..3usize.pow(streams) {
            let pick = |stream| [Qpsk, Qam16, Qam64][choice / 3usize.pow(stream) % 3];
            let list: Vec<_> = (0..streams).map(pick).collect();
            let uniform = (1..=4).contains(&streams) && list.iter().all(|&each| each == list[0]);
            let row = (1..).zip(ROWS).find(|&(_, row)| row == digits(&list));
            let expected = if uniform { Some(0) } else { row.map(|(index, _)| index) };
            let found = BitLoadingIndex::from_modulations(&list).map(BitLoadingIndex::get);
            assert_eq!(found, expected, "{list:?}");
        }
    }
}
