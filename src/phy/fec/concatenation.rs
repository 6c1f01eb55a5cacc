//! Slot concatenation: how one stream's slots are shared among FEC blocks.

use super::{Block, BurstProfile, Code, NoSuchProfile};
use crate::phy::TONES_PER_SLOT;

/// The CTC's encoders cannot bite their tails on a multiple of seven couples.
const FORBIDDEN_CTC_SLOTS: usize = 7;

/// The payload that one slot of one stream carries.
pub(crate) fn bytes_per_slot(profile: BurstProfile) -> Result<usize, NoSuchProfile> {
    profile.fec_code_type()?;
    let (payload, coded) = profile.rate.fraction();
    Ok(coded_bits_per_slot(profile) * payload / coded / 8)
}

/// The blocks that fill `slots` slots of one stream, in order.
pub(crate) fn profile_blocks(
    profile: BurstProfile,
    slots: usize,
) -> Result<Vec<Block>, NoSuchProfile> {
    let (bytes, coded_bits) = (bytes_per_slot(profile)?, coded_bits_per_slot(profile));
    let block = |slots| match profile.code {
        Code::Cc => Block::cc(slots * bytes, profile.rate),
        Code::Ctc => Block::ctc(slots * bytes, slots * coded_bits),
    };
    Ok(block_slots(profile.code, slots, profile.max_block_slots()?)
        .into_iter()
        .map(block)
        .collect())
}

fn coded_bits_per_slot(profile: BurstProfile) -> usize {
    TONES_PER_SLOT * profile.modulation.bits_per_symbol()
}

fn block_slots(code: Code, slots: usize, most: usize) -> Vec<usize> {
    let forbidden = |slots| code == Code::Ctc && slots == FORBIDDEN_CTC_SLOTS;
    match (slots / most, slots % most) {
        (full, 0) => vec![most; full],
        (0, _) if forbidden(slots) => vec![4, 3],
        (0, _) => vec![slots],
        (full, spare) => {
            // The spare slots share with the last full block, so that no block is very short.
            let (first, second) = ((most + spare).div_ceil(2), (most + spare) / 2);
            let moved = usize::from(forbidden(first) || forbidden(second));
            let mut blocks = vec![most; full - 1];
            blocks.extend([first + moved, second - moved]);
            blocks
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulation::Qpsk;
    use crate::phy::fec::CodeRate::{FiveSixths, Half};
    use crate::phy::fec::testing::profile;

    fn slots_of_blocks(profile: BurstProfile, slots: usize) -> Vec<usize> {
        let blocks = profile_blocks(profile, slots).unwrap();
        blocks.iter().map(|block| block.coded_bits() / coded_bits_per_slot(profile)).collect()
    }

    #[test]
    fn spare_slots_share_with_the_last_full_block() {
        let split = |slots| slots_of_blocks(profile(Code::Cc, Qpsk, Half), slots);
        assert_eq!(split(0), [0; 0]);
        assert_eq!(split(5), [5]);
        assert_eq!(split(6), [6]);
        assert_eq!(split(7), [4, 3]);
        assert_eq!(split(18), [6, 6, 6]);
        assert_eq!(split(20), [6, 6, 4, 4]);
        assert_eq!(split(23), [6, 6, 6, 5]);
    }

    #[test]
    fn the_ctc_avoids_seven_slots() {
        let split = |slots| slots_of_blocks(profile(Code::Ctc, Qpsk, Half), slots);
        assert_eq!(split(7), [4, 3]);
        let last_two = [[6, 5], [6, 6], [8, 5], [8, 6], [9, 6], [8, 8], [9, 8], [9, 9], [10, 9]];
        for (spare, [first, second]) in (1..).zip(last_two) {
            assert_eq!(split(10 + spare), [first, second]);
            assert_eq!(split(30 + spare), [10, 10, first, second]);
        }
    }

    #[test]
    fn blocks_fill_the_slots_at_every_profile() {
        let most_slots = [6, 4, 3, 2, 2, 1, 1, 10, 6, 5, 3, 3, 2, 2, 2];
        let slot_bytes = [6, 9, 12, 18, 18, 24, 27, 6, 9, 12, 18, 18, 24, 27, 30];
        for ((profile, most), bytes) in BurstProfile::all().zip(most_slots).zip(slot_bytes) {
            assert_eq!(bytes_per_slot(profile), Ok(bytes));
            assert_eq!(slots_of_blocks(profile, 60), vec![most; 60 / most], "{profile}");
            for slots in 1..60 {
                let blocks = profile_blocks(profile, slots).unwrap();
                assert!(blocks.iter().all(|block| block.code() == profile.code));
                assert_eq!(blocks.iter().map(Block::payload_bytes).sum::<usize>(), slots * bytes);
                assert_eq!(slots_of_blocks(profile, slots).iter().sum::<usize>(), slots);
            }
        }
    }

    #[test]
    fn a_missing_profile_has_no_blocks() {
        let profile = profile(Code::Ctc, Qpsk, FiveSixths);
        assert_eq!(bytes_per_slot(profile), Err(NoSuchProfile { profile }));
        assert_eq!(profile_blocks(profile, 1), Err(NoSuchProfile { profile }));
    }
}
