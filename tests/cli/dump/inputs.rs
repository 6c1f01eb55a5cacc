//! The formats and routes that `dump` reads.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::{Value, json};

use super::frames::*;
use super::{dump, gist};
use crate::pack::model::frame;
use crate::run::BINARY;

#[test]
fn every_route_gives_the_ie() {
    for (link_type, frames) in routes(&for_connection(291, MATRIX_B)) {
        let record = dump(&USUAL.pcap(link_type, &frames)).exits(0).json();
        assert_eq!((&record["hex"], &record["frame"]), (&json!(MATRIX_B), &json!(frames.len())));
    }
}

#[test]
fn every_container_gives_the_ie_and_its_time() {
    let frames = [ethernet(0x0806, &[0; 28]), whole(&for_connection(291, MATRIX_B))];
    for (big_endian, nanoseconds) in [(false, false), (false, true), (true, false), (true, true)] {
        let style = Style { big_endian, nanoseconds };
        for file in [style.pcap(1, &frames), style.pcapng(1, &frames)] {
            let run = dump(&file).exits(0).says("2 frames, 1 message, 1 MIMO IE, 0 errors");
            assert_eq!(dump(&gzip(&file)).exits(0).stdout, run.stdout);
            assert_eq!(gist(&run), ["2 for 291"]);
            match nanoseconds {
                true => assert_eq!(run.json()["time_ns"], TIME_NS),
                false => assert!(run.stdout.contains(r#""time":1700000000.123456,"bit"#)),
            }
        }
    }
}

#[test]
fn joined_files_are_read_through() {
    let (burst, other) =
        (for_connection(1, MATRIX_B), Style { big_endian: true, nanoseconds: true });
    let (framed, bare) = ([whole(&burst)], [burst]);
    for file in [
        [pcap(&framed), other.pcap(147, &bare)].concat(),
        [USUAL.pcapng(1, &framed), other.pcapng(188, &bare)].concat(),
        [gzip(&pcap(&framed)), gzip(&pcap(&framed))].concat(),
    ] {
        assert_eq!(gist(&dump(&file).exits(0)), ["1 for 1", "2 for 1"]);
    }
}

#[test]
fn a_time_that_equals_a_magic_number_is_a_time() {
    let mut file = pcap(&[whole(&for_connection(1, MATRIX_B))]);
    file[24..28].copy_from_slice(&[0xa1, 0xb2, 0x3c, 0x4d]);
    assert_eq!(dump(&file).exits(0).json()["time"], 1_295_823_521.123456);
}

#[test]
fn a_raw_message_that_starts_like_utf_8_is_raw() {
    let raw = frame("00", 8, &bits(&format!("0{}", "41".repeat(33))));
    assert!(str::from_utf8(&raw[..36]).is_ok(), "{raw:x?}");
    dump(&raw).says("raw bytes, 1 message");
}

#[test]
fn pcapng_has_other_packet_blocks_and_clocks() {
    let burst = for_connection(1, MATRIX_B);
    let length = burst.len() as u32;
    // Interface 0 ticks 2^10 times a second, from an offset of 100 s.
    let interface = USUAL.block(1, &[147, 0, 0x1_0009, 0x8a, 0x8_000e, 100, 0], &[]);
    let file = [
        &USUAL.pcapng(1, &[])[..28],
        &interface,
        &USUAL.block(2, &[0, 0, 1536, length, length], &burst),
        &USUAL.block(0xbad, &[], &vec![0; 300_000]),
        &USUAL.block(3, &[length], &burst),
        &USUAL.packet_block(1, &burst),
    ];
    let run = dump(&file.concat()).exits(1);
    assert_eq!(gist(&run), ["1 for 1", "3 for 1", "4 bad_frame"]);
    assert_eq!(
        (&run.records()[0]["time"], &run.records()[1]["time"]),
        (&json!(101.5), &Value::Null)
    );
}

#[test]
fn a_burst_is_searched_past_its_other_items() {
    let hidden = for_connection(9, MATRIX_B);
    let (mac_pdu, compressed_map) = (mac_pdu(0, 0, &hidden), compressed_map(&[0xe1; 194]));
    let (first, second) = (for_connection(1, MATRIX_B), for_connection(2, MATRIX_B));
    let burst =
        [compressed_map, first, mac_pdu, with_hcs([0x80; 5]), second, vec![0xff], hidden].concat();
    let run = dump(&pcap(&[whole(&burst)])).exits(0);
    assert_eq!(gist(&run), ["1 for 1", "1 for 2"]);
    run.says("skipped 1 MAC PDU, 1 lone MAC header, 1 compressed DL-MAP");
}

#[test]
fn messages_come_as_raw_bytes_or_as_text_in_any_encoding() {
    let (first, second) = (for_connection(1, MATRIX_B), for_connection(2, MATRIX_B));
    let text =
        format!("{}\r\n\r\n# Second\r\n{}\r\n", hex::encode(&first), hex::encode_upper(&second));
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let joined = [first.clone(), second.clone()].concat();
    let row = |(row, bytes): (usize, &[u8])| format!("{:08x}: {}\n", row * 8, hex::encode(bytes));
    for input in [
        [first, vec![0xff; 3], second].concat(),
        gzip(&joined),
        hex::encode(&joined).into(),
        joined.chunks(8).enumerate().map(row).collect::<String>().into(),
        format!("\u{feff}{text}").into(),
        format!("\n\r\r\n{text}").into(),
        [b"# R\xe9seau\n", text.as_bytes()].concat(),
        utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        gzip(text.as_bytes()),
    ] {
        let run = dump(&input).exits(0);
        assert_eq!(gist(&run), ["1 for 1", "2 for 2"], "{input:x?}");
        assert_eq!(run.records()[0]["time"], Value::Null);
    }
    assert_eq!(dump(text.as_bytes()).records()[1]["line"], 4);
}

#[test]
fn an_empty_result_is_explained() {
    let other_burst = ethernet(0x0800, &ipv4(&gsmtap([4729, 4729], 4, 0x10, &[0; 8])));
    let frames =
        [ethernet(0x0806, &[0; 28]), other_burst, m2m(&[(2, &[0; 3])]), whole(&message(&[]))];
    let run = dump(&pcap(&frames)).exits(0);
    assert_eq!(
        (&run.stdout[..], &run.stderr[..]),
        (
            "",
            "summary: pcap, 4 frames, 1 message, 0 MIMO IEs, 0 errors; skipped 1 frame with neither \
             m2m nor GSMTAP, 1 GSMTAP frame without a WiMAX PDU burst, 1 m2m frame without a PDU burst\n"
        )
    );
    dump(&USUAL.pcap(105, &frames))
        .says("1 message (1 found by search)")
        .says("skipped 3 frames of link type 105");
    dump(b"").exits(0).says("0 messages");
}

#[test]
fn a_pipe_that_stays_open_is_answered_at_once() {
    let burst = for_connection(1, MATRIX_B);
    let frames = [whole(&burst)];
    let text = hex::encode(&burst) + "\n";
    for input in [pcap(&frames), USUAL.pcapng(1, &frames), gzip(&pcap(&frames)), text.into(), burst]
    {
        let mut command = Command::new(BINARY);
        command
            .args(["dump", "-"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let (mut pipe, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        pipe.write_all(&input).unwrap();

        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || sender.send(BufReader::new(output).lines().next()));
        let line = lines.recv_timeout(Duration::from_secs(60));
        drop(pipe);
        assert!(child.wait().unwrap().success());
        assert!(line.expect("held back").unwrap().unwrap().contains(MATRIX_B));
    }
}
