//! IQ files that a test can mix, disturb and damage.

use std::fs;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};
use serde_json::{Value, json};
use tempfile::TempDir;
use wimax_mimo_ie::phy::Complex;

use crate::run::{Run, run_in};

pub type Signals = Vec<Vec<Complex>>;

/// Matrix B on two antennas without a precoder, with 64QAM and QPSK.
pub const LOADED: &str = "e1491480";
/// Matrix C on two antennas.
pub const PLAIN: &str = "e13824";

/// A folder with a burst in `x.ant1.cf32` and so on.
pub struct Bench {
    pub folder: TempDir,
    pub stages: Value,
}

impl Bench {
    pub fn new(arguments: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let stages = run_in(folder.path(), &format!("transmit {arguments} --iq x")).exits(0).json();
        Self { folder, stages }
    }

    pub fn antennas(&self) -> Signals {
        serde_json::from_value(self.stages["antennas"].clone()).unwrap()
    }

    pub fn payload(&self) -> String {
        let layers = self.stages["layers"].as_array().unwrap();
        layers.iter().map(|layer| layer["payload"].as_str().unwrap()).collect()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), contents).unwrap();
    }

    pub fn record(&self, files: &Signals) {
        for (number, tones) in (1..).zip(files) {
            let parts = tones.iter().flat_map(|tone| [tone.re as f32, tone.im as f32]);
            let bytes: Vec<_> = parts.flat_map(f32::to_le_bytes).collect();
            self.write(&format!("x.ant{number}.cf32"), bytes);
        }
    }

    /// Replaces the files with what one more antenna than there are hears, and writes `g.json`.
    pub fn mix(&self, antennas: &Signals, snr_db: f64) {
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

    pub fn receive(&self, arguments: &str) -> Run {
        run_in(self.folder.path(), &format!("receive {arguments} --iq x"))
    }

    /// The departure from the burst that `arguments` describe, for the payload that was sent.
    #[track_caller]
    pub fn departure(&self, arguments: &str) -> Value {
        let run = self.receive(&format!("{arguments} --payload {}", self.payload()));
        run.exits(1).says("the signal departs").json()["departure"].take()
    }
}

pub fn with_noise(mut signals: Signals, snr_db: f64, seed: u64) -> Signals {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let deviation = (10_f64.powf(-snr_db / 10.0) / 2.0).sqrt();
    for tone in signals.iter_mut().flatten() {
        let mut part = || StandardNormal.sample(&mut random);
        *tone += Complex::new(part(), part()) * deviation;
    }
    signals
}
