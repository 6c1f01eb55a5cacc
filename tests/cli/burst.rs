//! `transmit` and `loopback`.

mod replay;

use serde_json::Value;
use tempfile::tempdir;

use crate::run::{run, run_in, vectors};

fn numbers(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(items) => items.iter().flat_map(numbers).collect(),
        number => vec![number.as_f64().unwrap()],
    }
}

fn each<'a>(list: &'a Value, key: &'a str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}

#[test]
fn transmit_matches_the_vectors() {
    for vector in vectors("transmit.jsonl") {
        let flags = ["slots", "fec", "rate", "modulation", "antennas", "payload"];
        let flags = flags.map(|flag| format!("--{flag} {}", vector[flag])).join(" ");
        let stages =
            run(&format!("transmit {} {flags}", vector["hex"]).replace('"', "")).exits(0).json();

        assert_eq!(each(&stages["layers"], "coded").concat(), vector["coded"]);
        assert_eq!(Value::from(each(&stages["streams"], "bits")), vector["stream_bits"]);
        for (antenna, expected) in vector["first_tones"].as_array().unwrap().iter().enumerate() {
            for (sent, expected) in
                numbers(&stages["antennas"][antenna]).iter().zip(numbers(expected))
            {
                assert!((sent - expected).abs() < 1e-5, "{}", vector["hex"]);
            }
        }
    }
}

#[test]
fn the_standards_example_shows_at_each_stage() {
    let stages = run("transmit e13800 --payload ACBCD2114DAE1577C6DBF4C9").exits(0).json();
    assert_eq!(stages["slots"], 2);
    assert_eq!(stages["layers"][0]["randomized"], "558ac4a53a1724e163ac2bf9");
    assert_eq!(stages["streams"][0]["demuxed"], "2833e48d392026d5b6dc5e4af47add29494b6c89151348ca");
    assert_eq!(stages["streams"][0]["bits"], "4b047dfa42f2a5d5f61c021a5851e9a309a24fd58086bd1e");
}

#[test]
fn a_payload_file_is_raw_bytes_and_is_padded() {
    let folder = tempdir().unwrap();
    std::fs::write(folder.path().join("payload"), "abcd").unwrap();
    let stages = run_in(folder.path(), "transmit e13800 --payload-file payload").exits(0).json();
    assert_eq!(stages["layers"][0]["payload"], "61626364ffff");
}

#[test]
fn iq_files_hold_each_antenna_as_little_endian_f32() {
    let folder = tempdir().unwrap();
    let stages = run_in(folder.path(), "transmit e14b1452 --iq burst").exits(0).json();
    for antenna in 0..4 {
        let bytes =
            std::fs::read(folder.path().join(format!("burst.ant{}.cf32", antenna + 1))).unwrap();
        let written: Vec<_> =
            bytes.as_chunks().0.iter().map(|&part| f32::from_le_bytes(part)).collect();
        let printed: Vec<_> =
            numbers(&stages["antennas"][antenna]).iter().map(|&part| part as f32).collect();
        assert_eq!((written.len(), written), (2 * 48 * 4, printed));
    }
}

#[test]
fn the_last_ie_is_used_with_its_history() {
    let antennas = |ies: &str| run(&format!("transmit {ies}")).exits(0).json()["antennas"].take();
    assert_eq!(antennas("e14b1452 e13300"), antennas("e14b1452"));
    run("transmit e13300").exits(1).says("no_previous_mode");
    run("transmit e14b14 e13800").exits(1).says("truncated");
}

#[test]
fn each_flag_changes_what_is_sent() {
    let antennas =
        |flags: &str| run(&format!("transmit {flags}")).exits(0).json()["antennas"].take();
    for (base, flags) in [
        (
            "e14b1452",
            &["--seed 1", "--slots 5", "--fec ctc", "--fec none", "--rate 3/4", "--nep 3"][..],
        ),
        ("e14b1452", &["--antennas 3", "--codebook-bits 3", "--demux-base 1"]),
        ("e14b1452", &["--chain shifted", "--chain interleave-first"]),
        ("e13824", &["--modulation 16QAM", "--chain symbol-mapped"]),
        ("e17b5452325c88", &["--spid 1", "--encoding horizontal", "--harq chase"]),
    ] {
        let plain = antennas(base);
        for flag in flags {
            assert!(antennas(&format!("{base} {flag}")) != plain, "{base} {flag}");
        }
    }
}

#[test]
fn a_flag_that_changes_nothing_gets_a_note() {
    run("transmit e14b1452 --modulation 16qam").exits(0).says("--modulation has no effect");
    assert_eq!(run("transmit e13800 --modulation 16qam").exits(0).stderr, "");
}

#[test]
fn what_does_not_fit_is_refused_with_what_would() {
    for (arguments, words) in [
        ("e13800 --rate 2/3", "3/4"),
        ("e13800 --slots 1 --payload 00112233445566", "2 slots"),
        ("e13800 --slots 1 --nep 7", "4 slots"),
        ("e13800 --payload 0", "two digits"),
        ("e1486740 --harq chase", "12"),
        ("e13800 --slots 100001", "100000"),
        ("e13800 --payload ,", "empty"),
        ("e14b1452 --chain symbol-mapped", "uniform"),
    ] {
        let run = run(&format!("loopback {arguments} --cqich no")).exits(1);
        assert_eq!(run.says(words).stdout, "");
    }
}

#[test]
fn loopback_succeeds_without_noise_and_fails_at_0_db() {
    let report = run("loopback e17b5452325c88 --fec none").exits(0).json();
    assert_eq!((report["ok"].as_bool(), report["bit_errors"].as_u64()), (Some(true), Some(0)));
    assert_eq!(each(&report["streams"], "modulation"), ["64QAM", "QPSK"]);

    let report = run("loopback e17b5452325c88 --fec none --snr 0").exits(1).json();
    assert_eq!(report["ok"], false);
    assert!(report["bit_errors"].as_u64().unwrap() > 0);
    run("loopback e13800 --snr nan").exits(2).says("SNR");
}

#[test]
fn retransmissions_follow_the_harq_mode() {
    for (harq, spids) in [("ctc-ir", [3, 0, 1]), ("chase", [3, 3, 3])] {
        let report =
            run(&format!("loopback e13800 --nep 3 --spid 3 --transmissions 3 --harq {harq}"))
                .json();
        assert_eq!([0, 1, 2].map(|sent| report["transmissions"][sent]["spid"].clone()), spids);
    }
}

#[test]
fn the_plot_has_a_mark_for_each_symbol() {
    let folder = tempdir().unwrap();
    run_in(folder.path(), "loopback e14b1452 --snr -5 --slots 2 --plot out.svg").exits(1);
    let svg = std::fs::read_to_string(folder.path().join("out.svg")).unwrap();
    assert_eq!(svg.matches("<circle").count(), 2 * 2 * 48);
    assert!(svg.contains("Stream 1: 64QAM") && svg.contains("Stream 2: QPSK"));
}

#[test]
fn loopback_takes_the_channel_flags() {
    // Two orthogonal columns of norm √2 share the power, so each stream has the whole SNR.
    let report = run("loopback e13824 --channel awgn --snr 17").exits(0).json();
    assert_eq!([0, 1].map(|stream| report["streams"][stream]["sinr_db"].clone()), [17.0, 17.0]);
    run("loopback e13824 --channel veh-a --doppler 100 --allocation distributed").exits(0);
    run("loopback e13824 --tx-correlation 2").exits(2).says("0 to 1");
}

#[test]
fn no_output_overwrites_an_input() {
    let folder = tempdir().unwrap();
    let input = folder.path().join("x.ant1.cf32");
    std::fs::write(&input, "abcd").unwrap();
    for command in
        ["transmit --iq x", "loopback --plot ./x.ant1.cf32", "simulate --plot x.ant1.cf32"]
    {
        let arguments = format!("{command} e13800 --payload-file x.ant1.cf32");
        run_in(folder.path(), &arguments).exits(2).says("is an input");
        assert_eq!(std::fs::read(&input).unwrap(), b"abcd");
    }
}
