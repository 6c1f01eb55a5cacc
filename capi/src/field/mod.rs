//! The field that an error names. The numbers are part of the ABI: add to them, and change none.

mod tables;

pub use tables::NAMES;

/// The field at fault. A field that a map's IE shares with the MIMO IE, such as Nep, has one number.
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

    /// Map: HARQ-MAP indicator.
    MapIndicator = 45,
    /// Map: Message length.
    MessageLength = 46,
    /// Map: reserved bits.
    Reserved = 47,
    /// Map: UL append.
    Uplink = 48,
    /// Map: CID.
    Cid = 49,
    /// Map: RCID prefix.
    RcidPrefix = 50,
    /// Map: RCID.
    Rcid = 51,
    /// Map: Nsch.
    Nsch = 52,
    /// Map: Shortened DIUC.
    ShortenedDiuc = 53,
    /// Map: Companded SC.
    CompandedSc = 54,
    /// Map: HARQ prefix.
    Harq = 55,
    /// Map: AI_SN.
    AiSn = 56,
    /// Map: SPID.
    Spid = 57,
    /// Map: ACID.
    Acid = 58,
    /// Map: Period.
    Period = 59,
    /// Map: Frame offset.
    FrameOffset = 60,
    /// Map: Duration.
    Duration = 61,
    /// Map: CQI threshold.
    Threshold = 62,
    /// Map: Nband.
    Nband = 63,
    /// Map: Band index.
    Bands = 64,
    /// Map: Band bitmap.
    BandBitmap = 65,
    /// Map: Allocation mode.
    AllocationMode = 66,
    /// Map: Subchannel count.
    Counts = 67,
    /// Map: Bin offset.
    BinOffset = 68,
    /// Map: Subchannels.
    Subchannels = 69,
    /// Map: Repetition.
    Repetition = 70,
    /// Map: Extended DIUC.
    ExtendedDiuc = 71,
    /// Map: Data length.
    DataLength = 72,
    /// Map: Data.
    Data = 73,
    /// Map: New format.
    NewFormat = 74,
    /// Map: CID type.
    CidType = 75,
    /// Map: Safety pattern.
    SafetyPattern = 76,
    /// Map: AMC subchannel type.
    AmcSubchannelType = 77,
    /// Map: Max bands.
    MaxBands = 78,
    /// Map: Broadcast symbols.
    BroadcastSymbols = 79,
    /// Map: DL AMC symbols.
    DlAmcSymbols = 80,
    /// Map: UL AMC symbols.
    UlAmcSymbols = 81,
    /// Map: what follows the last IE.
    Unread = 82,
    /// Map: CRC.
    Crc = 83,
}
