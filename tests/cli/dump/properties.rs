//! Seeded trials on binary input: flipped bits, wrappers and noise.

use std::io::{self, Read};

use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wimax_mimo_ie::capture::{InputFormat, Messages};

use super::frames::*;

fn noise(random: &mut ChaCha8Rng, sizes: std::ops::Range<usize>) -> Vec<u8> {
    let mut bytes = vec![0; random.random_range(sizes)];
    random.fill_bytes(&mut bytes);
    bytes
}

fn any_message(random: &mut ChaCha8Rng) -> Vec<u8> {
    let pairs = (0..random.random_range(1..16)).flat_map(|_| {
        [
            allocation(random.random_range(0..2048)),
            bits([MATRIX_B, KEEP_MODE][random.random_range(0..2)]),
        ]
    });
    message(&pairs.collect::<Vec<_>>())
}

fn any_mac_pdu(random: &mut ChaCha8Rng, first: std::ops::Range<u8>) -> Vec<u8> {
    mac_pdu(random.random_range(first), random.random(), &noise(random, 0..80))
}

#[test]
fn a_flipped_bit_is_reported_and_costs_only_its_item() {
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    let (mut trials, mut missed_in_first_byte) = (0, 0);
    for round in 0..24 {
        let mut items = [(); 4].map(|()| any_message(random)).to_vec();
        items.insert(round % 4, any_mac_pdu(random, 0..0x80));
        let target = round / 4 % 5;
        let is_message = |item: &&Vec<u8>| item[0] >= 0xe0;
        let others = items.iter().enumerate().filter(|&(index, _)| index != target).map(|it| it.1);
        let survivors: Vec<_> = others.filter(is_message).cloned().collect();

        for bit in 0..8 * if is_message(&&items[target]) { items[target].len() } else { 6 } {
            let mut items = items.clone();
            items[target][bit / 8] ^= 0x80 >> (bit % 8);
            for input in [pcap(&[whole(&items.concat())]), items.concat()] {
                let (sound, errors) = read(&input[..]);
                trials += 1;
                // A message that turns into a MAC header passes the HCS one time in 256.
                if bit < 3 && sound != survivors {
                    missed_in_first_byte += 1;
                    continue;
                }
                assert_eq!(
                    (&sound, errors.len()),
                    (&survivors, 1),
                    "bit {bit} of item {target}: {errors:?} {input:x?}"
                );
            }
        }
    }
    assert!(trials > 10_000 && missed_in_first_byte <= 2, "{missed_in_first_byte} of {trials}");
}

#[test]
fn random_prefixes_suffixes_and_wrappers_lose_nothing() {
    let random = &mut ChaCha8Rng::seed_from_u64(2);
    let mut false_alarms = 0;
    for _ in 0..1000 {
        let messages = [(); 3].map(|()| any_message(random)).to_vec();
        let wrap = |message: &Vec<u8>| {
            [noise(random, 1..70), message.clone(), noise(random, 0..9)].concat()
        };
        let records: Vec<_> = messages.iter().map(wrap).collect();
        for link_type in [1, 101, random.random_range(300..600)] {
            assert_eq!(read(&USUAL.pcap(link_type, &records)[..]), (messages.clone(), vec![]));
        }
        let file = records.concat();
        let (sound, errors) = read(&file[..]);
        assert_eq!(sound, messages, "{file:x?}");
        assert_eq!(read(Pipe(&file, random.random_range(1..40))), (sound, errors.clone()));
        false_alarms += usize::from(!errors.is_empty());
    }
    // A random prefix can pass for text, or for a damaged item.
    assert!(false_alarms <= 5, "{false_alarms}");
}

#[test]
fn a_flipped_bit_inside_a_wrapper_is_reported() {
    let random = &mut ChaCha8Rng::seed_from_u64(5);
    for target in (0..3).cycle().take(12) {
        let messages = [(); 3].map(|()| any_message(random)).to_vec();
        let (before, after) = (b"VND\x01\x00\x00\x07", noise(random, 1..9));
        let mut survivors = messages.clone();
        for bit in 0..8 * survivors.remove(target).len() {
            let mut damaged = messages.clone();
            damaged[target][bit / 8] ^= 0x80 >> (bit % 8);
            let records: Vec<_> =
                damaged.iter().map(|it| [before, &it[..], &after].concat()).collect();
            let log = records.iter().map(|record| format!("10:00:12 rx {}\n", hex::encode(record)));
            let log = log.collect::<String>().into_bytes();
            for input in [USUAL.pcap(300, &records), records.concat(), log] {
                let (sound, errors) = read(Pipe(&input, 1 + bit % 50));
                assert_eq!(
                    (&sound, errors.len()),
                    (&survivors, 1),
                    "bit {bit}: {errors:?} {input:x?}"
                );
            }
        }
    }
}

#[test]
fn a_raw_burst_that_starts_with_an_encrypted_pdu_is_not_text() {
    let random = &mut ChaCha8Rng::seed_from_u64(3);
    for _ in 0..2000 {
        let burst = [any_mac_pdu(random, 0x40..0x80), good(1)].concat();
        let mut messages = Messages::new(&burst[..]).unwrap();
        let found: Vec<_> = messages.by_ref().map(|it| it.unwrap().bytes).collect();
        assert_eq!(
            (found, messages.summary().format),
            (vec![good(1)], InputFormat::Raw),
            "{burst:x?}"
        );
    }
}

/// A pcap file's frames without end, each of 1,484 random bytes after its 16 of header.
struct RandomFrames(ChaCha8Rng, io::Cursor<Vec<u8>>);

impl Read for RandomFrames {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.1.position() == self.1.get_ref().len() as u64 {
            self.1 =
                io::Cursor::new(USUAL.pcap(1, &[noise(&mut self.0, 1484..1485)]).split_off(24));
        }
        self.1.read(buffer)
    }
}

#[test]
fn a_hundred_megabytes_of_random_frames_give_no_message() {
    let frames =
        RandomFrames(ChaCha8Rng::seed_from_u64(4), io::Cursor::default()).take(1500 * 67_400);
    let mut messages = Messages::new(io::Cursor::new(pcap(&[])).chain(frames)).unwrap();
    // One frame in 65,536 has the Ethernet type of m2m, and is reported as damaged.
    assert!(messages.by_ref().all(|captured| captured.unwrap().error.is_some()));
    let summary = messages.summary();
    assert!(
        summary.frames == 67_400 && summary.found_by_search == 0 && summary.errors < 9,
        "{summary}"
    );
}
