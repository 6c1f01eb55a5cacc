//! The bit interleaver that follows the convolutional code.

use crate::Modulation;

const COLUMNS: usize = 16;

/// Where input bit `k` of a block of `block_bits` coded bits, a whole number of slots, goes.
pub(crate) fn interleaved_position(k: usize, block_bits: usize, modulation: Modulation) -> usize {
    // Neighbours first go to distant subcarriers, and then take turns at the weak bits of an axis.
    let spread = block_bits / COLUMNS * (k % COLUMNS) + k / COLUMNS;
    let axis_bits = modulation.bits_per_symbol() / 2;
    let rotated = (spread + block_bits - COLUMNS * spread / block_bits) % axis_bits;
    spread - spread % axis_bits + rotated
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulation::{Qam16, Qam64, Qpsk};
    use crate::phy::fec::bits::unpack;
    use crate::phy::fec::testing::example;

    #[test]
    fn matches_the_standards_example() {
        let mut interleaved = vec![false; 192];
        for (k, bit) in unpack(&example::ENCODED).into_iter().enumerate() {
            interleaved[interleaved_position(k, 192, Qpsk)] = bit;
        }
        assert_eq!(interleaved, unpack(&example::INTERLEAVED));
    }

    #[test]
    fn neighbours_take_turns_at_the_bits_of_an_axis() {
        let first_four =
            |n, modulation| [0, 1, 2, 3].map(|k| interleaved_position(k, n, modulation));
        assert_eq!(first_four(192, Qam16), [0, 12 + 1, 24, 36 + 1]);
        assert_eq!(first_four(288, Qam64), [0, 18 + 2, 36 + 1, 54]);
    }

    #[test]
    fn is_a_permutation_at_every_size() {
        for modulation in [Qpsk, Qam16, Qam64] {
            for n in (1..=6).map(|slots| 48 * slots * modulation.bits_per_symbol()) {
                let mut places: Vec<_> =
                    (0..n).map(|k| interleaved_position(k, n, modulation)).collect();
                places.sort_unstable();
                assert!(places.into_iter().eq(0..n), "{modulation}, {n} bits");
            }
        }
    }
}
