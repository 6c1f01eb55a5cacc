//! `transmit`, `loopback`, `simulate` and `receive` on IEs that come with their messages.

use std::io::Write;

use serde_json::{Value, json};
use wimax_mimo_ie::capture::{DecodeOptions, Records};
use wimax_mimo_ie::replay::{self, BurstOptions, Signal};

use crate::run::{Run, run, run_in, run_with};
use crate::schema::validator;

const SAMPLE: &str = "samples/synthetic.pcap";
/// Matrix A on one antenna.
const PLAIN: &str = "e13800";

fn plain() -> Value {
    json!({"type": "mimo", "ie": {"mode_change": {"matrix": "A", "mt": 1}}})
}

fn normal(rcid: u16, nep: u8) -> Value {
    json!({"type": "normal", "rcid": rcid, "nep": nep, "nsch": 3})
}

/// A line of hex for each list of IEs.
fn pack(messages: impl IntoIterator<Item = Value>) -> String {
    let lines: String =
        messages.into_iter().map(|ies| format!("{}\n", json!({"ies": ies}))).collect();
    run_with("pack --lenient", lines).exits(0).stdout
}

/// The record without what only a captured IE has.
fn bare(mut record: Value) -> Value {
    for key in ["frame", "rcid", "assumed", "hex"] {
        record.as_object_mut().unwrap().remove(key);
    }
    record
}

fn column(run: &Run, pointer: &str) -> Value {
    run.records().iter().map(|record| record.pointer(pointer).cloned()).collect()
}

#[test]
fn a_message_replays_as_its_bare_ie_with_the_matching_flags() {
    let pairs: Vec<(u8, u8)> =
        (0..16).flat_map(|nep| (0..4).map(move |spid| (nep, spid))).collect();
    let messages = pack(pairs.iter().map(|&(nep, spid)| {
        let mut allocation = normal(9, nep);
        allocation["harq"] = json!({"ai_sn": 0, "spid": spid, "acid": 1});
        json!([allocation, plain()])
    }));
    let signal = |hex: &str| {
        Signal::choose(Records::new(hex.as_bytes(), DecodeOptions::default()).unwrap(), None)
            .unwrap()
    };
    let sizes =
        [48, 96, 144, 192, 288, 384, 480, 960, 1920, 2880, 3840, 4800, 9600, 14400, 19200, 24000];
    assert_eq!(messages.lines().count(), 64);
    for (message, &(nep, spid)) in messages.lines().zip(&pairs) {
        let flags: BurstOptions =
            serde_json::from_value(json!({"nep": nep, "spid": spid})).unwrap();
        let replayed = replay::transmit(&signal(message), &BurstOptions::default()).unwrap();
        assert!(replayed.sent == replay::transmit(&signal(PLAIN), &flags).unwrap().sent);
        assert_eq!(8 * replayed.sent.layers[0].payload.len(), sizes[usize::from(nep)]);
        assert_eq!(replayed.burst.spid().get(), spid);
    }

    // The same through each command, for Nep code 6 and SPID 2.
    let message = messages.lines().nth(26).unwrap();
    for command in
        ["transmit", "loopback --snr 9 --transmissions 2", "simulate --snr 9 --max-packets 5"]
    {
        let expected = bare(run(&format!("{command} {PLAIN} --nep 6 --spid 2")).json());
        assert_eq!(bare(run(&format!("{command} {message}")).json()), expected, "{command}");
    }
}

#[test]
fn the_sample_is_carried_in_every_form() {
    let whole = run(&format!("loopback --input {SAMPLE}")).exits(0).says("summary: 4 of 4 carried");
    assert_eq!(column(&whole, "/frame"), json!([1, 2, 2, 4]));
    assert_eq!(column(&whole, "/rcid"), json!([291, 77, 291, 35]));
    assert_eq!(column(&whole, "/ok"), json!([true, true, true, true]));
    // Nep codes 4, 6 + 3 and 4; then four slots of loading 7 at rate 1/2.
    let loading = run("tables loading --json").json()["loading"][7]["modulations"].take();
    let bits =
        |name: &Value| ["QPSK", "16QAM", "64QAM"].iter().position(|own| name == own).unwrap() + 1;
    let last = 4 * 48 * loading.as_array().unwrap().iter().map(bits).sum::<usize>();
    assert_eq!(column(&whole, "/payload_bits"), json!([288, 480 + 192, 288, last]));
    assert!(whole.records().iter().all(validator("loopback")));

    let all = run(&format!("dump --all {SAMPLE}")).stdout;
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(all.as_bytes()).unwrap();
    for input in [
        std::fs::read(SAMPLE).unwrap(),
        run(&format!("dump {SAMPLE}")).stdout.into(),
        run_with("pack", &all).stdout.into(),
        all.into(),
        gzip.finish().unwrap(),
    ] {
        assert_eq!(run_with("loopback -", input).exits(0).stdout, whole.stdout);
    }
}

#[test]
fn frame_and_rcid_choose_and_the_ie_keeps_its_connections_mode() {
    let transmit = |flags: &str| run(&format!("transmit --input {SAMPLE} {flags}"));
    let kept = transmit("--frame 2 --rcid 291").exits(0);
    assert_eq!(kept.stderr, "");
    assert_eq!(bare(kept.json()), bare(run("transmit e14b1452 --nep 4").json()));
    assert!(validator("transmit")(&kept.json()));
    assert_eq!(transmit("--rcid 0x4d").json()["layers"][0]["blocks"][0]["payload_bytes"], 60);
    assert_eq!(
        transmit("").exits(0).says("the last is used (frame 4, RCID 35)").json()["frame"],
        4
    );
    transmit("--frame 3").exits(1).says("no MIMO IE to send in frame 3");

    let loopback = |flags: &str| run(&format!("loopback {SAMPLE} {flags}"));
    assert_eq!(column(&loopback("--rcid 291"), "/frame"), json!([1, 2]));
    assert_eq!(column(&loopback("--frame 2"), "/rcid"), json!([77, 291]));
    loopback("--rcid 5").exits(1).says("no MIMO IE to send");
}

#[test]
fn the_allocation_settles_what_it_can_and_the_rest_is_listed() {
    let diuc = json!({"type": "diuc", "rcid": 1, "diuc": 10, "subchannels": 7, "repetition": 0});
    let amc = |mode, counts| {
        json!({"type": "band_amc", "rcid": 1, "nep": 2, "nsch": 0, "bands": [1, 4, 6],
            "allocation_mode": mode, "counts": counts, "harq": {"ai_sn": 0, "spid": 1, "acid": 0}})
    };
    let chase = json!({"type": "normal", "rcid": 1, "shortened_diuc": 5, "companded_sc": 9});
    let switch = json!({"type": "harq_mode_switch", "harq_mode": "chase"});
    let profile = json!({"slots": 4, "fec": "cc", "rate": "1/2", "modulation": "QPSK"});
    for (ies, given, matching, assumed) in [
        (json!([normal(1, 6)]), "", "--nep 6", json!({"slots": 4, "spid": 0})),
        (json!([normal(1, 6)]), "--nep 3 --spid 1 --slots 9", "", json!({})),
        (json!([normal(1, 6)]), "--fec ctc", "--nep 6", json!({"slots": 4, "spid": 0})),
        (
            json!([normal(1, 6)]),
            "--rate 3/4",
            "--fec ctc",
            json!({"slots": 4, "modulation": "QPSK"}),
        ),
        (
            json!([normal(1, 6)]),
            "--fec cc --slots 2",
            "",
            json!({"rate": "1/2", "modulation": "QPSK"}),
        ),
        (json!([amc(0, json!([2]))]), "", "--nep 2 --spid 1 --slots 6", json!({})),
        (json!([amc(1, json!([2, 5, 1]))]), "", "--nep 2 --spid 1 --slots 8", json!({})),
        (json!([amc(2, json!([]))]), "", "--nep 2 --spid 1", json!({"slots": 4})),
        (
            json!([diuc]),
            "",
            "--fec ctc --modulation 16qam --rate 3/4 --slots 7",
            json!({"diuc_table": "built-in"}),
        ),
        (
            json!([diuc]),
            "--rate 1/2 --slots 3",
            "--fec ctc --modulation 16qam",
            json!({"diuc_table": "built-in"}),
        ),
        (json!([diuc]), "--nep 1", "--slots 7", json!({"spid": 0})),
        (json!([switch, chase]), "", "", profile.clone()),
        (json!([]), "", "", profile),
    ] {
        let message = pack([ies.as_array().unwrap().iter().cloned().chain([plain()]).collect()]);
        let replayed = run(&format!("transmit {message} {given}")).exits(0).json();
        assert_eq!(replayed["assumed"], assumed, "{ies} {given}");
        let expected = run(&format!("transmit {PLAIN} {given} {matching}")).exits(0).json();
        assert!(bare(replayed) == bare(expected), "{ies} {given}");
    }
    let precoded = run(&format!("simulate {SAMPLE} --frame 1 --snr 0 --max-packets 1")).json();
    assert_eq!(
        precoded["assumed"],
        json!({"slots": 4, "spid": 0, "antennas": 4, "codebook_bits": 6})
    );
}

#[test]
fn an_ie_that_cannot_be_sent_costs_only_itself() {
    let diuc = |diuc, subchannels, repetition| json!({"type": "diuc", "rcid": 2, "diuc": diuc, "subchannels": subchannels, "repetition": repetition});
    let input = pack([
        json!([normal(1, 1), plain()]),
        json!([normal(3, 1), {"type": "mimo", "ie": {}}]),
        json!([diuc(14, 2, 0), plain(), diuc(0, 0, 0), plain(), diuc(0, 4, 2), plain()]),
        json!([normal(1, 2), plain()]),
    ]);
    let mut spoilt = input.lines().next().unwrap().to_owned();
    spoilt.replace_range(spoilt.len() - 8.., "00000000");
    let input = format!("{spoilt}\n{input}");

    let run =
        run_with("loopback -", &input).exits(1).says("2 of 7 carried, 0 with bit errors, 5 not");
    assert_eq!(column(&run, "/ok"), json!([false, true, false, false, false, false, true]));
    assert_eq!(column(&run, "/frame"), json!([1, 2, 3, 4, 4, 4, 5]));
    assert_eq!(
        column(&run, "/error/code"),
        json!(["bad_crc", null, "no_previous_mode", "no_burst", "no_burst", "no_burst", null])
    );
    for (record, words) in run.records()[3..].iter().zip(["DIUC 14", "no subchannels", "4 times"]) {
        assert!(record["error"]["message"].as_str().unwrap().contains(words), "{record}");
    }
    assert!(run.records().iter().all(validator("loopback")));

    run_with("transmit -", &input).exits(0).says("passed over a fault: frame 1");
    run_with("transmit - --frame 3", &input).exits(1).says("frame 3, RCID 3");
    run_with("loopback - --snr nan", &input).exits(2).says("SNR");
}

#[test]
fn bare_ies_are_one_burst_as_arguments_and_a_burst_each_in_a_file() {
    assert_eq!(run("loopback e14b1452 e13300").exits(0).stdout, run("loopback e14b1452").stdout);
    let each = run_with("loopback --input -", "e14b1452\ne13300\n").exits(0);
    assert_eq!(
        (column(&each, "/line"), column(&each, "/antennas")),
        (json!([1, 2]), json!([4, 4]))
    );
}

#[test]
fn a_flag_gets_a_note_only_if_no_burst_uses_it() {
    assert!(!run(&format!("loopback {SAMPLE} --codebook-bits 6")).stderr.contains("note"));
    let run = run(&format!("loopback {SAMPLE} --rcid 77 --codebook-bits 6"));
    assert_eq!(run.stderr.matches("--codebook-bits has no effect").count(), 1);
}

#[test]
fn a_captured_ie_is_received_and_its_capture_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(SAMPLE, folder.path().join("in.pcap")).unwrap();
    let run =
        |command: &str| run_in(folder.path(), &format!("{command} --input in.pcap --rcid 77"));
    run("transmit --payload c0ffee --iq x").exits(0);
    let heard = run("receive --payload c0ffee --iq x").exits(0).json();
    assert_eq!(heard["payload"].as_str().unwrap().len() * 4, 480 + 192);
    run("loopback --plot in.pcap").exits(2).says("is an input");
}

#[test]
fn a_compressed_table_file_is_read_and_a_compressed_payload_is_sent_as_it_is() {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(run("tables codebook --mt 2 --json").stdout.as_bytes()).unwrap();
    let file = gzip.finish().unwrap();
    let sent = run_with("transmit e14b1452 --codebook -", &file).exits(0);
    assert!(sent.stdout == run("transmit e14b1452").stdout);
    let sent = run_with("transmit e13800 --fec none --payload-file -", &file[..12]).exits(0).json();
    assert_eq!(sent["layers"][0]["payload"], hex::encode(&file[..12]));
}
