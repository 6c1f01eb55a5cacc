//! Writing broken IEs on purpose.

use deku::prelude::*;
use wimax_mimo_ie::Context;
use wimax_mimo_ie::raw::RawIe;

use crate::bytes;

/// Writes the IE `hex` again after `damage`.
fn rewritten(hex: &str, damage: impl FnOnce(&mut RawIe)) -> Option<Vec<u8>> {
    let mut raw = RawIe::read(&bytes(hex), 0, Context::default()).unwrap();
    damage(&mut raw);
    let mut buffer = [0xff; 16];
    let size = raw.write(&mut buffer, Context::default()).ok()?;
    Some(buffer[..size].to_vec())
}

#[test]
fn wrong_values_are_written_as_given() {
    assert_eq!(rewritten("e1491480", |raw| raw.ie_type = 3), Some(bytes("61491480")));
    assert_eq!(rewritten("e1491480", |raw| raw.length = 15), Some(bytes("e1f91480")));
    assert_eq!(rewritten("e1491480", |raw| raw.padding = 63), Some(bytes("e14914bf")));
    assert_eq!(rewritten("e1491480", |raw| raw.body.matrix = Some(3)), Some(bytes("e1493480")));
}

#[test]
fn fields_are_written_whatever_their_flags_say() {
    let missing = rewritten("e1491480", |raw| raw.body.bit_loading_index = None);
    assert_eq!(missing, Some(bytes("e14914")));
    let unannounced = rewritten("e1491480", |raw| raw.body.codebook_index = Some(5));
    assert_eq!(unannounced, Some(bytes("e1491452")));
}

#[test]
fn a_value_too_wide_for_its_field_is_refused() {
    assert_eq!(rewritten("e1491480", |raw| raw.length = 16), None);
    assert_eq!(rewritten("e1491480", |raw| raw.body.mt = Some(4)), None);
    assert_eq!(rewritten("e1491480", |raw| raw.padding = 64), None);
    assert_eq!(rewritten("e14b1452", |raw| raw.padding = 1), None, "this IE has no padding");
}

#[test]
fn a_short_buffer_is_refused() {
    let raw = RawIe::read(&bytes("e1491480"), 0, Context::default()).unwrap();
    for size in 0..4 {
        assert!(raw.write(&mut vec![0; size], Context::default()).is_err(), "{size} bytes");
    }
}

#[test]
fn it_nests_in_a_deku_type_that_names_its_byte_order() {
    #[derive(DekuRead, DekuWrite)]
    #[deku(endian = "big")]
    struct Outer(#[deku(ctx = "Context::default()")] RawIe);

    let input = bytes("e1491480");
    let (_, outer) = Outer::from_bytes((&input, 0)).unwrap();
    assert_eq!(outer.0.body.bit_loading_index, Some(2));
    let mut output = [0; 4];
    outer.to_slice(&mut output).unwrap();
    assert_eq!(output[..], input);
}
