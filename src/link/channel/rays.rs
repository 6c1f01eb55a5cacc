//! One draw of a channel, as a sum of rays that each have a delay and a Doppler shift.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};

use rand::RngExt;

use super::allocation::Place;
use super::model::{ITU_TAPS, turn};
use super::{ChannelModel, ChannelProfile, SYMBOL_SECONDS};
use crate::link::random::{PacketSeed, Purpose, gaussian};
use crate::phy::{Complex, ComplexMatrix};

/// Rays have Gaussian gains and random angles, so for any number of them a tap is Rayleigh and
/// has Clarke's correlation in time. More only make a single draw look more like the average.
const RAYS_PER_MOVING_TAP: usize = 16;

/// Matrices are receive antennas × transmit antennas, column after column.
#[derive(Clone, Debug)]
pub(super) struct Rays {
    pub model: ChannelModel,
    pub rx: usize,
    pub antennas: usize,
    /// A matrix for each ray, tap after tap.
    gains: Vec<Complex>,
    /// How far each ray turns in a symbol.
    radians: Vec<f64>,
}

impl Rays {
    pub fn draw(model: ChannelModel, antennas: usize, rx: usize, seed: PacketSeed) -> Self {
        if model.profile == ChannelProfile::Awgn {
            let step = -TAU / rx.max(antennas) as f64;
            let gain = |n| Complex::cis(step * (n % rx * (n / rx)) as f64);
            let gains = (0..rx * antennas).map(gain).collect();
            return Self { model, rx, antennas, gains, radians: vec![0.0] };
        }
        let mut generator = seed.generator(Purpose::Fading);
        let rays = if model.varies_in_time() { RAYS_PER_MOVING_TAP } else { 1 };
        let (mut gains, mut radians) = (Vec::<Complex>::new(), Vec::new());
        let rho = model.tx_correlation;
        for tap in model.profile.taps() {
            let deviation = (tap.power / rays as f64).sqrt();
            for ray in 0..rays {
                gains.extend((0..rx).map(|_| gaussian(&mut generator, deviation)));
                // Each antenna keeps ρ of its neighbour's gain, which gives ρ^|i−j|.
                for _ in rx..rx * antennas {
                    let own = gaussian(&mut generator, deviation * (1.0 - rho * rho).sqrt());
                    gains.push(rho * gains[gains.len() - rx] + own);
                }
                let angle = PI * (ray as f64 + generator.random::<f64>()) / rays as f64;
                radians.push(TAU * model.doppler_hz * SYMBOL_SECONDS * angle.cos());
            }
        }
        Self { model, rx, antennas, gains, radians }
    }

    /// The matrices at some places, end to end.
    pub fn matrices(&self, places: &[Place]) -> Vec<Complex> {
        let symbols = places.iter().map(|place| place.symbol);
        let (first, last) = (symbols.clone().min().unwrap_or(0), symbols.max().unwrap_or(0));
        let snapshots: Vec<_> = (first..=last).map(|symbol| self.at(symbol)).collect();
        let mut entries = Vec::with_capacity(places.len() * self.rx * self.antennas);
        for place in places {
            snapshots[place.symbol - first].push_gains(place.subcarrier, &mut entries);
        }
        entries
    }

    /// The same from the inputs of a precoder.
    pub fn matrices_behind(&self, precoder: &ComplexMatrix, places: &[Place]) -> Vec<Complex> {
        if self.model.cyclic_delay_ns > 0.0 {
            return precoder.behind(&self.matrices(places), self.rx);
        }
        // The rays are fewer than the places, and all that follows them treats the antennas alike.
        let (gains, radians) = (precoder.behind(&self.gains, self.rx), self.radians.clone());
        Self { antennas: precoder.columns(), gains, radians, ..*self }.matrices(places)
    }

    /// The channel during one symbol.
    fn at(&self, symbol: usize) -> Snapshot<'_> {
        let (size, taps) = (self.rx * self.antennas, self.model.profile.taps().len());
        let rays_per_tap = self.radians.len() / taps;
        let mut gains = vec![Complex::ZERO; size * taps];
        for (ray, (own, radians)) in self.gains.chunks_exact(size).zip(&self.radians).enumerate() {
            let turn = Complex::cis(radians * symbol as f64);
            let tap = gains.iter_mut().skip(ray / rays_per_tap).step_by(taps);
            tap.zip(own).for_each(|(sum, gain)| *sum += gain * turn);
        }
        Snapshot { rays: self, gains }
    }
}

struct Snapshot<'a> {
    rays: &'a Rays,
    /// For each entry of the matrix, its gain on each tap.
    gains: Vec<Complex>,
}

impl Snapshot<'_> {
    /// Appends the subcarrier's matrix.
    fn push_gains(&self, subcarrier: usize, entries: &mut Vec<Complex>) {
        let &Rays { ref model, rx, .. } = self.rays;
        let start = entries.len();
        match model.profile.taps() {
            [only] => self.push_sums([only.turns[subcarrier]], entries),
            taps => self.push_sums::<ITU_TAPS>(from_fn(|tap| taps[tap].turns[subcarrier]), entries),
        }
        if model.cyclic_delay_ns > 0.0 {
            let (step, mut delay) = (turn(model.cyclic_delay_ns, subcarrier), Complex::ONE);
            for column in entries[start..].chunks_exact_mut(rx) {
                column.iter_mut().for_each(|gain| *gain *= delay);
                delay *= step;
            }
        }
    }

    fn push_sums<const TAPS: usize>(&self, turns: [Complex; TAPS], entries: &mut Vec<Complex>) {
        let sum =
            |gains: &[Complex; TAPS]| (0..TAPS).map(|tap| turns[tap] * gains[tap]).sum::<Complex>();
        entries.extend(self.gains.as_chunks::<TAPS>().0.iter().map(sum));
    }
}
