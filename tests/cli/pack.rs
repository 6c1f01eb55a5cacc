//! `pack`: the inverse of `dump --all`, and what it makes of edits.

#[path = "../map/model.rs"]
pub mod model;

use std::fs;

use proptest::prelude::*;
use serde_json::{Value, json};
use wimax_mimo_ie::capture::{DumpOptions, JsonMessages, MessageRecords, PackOptions, PcapWriter};

use crate::dump::frames::*;
use crate::run::{Run, run, run_in, run_with};

/// What `dump --all | pack` gives for a capture of these messages. `hex` is taken out of each record
/// that has IEs, so that it cannot help.
fn dump_and_pack(messages: &[Vec<u8>], lenient: bool) -> Vec<Vec<u8>> {
    let mut writer = PcapWriter::new(Vec::new()).unwrap();
    messages.iter().for_each(|message| writer.write(message, None).unwrap());
    let mut options = DumpOptions::default();
    options.lenient = lenient;

    let mut text = String::new();
    for record in MessageRecords::new(&writer.into_inner()[..], options).unwrap() {
        let mut record = record.unwrap();
        if record.ies.is_some() {
            record.hex.clear();
        }
        text += &serde_json::to_string(&record).unwrap();
    }
    let packed = JsonMessages::new(text.as_bytes(), PackOptions::default()).unwrap();
    packed.map(|packed| packed.unwrap().bytes).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_ie_type_cid_type_and_alignment_comes_back(models in model::messages()) {
        let messages: Vec<_> = models.into_iter().map(|model| model.bytes).collect();
        prop_assert_eq!(dump_and_pack(&messages, false), messages);
    }

    #[test]
    fn damaged_messages_come_back_too(
        models in model::messages(),
        bit: prop::sample::Index,
        reseal: bool,
        lenient: bool,
    ) {
        let mut messages: Vec<_> = models.into_iter().map(|model| model.bytes).collect();
        let bit = 14 + bit.index(messages[0].len() * 8 - 14);
        messages[0][bit / 8] ^= 0x80 >> (bit % 8);
        if reseal {
            wimax_mimo_ie::map::seal(&mut messages[0]).unwrap();
        }
        prop_assert_eq!(dump_and_pack(&messages, lenient), messages);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2, failure_persistence: None, ..Default::default() })]

    /// The command has a JSON writer of its own.
    #[test]
    fn the_command_prints_what_serde_json_does(cells in prop::collection::vec(model::messages(), 40)) {
        let lines = cells.iter().flatten().map(|model| hex::encode(&model.bytes) + "\n");
        let text = lines.collect::<String>() + "\"q\\\u{1}é\n";
        let (mut all, mut mimo) = (Vec::new(), Vec::new());
        for record in MessageRecords::new(text.as_bytes(), DumpOptions::default()).unwrap().flatten() {
            all.push(serde_json::to_string(&record).unwrap());
            mimo.extend(record.mimo_records().map(|record| serde_json::to_string(&record).unwrap()));
        }
        prop_assert!(run_with("dump --all --cid-type rcid11 --max-bands 12", &text).lines() == all);
        prop_assert!(run_with("dump --cid-type rcid11 --max-bands 12", &text).lines() == mimo);
    }
}

fn normal(rcid: u16) -> Value {
    json!({"type": "normal", "rcid": rcid, "nep": 4, "nsch": 3})
}

fn pack(flags: &str, records: &[Value]) -> Run {
    run_with(
        &format!("pack {flags}"),
        records.iter().map(|record| format!("{record}\n")).collect::<String>(),
    )
}

fn dump_all(flags: &str, input: &[u8]) -> Vec<Value> {
    run_with(&format!("dump --all {flags}"), input).records()
}

#[test]
fn the_sample_capture_is_its_json_packed() {
    let folder = tempfile::tempdir().unwrap();
    let sample = fs::read("samples/synthetic.pcap").unwrap();
    let dumped = run("dump --all --pretty samples/synthetic.pcap").exits(0).stdout;
    for json in [fs::read("samples/synthetic.jsonl").unwrap(), dumped.into()] {
        fs::write(folder.path().join("in"), json).unwrap();
        run_in(folder.path(), "pack in --pcap out").exits(0);
        assert_eq!(fs::read(folder.path().join("out")).unwrap(), sample);
    }
}

#[test]
fn an_edit_wins_over_the_derived_keys() {
    let mut records = dump_all("", &for_connection(1, "e13800"));
    records[0]["ies"][0]["rcid"] = json!(2.0);
    records[0]["ies"][1]["ie"] = json!({"mode_change": {"matrix": "B", "mt": 2, "codebook_index": 5, "bit_loading_index": 2}});
    assert_eq!(pack("", &records).exits(0).lines(), [hex::encode(for_connection(2, MATRIX_B))]);
}

#[test]
fn a_refusal_names_line_and_key_and_costs_only_its_record() {
    let with = |key: &str, value: Value| {
        let mut ie = normal(1);
        ie[key] = value;
        json!({"ies": [ie]})
    };
    let mimo = |ie: Value| json!({"ies": [normal(1), {"type": "mimo", "ie": ie}]});
    let cqich = json!({"allocation_index": 1, "period": 0, "frame_offset": 0, "duration": 0});
    for (record, words) in [
        (
            with("nsch", json!(16)),
            "ies[0].nsch: invalid value: integer `16`, expected an integer from 0 to 15",
        ),
        (with("nsch", json!(-1)), "ies[0].nsch: invalid"),
        (with("nshc", json!(1)), "ies[0].nshc: unknown field"),
        (with("type", json!("norml")), "ies[0].type: unknown variant"),
        (with("rcid", json!(2048)), "ies[0]: rcid must be 0 to 2047 with CID type rcid11"),
        (with("rcid", Value::Null), "ies[0]: `rcid` is missing"),
        (with("bin_offset", json!(1)), "ies[0]: `bin_offset` has no place"),
        (with("companded_sc", json!(1)), "ies[0]: HARQ mode ctc_ir is in force"),
        (with("harq", json!({"ai_sn": 0, "spid": 4, "acid": 0})), "ies[0].harq.spid: invalid"),
        (
            with("uplink", json!({"nep": 1, "nsch": 1, "bin_offset": 0})),
            "ies[0]: uplink: `bin_offset`",
        ),
        (json!({"ies": [{"type": "ack_bitmap", "data": "abc"}]}), "ies[0]: data must have two"),
        (json!({"ies": [{"type": "format", "cqich": cqich}]}), "ies[0]: `cqich` has no place"),
        (mimo(json!({"extra_cqich": []})), "ies[1]: "),
        (
            mimo(json!({"mode_change": {"matrix": "B", "mt": 1}})),
            "ies[1]: matrix B sends 2 streams",
        ),
        (json!({"ies": [{"type": "mimo", "ie": {}}]}), "ies[0]: no allocation IE"),
        (json!({"ies": vec![json!({"type": "format"}); 64]}), "ies: invalid length 64"),
        (json!({"ies": [], "unread": "000"}), "Unread at bit 20"),
        (json!({"ies": [], "wrong_crc": "00000000"}), "CRC at bit 24"),
        (json!({"ies": [], "time": -1}), "time: expected seconds"),
        (json!({"ies": [], "time": 2, "time_ns": 1}), "`time` and `time_ns` disagree"),
        (
            json!({"ies": [], "state": {"max_bands": "12"}}),
            "state.max_bands: expected the number 3,",
        ),
        (json!({"ie_list": []}), "ie_list: unknown field"),
        (json!({}), "there is neither `ies` nor `hex`"),
    ] {
        let good = json!({"ies": [normal(1)]});
        let run =
            pack("", &[good.clone(), record, good]).exits(1).says(&format!("line 2: {words}"));
        assert_eq!(run.lines(), vec![hex::encode(message(&[allocation(1)])); 2]);
    }
}

#[test]
fn a_refusal_in_indented_json_has_the_line_of_its_ie() {
    let text = "{\n \"ies\": [\n  {\"type\": \"format\"},\n  {\"type\": \"normal\"}\n ]\n}\n";
    run_with("pack", text).exits(1).says("line 4: ies[1]: `rcid` is missing");
}

#[test]
fn faults_are_packed_on_request() {
    let record = json!({"ies": [normal(1), {"type": "mimo", "body": "91481"}]});
    pack("", std::slice::from_ref(&record)).exits(1).says("nonzero_padding");
    let dirty = for_connection(1, "e1491481");
    assert_eq!(pack("--lenient", &[record]).exits(0).lines(), [hex::encode(&dirty)]);

    let no_message = dump_all("", b"12343024");
    assert_eq!(pack("", &no_message).exits(0).lines(), ["12343024"]);

    let mut edited = dump_all("--lenient", &dirty);
    edited[0]["ies"][1]["ie"]["mode_change"]["mt"] = json!(3);
    pack("--lenient", &edited).exits(1).says("`ie` and `body` disagree");
}

#[test]
fn a_damaged_record_whose_hex_was_mended_is_read() {
    let mut record = dump_all("", &with_bad_crc(good(1))).remove(0);
    assert_eq!(record["error"]["code"], "bad_crc");
    record["hex"] = json!(hex::encode(good(1)));
    let read = run_with("dump", record.to_string()).exits(0).records();
    assert_eq!(read[0]["hex"], MATRIX_B);
}

#[test]
fn lost_bytes_are_packed_whatever_they_hold() {
    let bytes = hex::encode(for_connection(1, "e1491481")) + "00";
    let record = json!({"hex": bytes, "ies": null, "error": {"code": "bad_burst"}});
    assert_eq!(pack("", &[record]).exits(0).lines(), [&bytes]);
}

#[test]
fn a_message_that_starts_like_padding_is_packed_only_if_it_was_captured_so() {
    let mut record =
        json!({"ies": [], "ul_map_appended": true, "reserved": 1, "unread": "0".repeat(901)});
    pack("", std::slice::from_ref(&record)).exits(1).says("would start with FF");

    record["reserved"] = json!(0);
    let mut captured = hex::decode(pack("", &[record]).exits(0).lines()[0]).unwrap();
    captured[0] = 0xff;
    wimax_mimo_ie::map::seal(&mut captured).unwrap();
    assert_eq!(captured[0], 0xff);
    let records = dump_all("", &USUAL.pcap(300, &[captured.clone()]));
    assert_eq!(pack("", &records).exits(0).lines(), [hex::encode(captured)]);
}

#[test]
fn the_first_state_comes_from_the_flags_or_the_record_and_then_carries_over() {
    let short = message(&[format!("0000{:08b}{}", 35, bits("4300"))]);
    let (record, expected) = (json!({"ies": [normal(35)]}), hex::encode(&short));
    assert_eq!(pack("--cid-type rcid7", &[record.clone(), record.clone()]).lines(), [&expected; 2]);

    let stated = dump_all("--cid-type rcid7", &short).remove(0);
    assert_eq!(pack("", &[stated.clone(), record.clone()]).exits(0).lines(), [&expected; 2]);
    let long = hex::encode(message(&[allocation(35)]));
    assert_eq!(pack("", &[record, stated.clone()]).says("line 2: `state`").lines(), [&long; 2]);
    assert_eq!(pack("--cid-type rcid11", &[stated]).says("line 1: `state`").lines(), [&long]);

    // Without the ABL flag, N_layer 0, Matrix 2 and Mt 1 start a bit earlier.
    let mimo = json!({"type": "mimo", "ie": {"mode_change": {"matrix": "C", "mt": 2}}});
    let baseline = pack("--layout baseline", &[json!({"ies": [normal(1), mimo]})]);
    assert_eq!(baseline.lines(), [hex::encode(for_connection(1, "e13848"))]);
}

#[test]
fn times_survive_to_the_nanosecond() {
    let folder = tempfile::tempdir().unwrap();
    let style = Style { nanoseconds: true, ..USUAL };
    let mut records = dump_all("", &style.pcap(147, &[message(&[])]));
    records.extend([
        json!({"ies": []}),
        json!({"ies": [], "time": 5e9}),
        json!({"ies": [], "time": 0.1}),
    ]);
    let path = folder.path().join("out");
    pack(&format!("--pcap {}", path.display()), &records)
        .exits(1)
        .says("line 3: a pcap file cannot");
    let again = dump_all("", &fs::read(path).unwrap());
    assert_eq!([&again[0]["time_ns"], &again[1]["time_ns"]], [TIME_NS, TIME_NS + 5_000_000]);
    assert_eq!(again[2]["time"], 0.1);
}

#[test]
fn an_existing_file_is_kept_unless_something_replaces_it() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    fs::write(folder.path().join("bad"), "{\"ies\": 1}").unwrap();
    fs::write(folder.path().join("old"), "precious").unwrap();
    run_in(folder.path(), "pack bad --pcap old").exits(1).says("old is left as it was");
    run_in(folder.path(), "pack --pcap old").exits(0).says("old is left as it was");
    run_in(folder.path(), "pack missing --pcap old").exits(2);
    run_in(folder.path(), "pack --input old --pcap ./old").exits(2).says("it is an input");
    assert_eq!((read("old"), fs::read_dir(&folder).unwrap().count()), ("precious".into(), 2));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_blamed_on_the_output() {
    run("pack samples/synthetic.jsonl --pcap /dev/full").exits(2).says("cannot write /dev/full");
}

#[test]
fn a_first_state_that_is_not_the_default_is_noted_as_flags() {
    let late = run("dump --all samples/synthetic.pcap --rcid 35").stdout;
    let flags = "--cid-type rcid7 --harq chase";
    let packed = run_with("pack", late.repeat(2)).exits(0).says(&format!("with {flags}\n"));
    assert_eq!(packed.stderr.lines().count(), 1);
    run_with(&format!("dump {flags}"), packed.stdout).exits(0).says("2 MIMO IEs");
    assert_eq!(run_with(&format!("pack {flags}"), late).stderr, "");
    assert_eq!(run("pack samples/synthetic.jsonl").stderr, "");
}
