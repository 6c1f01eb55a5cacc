//! Damage costs only its own message, and is reported with its frame.

use std::io::{self, Read};

use wimax_mimo_ie::capture::{InputFormat, Messages};

use super::frames::*;
use super::{dump, gist};
use crate::pack::model::frame;

#[test]
fn a_bad_message_between_good_ones() {
    let with_length = |length: u8| [&[0xe0, length << 2][..], &good(2)[2..]].concat();
    for (bad, code) in [
        (with_bad_crc(good(2)), "bad_crc"),
        (with_length(20), "bad_crc"),
        (with_length(9), "bad_crc"),
        (with_length(63), "truncated"),
        (with_length(0), "message_too_short"),
        (message(&[bits("c1234")]), "unknown_ie_type"),
        (frame("00", 2, &allocation(2)), "ie_past_end"),
        (message(&[bits("e125")]), "unknown_harq_mode"),
        (for_connection(2, "e1491481"), "nonzero_padding"),
        (vec![0; 6], "bad_burst"),
    ] {
        let burst = [good(1), bad, good(3)].concat();
        let in_frame = dump(&pcap(&[whole(&burst)])).exits(1).says(", 1 error");
        assert_eq!(gist(&in_frame), ["1 for 1", &format!("1 {code}"), "1 for 3"]);
        assert_eq!(gist(&dump(&burst)), ["1 for 1", &format!("2 {code}"), "3 for 3"]);
    }
    let twice = [with_bad_crc(good(1)), with_bad_crc(good(2)), good(3)].concat();
    assert_eq!(gist(&dump(&twice)), ["1 bad_crc", "2 bad_crc", "3 for 3"]);
}

#[test]
fn ies_on_either_side_of_a_fault_are_kept() {
    let [malformed, mimo, reserved] = ["e1491481", MATRIX_B, "c"].map(bits);
    let ies = [allocation(1), malformed, allocation(2), mimo, reserved];
    assert_eq!(gist(&dump(&message(&ies))), ["1 nonzero_padding", "1 for 2", "1 unknown_ie_type"]);
}

#[test]
fn a_bad_line_of_hex_is_reported_with_its_number() {
    let [first, last] = [good(1), good(3)].map(hex::encode);
    let run = dump(
        format!("{first}\n\nzz\n{}\n{}\n{last}", &first[..20], "0".repeat(300_000)).as_bytes(),
    );
    assert_eq!(gist(&run), ["1 for 1", "2 bad_hex", "3 truncated", "4 too_long", "5 for 3"]);
    let lines: Vec<_> = run.records().iter().map(|record| record["line"].clone()).collect();
    assert_eq!(lines, [1, 3, 4, 5, 6]);
}

#[test]
fn fragments_join_by_burst_number() {
    let (one, two) = (good(1), good(2));
    let frames = [
        fragment(1, 1, 1, &one[..5]),
        fragment(2, 1, 1, &two[..5]),
        fragment(2, 1, 1, &two[..5]),
        whole(&good(3)),
        fragment(2, 3, 2, &two[5..]),
        fragment(1, 3, 2, &one[5..]),
    ];
    assert_eq!(gist(&dump(&pcap(&frames)).exits(0)), ["4 for 3", "5 for 2", "6 for 1"]);
}

#[test]
fn a_lost_fragment_costs_only_the_messages_that_it_touches() {
    // Each message has 15 bytes, and each fragment 20.
    let burst = [1, 2, 3, 4].map(good).concat();
    let parts: Vec<_> =
        (1..).zip(burst.chunks(20)).map(|(n, part)| fragment(7, n, n, part)).collect();
    let without = |lost: usize, then: &[Vec<u8>]| {
        let frames = [&parts[..lost], &parts[lost + 1..], then].concat();
        gist(&dump(&pcap(&frames)).exits(1).says(", 1 error"))
    };
    assert_eq!(without(0, &[]), ["1 lost_fragment", "2 for 3", "2 for 4"]);
    assert_eq!(without(1, &[]), ["2 for 1", "2 lost_fragment", "2 for 4"]);
    assert_eq!(without(2, &[]), ["2 for 1", "2 for 2", "2 lost_fragment"]);
    let next = [fragment(7, 1, 1, &good(5)[..9]), fragment(7, 3, 2, &good(5)[9..])];
    assert_eq!(without(2, &next), ["3 for 1", "3 for 2", "3 lost_fragment", "4 for 5"]);
}

#[test]
fn pending_fragments_are_bounded() {
    let endless: Vec<_> = (1..=8).map(|n| fragment(7, n.min(2), n, &vec![0xff; 60_000])).collect();
    let many = |n: u16| m2m(&[(3, &n.to_be_bytes()), (4, &[1]), (9, &[0xe0])]);
    for (frames, first) in [(endless, 5), ((0..300).map(many).collect(), 257)] {
        let run = dump(&pcap(&frames));
        assert_eq!(gist(&run)[0], format!("{first} lost_fragment"));
        assert!(run.lines()[0].contains("too many fragments"));
    }
}

#[test]
fn a_file_cut_anywhere_keeps_what_came_before() {
    let frames = [whole(&good(1)), whole(&[good(2), good(3)].concat())];
    for build in [Style::pcap, Style::pcapng] {
        let (file, first_end) = (build(USUAL, 1, &frames), build(USUAL, 1, &frames[..1]).len());
        let end_of = |message: &[u8]| file.windows(15).position(|at| at == message).unwrap() + 15;
        for cut in first_end + 1..file.len() {
            let mut found: Vec<_> = Messages::new(&file[..cut]).unwrap().flatten().collect();
            let last = found.pop().unwrap();
            assert_eq!((last.frame, last.error.unwrap().code), (2, "truncated"));
            let arrived = [1, 2, 3].map(good).into_iter().filter(|message| end_of(message) <= cut);
            assert!(found.into_iter().map(|found| found.bytes).eq(arrived), "cut at {cut}");
        }
    }
    let zipped = gzip(&pcap(&frames));
    let run = dump(&zipped[..zipped.len() - 4]).exits(1);
    assert_eq!(gist(&run), ["1 for 1", "2 for 2", "2 for 3", "3 bad_gzip"]);
}

#[test]
fn what_precedes_corrupt_gzip_data_is_kept() {
    let file = pcap(&[whole(&good(1)), whole(&good(2))]);
    let (header, size) = ([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3], file.len() as u16);
    let stored_block = [&[0][..], &size.to_le_bytes(), &(!size).to_le_bytes(), &file].concat();
    let reserved_block = [0b111];
    let run = dump(&[&header[..], &stored_block, &reserved_block].concat()).exits(1);
    assert_eq!(gist(&run), ["1 for 1", "2 for 2", "3 bad_gzip"]);
}

#[test]
fn a_frame_cut_by_the_snap_length_is_reported_once() {
    let long = whole(&[good(1), good(2)].concat());
    let run = dump(&pcap(&[long[..long.len() - 3].to_vec(), whole(&good(3))]));
    assert_eq!(gist(&run), ["1 for 1", "1 truncated", "2 for 3"]);
}

#[test]
fn a_wild_length_in_the_file_is_not_believed() {
    let frames = [whole(&good(1))];
    let wild_frame = [pcap(&frames), vec![0; 8], vec![0xf0; 8], vec![0; 50]].concat();
    let wild_block =
        [USUAL.pcapng(1, &frames), vec![6, 0, 0, 0, 16, 0, 0, 0], vec![0; 50]].concat();
    for file in [wild_frame, wild_block] {
        assert_eq!(gist(&dump(&file).exits(1)), ["1 for 1", "2 bad_capture"]);
    }
}

/// Gives a byte at a time, and fails at the end.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() {
            return Err(io::Error::other("unplugged"));
        }
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn a_slow_reader_loses_nothing_and_its_failure_is_no_damage() {
    let frames = [whole(&good(1))];
    for file in [pcap(&frames), USUAL.pcapng(1, &frames), gzip(&pcap(&frames)), good(1)] {
        let mut messages = Messages::new(Trickle(&file)).unwrap();
        assert_eq!(messages.next().unwrap().unwrap().bytes, good(1));
        assert_eq!(messages.next().unwrap().unwrap_err().to_string(), "unplugged");
        assert!(messages.next().is_none());
    }
}

#[test]
fn a_short_first_line_is_known_for_text_without_reading_on() {
    for line in ["{}\n", "e14\n", "e13800\n"] {
        let messages = Messages::new(Trickle(line.as_bytes())).unwrap();
        assert_eq!(messages.summary().format, InputFormat::Hex);
    }
}

#[test]
fn a_fault_before_any_hex_has_no_line() {
    let zipped = gzip(b"# only a comment\n");
    let record = dump(&zipped[..zipped.len() - 4]).exits(1).json();
    assert!(record["error"]["code"] == "bad_gzip" && record["line"].is_null(), "{record}");
}
