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

    /// The noise on a burst of so many tones.
    pub fn noise(self, tones: usize, variance: f64) -> Noise {
        Noise {
            generators: vec![self.generator(Purpose::Noise)],
            tones,
            deviation: variance.sqrt(),
        }
    }
}

/// White noise, added a piece at a time. It is drawn as if for one whole antenna after the other,
/// so it does not depend on where the pieces end.
pub(super) struct Noise {
    /// One for each antenna that has been reached.
    generators: Vec<ChaCha8Rng>,
    tones: usize,
    deviation: f64,
}

impl Noise {
    /// Adds to the next tones of each antenna.
    pub fn add(&mut self, received: &mut [Vec<Complex>]) {
        if self.deviation == 0.0 {
            return;
        }
        for (antenna, tones) in received.iter_mut().enumerate() {
            if antenna == self.generators.len() {
                let mut generator = self.generators[antenna - 1].clone();
                (tones.len()..self.tones).for_each(|_| _ = gaussian(&mut generator, 1.0));
                self.generators.push(generator);
            }
            let generator = &mut self.generators[antenna];
            tones.iter_mut().for_each(|tone| *tone += gaussian(generator, self.deviation));
        }
    }
}

/// A complex Gaussian number whose mean power is the square of `deviation`.
#[inline(always)]
pub(super) fn gaussian(generator: &mut ChaCha8Rng, deviation: f64) -> Complex {
    let mut part = || StandardNormal.sample(generator);
    Complex::new(part(), part()).scale(deviation * std::f64::consts::FRAC_1_SQRT_2)
}
