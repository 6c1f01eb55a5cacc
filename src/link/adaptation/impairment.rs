//! How much noise spoils a coded bit: 0 where it is certain, 1 where it is lost.
//!
//! A code's error rate follows the mean of this over its bits, whichever stream and tone carries
//! them. That is what lets thresholds measured on one steady stream judge several unequal ones.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use super::scheme::MODULATIONS;
use crate::Modulation;
use crate::phy::{Bits, Code, qam};

/// The table runs from where every bit is lost to where every bit of 64QAM is certain.
const FIRST_DB: f64 = -30.0;
const STEP_DB: f64 = 0.25;
const ENTRIES: usize = 261;

/// Impairment against CINR, for one code and modulation.
pub(super) struct Impairment(Vec<f64>);

impl Impairment {
    pub fn of(code: Code, modulation: Modulation) -> &'static Self {
        static TABLES: [[OnceLock<Impairment>; MODULATIONS.len()]; 2] =
            [const { [const { OnceLock::new() }; MODULATIONS.len()] }; 2];
        let (tables, integrand): (_, Integrand) = match code {
            Code::Cc => (&TABLES[0], bhattacharyya),
            Code::Ctc => (&TABLES[1], equivocation),
        };
        tables[modulation as usize].get_or_init(|| {
            let levels = axis_levels(modulation);
            let entry = |step| integrate(integrand, &levels, FIRST_DB + STEP_DB * step as f64);
            Self((0..ENTRIES).map(entry).collect())
        })
    }

    pub fn at(&self, cinr_db: f64) -> f64 {
        let place = ((cinr_db - FIRST_DB) / STEP_DB).clamp(0.0, (ENTRIES - 1) as f64);
        let below = (place as usize).min(ENTRIES - 2);
        self.0[below] + (place - below as f64) * (self.0[below + 1] - self.0[below])
    }
}

/// Takes the densities of a received value, given that the bit is 0 and that it is 1.
type Integrand = fn(f64, f64) -> f64;

/// The CC fails at its nearest codewords, and this bounds how often.
fn bhattacharyya(zero: f64, one: f64) -> f64 {
    (zero * one).sqrt()
}

/// The CTC works near capacity, so what counts is the information that is lost.
fn equivocation(zero: f64, one: f64) -> f64 {
    let part = |own: f64| if own > 0.0 { own * ((zero + one).log2() - own.log2()) } else { 0.0 };
    (part(zero) + part(one)) / 2.0
}

/// The I axis as the mapper has it, by label.
fn axis_levels(modulation: Modulation) -> Vec<f64> {
    let bits = modulation.bits_per_symbol() / 2;
    let symbol = |label: usize| (0..2 * bits).map(move |bit| label >> bit & 1 == 1);
    let labels: Bits = (0..1 << bits).flat_map(symbol).collect();
    let symbols = qam::map(&labels, modulation).expect("whole symbols");
    symbols.iter().map(|symbol| symbol.re).collect()
}

/// The mean over an axis's bits, by the trapezoid rule.
fn integrate(integrand: Integrand, levels: &[f64], cinr_db: f64) -> f64 {
    let sigma = (10_f64.powf(-cinr_db / 10.0) / 2.0).sqrt();
    let (step, reach) = (sigma / 3.0, levels.iter().copied().fold(0.0, f64::max) + 6.0 * sigma);
    let scale = 2.0 / levels.len() as f64 / (sigma * TAU.sqrt());
    let bits = levels.len().ilog2() as usize;

    let mut sum = 0.0;
    for index in 0..(2.0 * reach / step) as usize {
        let value = step * index as f64 - reach;
        let mut densities = [[0.0; 2]; 3];
        for (label, level) in levels.iter().enumerate() {
            let density = scale * (-0.5 * ((value - level) / sigma).powi(2)).exp();
            (0..bits).for_each(|bit| densities[bit][label >> bit & 1] += density);
        }
        sum += densities[..bits].iter().map(|&[zero, one]| integrand(zero, one)).sum::<f64>();
    }
    sum * step / bits as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn qpsk_follows_theory() {
        for cinr_db in [-10.0, 0.0, 3.0, 10.0] {
            let expected = (-10_f64.powf(cinr_db / 10.0) / 2.0).exp();
            let found = Impairment::of(Code::Cc, Modulation::Qpsk).at(cinr_db);
            assert!((found - expected).abs() < 1e-6, "{cinr_db} dB: {found}");
        }
        // The Shannon limit of binary signalling at rate 1/2.
        assert!((Impairment::of(Code::Ctc, Modulation::Qpsk).at(0.187) - 0.5).abs() < 1e-3);
    }

    #[test]
    fn every_table_falls_from_lost_to_certain() {
        for (code, modulation) in MODULATIONS.iter().flat_map(|&m| [(Code::Cc, m), (Code::Ctc, m)])
        {
            let table = &Impairment::of(code, modulation).0;
            assert!(table[0] > 0.999 && table[ENTRIES - 1] < 1e-6, "{code} {modulation}");
            assert!(table.is_sorted_by(|a, b| a >= b), "{code} {modulation}");
        }
    }
}
