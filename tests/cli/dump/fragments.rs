//! Fragments of m2m bursts and of IP datagrams.

use super::frames::*;
use super::{dump, gist};
use crate::run::run_in;

const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

fn thirds(burst: &[u8]) -> Vec<Vec<u8>> {
    (1..).zip(burst.chunks(burst.len() / 3)).map(|(n, part)| fragment(7, n, n, part)).collect()
}

fn from_sender(sender: u16, mut frame: Vec<u8>) -> Vec<u8> {
    frame[10..12].copy_from_slice(&sender.to_be_bytes());
    frame
}

fn with_sequence(number: u16, mut frame: Vec<u8>) -> Vec<u8> {
    frame[14..16].copy_from_slice(&number.to_be_bytes());
    frame
}

/// Three fragments, of which the second starts inside the message.
fn ip_fragments(version: u8, id: u8, port: u16, message: &[u8]) -> Vec<Vec<u8>> {
    let datagram = gsmtap([port, port], 4, 0x13, &[message, &[0xff; 30]].concat());
    let piece = |(index, part): (u8, &[u8])| {
        let (offset, more) = (4 * index, u8::from(index < 2));
        if version == 4 {
            let mut packet = ipv4(part);
            packet[4..8].copy_from_slice(&[0, id, more << 5, offset]);
            return packet;
        }
        let mut packet = ipv6(&[&[17, 0, 0, offset << 3 | more, 0, 0, 0, id], part].concat());
        packet[6] = 44;
        packet
    };
    (0..).zip(datagram.chunks(32)).map(piece).collect()
}

#[test]
fn fragments_join_in_any_order_and_doubled() {
    type Cut = fn(u16) -> Vec<Vec<u8>>;
    let routes: [(u16, Cut); 4] = [
        (1, |n| thirds(&good(n)).into_iter().map(|frame| with_sequence(n, frame)).collect()),
        (101, |n| ip_fragments(4, n as u8, 4729, &good(n))),
        (101, |n| ip_fragments(6, n as u8, 4729, &good(n))),
        (101, |n| ip_fragments(4, n as u8, 9999, &good(n))),
    ];
    for (link_type, cut) in routes {
        for (first, second) in ORDERS.into_iter().flat_map(|a| ORDERS.map(|b| (a, b))) {
            let second = second.map(|index| cut(0x7fe).swap_remove(index));
            let frames = [first.map(|index| cut(1).swap_remove(index)), second].concat();
            let doubled: Vec<_> = frames.iter().flat_map(|it| [it.clone(), it.clone()]).collect();
            for frames in [frames, doubled] {
                let file = USUAL.pcap(link_type, &frames);
                assert_eq!(read(&file[..]), (vec![good(1), good(0x7fe)], vec![]), "{frames:x?}");
            }
        }
    }
}

#[test]
fn an_equal_burst_may_follow_and_a_late_copy_is_no_loss() {
    let parts = thirds(&good(1));
    let file =
        |order: &[usize]| pcap(&order.iter().map(|&it| parts[it].clone()).collect::<Vec<_>>());
    assert_eq!(read(&file(&[0, 1, 2, 0, 1, 2])[..]), (vec![good(1); 2], vec![]));
    assert_eq!(read(&file(&[0, 1, 0, 2, 1, 2])[..]), (vec![good(1)], vec![]));
}

#[test]
fn a_lost_fragment_costs_no_later_burst_of_its_number() {
    for lost in 0..3 {
        let mut frames = [1, 2, 3].map(|n| thirds(&good(n))).concat();
        frames.remove(lost);
        assert_eq!(read(&pcap(&frames)[..]), (vec![good(2), good(3)], vec!["lost_fragment"]));
    }
}

#[test]
fn a_datagram_is_complete_with_its_last_frame_or_else_reported() {
    let mut frames = ip_fragments(4, 1, 4729, &good(1));
    assert_eq!(gist(&dump(&USUAL.pcap(101, &frames)).exits(0)), ["3 for 1"]);
    frames.remove(1);
    assert_eq!(gist(&dump(&USUAL.pcap(101, &frames)).exits(1)), ["2 lost_fragment"]);

    let others = &ip_fragments(4, 1, 53, &[0; 15])[..2];
    dump(&USUAL.pcap(101, others)).says("0 errors; skipped 2 IP fragments");
}

#[test]
fn many_senders_use_one_burst_number_at_once() {
    let third = |index| (0..1000).map(move |n| from_sender(n, thirds(&good(n)).swap_remove(index)));
    let frames: Vec<_> = (0..3).flat_map(third).collect();
    assert_eq!(read(&pcap(&frames)[..]), ((0..1000).map(good).collect(), vec![]));
}

#[test]
fn an_overdue_fragment_is_not_waited_for_to_the_end() {
    let mut frames = vec![fragment(7, 3, 2, &good(1))];
    frames.extend(vec![whole(&good(2)); 5000]);
    let (sound, errors) = read(&pcap(&frames)[..]);
    assert_eq!((sound.len(), sound.last(), errors), (5001, Some(&good(2)), vec!["lost_fragment"]));
}

#[test]
fn a_burst_may_end_in_the_next_file() {
    let (folder, parts) = (tempfile::tempdir().unwrap(), thirds(&good(1)));
    std::fs::write(folder.path().join("a"), pcap(&parts[..2])).unwrap();
    std::fs::write(folder.path().join("b"), gzip(&USUAL.pcapng(1, &parts[2..]))).unwrap();
    assert_eq!(gist(&run_in(folder.path(), "dump a b").exits(0)), ["1 for 1"]);
}
