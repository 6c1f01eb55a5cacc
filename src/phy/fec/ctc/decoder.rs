//! An iterative max-log-MAP decoder. Its metrics are costs: minus a log-likelihood.

use std::array;

use super::permutation::{Size, Source};
use super::split;
use super::trellis::{BRANCHES, STATES};
use crate::phy::fec::bits::{cheapest, lesser, pair_costs};

pub(super) const ITERATIONS: usize = 8;

/// Max-log-MAP is too sure of itself, so each decoder believes only this much of the other.
const EXTRINSIC_SCALE: f32 = 0.75;

type PairCosts = [f32; 4];
type StateCosts = [f32; STATES];

pub(in crate::phy::fec) fn decode(mother: &[f32]) -> Vec<bool> {
    let size = Size::of(mother.len() / 6);
    let received = |[first, second]: [usize; 2]| pair_costs(mother[first], mother[second]);

    let mut systematic = vec![[0.0; 4]; size.couples];
    let mut decoders = [
        Constituent::new((0..size.couples).map(|index| Source { index, exchanged: false })),
        Constituent::new(size.sources()),
    ];
    for (index, places) in Size::tables(size.couples).places().enumerate() {
        systematic[index] = received(places.couple);
        for (decoder, parities) in decoders.iter_mut().zip(places.parities) {
            decoder.steps[index].parities = received(parities);
        }
    }

    let mut extrinsic = vec![[0.0; 4]; size.couples];
    for _ in 0..ITERATIONS {
        for decoder in &mut decoders {
            decoder.take_priors(&systematic, &extrinsic);
            decoder.run_forward();
            decoder.run_backward(&mut extrinsic);
        }
    }

    let [_, last] = decoders;
    last.decisions(&extrinsic)
}

/// The decoder of one constituent code. Its arguments are in the payload's order.
struct Constituent {
    steps: Vec<Step>,
    /// The trellis is a circle, so each pass starts from the costs with which the last one ended.
    forward_boundary: StateCosts,
    backward_boundary: StateCosts,
}

struct Step {
    source: Source,
    /// What the channel says of Y and W.
    parities: PairCosts,
    /// What the channel and the other decoder say of A and B.
    prior: PairCosts,
    /// The cheapest way to each state that this step can start in.
    forward: StateCosts,
}

impl Constituent {
    fn new(sources: impl Iterator<Item = Source>) -> Self {
        let unknown = [0.0; STATES];
        let step = |source| Step { source, parities: [0.0; 4], prior: [0.0; 4], forward: unknown };
        let steps = sources.map(step).collect();
        Self { steps, forward_boundary: unknown, backward_boundary: unknown }
    }

    fn take_priors(&mut self, systematic: &[PairCosts], extrinsic: &[PairCosts]) {
        for Step { source, prior, .. } in &mut self.steps {
            let (channel, other) = (systematic[source.index], extrinsic[source.index]);
            let sum = array::from_fn(|couple| channel[couple] + EXTRINSIC_SCALE * other[couple]);
            *prior = oriented(sum, *source);
        }
    }

    fn run_forward(&mut self) {
        let mut before = self.forward_boundary;
        for step in &mut self.steps {
            step.forward = before;
            let mut after = [f32::INFINITY; STATES];
            for (state, branches) in BRANCHES.iter().enumerate() {
                for (couple, branch) in branches.iter().enumerate() {
                    let cost = step.prior[couple] + step.parities[branch.parities];
                    after[branch.next] = lesser(after[branch.next], before[state] + cost);
                }
            }
            before = normalised(after);
        }
        self.forward_boundary = before;
    }

    /// Also replaces `extrinsic` with what this code alone adds about each couple.
    fn run_backward(&mut self, extrinsic: &mut [PairCosts]) {
        let mut after = self.backward_boundary;
        for step in self.steps.iter().rev() {
            let mut before = [f32::INFINITY; STATES];
            let mut learnt = [f32::INFINITY; 4];
            for (state, branches) in BRANCHES.iter().enumerate() {
                for (couple, branch) in branches.iter().enumerate() {
                    let onward = step.parities[branch.parities] + after[branch.next];
                    before[state] = lesser(before[state], step.prior[couple] + onward);
                    learnt[couple] = lesser(learnt[couple], step.forward[state] + onward);
                }
            }
            extrinsic[step.source.index] = oriented(normalised(learnt), step.source);
            after = normalised(before);
        }
        self.backward_boundary = after;
    }

    /// The likeliest payload, given the `extrinsic` of this decoder's last pass.
    fn decisions(&self, extrinsic: &[PairCosts]) -> Vec<bool> {
        let mut couples = vec![[false; 2]; self.steps.len()];
        for &Step { source, prior, .. } in &self.steps {
            let (prior, learnt) = (oriented(prior, source), extrinsic[source.index]);
            let posterior: PairCosts = array::from_fn(|couple| prior[couple] + learnt[couple]);
            couples[source.index] = split(cheapest(&posterior));
        }
        couples.into_flattened()
    }
}

fn oriented(costs: PairCosts, source: Source) -> PairCosts {
    array::from_fn(|couple| costs[source.orient(couple)])
}

fn normalised<const N: usize>(costs: [f32; N]) -> [f32; N] {
    let least = costs.into_iter().fold(f32::INFINITY, lesser);
    costs.map(|cost| cost - least)
}

#[cfg(test)]
mod tests {
    use crate::phy::fec::Block;
    use crate::phy::fec::testing::{Random, combined, decoded};

    /// Couples, Es/N0 in dB, a separate decoder's block error rate, and half its last digit.
    const REFERENCE: [(usize, f32, f64, f64); 5] = [
        (24, 1.0, 0.41, 0.005),
        (24, 2.0, 0.11, 0.005),
        (24, 3.0, 0.013, 0.0005),
        (240, 1.0, 0.29, 0.005),
        (240, 1.5, 0.025, 0.0005),
    ];
    const REFERENCE_ERRORS: u32 = 200;
    const ERRORS: u32 = 300;

    /// Two-sided 99% at each point, which is at least 95% for the five together.
    const Z: f64 = 2.576;

    /// The variance of the logarithm of a rate measured by running until so many errors.
    fn log_variance(rate: f64, errors: u32) -> f64 {
        (1.0 - rate) / f64::from(errors)
    }

    #[test]
    fn block_error_rates_match_a_separate_decoder() {
        let mut random = Random::new(5);
        for (couples, es_n0_db, reference, rounding) in REFERENCE {
            let block = Block::ctc(couples / 4, 4 * couples);
            let (mut errors, mut blocks) = (0, 0);
            while errors < ERRORS && blocks < 100_000 {
                let payload = random.bytes(block.payload_bytes());
                let soft = random.awgn(block, &payload, es_n0_db);
                errors += u32::from(decoded(block, &combined(block, &soft)) != payload);
                blocks += 1;
            }
            let rate = f64::from(errors) / f64::from(blocks);

            let variance = log_variance(rate, ERRORS) + log_variance(reference, REFERENCE_ERRORS);
            let factor = (Z * variance.sqrt()).exp();
            let accepted = (reference - rounding) / factor..=(reference + rounding) * factor;
            println!(
                "CTC N = {couples} at {es_n0_db:.1} dB: {errors}/{blocks} = {rate:.4}, \
                 reference {reference}, accepted {accepted:.4?}"
            );
            assert!(accepted.contains(&rate));
        }
    }
}
