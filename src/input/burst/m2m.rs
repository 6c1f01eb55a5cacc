//! m2m, the MAC-to-MAC protocol of WiMAX test equipment: TLVs in an Ethernet frame.

use super::fragments::{Fragment, Whole};
use super::items::Direction;
use super::route::Outcome;
use super::{Fragments, Splitter};
use crate::input::{FaultKind, Queue, Skipped};

pub const ETHER_TYPE: u16 = 0x08f0;

const FRAME_NUMBER: u8 = 2;
const BURST_NUMBER: u8 = 3;
const FRAGMENT_TYPE: u8 = 4;
const FRAGMENT_NUMBER: u8 = 5;
const BURST: u8 = 9;

const UNFRAGMENTED: u32 = 0;
const FIRST: u32 = 1;
const LAST: u32 = 3;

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
    receiver: [u8; 6],
    fragments: &mut Fragments,
    queue: &mut Queue,
) -> Outcome {
    let Some((&[a, b, c, d], mut rest)) = payload.split_first_chunk() else {
        return Outcome::Cut("the frame ends inside its m2m header".to_owned());
    };
    let (sequence, count) = (u16::from_be_bytes([a, b]), u16::from_be_bytes([c, d]));
    let (mut number, mut fragment_type, mut start) = (0, UNFRAGMENTED, None);
    let mut has_burst = false;
    for index in 1..=count {
        let Some(Tlv { kind, value, length }) = next_tlv(&mut rest) else {
            queue.search(rest);
            return Outcome::Cut(format!("the frame ends before m2m TLV {index} of {count}"));
        };
        let is_cut = value.len() < length;
        match (kind, fragment_type) {
            (BURST, UNFRAGMENTED) => {
                Splitter::one_burst(Direction::Unknown).lost_end(is_cut).read(value, queue);
            }
            (BURST, FIRST..=LAST) => {
                let (is_first, is_last) = (fragment_type == FIRST, fragment_type == LAST);
                let (whole, bytes) = (Whole::Burst { receiver, number }, value);
                fragments.add(
                    Fragment { whole, start, is_first, is_last, sequence, bytes, is_cut },
                    queue,
                );
            }
            (BURST, _) => {
                let cause =
                    format!("expected an m2m fragment type of 0 to 3, found {fragment_type}");
                queue.fault(FaultKind::BadFrame, cause);
                queue.search(value);
            }
            (BURST_NUMBER, _) if length <= 4 => number = integer(value),
            (FRAGMENT_TYPE, _) if length <= 4 => fragment_type = integer(value),
            (FRAGMENT_NUMBER, _) if length <= 4 => start = Some(integer(value)),
            // A damaged type or length can put a burst here.
            _ => has_burst |= queue.search(value),
        }
        has_burst |= kind == BURST;
        if is_cut {
            let found = value.len();
            return Outcome::Cut(format!(
                "m2m TLV {index} claims {length} bytes, but {found} were captured"
            ));
        }
    }
    if !queue.search(rest) && !has_burst {
        queue.summary.skip(Skipped::M2mWithoutBurst);
    }
    Outcome::Read
}

/// Whether `payload` has a few whole TLVs with a burst among them, as hardly any other bytes do.
pub(super) fn has_burst(payload: &[u8]) -> bool {
    let [_, _, 0, count @ 1..=32, rest @ ..] = payload else { return false };
    let mut rest = rest;
    let found = (0..*count).try_fold(false, |found, _| {
        let tlv = next_tlv(&mut rest).filter(|tlv| tlv.value.len() == tlv.length)?;
        Some(found || tlv.kind == BURST)
    });
    found == Some(true)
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
pub fn frame(sender: u32, number: u32, burst: &[u8]) -> Vec<u8> {
    let [_, high, middle, low] = number.to_be_bytes();
    let mut frame = vec![2, 0, 0, 0, 0, 2, 2, 0];
    frame.extend(sender.to_be_bytes());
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
