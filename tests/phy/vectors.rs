//! Whole bursts from a separate implementation. The first is the standard's worked example.

use serde::Deserialize;
use wimax_mimo_ie::phy::{Bits, Burst, BurstConfig, Code, CodeRate, Complex};
use wimax_mimo_ie::{Context, Modulation, decode};

use crate::common::{assert_close, profile, send};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Vector {
    hex: String,
    slots: usize,
    fec: Code,
    rate: CodeRate,
    modulation: Modulation,
    antennas: usize,
    payload: String,
    coded: String,
    stream_bits: Vec<String>,
    first_tones: Vec<Vec<Complex>>,
}

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

fn vectors() -> Vec<(Vector, Burst)> {
    let read = |line| {
        let vector: Vector = serde_json::from_str(line).unwrap();
        let ie = decode(&bytes(&vector.hex), 0, Context::default()).unwrap().ie;
        let mut config = BurstConfig::default();
        config.first_layer = profile(vector.fec, vector.modulation, vector.rate);
        config.slots = Some(vector.slots);
        config.antennas = Some(vector.antennas);
        (vector, Burst::plan(&ie.resolve().unwrap(), &config).unwrap())
    };
    include_str!("../../testvectors/transmit.jsonl").lines().map(read).collect()
}

#[test]
fn every_stage_matches() {
    let vectors = vectors();
    assert_eq!(vectors.len(), 6);
    for (vector, burst) in vectors {
        let payload = bytes(&vector.payload);
        let sent = burst.transmit(&payload).unwrap();
        let (carried, padding) = sent.layers[0].payload.split_at(payload.len());
        assert!(carried == payload && padding.iter().all(|&byte| byte == 0xff), "{}", vector.hex);
        assert_eq!(sent.layers[0].coded, Bits::from_vec(bytes(&vector.coded)), "{}", vector.hex);

        let found: Vec<_> = sent.streams.iter().map(|stream| stream.bits.as_raw_slice()).collect();
        let expected: Vec<_> = vector.stream_bits.iter().map(|hex| bytes(hex)).collect();
        assert_eq!(found, expected, "{}", vector.hex);

        assert_eq!(sent.antennas.len(), vector.first_tones.len());
        for (tones, first) in sent.antennas.iter().zip(&vector.first_tones) {
            assert_eq!(tones.len(), 48 * vector.slots);
            // The vectors have five decimals.
            assert_close(&tones[..first.len()], first, 1e-5);
        }
    }
}

#[test]
fn the_worked_example_shows_its_inner_stages() {
    let (vector, burst) = vectors().remove(0);
    let sent = burst.transmit(&bytes(&vector.payload)).unwrap();
    assert_eq!(sent.layers[0].randomized, Some(bytes("558ac4a53a1724e163ac2bf9")));
    assert_eq!(sent.streams[0].demuxed.as_raw_slice(), bytes(&vector.coded));
    let [block] = sent.layers[0].blocks[..] else { panic!("two slots make one block") };
    assert_eq!((block.code, block.payload_bytes, block.coded_bits), (Code::Cc, 12, 192));
}

#[test]
fn a_short_payload_is_padded_with_ones() {
    let (_, burst) = vectors().remove(0);
    let padded = [&[1, 2][..], &[0xff; 10]].concat();
    assert_eq!(burst.transmit(&[1, 2]), burst.transmit(&padded));
    assert_ne!(burst.transmit(&[1, 2]).unwrap(), send(&burst));
}
