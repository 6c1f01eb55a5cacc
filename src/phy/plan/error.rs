//! Why an IE and a configuration make no burst, or a payload does not fit one.

use crate::phy::{CodebookError, DiucError, InputError, MAX_ANTENNAS, MAX_SLOTS, NoSuchProfile};
use crate::{AntennaIndex, CodebookIndex, Mt, Nep};

/// Why there is no [`Burst`](super::Burst). Layers and streams count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// No slots, or more than [`MAX_SLOTS`].
    #[error("slots must be 1 to {MAX_SLOTS}, found {found}")]
    Slots {
        /// The slots asked for.
        found: usize,
    },
    /// The payload does not fit.
    #[error(transparent)]
    Payload(#[from] PayloadError),
    /// A packet would have a code rate of 0.9 or more.
    #[error(
        "layer {layer}: Nep code {nep} ({} bits) needs at least {needed} slots, found {slots}",
        .nep.bits()
    )]
    NepTooLarge {
        /// The packet's layer.
        layer: usize,
        /// The packet's size.
        nep: Nep,
        /// The slots asked for.
        slots: usize,
        /// The fewest slots that fit every packet of the burst.
        needed: usize,
    },
    /// A stream's modulation does not go with its layer's code and rate.
    #[error(
        "layer {layer}, stream {stream}{}: {problem}",
        if *.loaded { " (modulation from the bit loading index)" } else { "" }
    )]
    Profile {
        /// The layer that gives the code and rate.
        layer: usize,
        /// The stream, counted over the whole burst.
        stream: usize,
        /// Whether the loading index gave the modulation.
        loaded: bool,
        /// The combination that results.
        problem: NoSuchProfile,
    },
    /// A layer's DIUC names no profile.
    #[error("layer {layer}: {problem}")]
    Diuc {
        /// The layer with that DIUC.
        layer: usize,
        /// What the table says.
        problem: DiucError,
    },
    /// Fewer antennas than Mt, or more than 8.
    #[error("antennas must be {mt} to {MAX_ANTENNAS} for mt {mt}, found {found}")]
    Antennas {
        /// The IE's Mt.
        mt: Mt,
        /// The antennas asked for.
        found: usize,
    },
    /// The antenna index is past the matrix's last variant.
    #[error("antenna_index must be 0 to {last} to pick a variant of this matrix, found {found}")]
    GroupingIndex {
        /// The last index that fits.
        last: usize,
        /// The IE's index.
        found: AntennaIndex,
    },
    /// The antenna index is past the last subset of the antennas.
    #[error(
        "antenna_index must be 0 to {last} to select {mt} of {antennas} antennas, found {found}"
    )]
    SelectionIndex {
        /// The IE's Mt.
        mt: Mt,
        /// The antennas to select from.
        antennas: usize,
        /// The last index that fits.
        last: usize,
        /// The IE's index.
        found: AntennaIndex,
    },
    /// The IE gives two precoders.
    #[error(
        "antenna selection and a codebook both set the precoder; clear one of the two flags, or \
         use matrix A or B with mt 3 or 4, where the antenna index picks a grouping"
    )]
    SelectionWithCodebook,
    /// No such book is built in.
    #[error(transparent)]
    Codebook(#[from] CodebookError),
    /// The custom book has another shape than the burst's precoder.
    #[error(
        "the codebook is for antennas {} and mt {}, but the burst has antennas {} and mt {}",
        .book.0, .book.1, .burst.0, .burst.1
    )]
    CodebookShape {
        /// The book's antennas and Mt.
        book: (usize, Mt),
        /// The burst's antennas and Mt.
        burst: (usize, Mt),
    },
    /// The codebook index is past the book's end.
    #[error("codebook_index must be 0 to {last} for this codebook, found {found}")]
    CodebookIndex {
        /// The last index that fits.
        last: usize,
        /// The IE's index.
        found: CodebookIndex,
    },
    /// Symbols of one modulation cannot be dealt to streams of several.
    #[error("the symbol-mapped chain needs uniform loading; any other chain takes this burst")]
    UnequalLoading,
    /// The IE has another shape than the two-stream Alamouti code.
    #[error(
        "two-stream Alamouti needs mt 4 and spatial rate 2 (matrix B), found mt {mt} and spatial \
         rate {spatial_rate}"
    )]
    TwoStreamAlamouti {
        /// The IE's Mt.
        mt: Mt,
        /// The IE's streams.
        spatial_rate: u8,
    },
    /// A stage refused what the plan gave it.
    #[error(transparent)]
    Stage(#[from] InputError),
}

/// A payload that is larger than its burst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the payload has {bytes} bytes, but the burst holds {capacity}; {}", self.remedy())]
#[non_exhaustive]
pub struct PayloadError {
    /// The payload's size.
    pub bytes: usize,
    /// The bytes that fit.
    pub capacity: usize,
    /// The fewest slots that hold the payload. `None` if every layer is a packet of fixed size.
    pub slots_needed: Option<usize>,
}

impl PayloadError {
    fn remedy(&self) -> String {
        match self.slots_needed {
            Some(slots @ ..=MAX_SLOTS) => format!("{slots} slots would fit"),
            Some(slots) => format!("it needs {slots} slots, and the limit is {MAX_SLOTS}"),
            None => "Nep sets that size, so it needs a larger Nep, not more slots".into(),
        }
    }
}
