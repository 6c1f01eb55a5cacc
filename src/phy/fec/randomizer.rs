//! The randomizer, 1 + x^14 + x^15, which starts afresh in every FEC block.

/// Stage r1 is the highest of the 15 bits, and r15 the lowest.
const SEED: u16 = 0b011_0111_0001_0101;

/// Randomizes one block's payload, or undoes that.
pub(crate) fn randomize(block: &mut [u8]) {
    let mut stages = SEED;
    for byte in block {
        for place in (0..8).rev() {
            let feedback = (stages ^ stages >> 1) & 1;
            stages = stages >> 1 | feedback << 14;
            *byte ^= (feedback as u8) << place;
        }
    }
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
