//! m2m, the MAC-to-MAC protocol of WiMAX test equipment: TLVs in an Ethernet frame.

use super::fragments::{Fragment, Fragments, Position};
use super::{Burst, Cargo, FaultKind, Skipped};

pub const ETHER_TYPE: u16 = 0x08f0;

const FRAME_NUMBER: u8 = 2;
const BURST_NUMBER: u8 = 3;
const FRAGMENT_TYPE: u8 = 4;
const FRAGMENT_NUMBER: u8 = 5;
const BURST: u8 = 9;

/// A length byte from here on counts the length bytes that follow.
const LONG_FORM: u8 = 0x80;

struct Tlv<'a> {
    kind: u8,
    /// Shorter than `length` where the frame ends early.
    value: &'a [u8],
    length: usize,
}

pub(super) fn unload(
    payload: &[u8],
    frame: u64,
    fragments: &mut Fragments,
    take: &mut dyn FnMut(Cargo),
) {
    let Some((&[_, _, high, low], mut rest)) = payload.split_first_chunk() else {
        return take(Cargo::Fault(
            FaultKind::Truncated,
            "the frame ends inside its m2m header".to_owned(),
        ));
    };
    let count = u16::from_be_bytes([high, low]);
    let (mut burst, mut fragment_type, mut number) = (0, 0, None);
    let mut has_burst = false;
    for index in 1..=count {
        let Some(Tlv { kind, value, length }) = next_tlv(&mut rest) else {
            let cause = format!("the frame ends before m2m TLV {index} of {count}");
            return take(Cargo::Fault(FaultKind::Truncated, cause));
        };
        let is_cut = value.len() < length;
        match (kind, Position::from_code(fragment_type)) {
            (BURST_NUMBER, _) => burst = integer(value),
            (FRAGMENT_TYPE, _) => fragment_type = integer(value),
            (FRAGMENT_NUMBER, _) => number = Some(integer(value)),
            (BURST, _) if fragment_type == 0 => {
                take(Cargo::Burst(Burst { lost_end: is_cut, ..Burst::whole(value) }));
            }
            (BURST, Some(position)) => {
                let fragment = Fragment { burst, position, number, frame, bytes: value, is_cut };
                fragments.add(fragment, take);
            }
            (BURST, None) => {
                let cause =
                    format!("expected an m2m fragment type of 0 to 3, found {fragment_type}");
                take(Cargo::Fault(FaultKind::BadFrame, cause));
            }
            _ => {}
        }
        has_burst |= kind == BURST;
        if is_cut {
            let found = value.len();
            let cause = format!("m2m TLV {index} claims {length} bytes, but {found} were captured");
            return take(Cargo::Fault(FaultKind::Truncated, cause));
        }
    }
    if !has_burst {
        take(Cargo::Skipped(Skipped::M2mWithoutBurst));
    }
}

fn next_tlv<'a>(rest: &mut &'a [u8]) -> Option<Tlv<'a>> {
    let (&[kind, first], after) = rest.split_first_chunk()?;
    let (length, after) = match first.checked_sub(LONG_FORM) {
        None => (first.into(), after),
        Some(count) => {
            let (digits, after) = after.split_at_checked(count.into())?;
            (integer(digits) as usize, after)
        }
    };
    let value;
    (value, *rest) = after.split_at(length.min(after.len()));
    Some(Tlv { kind, value, length })
}

fn integer(bytes: &[u8]) -> u32 {
    bytes
        .iter()
        .fold(0, |number: u32, &byte| number.saturating_mul(256).saturating_add(byte.into()))
}

/// The Ethernet frame of one whole burst, between two locally administered addresses.
pub fn frame(number: u32, burst: &[u8]) -> Vec<u8> {
    let [_, high, middle, low] = number.to_be_bytes();
    let mut frame = vec![2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1];
    frame.extend(ETHER_TYPE.to_be_bytes());
    let (sequence, tlv_count) = ([middle, low], [0, 3]);
    frame.extend(sequence.iter().chain(&tlv_count));
    frame.extend([FRAME_NUMBER, 3, high, middle, low, BURST_NUMBER, 1, 0, BURST]);
    match (burst.len() as u16).to_be_bytes() {
        [0, length] if length < LONG_FORM => frame.push(length),
        [high, low] => frame.extend([LONG_FORM + 2, high, low]),
    }
    frame.extend(burst);
    frame
}
