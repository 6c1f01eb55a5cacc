//! A soft wrap-around Viterbi decoder.

use super::{STATES, outputs};
use crate::phy::fec::bits::{cheapest, lesser};

/// The steps run before the block, to learn its start state, and after it, for the survivors to
/// merge. Rate 3/4 is the slowest to do either.
pub(super) const OVERLAP: usize = 96;

const BUTTERFLIES: usize = STATES / 2;

/// X and Y on the branch from state k to state 2k: 1.0 for a one, and -1.0 for a zero.
const SIGNS: [[f32; BUTTERFLIES]; 2] = {
    let mut signs = [[0.0; BUTTERFLIES]; 2];
    let mut k = 0;
    while k < BUTTERFLIES {
        let [x, y] = outputs(2 * k);
        signs[0][k] = if x { 1.0 } else { -1.0 };
        signs[1][k] = if y { 1.0 } else { -1.0 };
        k += 1;
    }
    signs
};

/// By input bit and butterfly, the oldest bit of the state that the survivor came from.
type Decisions = [[bool; BUTTERFLIES]; 2];

pub(in crate::phy::fec) fn decode(mother: &[f32]) -> Vec<bool> {
    let (pairs, _) = mother.as_chunks::<2>();
    let length = pairs.len();
    let circle = pairs.iter().cycle().skip(length - OVERLAP % length);

    let mut costs = [0.0; STATES];
    let history: Vec<Decisions> =
        circle.take(OVERLAP + length + OVERLAP).map(|&pair| advance(&mut costs, pair)).collect();

    let mut state = cheapest(&costs);
    let mut payload = vec![false; length + OVERLAP];
    for (bit, decisions) in payload.iter_mut().zip(&history[OVERLAP..]).rev() {
        let (butterfly, input) = (state / 2, state % 2);
        *bit = input == 1;
        state = butterfly + BUTTERFLIES * usize::from(decisions[input][butterfly]);
    }
    payload.truncate(length);
    payload
}

/// One trellis step. Butterfly k leads from states k and k + 32 to states 2k and 2k + 1.
///
/// A path pays only for the bits that it contradicts, so the costs need no normalising.
fn advance(costs: &mut [f32; STATES], [x, y]: [f32; 2]) -> Decisions {
    let before = *costs;
    let mut decisions = [[false; BUTTERFLIES]; 2];
    for k in 0..BUTTERFLIES {
        // Both generators tap the newest and the oldest bit, so flipping either flips X and Y.
        let (x, y) = (SIGNS[0][k] * x, SIGNS[1][k] * y);
        let straight = x.max(0.0) + y.max(0.0);
        let crossed = (-x).max(0.0) + (-y).max(0.0);
        for (input, (low, high)) in [(straight, crossed), (crossed, straight)].iter().enumerate() {
            let (low, high) = (before[k] + low, before[k + BUTTERFLIES] + high);
            costs[2 * k + input] = lesser(high, low);
            decisions[input][k] = high < low;
        }
    }
    decisions
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::fec::bits::unpack;
    use crate::phy::fec::testing::{Random, combined};
    use crate::phy::fec::{Block, CodeRate};

    /// Exact maximum likelihood, for up to 128 bits: the best closed path from each start state.
    fn decode_exactly(mother: &[f32]) -> Vec<bool> {
        const NO_PATH: (f32, u128) = (f32::NEG_INFINITY, 0);
        let labels: [_; 2 * STATES] =
            std::array::from_fn(|register| outputs(register).map(f32::from));
        let best_closed_path = |start: usize| {
            let mut paths = [NO_PATH; STATES];
            paths[start] = (0.0, 0);
            for llrs in mother.chunks(2) {
                let extend = |register: usize| {
                    let ((score, bits), [x, y]) = (paths[register >> 1], labels[register]);
                    (score - x * llrs[0] - y * llrs[1], bits << 1 | register as u128 & 1)
                };
                paths = std::array::from_fn(|state| {
                    let rivals = [extend(state), extend(state + STATES)];
                    rivals[usize::from(rivals[1].0 > rivals[0].0)]
                });
            }
            paths[start]
        };
        let (_, bits) =
            (0..STATES).map(best_closed_path).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        (0..mother.len() / 2).rev().map(|place| bits >> place & 1 == 1).collect()
    }

    /// Wrapping around costs most in the shortest blocks.
    #[test]
    fn is_within_a_tenth_of_a_decibel_of_maximum_likelihood() {
        for (bytes, rate, es_n0_db) in [
            (6, CodeRate::Half, 1.0),
            (12, CodeRate::TwoThirds, 3.0),
            (9, CodeRate::ThreeQuarters, 4.0),
        ] {
            let block = Block::cc(bytes, rate);
            let errors = |decode: fn(&[f32]) -> Vec<bool>, es_n0_db| {
                // One seed gives every decoder the same payloads and the same noise.
                let mut random = Random::new(2);
                let fails = |_: &u32| {
                    let payload = random.bytes(bytes);
                    let soft = random.awgn(block, &payload, es_n0_db);
                    decode(&combined(block, &soft)) != unpack(&payload)
                };
                (0..500).filter(fails).count()
            };
            let exact = errors(decode_exactly, es_n0_db);
            let [level, helped] = [0.0, 0.1].map(|gain| errors(decode, es_n0_db + gain));
            println!("CC {rate}: {exact} errors exactly, {level} wrapping, {helped} 0.1 dB higher");
            assert!((50..250).contains(&exact), "the comparison needs the waterfall");
            assert!(helped <= exact);
        }
    }
}
