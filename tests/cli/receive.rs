//! `receive`.

mod bench;
mod departures;

use std::fs;

use serde_json::{Value, json};
use wimax_mimo_ie::phy::Complex;

use self::bench::{Bench, PLAIN, with_noise};
use crate::run::{run_in, vectors};
use crate::schema::validator;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn the_vectors_come_back_over_wires_and_through_a_noisy_channel() {
    let fits = validator("receive");
    for vector in vectors("transmit.jsonl") {
        let flags =
            ["fec", "rate", "modulation", "antennas"].map(|f| format!("--{f} {}", vector[f]));
        let burst = format!("{} {}", vector["hex"], flags.join(" ")).replace('"', "");
        let payload = vector["payload"].as_str().unwrap();
        let bench = Bench::new(&format!("{burst} --slots {} --payload {payload}", vector["slots"]));

        let wired = bench.receive(&burst).exits(0);
        let record = wired.json();
        let padding = record["payload"].as_str().unwrap().strip_prefix(payload).unwrap();
        assert!(padding.bytes().all(|digit| digit == b'f'));
        assert!(!wired.stderr.contains("may be wrong"), "{wired:?}");
        assert_eq!(record["slots"], vector["slots"]);
        assert!(number(&record["streams"][0]["evm"]) < 1e-5 && fits(&record));

        bench.mix(&bench.antennas(), 24.0);
        for snr in ["", "--snr 24"] {
            let flags = format!("{burst} --gains g.json --payload {payload} {snr}");
            let heard = bench.receive(&flags).exits(0).json();
            assert_eq!([&heard["ok"], &heard["bit_errors"]], [&json!(true), &json!(0)]);
            assert_eq!(heard["payload"], record["payload"]);
            // The power of 192 or more samples is within 1 dB at three standard deviations.
            assert!((number(&heard["snr_db"]) - 24.0).abs() < 1.0 && fits(&heard), "{heard}");
        }
    }
}

#[test]
fn the_evm_and_the_estimated_noise_are_those_that_were_added() {
    for (flags, snr_db) in [("--modulation 64qam --fec ctc", 15.0), ("--nep 3", -3.0)] {
        let burst = format!("e13800 {flags}");
        let bench = Bench::new(&format!("{burst} --slots 40"));
        bench.record(&with_noise(bench.antennas(), snr_db, 2));
        let record = bench.receive(&burst).exits(0).json();
        assert_eq!(record["payload"], bench.payload());
        let evm_db = -20.0 * number(&record["streams"][0]["evm"]).log10();
        assert!((number(&record["snr_db"]) - snr_db).abs() < 0.3, "{record}");
        assert!((evm_db - snr_db).abs() < 0.3, "{record}");
    }
}

#[test]
fn without_a_payload_a_signal_that_is_no_codeword_gets_a_note() {
    Bench::new("e14b1452 --demux-base 1").receive("e14b1452").exits(0).says("may be wrong");
    let later = "e13800 --nep 6 --spid 1";
    Bench::new(later).receive(later).exits(0).says("sub-packet 1 may hold too little");
}

#[test]
fn the_files_give_the_antennas_only_if_the_signal_then_fits() {
    let record =
        Bench::new("e14b1452 --antennas 2").receive("e14b1452").says("--antennas 2").json();
    assert_eq!(record["antennas"], 2);

    let bench = Bench::new("e14b1452");
    fs::remove_file(bench.folder.path().join("x.ant4.cf32")).unwrap();
    bench.receive("e14b1452").exits(1).says("expected 4 IQ files");
    fs::remove_file(bench.folder.path().join("x.ant2.cf32")).unwrap();
    bench.receive("e14b1452").exits(2).says("cannot read x.ant2.cf32");
}

#[test]
fn bad_files_are_refused_with_name_and_cause() {
    let mut nan = vec![0; 4 * 384];
    nan[84..88].copy_from_slice(&f32::NAN.to_le_bytes());
    for (contents, words) in [
        (vec![0; 3 * 384], "x.ant2.cf32: it has 144 tones, but x.ant1.cf32 has 192"),
        (vec![0; 400], "x.ant2.cf32: expected one or more whole slots of 48 tones, found 50"),
        (vec![], "found 0 tones"),
        (vec![0; 385], "x.ant2.cf32: 385 bytes"),
        (nan, "x.ant2.cf32: tone 10, at byte 80, is NaN"),
    ] {
        let bench = Bench::new(PLAIN);
        bench.write("x.ant2.cf32", contents);
        assert_eq!(bench.receive(PLAIN).exits(1).says(words).stdout, "");
    }
    let bench = Bench::new(PLAIN);
    for (gains, words) in [
        ("[[[1,0],[0,0]]]", "g.json: expected 2 rows, one for each IQ file, found 1"),
        ("[[[1,0]],[[0,1]]]", "g.json: expected 2 gains in each row"),
        ("[[[1,0],[0,0]],[[0,1]]]", "expected 2 entries in each row, found 1"),
        ("[[1,0],[0,1]]", "g.json: line 1: [0][0]"),
        ("[[[0,0],[0,0]],[[0,0],[0,0]]]", "the largest gain"),
    ] {
        bench.write("g.json", gains);
        bench.receive("e13824 --gains g.json").exits(1).says(words);
    }
    bench.receive("e13824 --slots 5").exits(1).says("hold 4 slots");
    run_in(bench.folder.path(), "receive e13824 --iq x.ant1.cf32").exits(2).says("--iq x");
    bench.receive("e13824 --snr nan").exits(2).says("SNR");
    bench.receive("e13824 --plot x.ant2.cf32").exits(2).says("is an input");
    bench.record(&vec![vec![Complex::ZERO; 48]; 2]);
    bench.receive(PLAIN).exits(1).says("every tone is zero");
}

#[test]
fn the_plot_has_a_mark_for_each_symbol() {
    let bench = Bench::new("e14b1452 --slots 2");
    bench.receive("e14b1452 --plot out.svg").exits(0);
    let svg = fs::read_to_string(bench.folder.path().join("out.svg")).unwrap();
    assert_eq!(svg.matches("<circle").count(), 2 * 2 * 48);
}
