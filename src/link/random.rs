//! Payloads, channels and noise from a seed.

use nalgebra::DMatrix;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

use crate::phy::{Complex, ComplexMatrix};

/// Each has its own stream of the generator, so that one seed gives the same channels at every SNR
/// and for every size of burst.
enum Purpose {
    Payload,
    Fading,
    Noise,
}

/// Bytes that depend on the seed alone. A longer payload starts with the shorter one.
pub fn random_payload(bytes: usize, seed: u64) -> Vec<u8> {
    let mut payload = vec![0; bytes];
    generator(seed, Purpose::Payload).fill_bytes(&mut payload);
    payload
}

/// Flat Rayleigh fading and white Gaussian noise.
pub(super) struct RayleighChannel {
    fading: ChaCha8Rng,
    noise: ChaCha8Rng,
    rx: usize,
    noise_variance: f64,
}

impl RayleighChannel {
    pub fn new(rx: usize, noise_variance: f64, seed: u64) -> Self {
        let [fading, noise] =
            [Purpose::Fading, Purpose::Noise].map(|purpose| generator(seed, purpose));
        Self { fading, noise, rx, noise_variance }
    }

    /// Draws new gains, and returns them with what each receive antenna hears.
    pub fn carry(&mut self, antennas: &[Vec<Complex>]) -> (ComplexMatrix, Vec<Vec<Complex>>) {
        let draw = |_, _| gaussian(&mut self.fading, 1.0);
        let gains = ComplexMatrix(DMatrix::from_fn(self.rx, antennas.len(), draw));
        let mut received = gains.mix(antennas);
        for tone in received.iter_mut().flatten() {
            *tone += gaussian(&mut self.noise, self.noise_variance);
        }
        (gains, received)
    }
}

fn generator(seed: u64, purpose: Purpose) -> ChaCha8Rng {
    let mut generator = ChaCha8Rng::seed_from_u64(seed);
    generator.set_stream(purpose as u64);
    generator
}

fn gaussian(generator: &mut ChaCha8Rng, variance: f64) -> Complex {
    let mut part = || StandardNormal.sample(generator);
    Complex::new(part(), part()).scale((variance / 2.0).sqrt())
}
