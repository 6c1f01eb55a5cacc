//! What an allocation IE settles about its burst.

use crate::map::{BandAmc, Bands, CompactIe, Harq, Normal, Safety, Size};
use crate::phy::Spid;
use crate::{Diuc, Nep};

/// The tables for Nsch, shortened DIUCs and companded subchannels are unknown, so those fields
/// settle nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Settled {
    pub nep: Option<Nep>,
    pub diuc: Option<Diuc>,
    /// A subchannel is taken for a slot.
    pub slots: Option<usize>,
    pub spid: Option<Spid>,
    /// How often each slot is sent, if more than once.
    pub repeats: Option<u8>,
}

impl Settled {
    pub fn by(allocation: &CompactIe) -> Self {
        let mut settled = Self::default();
        if let Some(Harq::Present { spid, .. }) = allocation.harq() {
            settled.spid = Spid::new(spid);
        }
        if let CompactIe::Normal(Normal { size, .. })
        | CompactIe::BandAmc(BandAmc { size, .. })
        | CompactIe::Safety(Safety { size, .. }) = allocation
            && let Size::CtcIr { nep, .. } = size
        {
            settled.nep = Some(*nep);
        }
        match allocation {
            CompactIe::BandAmc(allocation) => settled.slots = subchannels(allocation),
            CompactIe::Diuc(burst) => {
                settled.diuc = Some(burst.diuc);
                settled.slots = Some(burst.subchannels.into());
                settled.repeats =
                    (burst.repetition > 0).then(|| burst.repetition.saturating_mul(2));
            }
            _ => {}
        }
        settled
    }
}

/// In allocation mode 0 one count holds for each band, and in mode 1 each band has its own.
fn subchannels(BandAmc { bands, allocation_mode, counts, .. }: &BandAmc) -> Option<usize> {
    let counted: usize = counts.iter().copied().map(usize::from).sum();
    match (allocation_mode, bands) {
        (0, Bands::Bitmap(bitmap)) => Some(counted * bitmap.count_ones() as usize),
        (0, Bands::List(indices)) => Some(counted * indices.len()),
        (1, _) => Some(counted),
        _ => None,
    }
}
