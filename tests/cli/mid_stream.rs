//! Input that starts after the format IE, so that the CID type and the bands must be worked out.

use std::io::Cursor;

use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};
use wimax_mimo_ie::capture::{
    Input, JsonMessages, MessageRecord, PackOptions, ReadOptions, Readings,
};
use wimax_mimo_ie::map::{CidType, MaxBands, State};

use crate::dump::frames::*;
use crate::pack::model::{self, Model, Sender};
use crate::run::run_with;

/// Cells in each of the 16 states.
fn cells(seed: u8, each: usize, messages: usize, sender: Sender) -> Vec<Vec<Model>> {
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let mut cells = Vec::new();
    for cid_type in [CidType::Normal, CidType::Rcid11, CidType::Rcid7, CidType::Rcid3] {
        for max_bands in MaxBands::ALL {
            let mut state = State::default();
            (state.cid_type, state.max_bands) = (cid_type, max_bands);
            cells.extend((0..each).map(|_| model::mid_stream(&mut rng, state, messages, sender)));
        }
    }
    cells
}

fn read<'a>(messages: impl Iterator<Item = &'a Vec<u8>>, lenient: bool) -> Vec<MessageRecord> {
    let frames: Vec<_> = messages.map(|message| whole(message)).collect();
    let mut options = ReadOptions::default();
    options.lenient = lenient;
    let input = Input::new("capture", Cursor::new(pcap(&frames)));
    Readings::new([input], options).messages().map(Result::unwrap).collect()
}

/// The share of the messages that are read right. The others must be marked.
fn share_right(sender: Sender) -> f64 {
    let (mut total, mut right, mut marked) = (0, 0, 0);
    for cell in cells(1, 12, 50, sender) {
        for (model, record) in cell.iter().zip(read(cell.iter().map(|m| &m.bytes), false)) {
            let ies = record.ies.iter().flatten().map(|ie| (ie.entry.bit_offset, ie.entry.ie));
            let is_right = record.error.is_none() && ies.eq(model.ies.iter().copied());
            assert!(is_right || record.state_assumed, "{model:?}\n{record:?}");
            total += 1;
            right += usize::from(is_right);
            marked += usize::from(record.state_assumed);
        }
    }
    println!("{right} of {total} right, {marked} marked");
    assert_eq!(total, 16 * 12 * 50);
    assert!(marked * 10 < total, "a mark on {marked} of {total} says little");
    right as f64 / total as f64
}

#[test]
fn nearly_every_message_is_right() {
    assert!(share_right(Sender::Tidy) >= 0.99);
}

/// Random reserved bits leave less to tell a wrong state by, so more messages fit several.
#[test]
fn none_is_wrong_without_a_mark_whatever_the_bits() {
    share_right(Sender::Wild);
}

#[test]
fn pack_gives_back_the_bytes_whatever_was_guessed() {
    for (index, cell) in cells(2, 6, 6, Sender::Wild).into_iter().enumerate() {
        let mut messages: Vec<_> = cell.into_iter().map(|model| model.bytes).collect();
        match index % 3 {
            0 => messages[0] = with_bad_crc(messages[0].clone()),
            1 => {
                messages[1][2] ^= 0x1f;
                wimax_mimo_ie::map::seal(&mut messages[1]).unwrap();
            }
            _ => {}
        }
        let records = read(messages.iter(), index % 2 == 0);
        let json: String = records.iter().map(|r| serde_json::to_string(r).unwrap()).collect();
        let packed = JsonMessages::new(json.as_bytes(), PackOptions::default()).unwrap();
        assert_eq!(packed.map(|packed| packed.unwrap().bytes).collect::<Vec<_>>(), messages);
    }
}

#[test]
fn a_flag_or_a_format_ie_ends_the_guess() {
    // An ACK bitmap reads the same under every CID type, and so rules none out.
    let neutral = message(&[bits("a1ff")]);
    let format = message(&[format!("1001{}{}{}", "0100000", "0010", "0".repeat(17))]);
    let marks = |flags: &str, messages: &[&[u8]]| -> Vec<Value> {
        let records =
            run_with(&format!("dump --all {flags}"), messages.concat()).exits(0).records();
        records.iter().map(|record| record["state_assumed"].clone()).collect()
    };
    assert_eq!(marks("", &[&neutral, &format, &neutral]), [json!(true), Value::Null, Value::Null]);
    assert_eq!(marks("--cid-type rcid7", &[&neutral]), [Value::Null]);
}

#[test]
fn a_change_whose_format_ie_was_lost_costs_one_message() {
    let rcid7 = message(&[format!("0000{:08b}{}", 35, bits("4300")), bits(MATRIX_B)]);
    let input = [for_connection(291, MATRIX_B), rcid7.clone(), rcid7.clone(), rcid7].concat();
    let records = run_with("dump --all", input).exits(1).records();
    let read: Vec<_> =
        records.iter().map(|r| (r["error"].is_null(), &r["ies"][0]["rcid"])).collect();
    assert_eq!(read[0], (true, &json!(291)));
    assert!(!read[1].0);
    assert_eq!(read[2..], [(true, &json!(35)); 2]);
}
