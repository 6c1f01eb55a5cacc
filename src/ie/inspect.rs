//! Table 101b, row by row, with every check in wire order. It finds faults and lists fields;
//! `unpack` reads the values.

use super::DecodeErrorKind::*;
use super::Field::*;
use super::field::{EXTENSION_TYPE, HEADER_BITS, MIMO_SUBTYPE};
use super::list::List;
use super::{Context, DecodeError, DecodeErrorKind, Field, FieldRead, HarqMode, Layout, MimoIe};

/// What the context and the fields so far have said, a bit for each fact.
type Facts = u16;

const ALWAYS: Facts = 0;
const ABL: Facts = 1 << 0;
const CTC_IR: Facts = 1 << 1;
const CHASE: Facts = 1 << 2;
const INDICATOR: Facts = 1 << 3;
const CHANGE: Facts = 1 << 4;
const ANTENNA: Facts = 1 << 5;
const CODEBOOK: Facts = 1 << 6;
const LOADING: Facts = 1 << 7;
const LAYER_2: Facts = 1 << 8;
const LAYER_3: Facts = 1 << 9;
const LAYER_4: Facts = 1 << 10;
const CQICH_1: Facts = 1 << 11;
const CQICH_2: Facts = 1 << 12;
const CQICH_3: Facts = 1 << 13;

/// A field is present if all its facts hold.
#[rustfmt::skip]
const TABLE: [(Field, Facts); 33] = [
    (Type, ALWAYS), (Subtype, ALWAYS), (Length, ALWAYS),
    (ModeChange, ALWAYS),
    (AntennaGroupingSelection, ALWAYS), (CodebookPrecoding, ALWAYS), (AdaptiveBitLoading, ABL),
    (Layers, ALWAYS),
    (Matrix, CHANGE), (Mt, CHANGE),
    (AntennaIndex, CHANGE | ANTENNA),
    (CodebookIndex, CHANGE | CODEBOOK),
    (BitLoadingIndex, CHANGE | LOADING),
    (Nep, LAYER_2 | CTC_IR), (Diuc, LAYER_2 | CHASE), (CqichAllocationIndex, LAYER_2 | INDICATOR),
    (Nep, LAYER_3 | CTC_IR), (Diuc, LAYER_3 | CHASE), (CqichAllocationIndex, LAYER_3 | INDICATOR),
    (Nep, LAYER_4 | CTC_IR), (Diuc, LAYER_4 | CHASE), (CqichAllocationIndex, LAYER_4 | INDICATOR),
    (CqichNum, INDICATOR),
    (FeedbackType, CQICH_1), (AllocationIndex, CQICH_1), (Usage, CQICH_1),
    (FeedbackType, CQICH_2), (AllocationIndex, CQICH_2), (Usage, CQICH_2),
    (FeedbackType, CQICH_3), (AllocationIndex, CQICH_3), (Usage, CQICH_3),
    (Padding, ALWAYS),
];

const LENGTH_POSITION: u8 = 8;

fn facts_of(context: Context) -> Facts {
    Facts::from(context.layout == Layout::Abl) * ABL
        + if context.harq_mode == HarqMode::Chase { CHASE } else { CTC_IR }
        + Facts::from(context.cqich_indicator) * INDICATOR
}

/// A flag sets its fact, and a count that many facts in a row.
fn facts_from(field: Field, value: u8) -> Facts {
    let first = match field {
        ModeChange => CHANGE,
        AntennaGroupingSelection => ANTENNA,
        CodebookPrecoding => CODEBOOK,
        AdaptiveBitLoading => LOADING,
        Layers => LAYER_2,
        CqichNum => CQICH_1,
        _ => 0,
    };
    (first << (value % 4)) - first
}

/// Six places hold Matrix, three feedback types, Length and padding.
pub(super) type FaultList = List<DecodeError, 6>;

/// The faults in an IE.
pub struct Findings {
    pub(super) passed: FaultList,
    /// The first that leaves the IE unreadable. None of the others comes after it.
    pub fatal: Option<DecodeError>,
}

impl Findings {
    /// Those of a well-formed IE.
    pub const NONE: Self = Self { passed: List::EMPTY, fatal: None };

    /// Those that leave the IE readable.
    pub fn passed(&self) -> &[DecodeError] {
        &self.passed
    }

    /// The one that strict decoding reports.
    pub fn first(&self) -> Option<&DecodeError> {
        self.passed.first().or(self.fatal.as_ref())
    }

    /// Adds those of the IE at bit `start`. `on_field` is `dyn` so that firmware links this once.
    #[cold]
    pub fn inspect(
        &mut self,
        bytes: &[u8],
        start: usize,
        context: Context,
        on_field: &mut dyn FnMut(FieldRead),
    ) {
        // From here on, positions count in bits from the IE's first.
        let (bytes, skipped) = (bytes.get(start / 8..).unwrap_or_default(), start % 8);
        let found_bits = (8 * bytes.len().min(16)).saturating_sub(skipped) as u8;
        let (mut position, mut end, mut facts) = (0_u8, HEADER_BITS, facts_of(context));
        let mut report = |field, position, kind| self.report(field, start, position, kind);

        for (field, needed) in TABLE.iter().copied() {
            let found_bytes = end / 8;
            let width = if field == Padding { position.wrapping_neg() % 8 } else { field.width() };
            let next = position + width;
            let expected_bytes = next.div_ceil(8);
            if field == Padding && expected_bytes < found_bytes {
                report(Length, LENGTH_POSITION, LengthTooLong { expected_bytes, found_bytes });
            }
            if facts & needed != needed || width == 0 {
                continue;
            } else if next > end {
                return report(field, position, LengthTooShort { expected_bytes, found_bytes });
            } else if next > found_bits {
                return report(field, position, Truncated { expected_bits: end, found_bits });
            }

            let found = bits_at(bytes, skipped + usize::from(position), width);
            let bit_offset = start.saturating_add(position.into());
            on_field(FieldRead { field, bit_offset, width, value: found });
            facts |= facts_from(field, found);
            match field {
                Type if found != EXTENSION_TYPE => {
                    return report(field, position, WrongType { found });
                }
                Subtype if found != MIMO_SUBTYPE => {
                    return report(field, position, WrongSubtype { found });
                }
                Length => {
                    end = 8 * found;
                    // The fields that are there can still be listed.
                    if end > found_bits {
                        report(field, position, Truncated { expected_bits: end, found_bits });
                    }
                    if found < MimoIe::MIN_BYTES {
                        let kind = LengthTooShort {
                            expected_bytes: MimoIe::MIN_BYTES,
                            found_bytes: found,
                        };
                        return report(field, position, kind);
                    }
                }
                // Each reserves its last value.
                Matrix | FeedbackType if found + 1 == 1 << width => {
                    report(field, position, ReservedValue { found });
                }
                Padding if found != 0 => report(field, position, NonzeroPadding { found }),
                _ => {}
            }
            position = next;
        }
    }

    #[inline(never)]
    fn report(&mut self, field: Field, start: usize, position: u8, kind: DecodeErrorKind) {
        let fault = DecodeError { kind, field, bit_offset: start.saturating_add(position.into()) };
        let passable =
            matches!(kind, LengthTooLong { .. } | NonzeroPadding { .. } | ReservedValue { .. });
        if self.fatal.is_none() && !(passable && self.passed.push(fault).is_ok()) {
            self.fatal = Some(fault);
        }
    }
}

/// At most 8 bits.
fn bits_at(bytes: &[u8], position: usize, width: u8) -> u8 {
    let byte = |index| bytes.get(position / 8 + index).copied().unwrap_or(0);
    (u16::from_be_bytes([byte(0), byte(1)]) << (position % 8) >> (16 - width)) as u8
}
