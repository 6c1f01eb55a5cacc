//! What the encoder refuses, and what it leaves alone.

use wimax_mimo_ie::{Context, EncodeError, Flags, HarqMode, Layout, Matrix, MimoIe};

use crate::checks;

#[test]
fn an_ie_that_does_not_fit_its_context_leaves_the_buffer_untouched() {
    let plain = Context::default();
    let baseline = Context { layout: Layout::Baseline, ..plain };
    let chase = Context { harq_mode: HarqMode::Chase, ..plain };
    let indicator = Context { cqich_indicator: true, ..plain };
    let change = MimoIe::change_mode(Matrix::C, 2);
    let keep_loading = MimoIe::keep_mode(Flags { adaptive_bit_loading: true, ..Flags::default() });
    for (ie, context, error) in [
        (change.bit_loading_index(0).build(), baseline, EncodeError::LoadingInBaseline),
        (keep_loading.build(), baseline, EncodeError::LoadingInBaseline),
        (change.nep_layer(1).build(), chase, EncodeError::NepInChase),
        (change.diuc_layer(1).build(), plain, EncodeError::DiucInCtcIr),
        (change.cqich_indicator().build(), plain, EncodeError::CqichWithoutIndicator),
        (change.build(), indicator, EncodeError::IndicatorWithoutCqich),
    ] {
        let mut buffer = [0x5a; 16];
        assert_eq!(ie.unwrap().encode(&mut buffer, 4, context), Err(error));
        assert_eq!(ie.unwrap().to_bytes(context), Err(error));
        assert_eq!(buffer, [0x5a; 16]);
    }
}

#[test]
fn a_buffer_must_hold_the_offset_and_the_ie_and_no_more() {
    let ie = MimoIe::change_mode(Matrix::A, 2).build().unwrap();
    let mut buffer = [0xff; 3];
    for (offset, expected_bytes) in [(1, 4), (8, 4), (9, 5), (usize::MAX, usize::MAX / 8 + 4)] {
        let error = EncodeError::BufferTooSmall { expected_bytes, found_bytes: 3 };
        assert_eq!(ie.encode(&mut buffer, offset, Context::default()), Err(error));
        assert_eq!(buffer, [0xff; 3]);
    }
    assert_eq!(ie.encode(&mut buffer, 0, Context::default()), Ok(24));
    assert_eq!(buffer, [0xe1, 0x38, 0x04]);
}

#[test]
fn an_ie_deep_in_a_buffer_leaves_its_neighbours_alone() {
    let ie = MimoIe::change_mode(Matrix::B, 2).bit_loading_index(2).build().unwrap();
    for (offset, fill) in [(255, 0x00), (256, 0xff), (65_540, 0xff)] {
        checks::round_trips(&ie, Context::default(), offset, fill);
    }
}
