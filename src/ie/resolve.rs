//! What an IE means for its burst.

use core::fmt;

use super::value::UpToThree;
use super::{
    AntennaIndex, BitLoadingIndex, CodebookIndex, ExtraLayer, Field, Flags, Matrix, MimoIe, Mode,
    ModeSignal, Modulation, Mt,
};

/// The mode in force for one burst, known to be meaningful.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Resolved {
    mode: Mode,
    spatial_rate: u8,
    extra_layers: UpToThree<ExtraLayer>,
}

/// How the layers' coded bits reach the streams.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Encoding {
    /// All coded bits are spread over all streams.
    Vertical,
    /// Each layer's bits stay on its own streams.
    Horizontal,
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Vertical => "vertical",
            Self::Horizontal => "horizontal",
        })
    }
}

/// Why a well-formed IE means nothing. The first that applies is reported, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// The matrix is the reserved one.
    #[error("matrix is reserved")]
    ReservedMatrix,
    /// Matrix B with Mt = 1.
    #[error("matrix B sends 2 streams, so mt must be at least 2, found 1")]
    MatrixStreams,
    /// The layers cannot share the streams equally.
    #[error("{layers} layers do not divide the spatial rate of {spatial_rate}")]
    LayerCount {
        /// The IE's layers.
        layers: u8,
        /// The streams that the matrix sends.
        spatial_rate: u8,
    },
    /// The loading table's row is for another number of streams.
    #[error(
        "bit_loading_index {index} loads {streams} streams, but the spatial rate is {spatial_rate}"
    )]
    LoadingMismatch {
        /// The IE's index.
        index: BitLoadingIndex,
        /// The length of its row.
        streams: u8,
        /// The streams that the matrix sends.
        spatial_rate: u8,
    },
    /// Mode Change is 0, and the connection has no mode yet.
    #[error("Mode Change is 0, and there is no earlier mode")]
    NoPreviousMode,
    /// Mode Change is 0, and a flag asks for an index that the earlier mode lacks.
    #[error(
        "Mode Change is 0 and a flag applies the earlier {index}, but the earlier mode has none"
    )]
    NoPreviousIndex {
        /// The missing index.
        index: Field,
    },
}

impl Problem {
    /// The problem's name in JSON records.
    pub const fn code(self) -> &'static str {
        match self {
            Self::ReservedMatrix => "reserved_value",
            Self::MatrixStreams => "matrix_streams",
            Self::LayerCount { .. } => "layer_count",
            Self::LoadingMismatch { .. } => "loading_mismatch",
            Self::NoPreviousMode | Self::NoPreviousIndex { .. } => "no_previous_mode",
        }
    }
}

/// Remembers one connection's mode across IEs with Mode Change = 0. Keep one for each RCID.
///
/// ```
/// use wimax_mimo_ie::{Connection, Flags, Matrix, MimoIe};
///
/// let mut connection = Connection::new();
/// connection.resolve(&MimoIe::change_mode(Matrix::B, 2).codebook_index(5).build()?)?;
///
/// let again = MimoIe::keep_mode(Flags { codebook_precoding: true, ..Flags::default() }).build()?;
/// assert_eq!(connection.resolve(&again)?.codebook_index().unwrap().get(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Connection {
    mode: Option<Mode>,
}

impl Connection {
    /// A connection with no mode yet.
    pub const fn new() -> Self {
        Self { mode: None }
    }

    /// A connection that remembers `mode`, such as one that [`mode`](Self::mode) gave earlier.
    pub const fn with_mode(mode: Mode) -> Self {
        Self { mode: Some(mode) }
    }

    /// The remembered mode, with every index that it came with.
    pub const fn mode(&self) -> Option<Mode> {
        self.mode
    }

    /// Resolves the connection's next IE. Only one that has Mode Change = 1 and resolves replaces
    /// the remembered mode.
    pub fn resolve(&mut self, ie: &MimoIe) -> Result<Resolved, Problem> {
        let mode = match ie.mode() {
            ModeSignal::Change(mode) => mode,
            ModeSignal::Keep(_) => self.mode.ok_or(Problem::NoPreviousMode)?,
        };
        let spatial_rate = spatial_rate(mode, ie.layers())?;
        let applied = apply(mode, ie.flags())?;
        self.mode = Some(mode);
        Ok(Resolved { mode: applied, spatial_rate, extra_layers: ie.extra_layers })
    }
}

impl MimoIe {
    /// Resolves the IE with no history. For Mode Change = 0, use a [`Connection`].
    pub fn resolve(&self) -> Result<Resolved, Problem> {
        Connection::new().resolve(self)
    }
}

/// The mode's spatial rate, if the layers and the loading agree with it.
fn spatial_rate(mode: Mode, layers: u8) -> Result<u8, Problem> {
    let spatial_rate = match (mode.matrix, mode.mt.get()) {
        (Matrix::Reserved, _) => return Err(Problem::ReservedMatrix),
        (Matrix::A, _) => 1,
        (Matrix::B, 1) => return Err(Problem::MatrixStreams),
        (Matrix::B, _) => 2,
        (Matrix::C, mt) => mt,
    };
    if !spatial_rate.is_multiple_of(layers) {
        return Err(Problem::LayerCount { layers, spatial_rate });
    }
    if let Some(index) = mode.bit_loading_index
        && let Some(row) = index.modulations()
        && row.len() != usize::from(spatial_rate)
    {
        return Err(Problem::LoadingMismatch { index, streams: row.len() as u8, spatial_rate });
    }
    Ok(spatial_rate)
}

/// The mode with only the indices whose flags are set.
fn apply(mode: Mode, flags: Flags) -> Result<Mode, Problem> {
    let Flags {
        antenna_grouping_selection: antenna,
        codebook_precoding: codebook,
        adaptive_bit_loading: loading,
    } = flags;
    let index = match mode {
        Mode { antenna_index: None, .. } if antenna => Field::AntennaIndex,
        Mode { codebook_index: None, .. } if codebook => Field::CodebookIndex,
        Mode { bit_loading_index: None, .. } if loading => Field::BitLoadingIndex,
        _ => {
            return Ok(Mode {
                antenna_index: mode.antenna_index.filter(|_| antenna),
                codebook_index: mode.codebook_index.filter(|_| codebook),
                bit_loading_index: mode.bit_loading_index.filter(|_| loading),
                ..mode
            });
        }
    };
    Err(Problem::NoPreviousIndex { index })
}

impl Resolved {
    /// A, B or C.
    pub const fn matrix(&self) -> Matrix {
        self.mode.matrix
    }

    /// The number of the matrix's outputs.
    pub const fn mt(&self) -> Mt {
        self.mode.mt
    }

    /// The number of QAM streams sent at once: 1 for Matrix A, 2 for B, Mt for C.
    pub const fn spatial_rate(&self) -> u8 {
        self.spatial_rate
    }

    /// Vertical with one layer or a non-zero loading index. That is this project's reading.
    pub fn encoding(&self) -> Encoding {
        if self.extra_layers.is_empty() || self.modulations().is_some() {
            Encoding::Vertical
        } else {
            Encoding::Horizontal
        }
    }

    /// The antenna index that applies to this burst.
    pub const fn antenna_index(&self) -> Option<AntennaIndex> {
        self.mode.antenna_index
    }

    /// The codebook index that applies to this burst.
    pub const fn codebook_index(&self) -> Option<CodebookIndex> {
        self.mode.codebook_index
    }

    /// The loading index that applies to this burst.
    pub const fn bit_loading_index(&self) -> Option<BitLoadingIndex> {
        self.mode.bit_loading_index
    }

    /// One modulation for each stream, or `None` where each layer's burst profile gives its own.
    pub fn modulations(&self) -> Option<&'static [Modulation]> {
        self.mode.bit_loading_index?.modulations()
    }

    /// Layers 2 and above. The layers share the streams equally, in order.
    pub fn extra_layers(&self) -> &[ExtraLayer] {
        &self.extra_layers
    }
}
