//! The items of a burst, whose lengths are believed only once their checks hold.

use super::frames::*;
use super::{dump, gist};

fn direct(burst: &[u8]) -> Vec<u8> {
    USUAL.pcap(147, &[burst.to_vec()])
}

#[test]
fn the_tests_own_checksums_have_their_published_values() {
    assert_eq!(crc(8, 0x07, 0, b"123456789"), [0xf4]);
    assert_eq!(crc(16, 0x1021, 0xffff, b"123456789"), [0xd6, 0x4e]);
    assert_eq!(crc(32, 0x04c1_1db7, !0, b"123456789"), [0xfc, 0x89, 0x19, 0x18]);
}

#[test]
fn every_other_item_is_counted_while_its_check_holds() {
    for (item, name) in [
        (mac_pdu(0x42, 7, b"payload"), "1 MAC PDU"),
        (with_hcs([0x80, 1, 2, 3, 4]), "1 lone MAC header"),
        (with_hcs([0xc0, 1, 2, 3, 4]), "1 lone MAC header"),
        (with_hcs([0xcc, 1, 2, 3, 4]), "1 lone MAC header"),
        (compressed_map(&[7; 9]), "1 compressed DL-MAP"),
        (with_crc_16(&[0xe0, 10 << 3, 1, 2, 3, 4, 5, 6]), "1 SUB-DL-UL-MAP"),
        (with_crc_16(&[0xcc, 1, 2, 3, 4, 5, 6]), "1 AAS private map"),
    ] {
        let burst = [good(1), item.clone(), good(2)].concat();
        for input in [direct(&burst), burst.clone(), burst[15..].to_vec()] {
            let run = dump(&input).exits(0).says(&format!("0 errors; skipped {name}\n"));
            assert!(
                gist(&run).last().unwrap().ends_with("for 2") && !run.stderr.contains("search")
            );
        }
        let mut damaged = burst;
        damaged[15 + 4] ^= 0x11;
        let (sound, errors) = read(&direct(&damaged)[..]);
        assert_eq!((sound, errors.len()), (vec![good(1), good(2)], 1), "{name}");
    }
}

#[test]
fn gsmtap_says_the_direction() {
    let capture = |flags: u8, item: &[u8]| {
        let mut datagram = gsmtap([4729, 4729], 4, 0x13, &[item, &good(1)].concat());
        datagram[8 + 4] = flags;
        read(&USUAL.pcap(101, &[ipv4(&datagram)])[..]).1
    };
    let (header, map) = (with_hcs([0xc0, 6, 2, 3, 4]), compressed_map(&[7; 9]));
    assert!(capture(0x40, &header).is_empty() && capture(0, &map).is_empty());
    assert_eq!([capture(0, &header), capture(0x40, &map)], [["bad_burst"]; 2]);
}

#[test]
fn a_file_of_bytes_has_fill_and_padding_between_its_bursts() {
    for filler in [vec![0], vec![0; 5], vec![0; 70], vec![0; 9000], vec![0xff; 9000]] {
        let file = [good(1), filler.clone(), good(2), filler].concat();
        for size in [1, file.len()] {
            assert_eq!(read(Pipe(&file, size)), (vec![good(1), good(2)], vec![]));
        }
    }
}

#[test]
fn a_flipped_bit_does_not_pass_for_padding() {
    let mut header = mac_pdu(0x7f, 7, b"payload");
    header[0] = 0xff;
    assert_eq!(read(&direct(&[header, good(1)].concat())[..]).0, [good(1)]);
}

#[test]
fn a_frame_cut_anywhere_by_the_snap_length_is_reported_once() {
    let burst = [compressed_map(&[7; 9]), good(1), mac_pdu(0, 7, b"payload"), good(2)].concat();
    let datagram = ipv4(&gsmtap([4729, 4729], 4, 0x13, &burst));
    for (link_type, frame) in [(1, whole(&burst)), (101, datagram), (188, burst.clone())] {
        let start = frame.len() - burst.len();
        for cut in start..frame.len() {
            let mut file = USUAL.pcap(link_type, &[frame[..cut].to_vec()]);
            file[36] = frame.len() as u8;
            let arrived = if cut >= start + 30 { vec![good(1)] } else { vec![] };
            assert_eq!(read(&file[..]), (arrived, vec!["truncated"]), "{link_type} at {cut}");
        }
    }
}
