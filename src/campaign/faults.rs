//! Breaking exactly one rule in a well-formed IE. The expected error follows from what was done.

use super::draft::Draft;
use super::random::{Decks, Purpose, Random};
use super::valid::ValidIes;
use crate::DecodeErrorKind::*;
use crate::{Context, DecodeError, FeedbackType, Field, Matrix, MimoIe};

const MAX_LENGTH: u8 = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Fault {
    CutShort,
    OtherType,
    OtherSubtype,
    LengthOfNoIe,
    /// All fields are there, for the decoder that ignores Length.
    LengthInsideFields,
    /// The input ends with Length, for the decoder that reads past it.
    FieldsCutAtLength,
    SpareBytes,
    DirtyPadding,
    ReservedMatrix,
    ReservedFeedbackType,
}

/// In a message these would be other IEs, or faults of the message.
const BARE_ONLY: [Fault; 5] = [
    Fault::CutShort,
    Fault::OtherType,
    Fault::OtherSubtype,
    Fault::LengthOfNoIe,
    Fault::LengthInsideFields,
];

const ANYWHERE: [Fault; 4] =
    [Fault::FieldsCutAtLength, Fault::SpareBytes, Fault::DirtyPadding, Fault::ReservedMatrix];

#[derive(Clone, Debug)]
pub(super) struct Breaker {
    faults: Vec<Fault>,
    /// `None` is the deck of faults; the others hold one fault's wrong values.
    decks: Decks<Option<Fault>>,
}

impl Breaker {
    pub fn new(seed: u64, in_messages: bool, has_cqich: bool) -> Self {
        let mut faults = ANYWHERE.to_vec();
        faults.extend(has_cqich.then_some(Fault::ReservedFeedbackType));
        faults.extend(BARE_ONLY.iter().filter(|_| !in_messages));
        Self { faults, decks: Decks::new(Random::new(seed, Purpose::Faults)) }
    }

    /// Puts the next fault into the first of `ies` that has room for it.
    pub fn spoil(&mut self, ies: &mut ValidIes) -> (Vec<u8>, Context, DecodeError) {
        let fault = self.faults[self.decks.draw(None, self.faults.len())];
        loop {
            let draft = ies.draw();
            if let Some((bytes, error)) = self.apply(fault, draft) {
                return (bytes, draft.context, error);
            }
        }
    }

    fn apply(&mut self, fault: Fault, mut draft: Draft) -> Option<(Vec<u8>, DecodeError)> {
        let length = draft.raw.length;
        let mut size = length;
        let (kind, field, bit_offset) = match fault {
            Fault::CutShort => {
                size = self.within(1, length - 1);
                let expected_bits = if size == 1 { 12 } else { length * 8 };
                (Truncated { expected_bits, found_bits: size * 8 }, Field::Length, 8)
            }
            Fault::OtherType => {
                draft.raw.ie_type = self.draw(fault, 7);
                (WrongType { found: draft.raw.ie_type }, Field::Type, 0)
            }
            Fault::OtherSubtype => {
                draft.raw.subtype = (self.draw(fault, 31) + 2) % 32;
                (WrongSubtype { found: draft.raw.subtype }, Field::Subtype, 3)
            }
            Fault::LengthOfNoIe => {
                let found_bytes = self.draw(fault, MimoIe::MIN_BYTES);
                draft.raw.length = found_bytes;
                let kind = LengthTooShort { expected_bytes: MimoIe::MIN_BYTES, found_bytes };
                (kind, Field::Length, 8)
            }
            Fault::LengthInsideFields | Fault::FieldsCutAtLength => {
                let most = (length > MimoIe::MIN_BYTES).then_some(length - 1)?;
                let found_bytes = self.within(MimoIe::MIN_BYTES, most);
                draft.raw.length = found_bytes;
                if fault == Fault::FieldsCutAtLength {
                    size = found_bytes;
                }
                draft.numbers().into_iter().find_map(|number| {
                    let expected_bytes = (number.bit_offset + number.width).div_ceil(8) as u8;
                    let kind = LengthTooShort { expected_bytes, found_bytes };
                    (expected_bytes > found_bytes).then_some((
                        kind,
                        number.field,
                        number.bit_offset,
                    ))
                })?
            }
            Fault::SpareBytes => {
                size = self.within(length + 1, MAX_LENGTH);
                draft.raw.length = size;
                (LengthTooLong { expected_bytes: length, found_bytes: size }, Field::Length, 8)
            }
            Fault::DirtyPadding => {
                let width = Some(draft.raw.body.padding_bits()).filter(|&width| width > 0)?;
                // One bit alone, which a decoder that tests too few of them will miss.
                draft.raw.padding = 1 << self.within(0, width as u8 - 1);
                let bit_offset = usize::from(length) * 8 - width;
                (NonzeroPadding { found: draft.raw.padding }, Field::Padding, bit_offset)
            }
            Fault::ReservedMatrix | Fault::ReservedFeedbackType => {
                let (field, found) = match fault {
                    Fault::ReservedMatrix => (Field::Matrix, Matrix::Reserved.code()),
                    _ => (Field::FeedbackType, FeedbackType::Reserved.code()),
                };
                let mut places = draft.numbers();
                places.retain(|number| number.field == field);
                let chosen = self.decks.random.below(places.len());
                let place = places.get_mut(chosen)?;
                *place.value = found;
                (ReservedValue { found }, field, place.bit_offset)
            }
        };
        let mut bytes = draft.bytes();
        bytes.resize(size.into(), 0);
        Some((bytes, DecodeError { kind, field, bit_offset }))
    }

    fn draw(&mut self, fault: Fault, values: u8) -> u8 {
        self.decks.draw(Some(fault), values.into()) as u8
    }

    fn within(&mut self, least: u8, most: u8) -> u8 {
        self.decks.random.within(least.into(), most.into()) as u8
    }
}
