//! What holds for every message, well-formed or not.

use std::collections::HashSet;
use std::mem::discriminant;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use wimax_mimo_ie::map::{CompactIe, MapField, MapFieldRead, Message, State, Writer, seal};

use crate::model::{crc, messages};

fn fields(message: &Message, state: State) -> Vec<MapFieldRead> {
    let mut fields = Vec::new();
    message.trace(state, |read| fields.push(read));
    fields
}

/// Any bytes, or a well-formed message with a few of them changed.
fn sealed_bytes() -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 0..3);
    let edited = (messages(), edits).prop_map(|(mut models, edits)| {
        let mut bytes = models.remove(0).bytes;
        edits.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        bytes
    });
    prop_oneof![prop::collection::vec(any::<u8>(), 7..=511), edited].prop_map(|mut bytes| {
        seal(&mut bytes).unwrap();
        bytes
    })
}

#[test]
fn the_model_has_the_published_crc() {
    assert_eq!(crc(b"123456789"), 0xfc89_1918);
}

#[test]
fn the_model_reaches_every_type_in_every_cid_type_and_alignment() {
    let mut runner = TestRunner::deterministic();
    let mut seen = HashSet::new();
    for model in (0..256).flat_map(|_| messages().new_tree(&mut runner).unwrap().current()) {
        let mut cid_type = model.state_before.cid_type;
        for (bit_offset, ie) in model.ies {
            seen.insert((discriminant(&ie), cid_type, bit_offset % 8));
            if let CompactIe::Format(Some(format)) = ie {
                cid_type = format.cid_type;
            }
        }
    }
    assert_eq!(seen.len(), 10 * 4 * 2);
}

proptest! {
    #[test]
    fn a_walk_finds_what_was_put_there(models in messages()) {
        let mut state = State::default();
        for model in models {
            let message = Message::parse(&model.bytes).unwrap();
            prop_assert_eq!((message.header(), message.ie_count()), (model.header, model.ies.len()));
            let mut walk = message.walk(&mut state);
            let entries: Vec<_> = walk.by_ref().map(Result::unwrap).collect();
            prop_assert_eq!(walk.unread_ies(), 0);
            prop_assert_eq!(&walk.unread_nibbles().collect::<Vec<_>>(), &model.unread);
            drop(walk);

            let found: Vec<_> = entries.iter().map(|entry| (entry.bit_offset, entry.ie)).collect();
            prop_assert_eq!(found, model.ies);
            let end = entries.iter().fold(20, |end, entry| end + entry.bit_len);
            prop_assert_eq!(end + 4 * model.unread.len() + 32, 8 * model.bytes.len());
            for entry in entries {
                prop_assert_eq!(entry.fault, None);
                prop_assert_eq!(entry.is_mimo(), matches!(entry.ie, CompactIe::Mimo(_)));
            }
            prop_assert_eq!(state, model.state_after);
        }
    }

    #[test]
    fn a_writer_gives_the_models_bits(models in messages(), dirt: u8) {
        let mut state = State::default();
        for model in models {
            let mut buffer = vec![dirt; model.bytes.len()];
            let mut writer = Writer::new(&mut buffer, &mut state);
            model.ies.iter().for_each(|(_, ie)| writer.push(ie).unwrap());
            prop_assert_eq!(writer.state(), model.state_after);
            prop_assert_eq!(writer.finish_with(model.header, 0, &model.unread).unwrap(), model.bytes);
            prop_assert_eq!(state, model.state_after);
        }
    }

    #[test]
    fn a_trace_names_the_models_fields(models in messages()) {
        for model in models {
            let named: Vec<_> = fields(&Message::parse(&model.bytes).unwrap(), model.state_before)
                .into_iter()
                .skip(5)
                .filter(|read| !matches!(read.field, MapField::Body | MapField::Unread | MapField::Crc))
                .map(|read| (read.field.key(), read.bit_offset, read.width, read.value))
                .collect();
            prop_assert_eq!(named, model.fields);
        }
    }

    #[test]
    fn a_trace_covers_each_bit_once(bytes in sealed_bytes()) {
        let mut traced = String::new();
        for read in fields(&Message::parse(&bytes).unwrap(), State::default()) {
            prop_assert_eq!(read.bit_offset, traced.len());
            traced += &format!("{:0width$b}", read.value, width = read.width.into());
        }
        prop_assert_eq!(traced, bytes.iter().map(|byte| format!("{byte:08b}")).collect::<String>());
    }

    #[test]
    fn any_message_is_written_back_as_it_was(bytes in sealed_bytes()) {
        let message = Message::parse(&bytes).unwrap();
        let (mut read_state, mut write_state) = (State::default(), State::default());
        let mut buffer = [0; Message::MAX_BYTES];
        let mut writer = Writer::new(&mut buffer, &mut write_state);
        let mut walk = message.walk(&mut read_state);
        walk.by_ref().flatten().for_each(|entry| writer.push(&entry.ie).unwrap());
        let unread: Vec<_> = walk.unread_nibbles().collect();
        prop_assert_eq!(writer.finish_with(message.header(), walk.unread_ies(), &unread).unwrap(), &bytes);
        drop(walk);
        prop_assert_eq!(read_state, write_state);
    }
}
