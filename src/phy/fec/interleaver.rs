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
