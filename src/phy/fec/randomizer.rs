//! The randomizer, 1 + x^14 + x^15, which starts afresh in every FEC block.

/// Stage r1 is the highest of the 15 bits, and r15 the lowest.
const SEED: u16 = 0b011_0111_0001_0101;

/// The largest block: a Nep of 4800 bits.
const MAX_BYTES: usize = 600;

static SEQUENCE: [u8; MAX_BYTES] = {
    let (mut sequence, mut stages) = ([0; MAX_BYTES], SEED);
    let mut bit = 0;
    while bit < 8 * MAX_BYTES {
        let feedback = (stages ^ stages >> 1) & 1;
        stages = stages >> 1 | feedback << 14;
        sequence[bit / 8] = sequence[bit / 8] << 1 | feedback as u8;
        bit += 1;
    }
    sequence
};

/// Randomizes one block's payload, or undoes that.
pub(crate) fn randomize(block: &mut [u8]) {
    SEQUENCE[..block.len()].iter().zip(block).for_each(|(mask, byte)| *byte ^= mask);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phy::fec::testing::example;

    #[test]
    fn matches_the_standards_example_both_ways() {
        let mut block = example::INPUT;
        randomize(&mut block);
        assert_eq!(block, example::RANDOMIZED);
        randomize(&mut block);
        assert_eq!(block, example::INPUT);
    }
}
