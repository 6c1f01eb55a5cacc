//! The files in tests/inputs, which users could bring. cases.tsv has the right result of each.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use crate::run::{BINARY, Run, finish, run_in};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs")
}

#[test]
fn every_case_holds() {
    let table = std::fs::read_to_string(folder().join("cases.tsv")).unwrap();
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 48);

    let mut failures = Vec::new();
    for row in rows {
        let &[command, status, ies, remark] = &row[..] else { panic!("{row:?}") };
        let run = run_in(&folder(), command);
        let records = run.records();
        let found: Vec<_> =
            records.iter().filter(|it| it["ie"].is_object()).map(|it| &it["hex"]).collect();
        let holds = run.status.to_string() == status
            && found == ies.split_whitespace().collect::<Vec<_>>()
            && (remark.is_empty() || remark_holds(command.rsplit(' ').next().unwrap(), &run));
        if !holds {
            failures.push(format!("{}\n{run:?}\n", row.join(" | ")));
        }
    }
    assert!(failures.is_empty(), "{} cases fail:\n{}", failures.len(), failures.join("\n"));
}

/// The table's last column.
fn remark_holds(file: &str, run: &Run) -> bool {
    let records = run.records();
    let each = |pointer: &str| -> Value {
        records
            .iter()
            .filter_map(|record| record.pointer(pointer))
            .filter(|it| !it.is_null())
            .cloned()
            .collect()
    };
    let (errors, causes) = (each("/error/code"), each("/error/message").to_string());
    let summary = |words: &str| run.stderr.contains(words);
    match file {
        "tshark-x.txt" => each("/frame") == json!([1, 2, 2, 4]),
        "python-bytes.txt" => {
            errors == json!(["length_too_long"]) && records[0]["hex"] == "e185dda5d260c5d0"
        }
        "base64.txt" => causes.contains("looks like base64") && causes.contains("base64 -d"),
        "mid-stream-rcid7.pcap" => {
            records.last().is_some_and(|last| last.get("state_assumed").is_none())
        }
        "one-ambiguous-message.hex" => each("/state_assumed") == json!([true]),
        "two-cells.pcap" => each("/resolved/matrix")[2] == "A",
        "ring-2.pcap" => {
            each("/file") == json!(["ring-2.pcap"]) && each("/state_assumed") == json!([])
        }
        "nanoseconds.pcap" => keeps_its_times_through_doubles(file),
        "erspan.pcap" | "vxlan.pcap" | "other-port.pcap" | "nflog.pcap" => {
            summary("1 found by search")
        }
        "snaplen.pcap" => errors == json!(["truncated"]),
        "zero-fill.pcap" => summary("9 bytes of zero fill"),
        "bad-hcs.pcap" => errors == json!(["bad_burst"]) && causes.contains("checksum"),
        "uplink-gsmtap.pcap" => summary("2 MAC PDUs, 2 lone MAC headers"),
        "aas-private-map.pcap" => summary("1 AAS private map"),
        "sub-dl-ul-map.pcap" => summary("1 SUB-DL-UL-MAP"),
        "fragments-doubled.pcap" => summary("2 repeated fragments"),
        "custom-blocks.pcapng" => each("/frame") == json!([1, 3, 5, 7]),
        "simple-block-snaplen.pcapng" => errors == json!(["truncated"]) && records[1]["hex"] == "",
        "end-of-options.pcapng" => each("/time") == json!([1_700_000_000.123456]),
        "version-2.pcapng" => causes.contains("major version 2"),
        "text-first.pcap" => {
            errors == json!(["bad_capture"])
                && causes.contains("pcap header follows 26 bytes of text")
        }
        "icmp-quote.pcap" => summary("1 ICMP error"),
        "flipped-first-bit.hex" => errors == json!(["bad_burst"]),
        "raw-burst-encrypted-first.bin" => summary("raw bytes") && summary("1 MAC PDU"),
        "powershell-utf8.pcap" => {
            errors == json!(["unknown_format"]) && causes.contains("saved as text")
        }
        // The other remarks describe the file, and the IEs show that it was understood.
        _ => errors == json!([]),
    }
}

/// jq holds every number in a double.
fn keeps_its_times_through_doubles(file: &str) -> bool {
    fn round(value: &mut Value) {
        match value {
            Value::Number(number) if number.as_u64().is_some_and(|it| it > 1 << 53) => {
                *value = json!(number.as_f64().unwrap() as u64);
            }
            Value::Array(values) => values.iter_mut().for_each(round),
            Value::Object(keys) => keys.values_mut().for_each(round),
            _ => {}
        }
    }
    let times =
        |records: &[Value]| -> Vec<_> { records.iter().map(|it| it["time_ns"].as_u64()).collect() };
    let mut records = run_in(&folder(), &format!("dump --all {file}")).records();
    let before = times(&records);
    records.iter_mut().for_each(round);
    let lines: String = records.iter().map(|record| record.to_string() + "\n").collect();

    let scratch = tempfile::tempdir().unwrap();
    let mut pack = Command::new(BINARY);
    finish(pack.current_dir(&scratch).args(["pack", "--pcap", "again.pcap"]), lines.as_bytes());
    let after = times(&run_in(scratch.path(), "dump --all again.pcap").records());
    before.iter().all(|time| time.is_some_and(|it| it % 1000 == 123)) && after == before
}
