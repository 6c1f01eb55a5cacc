//! What IEs set for those after them, and for later messages.

use wimax_mimo_ie::map::{CidType, CompactIe, Harq, MaxBands, Message, Rcid, State};
use wimax_mimo_ie::{HarqMode, Layout};

use crate::bits::*;

fn settings(state: State) -> (CidType, MaxBands, HarqMode) {
    (state.cid_type, state.max_bands, state.harq_mode)
}

#[test]
fn a_cell_starts_with_rcid11_12_bands_and_ctc_ir() {
    assert_eq!(settings(State::default()), (CidType::Rcid11, MaxBands::Twelve, HarqMode::CtcIr));
}

#[test]
fn the_codes_of_max_bands_stand_for_3_to_24() {
    assert_eq!(MaxBands::ALL.map(MaxBands::count), [3, 6, 12, 24]);
}

#[test]
fn a_walk_that_is_left_early_still_brings_the_state_up_to_date() {
    let (bytes, mut state) = (message(&[ALLOCATION, FORMAT, TO_CHASE]), State::default());
    Message::parse(&bytes).unwrap().walk(&mut state).next();
    assert_eq!(settings(state), (CidType::Rcid3, MaxBands::TwentyFour, HarqMode::Chase));
}

#[test]
fn a_bad_crc_changes_the_state_within_its_message_only() {
    let (mut bytes, mut state) =
        (message(&[FORMAT, "000 0 0 101 0100 0011 0000 0000"]), State::default());
    *bytes.last_mut().unwrap() ^= 1;
    assert_eq!(walk(&bytes, &mut state)[1].unwrap().rcid, Some(Rcid::Rcid3(5)));
    assert_eq!(state, State::default());
}

#[test]
fn a_mimo_ie_extends_the_last_allocation() {
    let extended_diuc = "011 0 1111 0000 0000  0 000  0 000";
    let found =
        entries(&[MIMO, ALLOCATION_WITH_CQICH, TO_CHASE, MIMO_WITH_CQICH, extended_diuc, MIMO]);
    let setting = |n: usize| {
        assert!(matches!(found[n].ie, CompactIe::Mimo(_)));
        (
            found[n].allocation,
            found[n].rcid,
            found[n].context.cqich_indicator,
            found[n].context.harq_mode,
        )
    };
    assert_eq!(setting(0), (None, None, false, HarqMode::CtcIr));
    assert_eq!(setting(3), (Some(1), Some(Rcid::Rcid11(0x123)), true, HarqMode::Chase));
    assert_eq!(setting(5), (Some(4), None, false, HarqMode::Chase));
}

#[test]
fn the_indicator_is_inferred_only_without_an_allocation() {
    let alone = entries(&[MIMO_WITH_CQICH])[0];
    assert_eq!((alone.fault, alone.context.cqich_indicator), (None, true));
    let contradicted = entries(&[ALLOCATION, MIMO_WITH_CQICH])[1];
    assert_eq!(contradicted.fault.unwrap().kind.code(), "length_too_long");
}

#[test]
fn the_layout_decides_how_a_mimo_ie_is_read() {
    let mut state = State::default();
    state.layout = Layout::Baseline;
    let bytes = message(&[ALLOCATION, "111 00001 0011  1 0 0 00  10 01  000"]);
    let CompactIe::Mimo(ie) = walk(&bytes, &mut state)[1].unwrap().ie else { panic!("no MIMO IE") };
    assert_eq!(ie.resolve().unwrap().spatial_rate(), 2);
}

#[test]
fn only_an_allocation_has_harq_control() {
    let found = entries(&["010 0  0 00100100011  0100 0011  00000000  1 1 10 0101  0 000", MIMO]);
    assert_eq!(found[0].ie.harq(), Some(Harq::Present { ai_sn: true, spid: 2, acid: 5 }));
    assert_eq!(found[1].ie.harq(), None);
}
