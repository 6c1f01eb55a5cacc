//! Wireshark's dissector as an outside check, within what it reads correctly. These tests need
//! tshark 4.0: `cargo test --test cli tshark -- --ignored`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::dump::frames::{MATRIX_B, USUAL, for_connection, routes, whole, with_bad_crc};
use crate::run::{finish, run_in};

/// For each field that occurs in a frame, its values in order.
type Fields = BTreeMap<String, Vec<u64>>;

const CRC_STATUS: &str = "wmx.harq_map.msg_crc.status";

fn tshark(file: &Path, names: &[&str]) -> Vec<Fields> {
    let found = Command::new("tshark").arg("--version").output();
    assert!(found.is_ok(), "this test needs tshark on the PATH");
    let mut command = Command::new("tshark");
    command.args(["-n", "-T", "fields", "-r"]).arg(file);
    command.args(names.iter().flat_map(|name| ["-e", name]));

    let number = |text: &str| match text.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).unwrap(),
        None => text.parse().unwrap(),
    };
    let fields = |line: &str| {
        let cells = names.iter().zip(line.split('\t')).filter(|(_, cell)| !cell.is_empty());
        cells.map(|(&name, cell)| (name.into(), cell.split(',').map(number).collect())).collect()
    };
    finish(&mut command, b"").exits(0).stdout.lines().map(fields).collect()
}

/// Makes up messages as JSON, and notes what tshark should find in each.
struct Author {
    rng: ChaCha8Rng,
    whole_cids: bool,
    chase: bool,
    ies: Vec<Value>,
    bits: u64,
    expected: Fields,
}

impl Author {
    fn expect(&mut self, name: &str, value: u64) -> u64 {
        self.expected.entry(format!("wmx.{name}")).or_default().push(value);
        value
    }

    fn unchecked(&mut self, width: u64) -> u64 {
        self.bits += width;
        self.rng.random_range(0..1 << width)
    }

    fn any(&mut self, name: &str, width: u64) -> u64 {
        let value = self.unchecked(width);
        self.expect(name, value)
    }

    fn message(&mut self) -> (Value, Fields) {
        self.bits = 20;
        // tshark has its own idea of the state that a capture starts in.
        self.format();
        for _ in 0..4 {
            self.allocation();
        }
        self.expect("harq_map.dl_ie_count", self.ies.len() as u64);
        self.expect("harq_map.msg_length", self.bits.div_ceil(8) + 4);
        self.expect("harq_map.msg_crc.status", 1);
        (json!({"ies": std::mem::take(&mut self.ies)}), std::mem::take(&mut self.expected))
    }

    fn format(&mut self) {
        self.bits += 6;
        self.whole_cids = self.rng.random();
        let format = json!({
            "cid_type": if self.whole_cids { "normal" } else { "rcid11" },
            "safety_pattern": self.any("harq_map.format_config_ie.safety_pattern", 5),
            "amc_subchannel_type": self.any("harq_map.format_config_ie.subchannel_type", 2),
            "max_bands": 3 << self.any("harq_map.format_config_ie.max_logical_bands", 2),
            "broadcast_symbols": self.unchecked(5),
            "dl_amc_symbols": self.any("harq_map.format_config_ie.num_of_dl_band_amc_symbol", 6),
            "ul_amc_symbols": self.any("harq_map.format_config_ie.num_of_ul_band_amc_symbol", 6),
        });
        self.ies.push(json!({"type": "format", "format": format}));
    }

    fn allocation(&mut self) {
        // tshark reads an allocation correctly only from a low nibble.
        if self.bits.is_multiple_of(8) {
            self.bits += 4;
            self.ies.push(json!({"type": "format"}));
        }
        self.bits += 3;
        let (is_safety, has_uplink) =
            (self.rng.random(), self.any("compact_dlmap.ul_map_append", 1));
        let (prefix, rcid) = match self.whole_cids {
            true => (0, self.any("harq_map.rcid_ie.normal_cid", 16)),
            false => {
                (self.any("harq_map.rcid_ie.prefix", 1), self.any("harq_map.rcid_ie.cid11", 11))
            }
        };
        let mut ie = self.size_and_harq(is_safety, "compact_dlmap.shortened_diuc");
        ie["type"] = json!(if is_safety { "safety" } else { "normal" });
        (ie["rcid_prefix"], ie["rcid"]) = (json!(prefix == 1), json!(rcid));
        let has_cqich = self.any("harq_map.cqich_control_ie.cqich_indicator", 1) == 1;
        if has_cqich {
            ie["cqich"] = json!({
                "allocation_index": self.any("harq_map.cqich_control_ie.alloc_id", 6),
                "period": self.any("harq_map.cqich_control_ie.period", 2),
                "frame_offset": self.any("harq_map.cqich_control_ie.frame_offset", 3),
                "duration": self.any("harq_map.cqich_control_ie.duration", 4),
            });
        } else {
            ie["threshold"] = json!(self.unchecked(3));
        }
        if has_uplink == 1 {
            let name = if is_safety { "shortened_diuc" } else { "shortened_uiuc" };
            ie["uplink"] = self.size_and_harq(is_safety, &format!("compact_dlmap.{name}"));
        }
        self.ies.push(ie);
        self.extensions(has_cqich);
    }

    fn size_and_harq(&mut self, is_safety: bool, profile: &str) -> Value {
        let mut ie = match self.chase {
            true => json!({
                "shortened_diuc": self.any(profile, 3),
                "companded_sc": self.any("compact_dlmap.companded_sc", 5),
            }),
            false => json!({
                "nep": self.any("compact_dlmap.nep_code", 4),
                "nsch": self.any("compact_dlmap.nsch_code", 4),
            }),
        };
        if is_safety {
            ie["bin_offset"] = json!(self.any("compact_dlmap.bin_offset", 8));
        }
        match self.any("harq_map.harq_control_ie.prefix", 1) {
            0 => self.bits += 3,
            _ => {
                ie["harq"] = json!({
                    "ai_sn": self.any("harq_map.harq_control_ie.ai_sn", 1),
                    "spid": self.any("harq_map.harq_control_ie.spid", 2),
                    "acid": self.any("harq_map.harq_control_ie.acid", 4),
                });
            }
        }
        ie
    }

    /// tshark takes a MIMO IE's four flags for a HARQ mode, so a real switch follows each.
    fn extensions(&mut self, has_cqich: bool) {
        let (precoded, loaded): (bool, bool) = self.rng.random();
        let mode = json!({"matrix": "B", "mt": 2, "codebook_index": precoded.then_some(5),
            "bit_loading_index": loaded.then_some(2)});
        let ie = json!({"mode_change": mode, "extra_cqich": has_cqich.then(|| json!([]))});
        self.ies.push(json!({"type": "mimo", "ie": ie}));
        let [precoded, loaded, has_cqich] = [precoded, loaded, has_cqich].map(u64::from);
        let length = (22 + 6 * precoded + 4 * loaded + 2 * has_cqich).div_ceil(8);
        self.bits += 8 * self.expect("extension_type.length", length);
        self.expect("extension_type.harq_mode", 8 + 2 * precoded + loaded);

        self.chase = self.rng.random();
        self.bits += 8 * self.expect("extension_type.length", 2);
        self.expect("extension_type.harq_mode", self.chase.into());
        let mode = if self.chase { "chase" } else { "ctc_ir" };
        self.ies.push(json!({"type": "harq_mode_switch", "harq_mode": mode}));

        let bytes = self.rng.random_range(1..4);
        self.bits += 8 + 8 * self.expect("compact_dlmap.bit_map_length", bytes);
        self.ies.push(json!({"type": "ack_bitmap", "data": "a5".repeat(bytes as usize)}));
    }
}

#[test]
#[ignore = "needs tshark"]
fn tshark_finds_what_was_packed() {
    let (rng, ies, expected) = (ChaCha8Rng::seed_from_u64(4), Vec::new(), Fields::new());
    let mut author = Author { rng, whole_cids: false, chase: false, ies, bits: 0, expected };
    let (records, expected): (Vec<_>, Vec<_>) = (0..300).map(|_| author.message()).unzip();

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), json!(records).to_string()).unwrap();
    run_in(folder.path(), "pack in --pcap out").exits(0);

    let mut names: Vec<_> = expected.iter().flat_map(Fields::keys).map(String::as_str).collect();
    names.sort_unstable();
    names.dedup();
    let found = tshark(&folder.path().join("out"), &names);
    assert_eq!(found.len(), expected.len());
    for ((found, expected), record) in found.iter().zip(&expected).zip(&records) {
        assert_eq!(found, expected, "{record}");
    }
}

/// This checks the captures that the tests of `dump` are built from.
#[test]
#[ignore = "needs tshark"]
fn tshark_follows_the_same_routes_and_judges_crcs_alike() {
    let message = for_connection(291, MATRIX_B);
    let file = tempfile::NamedTempFile::new().unwrap();
    let last_status = |link_type, frames: &[Vec<u8>]| {
        fs::write(&file, USUAL.pcapng(link_type, frames)).unwrap();
        tshark(file.path(), &[CRC_STATUS]).pop().unwrap().remove(CRC_STATUS)
    };
    // Without a setting, tshark gives link types 147 and 188 to no dissector.
    for (link_type, frames) in
        routes(&message).iter().filter(|(link, _)| ![147, 188].contains(link))
    {
        assert_eq!(last_status(*link_type, frames), Some(vec![1]), "{frames:02x?}");
    }
    assert_eq!(last_status(1, &[whole(&with_bad_crc(message))]), Some(vec![0]));
}
