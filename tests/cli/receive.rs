//! `receive`, on files that the tests mix, disturb and damage themselves.

use std::fs;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};
use serde_json::{Value, json};
use tempfile::TempDir;
use wimax_mimo_ie::Modulation;
use wimax_mimo_ie::phy::{Bits, Complex, qam};

use crate::run::{Run, run_in, vectors};
use crate::schema::validator;

type Signals = Vec<Vec<Complex>>;

/// Matrix B on two antennas without a precoder, with 64QAM and QPSK.
const LOADED: &str = "e1491480";
/// Matrix C on two antennas.
const PLAIN: &str = "e13824";

/// A folder with a burst in `x.ant1.cf32` and so on.
struct Bench {
    folder: TempDir,
    stages: Value,
}

impl Bench {
    fn new(arguments: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let stages = run_in(folder.path(), &format!("transmit {arguments} --iq x")).exits(0).json();
        Self { folder, stages }
    }

    fn antennas(&self) -> Signals {
        serde_json::from_value(self.stages["antennas"].clone()).unwrap()
    }

    fn payload(&self) -> String {
        let layers = self.stages["layers"].as_array().unwrap();
        layers.iter().map(|layer| layer["payload"].as_str().unwrap()).collect()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), contents).unwrap();
    }

    fn record(&self, files: &Signals) {
        for (number, tones) in (1..).zip(files) {
            let parts = tones.iter().flat_map(|tone| [tone.re as f32, tone.im as f32]);
            let bytes: Vec<_> = parts.flat_map(f32::to_le_bytes).collect();
            self.write(&format!("x.ant{number}.cf32"), bytes);
        }
    }

    /// Replaces the files with what one more antenna than there are hears, and writes `g.json`.
    fn mix(&self, antennas: &Signals, snr_db: f64) {
        let size = antennas.len() + 1;
        // A DFT with uneven columns: every antenna reaches every file.
        let gain = |row: usize, column: usize| {
            let turn = std::f64::consts::TAU * (row * column) as f64 / size as f64;
            Complex::from_polar(1.2 - 0.1 * column as f64, turn + 0.3 * row as f64)
        };
        let gains: Signals =
            (0..size).map(|row| (0..size - 1).map(|column| gain(row, column)).collect()).collect();
        let heard = |row: &Vec<Complex>| {
            let tone = |n: usize| row.iter().zip(antennas).map(|(gain, own)| gain * own[n]).sum();
            (0..antennas[0].len()).map(tone).collect()
        };
        self.record(&with_noise(gains.iter().map(heard).collect(), snr_db, 1));
        self.write("g.json", json!(gains).to_string());
    }

    fn receive(&self, arguments: &str) -> Run {
        run_in(self.folder.path(), &format!("receive {arguments} --iq x"))
    }

    /// The departure from the burst that `arguments` describe, for the payload that was sent.
    #[track_caller]
    fn departure(&self, arguments: &str) -> Value {
        let run = self.receive(&format!("{arguments} --payload {}", self.payload()));
        run.exits(1).says("the signal departs").json()["departure"].take()
    }
}

fn with_noise(mut signals: Signals, snr_db: f64, seed: u64) -> Signals {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let deviation = (10_f64.powf(-snr_db / 10.0) / 2.0).sqrt();
    for tone in signals.iter_mut().flatten() {
        let mut part = || StandardNormal.sample(&mut random);
        *tone += Complex::new(part(), part()) * deviation;
    }
    signals
}

#[track_caller]
fn assert_names(departure: &Value, stage: &str, words: &str) {
    let cause = departure["cause"].as_str().unwrap();
    assert!(departure["stage"] == stage && cause.contains(words), "{departure}");
}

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

#[test]
fn without_a_payload_a_signal_that_is_no_codeword_gets_a_note() {
    Bench::new("e14b1452 --demux-base 1").receive("e14b1452").exits(0).says("may be wrong");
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
