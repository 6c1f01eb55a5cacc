//! What the vectors leave out: messages, tracing, runs of IEs, inference and far offsets.

use wimax_mimo_ie::{
    Context, CqichFit, Field, Layout, decode, decode_all, decode_lenient, infer_cqich, trace,
};

use crate::{bytes, checks};

fn traced(hex: &str) -> Vec<Field> {
    let mut fields = Vec::new();
    trace(&bytes(hex), 0, Context::default(), |read| fields.push(read.field));
    fields
}

#[test]
fn an_error_says_what_was_expected_and_found() {
    for (hex, message) in [
        ("e14b14", "Length at bit 8: expected 32 bits of IE, found 24 before the input ends"),
        ("61", "Type at bit 0: expected 7 (extension), found 3"),
        ("e24b1452", "Sub-type at bit 3: expected 1 (MIMO), found 2"),
        ("e13b1452", "Codebook index at bit 22: expected a Length of at least 4 bytes, found 3"),
        ("e111", "Length at bit 8: expected a Length of at least 3 bytes, found 1"),
        ("e15b145200", "Length at bit 8: expected 4 bytes for these fields, found 5"),
        ("e1491485", "Padding at bit 26: expected zeros, found 0b101"),
        ("e14b3452", "Matrix at bit 18: expected a value below 3, found 3, which is reserved"),
    ] {
        assert_eq!(decode(&bytes(hex), 0, Context::default()).unwrap_err().to_string(), message);
    }
}

#[test]
fn length_2_is_called_a_harq_mode_switch() {
    let error = decode(&bytes("e121"), 0, Context::default()).unwrap_err();
    assert!(error.to_string().contains("HARQ mode switch"), "{error}");
}

#[test]
fn lenient_decoding_steps_over_surplus_bytes() {
    let (decoded, _) = decode_lenient(&bytes("e16b1452ffff"), 0, Context::default()).unwrap();
    assert_eq!(decoded.bit_len, 48);
    assert_eq!(decoded.ie.to_bytes(Context::default()).unwrap().to_string(), "e14b1452");
}

#[test]
fn trace_goes_as_far_as_fields_can_be_read() {
    assert_eq!(traced(""), []);
    assert_eq!(traced("614b1452"), [Field::Type]);
    assert_eq!(traced("e121"), [Field::Type, Field::Subtype, Field::Length]);
    assert_eq!(traced("e14b14").last(), Some(&Field::Mt), "the input ends");
    assert_eq!(traced("e13b1452").last(), Some(&Field::Mt), "Length ends");
    assert_eq!(traced("e14b3452").last(), Some(&Field::BitLoadingIndex), "Matrix 3");
    assert_eq!(traced("e1591481ff").last(), Some(&Field::Padding), "a surplus byte");
}

#[test]
fn decode_all_ignores_a_last_nibble() {
    let input = bytes("fe14b1452e13300f");
    let all = decode_all(&input, 4, Context::default());
    assert_eq!(Vec::from_iter(all.map(|decoded| decoded.unwrap().bit_len)), [32, 24]);
}

#[test]
fn decode_all_stops_at_the_first_error() {
    let input = bytes("e13300e1491481e13300");
    let mut all = decode_all(&input, 0, Context::default());
    assert!(all.next().unwrap().is_ok());
    assert_eq!(all.next().unwrap().unwrap_err().bit_offset, 24 + 26);
    assert_eq!((all.next(), all.bit_offset()), (None, 24));
}

#[test]
fn inference_looks_at_framing_alone() {
    for (hex, fit, indicator) in [
        ("e14b1452", CqichFit::Clear, false),
        ("e14b3452", CqichFit::Clear, false),
        ("e15b145200", CqichFit::Set, true),
        ("e13300", CqichFit::Both, false),
        ("e1491481", CqichFit::Neither, false),
        ("e14b14", CqichFit::Neither, false),
    ] {
        let found = infer_cqich(&bytes(hex), 0, Layout::Abl);
        assert_eq!((found, found.indicator()), (fit, indicator), "{hex}");
    }
}

#[test]
fn an_offset_past_the_input_is_truncation() {
    let (input, context) = (bytes("e14b1452"), Context::default());
    for offset in (32..48).chain([1 << 31]).chain(usize::MAX - 130..=usize::MAX) {
        let error = decode(&input, offset, context).unwrap_err();
        assert_eq!((error.kind.code(), error.bit_offset), ("truncated", offset));
        assert_eq!(infer_cqich(&input, offset, context.layout), CqichFit::Neither);
        checks::decoders_agree(&input, offset, context);
        checks::raw_reads_the_same(&input, offset, context);
    }
}

#[test]
fn a_field_of_all_ones_is_no_less_a_fault() {
    let indicator = Context { cqich_indicator: true, ..Context::default() };
    let code = |hex, context| decode(&bytes(hex), 0, context).unwrap_err().kind.code();
    // Three extra CQICHs, each with feedback type 7.
    assert_eq!(code("e1703e01c03800", indicator), "reserved_value");
    assert_eq!(code("e1303f", Context::default()), "nonzero_padding");
}
