//! The three tables, the thresholds, and the choice that is made with them.

mod choice;
mod tables;
mod thresholds;

use wimax_mimo_ie::Modulation::{self, Qam16, Qam64, Qpsk};
use wimax_mimo_ie::link::adaptation::Scheme;
use wimax_mimo_ie::phy::{Burst, BurstConfig, Code, FirstLayer};

/// Reads bits a symbol, such as `62`.
fn loading(bits: &str) -> Vec<Modulation> {
    bits.bytes().map(|digit| [Qpsk, Qam16, Qam64][usize::from(digit - b'2') / 2]).collect()
}

fn config(scheme: Scheme, code: Code, bytes: usize) -> BurstConfig {
    let mut config = BurstConfig::default();
    config.first_layer = FirstLayer::Profile(scheme.burst_profile(code));
    config.payload_bytes = Some(bytes);
    config
}

fn burst(scheme: Scheme, code: Code, bytes: usize) -> Burst {
    let mode = scheme.ie().build().unwrap().resolve().unwrap();
    Burst::plan(&mode, &config(scheme, code, bytes)).unwrap()
}
