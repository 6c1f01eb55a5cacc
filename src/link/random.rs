//! Payloads, fading and noise from a seed.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

use crate::phy::Complex;

/// Bytes that depend on the seed alone. A longer payload starts with the shorter one.
///
/// # Panics
///
/// If that many bytes cannot be allocated.
pub fn random_payload(bytes: usize, seed: u64) -> Vec<u8> {
    PacketSeed { seed, packet: 0 }.payload(bytes)
}

/// Fixes all that is random about one packet, whichever thread sends it.
#[derive(Clone, Copy, Debug)]
pub(super) struct PacketSeed {
    pub seed: u64,
    pub packet: u64,
}

/// Each has its own stream of the generator, so that one seed gives the same channels at every SNR
/// and for every size of burst.
pub(super) enum Purpose {
    Payload,
    Fading,
    Noise,
}

impl PacketSeed {
    pub fn generator(self, purpose: Purpose) -> ChaCha8Rng {
        let mut generator = ChaCha8Rng::seed_from_u64(self.seed);
        generator.set_stream(self.packet << 2 | purpose as u64);
        generator
    }

    pub fn payload(self, bytes: usize) -> Vec<u8> {
        let mut payload = vec![0; bytes];
        self.generator(Purpose::Payload).fill_bytes(&mut payload);
        payload
    }

    pub fn add_noise(self, received: &mut [Vec<Complex>], variance: f64) {
        let (mut generator, deviation) = (self.generator(Purpose::Noise), variance.sqrt());
        for antenna in received {
            antenna.iter_mut().for_each(|tone| *tone += gaussian(&mut generator, deviation));
        }
    }
}

/// A complex Gaussian number whose mean power is the square of `deviation`.
pub(super) fn gaussian(generator: &mut ChaCha8Rng, deviation: f64) -> Complex {
    let mut part = || StandardNormal.sample(generator);
    Complex::new(part(), part()).scale(deviation * std::f64::consts::FRAC_1_SQRT_2)
}
