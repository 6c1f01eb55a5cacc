//! What the small types show, and how they compare.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use wimax_mimo_ie::{
    Context, Encoding, Flags, HarqMode, Layout, Matrix, MimoIe, Modulation, Mt, Nep, decode,
    decode_lenient,
};

use crate::bytes;

#[test]
fn nep_codes_give_the_packet_sizes_in_rising_order() {
    let sizes =
        [48, 96, 144, 192, 288, 384, 480, 960, 1920, 2880, 3840, 4800, 9600, 14400, 19200, 24000];
    assert_eq!(std::array::from_fn(|code| Nep::new(code as u8).unwrap().bits()), sizes);
}

#[test]
fn values_display_as_they_are_named_in_json() {
    use {HarqMode::*, Layout::*, Modulation::*};
    assert_eq!(format!("{Abl} {Baseline} {CtcIr} {Chase}"), "abl baseline ctc_ir chase");
    assert_eq!(format!("{Qpsk} {Qam16} {Qam64}"), "QPSK 16QAM 64QAM");
    assert_eq!(format!("{} {}", Encoding::Vertical, Encoding::Horizontal), "vertical horizontal");
    assert_eq!(format!("{} {}", Matrix::B, Mt::new(3).unwrap()), "B 3");
}

#[test]
fn ies_that_differ_in_one_layer_compare_hash_and_show_differently() {
    let [three, four] =
        [3, 4].map(|nep| MimoIe::keep_mode(Flags::default()).nep_layer(nep).build().unwrap());
    assert_ne!(three, four);
    let hasher = RandomState::new();
    assert_ne!(hasher.hash_one(three), hasher.hash_one(four));
    assert!(format!("{three:?}").contains("Nep(3)"));

    let decoded = decode(&three.to_bytes(Context::default()).unwrap(), 0, Context::default());
    assert!(HashSet::from([three]).contains(&decoded.unwrap().ie));
}

#[test]
fn encoded_bytes_pass_for_a_slice() {
    let bytes = MimoIe::change_mode(Matrix::A, 2).build().unwrap().to_bytes(Context::default());
    assert_eq!(hex::encode(bytes.unwrap()), "e13804");
}

#[test]
fn narrow_integers_convert_from_and_to_bytes() {
    assert_eq!(Mt::try_from(3).map(u8::from), Ok(3));
    assert_eq!(Mt::try_from(5).unwrap_err().found, 5);
}

#[test]
fn an_ie_names_a_context_that_it_fits() {
    let ie = MimoIe::keep_mode(Flags::default()).diuc_layer(1).layer_cqich(2).build().unwrap();
    let expected =
        Context { layout: Layout::Abl, harq_mode: HarqMode::Chase, cqich_indicator: true };
    assert_eq!(ie.context(), expected);
}

#[test]
fn a_reserved_feedback_type_is_told_from_the_others() {
    let context = Context { cqich_indicator: true, ..Context::default() };
    let has_reserved =
        |hex| decode_lenient(&bytes(hex), 0, context).unwrap().0.ie.has_reserved_feedback_type();
    assert_eq!(["e1401e00", "e1401c00"].map(has_reserved), [true, false]);
}
