//! Slot concatenation: how one stream's slots are shared among FEC blocks.

use super::{Block, BurstProfile, Code, NoSuchProfile};

const SYMBOLS_PER_SLOT: usize = 48;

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
    SYMBOLS_PER_SLOT * profile.modulation.bits_per_symbol()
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
