//! The message around a case.

use super::random::Random;
use crate::map::{
    CidType, CompactIe, Cqich, Extension, Format, Harq, Message, Normal, Rcid, Size, State, Values,
    Writer,
};
use crate::{AllocationIndex, Context, HarqMode, Nep};

/// A format IE, a HARQ mode switch, an allocation and `ie`, whose Length must be its size. The
/// message reads the same whatever state earlier ones have left.
pub(super) fn carry(ie: &[u8], context: Context, cid: u16, random: &mut Random) -> Vec<u8> {
    let ies = [
        CompactIe::Format(Some(Format { cid_type: CidType::Normal, ..Format::default() })),
        CompactIe::HarqModeSwitch(context.harq_mode),
        CompactIe::Normal(allocation(context, cid, random)),
        as_extension(ie),
    ];
    let (mut buffer, mut state) = ([0; Message::MAX_BYTES], State::default());
    let mut writer = Writer::new(&mut buffer, &mut state);
    let pushed = ies.iter().try_for_each(|ie| writer.push(ie));
    pushed.and_then(|()| writer.finish()).expect("four IEs that suit each other fit").to_vec()
}

/// A MIMO IE's own bits, which the writer then neither checks nor mends.
pub(super) fn as_extension(ie: &[u8]) -> CompactIe {
    let body: Vec<_> = ie.iter().flat_map(|byte| [byte >> 4, byte & 0xf]).skip(3).collect();
    let body = Values::new(&body).expect("Length is at most 15");
    CompactIe::Extension(Extension { subtype: 1, body })
}

fn allocation(context: Context, cid: u16, random: &mut Random) -> Normal {
    let size = match context.harq_mode {
        HarqMode::CtcIr => {
            Size::CtcIr { nep: Nep::new(random.bits(4)).expect("4 bits"), nsch: random.bits(4) }
        }
        HarqMode::Chase => {
            Size::Chase { shortened_diuc: random.bits(3), companded_sc: random.bits(5) }
        }
    };
    let mut allocation = Normal::new(Rcid::Normal(cid), size);
    // This adds a nibble, so the MIMO IE starts in either half of a byte.
    if random.one_in(2) {
        allocation.harq = Harq::Present { ai_sn: random.one_in(2), spid: 0, acid: random.bits(4) };
    }
    if context.cqich_indicator {
        allocation.cqich = Cqich::Present {
            allocation_index: AllocationIndex::new(random.bits(6)).expect("6 bits"),
            period: random.bits(2),
            frame_offset: random.bits(3),
            duration: random.bits(4),
        };
    }
    allocation
}
