//! Bytes that no known form explains: what is searched, what is text, and what is named.

use super::frames::*;
use super::{dump, gist, meanings};
use crate::run::run_with;

#[test]
fn an_icmp_error_is_not_searched_even_in_a_tunnel() {
    let datagram = gsmtap([4729, 4729], 4, 0x13, &good(1));
    let icmp = |kind: u8, quoted: Vec<u8>| [vec![kind, 0, 0, 0, 0, 0, 0, 0], quoted].concat();
    let (mut four, mut six) = (ipv4(&icmp(3, ipv4(&datagram))), ipv6(&icmp(1, ipv6(&datagram))));
    (four[9], six[6]) = (1, 58);
    let in_tunnel = ipv4(&[vec![9; 8], ethernet(0x0800, &four)].concat());
    let mut echo = ipv4(&icmp(8, good(2)));
    echo[9] = 1;
    let run = dump(&USUAL.pcap(101, &[four, six, in_tunnel, echo])).says("3 ICMP errors");
    assert_eq!(gist(&run), ["4 for 2"]);
}

#[test]
fn a_tunnel_keeps_its_senders_and_their_fragments_apart() {
    let in_tunnel = |sender: u8, at: usize, mut frame: Vec<u8>| {
        frame[at] = sender;
        ethernet(
            0x0800,
            &ipv4(
                &[&[0x12, 0xb5, 0x12, 0xb5, 0, 0, 0, 0, 8, 0, 0, 0, 0, 0, 1, 0], &frame[..]]
                    .concat(),
            ),
        )
    };
    let (sets, keeps) = (good(1), for_connection(1, KEEP_MODE));
    let udp = |burst: &[u8]| ethernet(0x0800, &ipv4(&gsmtap([4729, 4729], 4, 0x13, burst)));
    let by_ip = [(1, &sets), (2, &keeps), (1, &keeps)].map(|(n, it)| in_tunnel(n, 29, udp(it)));
    let by_ethernet = [
        (1, fragment(7, 1, 1, &sets[..5])),
        (2, fragment(7, 1, 1, &keeps[..5])),
        (1, fragment(7, 3, 2, &sets[5..])),
        (2, fragment(7, 3, 2, &keeps[5..])),
        (1, whole(&keeps)),
    ];
    let by_ethernet = by_ethernet.map(|(n, frame)| in_tunnel(n, 6, vlan(&frame)));
    for frames in [&by_ip[..], &by_ethernet] {
        let run = dump(&pcap(frames)).exits(0).says("3 found by search");
        assert_eq!(meanings(&run), ["B", "no_previous_mode", "B"]);
    }
}

#[test]
fn a_flipped_bit_inside_a_wrapper_is_reported() {
    let records =
        [good(1), with_bad_crc(good(2)), good(3)].map(|it| [&b"VND\x01\x02"[..], &it].concat());
    let run = dump(&records.concat()).exits(1).says("3 found by search").says("15 bytes outside");
    assert_eq!(gist(&run), ["1 for 1", "2 bad_crc", "3 for 3"]);
    assert_eq!(gist(&dump(&USUAL.pcap(200, &records))), gist(&run));
}

#[test]
fn a_damaged_first_message_is_no_wrapper() {
    let mut garbled = good(1);
    garbled[2..9].fill(0x55);
    for first in [garbled, good(1)[..12].to_vec()] {
        let (sound, errors) = read(&[first, good(2)].concat()[..]);
        assert_eq!((sound, errors.len()), (vec![good(2)], 1));
    }
}

#[test]
fn binary_data_may_follow_text() {
    let frames = [whole(&good(1))];
    for text in ["ok", "ok\n", "# tcpdump: listening on eth0\n", "# caf\u{e9} \u{2192}\r\n\r\n"] {
        for capture in [pcap(&frames), USUAL.pcapng(1, &frames)] {
            let file = [text.as_bytes(), &capture].concat();
            for size in [1, 7, file.len()] {
                assert_eq!(read(Pipe(&file, size)), (vec![good(1)], vec!["bad_capture"]), "{text}");
            }
            assert!(dump(&file).stdout.contains(&format!("follows {} bytes", text.len())));
        }
        let file = [text.as_bytes(), &good(1), b"\x01\x02", &good(2)].concat();
        assert_eq!(read(Pipe(&file, 1)), (vec![good(1), good(2)], vec![]), "{text}");
    }
}

#[test]
fn raw_bytes_may_be_bare_ies() {
    let ies = hex::decode([MATRIX_B, KEEP_MODE, "e17b5452325c88"].concat()).unwrap();
    for count in [1, 2000] {
        let run = run_with("decode --input -", ies.repeat(count)).exits(0);
        assert_eq!(run.summary(), [MATRIX_B, KEEP_MODE, "e17b5452325c88"].repeat(count));
    }
}

#[test]
fn what_is_not_read_is_named_with_its_remedy() {
    let frames = [whole(&good(1))];
    let mut tar = [b"a.pcap".to_vec(), vec![0; 506], pcap(&frames)].concat();
    tar[257..262].copy_from_slice(b"ustar");
    let swapped = good(1).repeat(4).chunks(4).flat_map(|word| word.iter().rev()).copied().collect();
    let mut cases = vec![
        (b"\xfd7zXZ\0\0\x04".to_vec(), "xz -dc"),
        (b"PK\x03\x04\x14\0\0\0".to_vec(), "zip archive"),
        (gzip(&tar), "tar archive"),
        (gzip(&gzip(&pcap(&frames))), "compressed twice"),
        (swapped, "byte-swapped"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0".repeat(900), "found no HARQ-MAP message"),
    ];
    let other = Style { big_endian: true, nanoseconds: true };
    for file in
        [pcap(&frames), other.pcap(1, &frames), USUAL.pcapng(1, &frames), gzip(&pcap(&frames))]
    {
        let latin_1: String = file.iter().map(|&byte| char::from(byte)).collect();
        for text in [String::from_utf8_lossy(&file).into_owned(), latin_1] {
            let marked = format!("\u{feff}{}", text.replace("\n\r\r\n", "\r\n\r\n\r\n"));
            cases.push((
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                "saved as text",
            ));
            cases.push((marked.into(), "saved as text"));
        }
    }
    for (input, words) in cases {
        let run = dump(&input).exits(1);
        assert!(
            gist(&run) == ["1 unknown_format"] && run.stdout.contains(words),
            "{input:x?} {run:?}"
        );
    }
}

#[test]
fn the_summary_knows_when_nothing_could_be_read() {
    let read_nothing = |file: &[u8]| {
        let mut messages = wimax_mimo_ie::capture::Messages::new(file).unwrap();
        messages.by_ref().for_each(drop);
        messages.summary().read_nothing()
    };
    assert!(read_nothing(&pcap(&[ethernet(0x0806, &[0; 28])])) && read_nothing(&[0; 9000]));
    for file in [vec![], pcap(&[]), pcap(&[whole(&mac_pdu(0, 1, b"a"))]), good(1)] {
        assert!(!read_nothing(&file), "{file:x?}");
    }
}
