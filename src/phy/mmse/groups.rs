//! Which space-time blocks meet the same channel, and so can share a filter.

use crate::phy::ToneGains;

/// Each group is a chain of blocks, from its leader on.
pub(super) struct Groups {
    leaders: Vec<usize>,
    /// For each block, the next of its group, or 0 if there is none.
    next: Vec<u32>,
}

impl Groups {
    pub fn new(gains: &ToneGains, block_tones: usize) -> Self {
        let of_tone = gains.of_tone();
        let mut leaders = Vec::with_capacity(gains.matrices());
        let mut next = vec![0; of_tone.len() / block_tones];
        // For each matrix, the latest block whose first tone has it.
        let mut latest = vec![None::<u32>; gains.matrices()];
        for (block, own) in (0..).zip(of_tone.chunks_exact(block_tones)) {
            let is_alike = |other: &usize| {
                (1..block_tones).all(|tone| of_tone[other * block_tones + tone] == own[tone])
            };
            let earlier = latest[own[0] as usize].replace(block);
            match earlier.map(|earlier| earlier as usize).filter(is_alike) {
                Some(earlier) => next[earlier] = block,
                None => leaders.push(block as usize),
            }
        }
        Self { leaders, next }
    }

    pub fn leaders(&self) -> &[usize] {
        &self.leaders
    }

    /// The blocks of a group, with its leader.
    #[inline(always)]
    pub fn members(&self, leader: usize) -> impl Iterator<Item = usize> {
        let next = |&block: &usize| Some(self.next[block] as usize).filter(|&next| next != 0);
        std::iter::successors(Some(leader), next)
    }
}
