//! Each fault, with its code, field, place and words.

use wimax_mimo_ie::map::{CompactIe, MapError, MapField, Message, State, WriteError, seal};

use crate::bits::*;
use crate::model::{crc, frame};

#[track_caller]
fn assert_fault(fault: MapError, code: &str, key: &str, text: &str) {
    assert_eq!((fault.kind.code(), fault.field.key(), &*fault.to_string()), (code, key, text));
}

/// The error that ends a walk, after this many good IEs.
#[track_caller]
fn ending(bytes: &[u8], good_ies: usize) -> MapError {
    let items = walk(bytes, &mut State::default());
    assert_eq!(items.len(), good_ies + 1);
    items[good_ies].unwrap_err()
}

#[test]
fn a_message_may_be_empty_and_be_followed_by_other_bytes() {
    let empty = message(&[]);
    let burst = [&empty[..], &[0xff; 3]].concat();
    let parsed = Message::parse(&burst).unwrap();
    assert_eq!((parsed.as_bytes(), parsed.crc()), (&empty[..], crc(&[0xe0, 0x1c, 0x00])));
    assert_eq!(parsed.walk(&mut State::default()).count(), 0);
}

#[test]
fn input_that_ends_early_is_truncated() {
    let bytes = message(&[ALLOCATION]);
    for cut in 0..bytes.len() {
        let expected = if cut < 3 { 3 } else { 11 };
        let text =
            format!("Message length at bit 5: expected {expected} bytes of message, found {cut}");
        assert_fault(
            Message::parse(&bytes[..cut]).unwrap_err(),
            "truncated",
            "message_length",
            &text,
        );
    }
}

#[test]
fn another_first_byte_is_not_a_harq_map() {
    let text = "HARQ-MAP indicator at bit 0: expected 0b111, found 0b110";
    assert_fault(Message::parse(&[0xdf]).unwrap_err(), "not_harq_map", "map_indicator", text);
}

#[test]
fn a_length_must_cover_header_and_crc() {
    for length in 0..7 {
        let fault = Message::parse_lenient(&[0xe0, length << 2, 0, 0, 0, 0, 0]).unwrap_err();
        let text = format!("Message length at bit 5: expected at least 7 bytes, found {length}");
        assert_fault(fault, "message_too_short", "message_length", &text);
    }
}

#[test]
fn a_bad_crc_is_refused_unless_lenient() {
    let mut bytes = message(&[ALLOCATION]);
    bytes[7..].copy_from_slice(&[0, 0, 0xbe, 0xef]);
    let fault = Message::parse(&bytes).unwrap_err();
    let text = format!("CRC at bit 56: expected {:08x}, found 0000beef", crc(&bytes[..7]));
    assert_fault(fault, "bad_crc", "crc", &text);
    assert_eq!(Message::parse_lenient(&bytes).unwrap().check_crc(), Err(fault));
}

#[test]
fn an_ie_may_not_run_into_the_crc() {
    let text = "RCID at bit 57: expected 11 more bits of IE, found 7 before the CRC";
    assert_fault(
        ending(&message(&[ALLOCATION, "000 0 0 0010010"]), 1),
        "ie_past_end",
        "rcid",
        text,
    );
    let text = "Length at bit 28: expected 12 more bits of IE, found 8 before the CRC";
    assert_fault(ending(&message(&["111 00010 0011 00000000"]), 0), "ie_past_end", "length", text);
}

#[test]
fn type_6_stops_the_walk_and_leaves_the_rest() {
    let bytes = message(&[ALLOCATION, "110 1 1010", "1000"]);
    let text =
        "Type at bit 52: type 6 is reserved and has no known size, so the rest cannot be read";
    assert_fault(ending(&bytes, 1), "unknown_ie_type", "type", text);

    let mut state = State::default();
    let mut walk = Message::parse(&bytes).unwrap().walk(&mut state);
    walk.by_ref().for_each(drop);
    assert_eq!((walk.unread_ies(), walk.unread_nibbles().collect()), (2, vec![0xd, 0xa, 0x8]));
}

#[test]
fn an_extension_must_cover_its_header() {
    for length in 0..2 {
        let fault = ending(&message(&[&format!("111 00001 {length:04b}")]), 0);
        let text = format!("Length at bit 28: expected at least 2 bytes, found {length}");
        assert_fault(fault, "extension_too_short", "length", &text);
    }
}

#[test]
fn bytes_after_the_last_ie_need_an_uplink_map() {
    let text =
        "Unread at bit 24: expected at most 4 bits of padding after the last IE, found 8 bits";
    assert_fault(ending(&counting(1, &["1000", "10101010"]), 1), "unused_bytes", "unread", text);
    assert!(matches!(walk(&frame("10", 1, "100010101010"), &mut State::default())[..], [Ok(_)]));
}

#[test]
fn the_walk_goes_on_after_an_unknown_harq_mode() {
    let found = entries(&[TO_CHASE, "111 00001 0010 0010", ALLOCATION]);
    let text = "HARQ mode at bit 48: expected 0 (CTC IR) or 1 (Chase), found 2";
    assert_fault(found[1].fault.unwrap(), "unknown_harq_mode", "harq_mode", text);
    assert!(!found[1].is_mimo());
    assert_eq!(found[2].ie, entries(&[TO_CHASE, ALLOCATION])[1].ie);
}

#[test]
fn the_walk_goes_on_after_a_malformed_mimo_ie() {
    let found = entries(&[ALLOCATION, "111 00001 0011  1 0 0 0 00  10 01  01", MIMO]);
    let text = "Padding at bit 74: expected zeros, found 0b1";
    assert_fault(found[1].fault.unwrap(), "nonzero_padding", "padding", text);
    assert!(found[1].is_mimo() && matches!(found[1].ie, CompactIe::Extension(_)));
    assert!(matches!(found[2].ie, CompactIe::Mimo(_)));
}

#[test]
fn a_trace_tells_a_body_from_what_is_unread() {
    let mut fields = Vec::new();
    let bytes = message(&["111 00010 0100 00010010001101000101", "110 1"]);
    Message::parse(&bytes)
        .unwrap()
        .trace(State::default(), |read| fields.push((read.field, read.value)));
    use MapField::*;
    let header =
        [(MapIndicator, 7), (UlMapAppended, 0), (Reserved, 0), (MessageLength, 11), (IeCount, 2)];
    let extension = [(Type, 7), (Subtype, 2), (Length, 4), (Body, 0x1234), (Body, 5)];
    assert_eq!(
        fields,
        [&header[..], &extension, &[(Type, 6), (Unread, 1), (Crc, crc(&bytes[..7]))]].concat()
    );
}

#[test]
fn sealing_needs_7_to_511_bytes() {
    for found in [0, 6, 512] {
        assert_eq!(seal(&mut vec![0; found]), Err(WriteError::MessageSize { found }));
    }
    let mut longest = [0xff; 511];
    seal(&mut longest).unwrap();
    assert_eq!(Message::parse(&longest).unwrap().as_bytes()[..3], [0xff; 3]);
}
