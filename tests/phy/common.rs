//! Short ways to make IEs, bursts and channels.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};
use wimax_mimo_ie::link::{LoopbackConfig, random_payload};
use wimax_mimo_ie::phy::{
    Bits, Burst, BurstConfig, BurstProfile, Channel, Code, CodeRate, Complex, ComplexMatrix,
    Estimate, FirstLayer, PlanError, SoftBuffer, Transmission,
};
use wimax_mimo_ie::{Builder, Matrix, MimoIe, Mode, Modulation, Mt, Nep};

pub const MODULATIONS: [Modulation; 3] = [Modulation::Qpsk, Modulation::Qam16, Modulation::Qam64];

pub fn ie(matrix: Matrix, mt: u8) -> Builder<Mode> {
    MimoIe::change_mode(matrix, mt)
}

pub fn mt(outputs: usize) -> Mt {
    Mt::new(outputs as u8).unwrap()
}

pub fn profile(code: Code, modulation: Modulation, rate: CodeRate) -> FirstLayer {
    FirstLayer::Profile(BurstProfile { code, modulation, rate })
}

pub fn nep(code: u8) -> FirstLayer {
    FirstLayer::Nep(Nep::new(code).unwrap())
}

pub fn try_plan(
    ie: Builder<Mode>,
    edit: impl FnOnce(&mut BurstConfig),
) -> Result<Burst, PlanError> {
    let mut config = BurstConfig::default();
    edit(&mut config);
    Burst::plan(&ie.build().unwrap().resolve().unwrap(), &config)
}

#[track_caller]
pub fn plan(ie: Builder<Mode>, edit: impl FnOnce(&mut BurstConfig)) -> Burst {
    try_plan(ie, edit).unwrap()
}

pub fn link(edit: impl FnOnce(&mut LoopbackConfig)) -> LoopbackConfig {
    let mut config = LoopbackConfig::default();
    edit(&mut config);
    config
}

pub fn full_payload(burst: &Burst) -> Vec<u8> {
    random_payload(burst.capacity_bytes(), 1)
}

pub fn send(burst: &Burst) -> Transmission {
    burst.transmit(&full_payload(burst)).unwrap()
}

pub fn decode(burst: &Burst, estimates: &[Vec<Estimate>]) -> Vec<u8> {
    let mut buffer = SoftBuffer::new(burst);
    buffer.combine(burst, estimates).unwrap();
    buffer.decode()
}

pub fn bits(text: &str) -> Bits {
    text.chars().map(|digit| digit == '1').collect()
}

pub fn entry(matrix: &ComplexMatrix, row: usize, column: usize) -> Complex {
    matrix.get(row, column).unwrap()
}

pub fn column(matrix: &ComplexMatrix, column: usize) -> Vec<Complex> {
    (0..matrix.rows()).map(|row| entry(matrix, row, column)).collect()
}

pub fn multiply(matrix: &ComplexMatrix, vector: &[Complex]) -> Vec<Complex> {
    assert_eq!(matrix.columns(), vector.len());
    let row = |row| vector.iter().enumerate().map(|(n, x)| entry(matrix, row, n) * x).sum();
    (0..matrix.rows()).map(row).collect()
}

/// aᴴb.
pub fn inner(a: &[Complex], b: &[Complex]) -> Complex {
    a.iter().zip(b).map(|(a, b)| a.conj() * b).sum()
}

#[track_caller]
pub fn assert_close(found: &[Complex], expected: &[Complex], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (n, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).norm() < tolerance, "entry {n} is {found}, not {expected}");
    }
}

/// Complex Gaussian numbers, and channels made of them.
pub struct Gaussian(ChaCha8Rng);

impl Gaussian {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Values of mean power 1.
    pub fn values(&mut self, count: usize) -> Vec<Complex> {
        let mut part = || StandardNormal.sample(&mut self.0);
        (0..count).map(|_| Complex::new(part(), part()) / 2_f64.sqrt()).collect()
    }

    pub fn matrix(&mut self, rows: usize, columns: usize) -> ComplexMatrix {
        let rows: Vec<_> = (0..rows).map(|_| self.values(columns)).collect();
        ComplexMatrix::from_rows(&rows).unwrap()
    }

    /// Sends a one-antenna burst through white noise alone, and equalizes it.
    pub fn awgn(&mut self, burst: &Burst, payload: &[u8], snr_db: f64) -> Vec<Vec<Estimate>> {
        let variance = 10_f64.powf(-snr_db / 10.0);
        let sent = burst.transmit(payload).unwrap().antennas.remove(0);
        let noise = self.values(sent.len());
        let received = sent.iter().zip(noise).map(|(tone, noise)| tone + noise * variance.sqrt());
        let channel = Channel::flat(ComplexMatrix::from_rows(&[[Complex::ONE]]).unwrap());
        burst.equalize(&[received.collect()], &channel, variance).unwrap()
    }
}
