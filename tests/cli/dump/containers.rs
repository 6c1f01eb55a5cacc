//! Compression, and the details of pcap and pcapng.

use std::io::{ErrorKind, Read, Write};

use flate2::{Compression, GzBuilder};
use wimax_mimo_ie::capture::Input;

use super::frames::*;
use super::{dump, gist};

const ZSTD: &[u8] = include_bytes!("../../inputs/capture.pcap.zst");
const LZ4: &[u8] = include_bytes!("../../inputs/capture.pcap.lz4");
const SKIPPABLE: &[u8] = b"\x50\x2a\x4d\x18\x03\0\0\0abc";

/// A zstd stream of raw blocks that has not ended, with a window of 2^`exponent` bytes.
fn open_zstd(exponent: u8, blocks: &[&[u8]]) -> Vec<u8> {
    let block = |data: &&[u8]| [&((data.len() as u32) << 3).to_le_bytes()[..3], data].concat();
    let header = [0x28, 0xb5, 0x2f, 0xfd, 0, (exponent - 10) << 3];
    header.into_iter().chain(blocks.iter().flat_map(block)).collect()
}

#[test]
fn gzip_may_have_every_header_field_many_members_and_zeros_after_them() {
    let file = pcap(&[whole(&good(1)), whole(&good(2))]);
    let builder = GzBuilder::new().filename("a.pcap").comment("note").extra(*b"ab\x01\0c");
    let mut named = builder.write(Vec::new(), Compression::best());
    named.write_all(&file[..50]).unwrap();
    let zipped = [gzip(b""), named.finish().unwrap(), gzip(&file[50..]), vec![0; 700]].concat();
    for size in [1, zipped.len()] {
        assert_eq!(read(Pipe(&zipped, size)), (vec![good(1), good(2)], vec![]));
    }
    let run = dump(&[gzip(&file), file].concat()).exits(1);
    assert_eq!(gist(&run), ["1 for 1", "2 for 2", "3 bad_gzip"]);
}

#[test]
fn zstd_and_lz4_streams_may_be_joined_and_a_cut_one_is_reported() {
    for stream in [ZSTD, LZ4] {
        let (messages, _) = read(stream);
        let joined = [SKIPPABLE, stream, SKIPPABLE, stream, &[0; 9]].concat();
        assert_eq!(read(Pipe(&joined, 1)), ([&messages[..]; 2].concat(), vec![]));
        for cut in 4..stream.len() {
            assert_eq!(read(&stream[..cut]).1.last(), Some(&"bad_compression"), "cut at {cut}");
        }
        let wrong_checksum = with_bad_crc(stream.to_vec());
        assert_eq!(read(&wrong_checksum[..]), (messages, vec!["bad_compression"]));
    }
}

#[test]
fn zstd_gives_up_its_window_at_damage_and_has_a_limit() {
    let stream = open_zstd(27, &[&good(1), &good(2)]);
    assert_eq!(read(&stream[..]), (vec![good(1), good(2)], vec!["bad_compression"]));
    assert!(dump(&open_zstd(28, &[&good(1)])).exits(1).stdout.contains("limit of 128 MiB"));
}

#[test]
fn legacy_lz4_ends_without_a_mark() {
    let block = [&[17, 0, 0, 0, 0xf0, 0][..], &good(1)].concat();
    let stream = [&[0x02, 0x21, 0x4c, 0x18][..], &block].concat();
    assert_eq!(read(&stream.repeat(2)[..]), (vec![good(1); 2], vec![]));
}

#[test]
fn any_input_can_be_read_decompressed() {
    let text = |bytes: Vec<u8>| {
        let mut text = String::new();
        let result =
            Input::new("a", std::io::Cursor::new(bytes)).decompressed().read_to_string(&mut text);
        (text, result.err().map(|error| error.kind()))
    };
    assert_eq!(
        [text(b"{}".into()), text(gzip(b"{}"))],
        [("{}".to_owned(), None), ("{}".to_owned(), None)]
    );
    assert_eq!(text(with_bad_crc(gzip(b"{}"))), ("{}".to_owned(), Some(ErrorKind::InvalidData)));
}

#[test]
fn a_declared_frame_check_sequence_is_no_item() {
    let frame = [good(1), vec![1, 2, 3, 4]].concat();
    let packet = |flags: u32| {
        let options = [&[0][..], &0x4_0002_u32.to_le_bytes(), &flags.to_le_bytes()].concat();
        USUAL.block(6, &[0, 0, 0, 19, 19], &[&frame[..], &options].concat())
    };
    for (interface, flags) in [(32, 0), (4, 0), (16, 4 << 5), (0, 4 << 5)] {
        let interface = USUAL.block(1, &[188, 0, 0x1_000d, interface], &[]);
        let file = [&USUAL.pcapng(1, &[])[..28], &interface, &packet(flags)].concat();
        assert_eq!(read(&file[..]), (vec![good(1)], vec![]));
    }
}

#[test]
fn reading_goes_on_at_the_next_header_of_either_format() {
    let file = |rcid| USUAL.pcapng(1, &[whole(&good(rcid))]);
    let (mut minor, mut major) = (file(1), file(2));
    (minor[14], major[12]) = (2, 2);
    let joined = [minor, major, pcap(&[whole(&good(3))]), file(4)].concat();
    assert_eq!(gist(&dump(&joined)), ["1 for 1", "2 unknown_format", "2 for 3", "3 for 4"]);
}

#[test]
fn the_rest_of_a_broken_capture_is_searched() {
    let frames = [1, 2, 3].map(|n| whole(&good(n)));
    for build in [Style::pcap, Style::pcapng] {
        let (mut file, second) = (build(USUAL, 1, &frames), build(USUAL, 1, &frames[..1]).len());
        file[second + 7] = 0x40;
        file[second + 11] = 0x40;
        assert_eq!(read(&file[..]), ([1, 2, 3].map(good).to_vec(), vec!["bad_capture"]));
    }
}
