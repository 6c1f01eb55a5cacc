//! The builder, and what it refuses.

use wimax_mimo_ie::CqichUsage::{Cqi3BitOdd, Cqi6Bit};
use wimax_mimo_ie::FeedbackType::{AdaptiveBitLoading, Reserved};
use wimax_mimo_ie::Modulation::{Qam16, Qam64, Qpsk};
use wimax_mimo_ie::{
    BuildError, Builder, Context, Contradiction, Diuc, Field, Flags, HarqMode, Matrix, MimoIe,
    Mode, Problem,
};

fn four_streams() -> Builder<Mode> {
    MimoIe::change_mode(Matrix::C, 4)
}

#[test]
fn builds_the_longest_ie() {
    let mut builder = four_streams().antenna_index(15).codebook_index(63);
    builder = builder.modulations(&[Qam64, Qam64, Qam64, Qam16]);
    for _ in 0..3 {
        builder = builder.nep_layer(15).layer_cqich(63);
        builder = builder.extra_cqich(AdaptiveBitLoading, 63, Cqi3BitOdd);
    }
    let context = Context { cqich_indicator: true, ..Context::default() };
    let written = builder.build().unwrap().to_bytes(context).unwrap();
    assert_eq!(written.to_string(), "e1dfeffffffffffffdffbff7f8");
}

#[test]
fn builds_an_ie_that_keeps_the_mode() {
    let flags = Flags { codebook_precoding: true, ..Flags::default() };
    let ie = MimoIe::keep_mode(flags).diuc_layer(9).build().unwrap();
    let context = Context { harq_mode: HarqMode::Chase, ..Context::default() };
    // Length 0011, flags 0010, N_layer 01, DIUC 1001, padding 00.
    assert_eq!(ie.to_bytes(context).unwrap().to_string(), "e13264");
}

#[test]
fn the_indicator_alone_gives_a_cqich_num_of_0() {
    assert_eq!(four_streams().build().unwrap().extra_cqich(), None);
    assert_eq!(four_streams().cqich_indicator().build().unwrap().extra_cqich(), Some(&[][..]));
}

#[test]
fn a_number_out_of_range_names_its_field_and_limits() {
    for (builder, expected) in [
        (MimoIe::change_mode(Matrix::A, 0), (Field::Mt, 1, 4, 0)),
        (MimoIe::change_mode(Matrix::A, 5), (Field::Mt, 1, 4, 5)),
        (four_streams().antenna_index(16), (Field::AntennaIndex, 0, 15, 16)),
        (four_streams().codebook_index(64), (Field::CodebookIndex, 0, 63, 64)),
        (four_streams().bit_loading_index(16), (Field::BitLoadingIndex, 0, 15, 16)),
        (four_streams().nep_layer(16), (Field::Nep, 0, 15, 16)),
        (four_streams().diuc_layer(255), (Field::Diuc, 0, 15, 255)),
        (four_streams().nep_layer(0).layer_cqich(64), (Field::CqichAllocationIndex, 0, 63, 64)),
        (
            four_streams().extra_cqich(AdaptiveBitLoading, 64, Cqi6Bit),
            (Field::AllocationIndex, 0, 63, 64),
        ),
    ] {
        let Err(BuildError::Range(error)) = builder.build() else { panic!("{builder:?}") };
        assert_eq!((error.field, error.min, error.max, error.found), expected);
    }
}

#[test]
fn parts_that_do_not_go_together_are_refused() {
    let layer = |builder: Builder<Mode>, _| builder.nep_layer(0);
    let cqich = |builder: Builder<Mode>, at| builder.extra_cqich(AdaptiveBitLoading, at, Cqi6Bit);
    for (builder, expected) in [
        ((0..4).fold(four_streams(), layer), Contradiction::TooManyLayers),
        ((0..4).fold(four_streams(), cqich), Contradiction::TooManyCqich),
        (four_streams().nep_layer(0).diuc_layer(0), Contradiction::MixedCoding),
        (
            four_streams().nep_layer(0).layer_cqich(1).nep_layer(0),
            Contradiction::MissingLayerCqich { layer: 3 },
        ),
    ] {
        assert_eq!(builder.build(), Err(expected.into()));
    }
}

#[test]
fn what_means_nothing_is_refused() {
    let three_layers = Problem::LayerCount { layers: 3, spatial_rate: 4 };
    for (builder, expected) in [
        (MimoIe::change_mode(Matrix::Reserved, 2), Problem::ReservedMatrix.into()),
        (MimoIe::change_mode(Matrix::B, 1), Problem::MatrixStreams.into()),
        (four_streams().nep_layer(0).nep_layer(0), three_layers.into()),
        (four_streams().modulations(&[]), BuildError::NoLoadingRow),
        (four_streams().modulations(&[Qpsk; 4]), BuildError::NoLoadingRow),
        (four_streams().modulations(&[Qpsk, Qam64]), BuildError::NoLoadingRow),
        (four_streams().layer_cqich(1), BuildError::CqichForFirstLayer),
        (four_streams().extra_cqich(Reserved, 0, Cqi6Bit), BuildError::ReservedFeedbackType),
    ] {
        assert_eq!(builder.build(), Err(expected));
    }
}

#[test]
fn the_first_mistake_is_the_one_reported() {
    let builder = four_streams().nep_layer(0).diuc_layer(16).antenna_index(99).modulations(&[]);
    assert_eq!(builder.build(), Err(Diuc::new(16).unwrap_err().into()));
}
