//! The library's options, filled under the flags' names, give what the flags give.

use std::ops::ControlFlow;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use wimax_mimo_ie::replay::{self, LoopbackOptions, ReceiveOptions, Signal};
use wimax_mimo_ie::{Context, decode};

use crate::run::run;

const IE: &str = "e14b1452";

fn signal() -> Signal {
    let ie = decode(&hex::decode(IE).unwrap(), 0, Context::default()).unwrap().ie;
    Signal::new(&ie, Context::default()).unwrap()
}

fn options<T: DeserializeOwned>(keys: &Value) -> T {
    serde_json::from_value(keys.clone()).unwrap()
}

fn printed(command: &str, keys: &Value) -> Value {
    let flag = |(key, value): (&String, &Value)| format!(" --{}={value}", key.replace('_', "-"));
    let flags: String = keys.as_object().unwrap().iter().map(flag).collect();
    run(&format!("{command}{}", flags.replace('"', ""))).json()
}

#[test]
fn each_call_gives_its_commands_record() {
    let keys = json!({"payload": "0x01,0x02", "fec": "CTC", "rate": "3/4", "demux_base": 1,
        "chain": "interleave_first", "antennas": 3, "codebook_bits": "3", "slots": 2});
    let stages = replay::transmit(&signal(), &options(&keys)).unwrap();
    assert_eq!(json!(stages), printed(&format!("transmit {IE}"), &keys));

    let keys = json!({"snr": 12, "transmissions": 2, "nep": 4, "spid": 1, "seed": 7, "rx": 3,
        "channel": "ped-b", "tx_correlation": 0.5, "doppler": 30, "cyclic_delay": 100,
        "allocation": "distributed", "encoding": "horizontal"});
    let report = replay::loopback(&signal(), &options(&keys)).unwrap();
    assert_eq!(json!(report), printed(&format!("loopback {IE}"), &keys));

    let keys = json!({"snr": 9, "bytes": 20, "precoder": "svd", "max_packets": 9, "min_errors": 3});
    let sweep = replay::simulate(&signal(), &options(&keys)).unwrap();
    let point = sweep.point(sweep.snrs[0], |_| ControlFlow::Continue(())).unwrap();
    assert_eq!(json!(point), printed(&format!("simulate {IE}"), &keys));

    assert_eq!(sweep.point(9.0, |_| ControlFlow::Break(())).unwrap().packets, 1);

    let keys = json!({"fec": "ctc", "schemes": "feedback", "bytes": 500, "backoff": 1.5});
    let selection = replay::select(&[24.0, 6.0], &options(&keys)).unwrap();
    assert_eq!(json!(selection), printed("select 24 6", &keys));
}

#[test]
fn values_stand_in_for_files() {
    let book = json!({"codebooks": [{"antennas": 2, "mt": 2, "words": vec![[[[0, 0], [1, 0]], [[1, 0], [0, 0]]]; 6]}]});
    let burst = json!({"codebook": book, "payload": [1, 2, 3]});
    let mut sent = replay::transmit(&signal(), &options(&burst)).unwrap().sent;
    assert_eq!(sent.antennas[0], sent.space_time[1]);

    sent.antennas.reverse();
    let gains = json!([[[0, 0], [1, 0]], [[1, 0], [0, 0]]]);
    let keys = json!({"iq": sent.antennas, "gains": gains, "codebook": book});
    let reception = replay::receive(&signal(), &options::<ReceiveOptions>(&keys)).unwrap();
    assert_eq!(reception.payload[..4], [1, 2, 3, 0xff]);
}

#[test]
fn a_wrong_key_or_name_is_refused() {
    for (keys, words) in [
        (json!({"slot": 4}), "unknown field `slot`"),
        (json!({"channel": "ped-a"}), "one of awgn, rayleigh, ped-b, veh-a"),
    ] {
        let error = serde_json::from_value::<LoopbackOptions>(keys).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
