//! The codec's field for each number. The names follow from that.

use wimax_mimo_ie::{Field as IeField, map::MapField};

use super::Field;
use crate::names::{ByNumber, pack, packed_size};

const IE_FIELDS: &[(Field, IeField)] = &[
    (Field::Type, IeField::Type),
    (Field::Subtype, IeField::Subtype),
    (Field::Length, IeField::Length),
    (Field::ModeChange, IeField::ModeChange),
    (Field::AntennaGroupingSelection, IeField::AntennaGroupingSelection),
    (Field::CodebookPrecoding, IeField::CodebookPrecoding),
    (Field::AdaptiveBitLoading, IeField::AdaptiveBitLoading),
    (Field::Layers, IeField::Layers),
    (Field::Matrix, IeField::Matrix),
    (Field::Mt, IeField::Mt),
    (Field::AntennaIndex, IeField::AntennaIndex),
    (Field::CodebookIndex, IeField::CodebookIndex),
    (Field::BitLoadingIndex, IeField::BitLoadingIndex),
    (Field::Nep, IeField::Nep),
    (Field::Diuc, IeField::Diuc),
    (Field::CqichAllocationIndex, IeField::CqichAllocationIndex),
    (Field::CqichNum, IeField::CqichNum),
    (Field::FeedbackType, IeField::FeedbackType),
    (Field::AllocationIndex, IeField::AllocationIndex),
    (Field::Usage, IeField::Usage),
    (Field::Padding, IeField::Padding),
];

const MAP_FIELDS: &[(Field, MapField)] = &[
    (Field::MapIndicator, MapField::MapIndicator),
    (Field::MessageLength, MapField::MessageLength),
    (Field::Type, MapField::Type),
    (Field::Reserved, MapField::Reserved),
    (Field::Uplink, MapField::UlAppend),
    (Field::Cid, MapField::Cid),
    (Field::RcidPrefix, MapField::RcidPrefix),
    (Field::Rcid, MapField::Rcid),
    (Field::Nep, MapField::Nep),
    (Field::Nsch, MapField::Nsch),
    (Field::ShortenedDiuc, MapField::ShortenedDiuc),
    (Field::CompandedSc, MapField::CompandedSc),
    (Field::Harq, MapField::HarqPrefix),
    (Field::AiSn, MapField::AiSn),
    (Field::Spid, MapField::Spid),
    (Field::Acid, MapField::Acid),
    (Field::CqichIndicator, MapField::CqichIndicator),
    (Field::AllocationIndex, MapField::AllocationIndex),
    (Field::Period, MapField::Period),
    (Field::FrameOffset, MapField::FrameOffset),
    (Field::Duration, MapField::Duration),
    (Field::Threshold, MapField::Threshold),
    (Field::Nband, MapField::Nband),
    (Field::Bands, MapField::Band),
    (Field::BandBitmap, MapField::BandBitmap),
    (Field::AllocationMode, MapField::AllocationMode),
    (Field::Counts, MapField::Count),
    (Field::BinOffset, MapField::BinOffset),
    (Field::Diuc, MapField::Diuc),
    (Field::Subchannels, MapField::Subchannels),
    (Field::Repetition, MapField::Repetition),
    (Field::ExtendedDiuc, MapField::ExtendedDiuc),
    (Field::DataLength, MapField::DataLength),
    (Field::Data, MapField::Data),
    (Field::NewFormat, MapField::NewFormat),
    (Field::CidType, MapField::CidType),
    (Field::SafetyPattern, MapField::SafetyPattern),
    (Field::AmcSubchannelType, MapField::AmcSubchannelType),
    (Field::MaxBands, MapField::MaxBands),
    (Field::BroadcastSymbols, MapField::BroadcastSymbols),
    (Field::DlAmcSymbols, MapField::DlAmcSymbols),
    (Field::UlAmcSymbols, MapField::UlAmcSymbols),
    (Field::Subtype, MapField::Subtype),
    (Field::Length, MapField::Length),
    (Field::HarqMode, MapField::HarqMode),
    (Field::Unread, MapField::Unread),
    (Field::Crc, MapField::Crc),
];

const BY_NUMBER: ByNumber = {
    let mut names = [""; _];
    names[Field::None as usize] = "none";
    names[Field::Layout as usize] = "layout";
    let (mut ie_fields, mut map_fields) = (IE_FIELDS, MAP_FIELDS);
    while let [(number, field), rest @ ..] = ie_fields {
        (names[*number as usize], ie_fields) = (field.key(), rest);
    }
    while let [(number, field), rest @ ..] = map_fields {
        (names[*number as usize], map_fields) = (field.key(), rest);
    }
    names
};

pub static NAMES: [u8; packed_size(&BY_NUMBER)] = pack(&BY_NUMBER);

fn number_of<T: PartialEq>(table: &[(Field, T)], field: T) -> Field {
    table.iter().find(|(_, other)| *other == field).map_or(Field::None, |&(number, _)| number)
}

impl From<IeField> for Field {
    #[inline(never)]
    fn from(field: IeField) -> Self {
        number_of(IE_FIELDS, field)
    }
}

impl From<MapField> for Field {
    #[inline(never)]
    fn from(field: MapField) -> Self {
        match field {
            MapField::Mimo(field) => field.into(),
            MapField::Body => Self::Data,
            _ => number_of(MAP_FIELDS, field),
        }
    }
}
