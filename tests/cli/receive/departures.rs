//! Planted faults, and noise that must not pass for one.

use serde_json::{Value, json};
use wimax_mimo_ie::Modulation;
use wimax_mimo_ie::phy::{Bits, Complex, qam};

use super::bench::{Bench, LOADED, PLAIN, Signals, with_noise};

#[track_caller]
fn assert_names(departure: &Value, stage: &str, words: &str) {
    let cause = departure["cause"].as_str().unwrap();
    assert!(departure["stage"] == stage && cause.contains(words), "{departure}");
}

#[test]
fn noise_alone_is_no_departure_even_where_it_costs_bits() {
    let mut spoilt = 0;
    for burst in ["e14b1452", "e13824 --fec none", "e13804 --modulation 16qam --fec ctc"] {
        let bench = Bench::new(burst);
        for (seed, snr_db) in (0..).zip([-10.0, 0.0, 6.0, 12.0, 20.0, 50.0, 62.0]) {
            bench.record(&with_noise(bench.antennas(), snr_db, seed));
            let record = bench.receive(&format!("{burst} --payload {}", bench.payload())).json();
            assert_eq!(record["departure"], Value::Null, "{burst} at {snr_db} dB");
            assert_eq!(record["ok"], record["bit_errors"] == 0);
            spoilt += usize::from(record["ok"] == false);
        }
    }
    assert!(spoilt >= 6);
}

#[test]
fn another_setting_is_named_with_the_first_bit_that_it_changes() {
    for (burst, fault, stage) in [
        ("e14b1452", "--demux-base 1", "demuxed"),
        (PLAIN, "--demux-base 1", "demuxed"),
        (LOADED, "--chain interleave-first", "demuxed"),
        (LOADED, "--chain shifted", "space_time"),
        ("e13800 --nep 3", "--spid 2", "coded"),
        ("e14b1452", "--codebook-bits 3", "antennas"),
    ] {
        let (ours, theirs) = (Bench::new(burst), Bench::new(&format!("{burst} {fault}")));
        let wired = theirs.departure(burst);
        assert_names(&wired, stage, fault);
        if stage == "demuxed" {
            let bits = |bench: &Bench| {
                Bits::from_vec(
                    hex::decode(bench.stages["streams"][0][stage].as_str().unwrap()).unwrap(),
                )
            };
            let first = (bits(&ours) ^ bits(&theirs)).first_one().unwrap();
            assert_eq!([&wired["index"], &wired["position"]], [1, first]);
        }
        theirs.mix(&theirs.antennas(), 15.0);
        assert_names(&theirs.departure(&format!("{burst} --gains g.json")), stage, fault);
    }
}

#[test]
fn swapped_streams_are_named() {
    for burst in [PLAIN, LOADED] {
        let bench = Bench::new(burst);
        let swapped = bench.antennas().into_iter().rev().collect();
        bench.record(&swapped);
        assert_names(&bench.departure(burst), "demuxed", "streams 1 and 2 are swapped");
        bench.mix(&swapped, 15.0);
        assert_names(&bench.departure(&format!("{burst} --gains g.json")), "demuxed", "swapped");
    }
}

#[test]
fn faults_on_the_antennas_are_named() {
    type Fault = fn(&mut Signals);
    let cases: [(&str, Fault, &str, &str); 8] = [
        ("e14b1452", |all| all.swap(0, 3), "antennas", "antennas 1 and 4 are swapped"),
        (
            "e14b1452",
            |all| all.iter_mut().flatten().for_each(|t| *t *= 2.0),
            "antennas",
            "by 2.000",
        ),
        (
            "e14b1452",
            |all| all.iter_mut().flatten().for_each(|t| t.im = -t.im),
            "antennas",
            "Q has",
        ),
        ("e14b1452", |all| all[2].fill(Complex::ZERO), "antennas", "1.000, 1.000, 0, 1.000"),
        ("e14b1452", |all| *all = Bench::new("e14b1462").antennas(), "antennas", "codeword 6"),
        (LOADED, |all| all[0].iter_mut().for_each(|t| *t *= 3.0), "symbols", "by 3.000, 1.000"),
        // The wrong sign in Alamouti's second column.
        (
            "e13804",
            |all| all[0].iter_mut().skip(1).step_by(2).for_each(|t| *t = -*t),
            "space_time",
            "matrix",
        ),
        (
            PLAIN,
            |all| *all = with_noise(vec![vec![Complex::ZERO; 192]; 2], 0.0, 3),
            "antennas",
            "no single fault",
        ),
    ];
    for (burst, fault, stage, words) in cases {
        let bench = Bench::new(burst);
        let mut antennas = bench.antennas();
        fault(&mut antennas);
        bench.record(&antennas);
        assert_names(&bench.departure(burst), stage, words);
    }
}

#[test]
fn one_wrong_bit_or_tone_is_placed_though_the_code_mends_it() {
    // The fault lies beyond the first hundred slots.
    let burst = "e13800 --modulation 16qam";
    let bench = Bench::new(&format!("{burst} --slots 130"));
    let place = |antennas: Signals| {
        bench.record(&antennas);
        let record =
            bench.receive(&format!("{burst} --payload {}", bench.payload())).exits(1).json();
        assert_eq!(record["bit_errors"], 0);
        json!(["stage", "index", "position"].map(|key| &record["departure"][key]))
    };
    let bits = bench.stages["streams"][0]["bits"].as_str().unwrap();
    let mut bits = Bits::from_vec(hex::decode(bits).unwrap());
    let wrong = !bits[22_001];
    bits.set(22_001, wrong);
    let flipped = vec![qam::map(&bits, Modulation::Qam16).unwrap()];
    assert_eq!(place(flipped.clone()), json!(["bits", 1, 22_001]));
    assert_eq!(place(with_noise(flipped, 28.0, 4)), json!(["bits", 1, 22_001]));

    let mut dented = bench.antennas();
    dented[0][6000] *= 1.1;
    assert_eq!(place(dented), json!(["antennas", 1, 6000]));
}

#[test]
fn a_stage_that_is_left_out_is_named() {
    let bench = Bench::new("e13800");
    let demuxed = hex::decode(bench.stages["streams"][0]["demuxed"].as_str().unwrap()).unwrap();
    bench.record(&vec![qam::map(&Bits::from_vec(demuxed), Modulation::Qpsk).unwrap()]);
    assert_names(&bench.departure("e13800"), "bits", "interleaver is left out");

    // Randomizing twice leaves the payload as it is.
    let randomized = bench.stages["layers"][0]["randomized"].as_str().unwrap();
    bench.record(&Bench::new(&format!("e13800 --payload {randomized}")).antennas());
    assert_names(&bench.departure("e13800"), "randomized", "randomizer is left out");
}

#[test]
fn other_bytes_depart_at_the_payload() {
    let bench = Bench::new("e13800 --payload 001122330000");
    for (payload, errors, position) in [("00112a330000", 1, 20), ("00112233", 0, 32)] {
        let record = bench.receive(&format!("e13800 --payload {payload}")).exits(1).json();
        assert_names(&record["departure"], "payload", "padding");
        assert_eq!([&record["bit_errors"], &record["departure"]["position"]], [errors, position]);
    }
}
