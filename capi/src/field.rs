//! The field that an error names. The numbers are part of the ABI: add to them, and change none.

use core::ffi::CStr;

use wimax_mimo_ie as codec;

/// The field at fault. Each group may get more.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Field {
    /// The fault lies in no one field.
    None = 0,

    /// IE: Type.
    Type = 1,
    /// IE: Sub-type.
    Subtype = 2,
    /// IE: Length.
    Length = 3,
    /// IE: Mode Change.
    ModeChange = 4,
    /// IE: the Antenna Grouping/Selection flag.
    AntennaGroupingSelection = 5,
    /// IE: the Codebook Precoding flag.
    CodebookPrecoding = 6,
    /// IE: the Adaptive Bit Loading flag.
    AdaptiveBitLoading = 7,
    /// IE: N_layer.
    Layers = 8,
    /// IE: Matrix.
    Matrix = 9,
    /// IE: Mt.
    Mt = 10,
    /// IE: Antenna index.
    AntennaIndex = 11,
    /// IE: Codebook index.
    CodebookIndex = 12,
    /// IE: Bit Loading Index.
    BitLoadingIndex = 13,
    /// IE: an extra layer's Nep.
    Nep = 14,
    /// IE: an extra layer's DIUC.
    Diuc = 15,
    /// IE: an extra layer's allocation index.
    CqichAllocationIndex = 16,
    /// IE: CQICH_Num.
    CqichNum = 17,
    /// IE: an extra CQICH's feedback type.
    FeedbackType = 18,
    /// IE: an extra CQICH's allocation index.
    AllocationIndex = 19,
    /// IE: an extra CQICH's usage.
    Usage = 20,
    /// IE: the padding.
    Padding = 21,

    /// Context: the layout.
    Layout = 40,
    /// Context: the HARQ mode.
    HarqMode = 41,
    /// Context: the CQICH indicator.
    CqichIndicator = 42,
}

const NAMES: &[(Field, &CStr)] = &[
    (Field::None, c"none"),
    (Field::Type, c"type"),
    (Field::Subtype, c"subtype"),
    (Field::Length, c"length"),
    (Field::ModeChange, c"mode_change"),
    (Field::AntennaGroupingSelection, c"antenna_grouping_selection"),
    (Field::CodebookPrecoding, c"codebook_precoding"),
    (Field::AdaptiveBitLoading, c"adaptive_bit_loading"),
    (Field::Layers, c"layers"),
    (Field::Matrix, c"matrix"),
    (Field::Mt, c"mt"),
    (Field::AntennaIndex, c"antenna_index"),
    (Field::CodebookIndex, c"codebook_index"),
    (Field::BitLoadingIndex, c"bit_loading_index"),
    (Field::Nep, c"nep"),
    (Field::Diuc, c"diuc"),
    (Field::CqichAllocationIndex, c"cqich_allocation_index"),
    (Field::CqichNum, c"cqich_num"),
    (Field::FeedbackType, c"feedback_type"),
    (Field::AllocationIndex, c"allocation_index"),
    (Field::Usage, c"usage"),
    (Field::Padding, c"padding"),
    (Field::Layout, c"layout"),
    (Field::HarqMode, c"harq_mode"),
    (Field::CqichIndicator, c"cqich_indicator"),
];

pub fn name(number: i32) -> Option<&'static CStr> {
    NAMES.iter().find(|&&(field, _)| field as i32 == number).map(|&(_, name)| name)
}

impl From<codec::Field> for Field {
    fn from(field: codec::Field) -> Self {
        match field {
            codec::Field::Type => Self::Type,
            codec::Field::Subtype => Self::Subtype,
            codec::Field::Length => Self::Length,
            codec::Field::ModeChange => Self::ModeChange,
            codec::Field::AntennaGroupingSelection => Self::AntennaGroupingSelection,
            codec::Field::CodebookPrecoding => Self::CodebookPrecoding,
            codec::Field::AdaptiveBitLoading => Self::AdaptiveBitLoading,
            codec::Field::Layers => Self::Layers,
            codec::Field::Matrix => Self::Matrix,
            codec::Field::Mt => Self::Mt,
            codec::Field::AntennaIndex => Self::AntennaIndex,
            codec::Field::CodebookIndex => Self::CodebookIndex,
            codec::Field::BitLoadingIndex => Self::BitLoadingIndex,
            codec::Field::Nep => Self::Nep,
            codec::Field::Diuc => Self::Diuc,
            codec::Field::LayerAllocationIndex => Self::CqichAllocationIndex,
            codec::Field::CqichNum => Self::CqichNum,
            codec::Field::FeedbackType => Self::FeedbackType,
            codec::Field::AllocationIndex => Self::AllocationIndex,
            codec::Field::Usage => Self::Usage,
            codec::Field::Padding => Self::Padding,
            _ => Self::None,
        }
    }
}
