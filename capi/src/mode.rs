//! The MIMO mode, as an IE, a connection and a resolved burst all hold it.

use wimax_mimo_ie::{self as codec, AntennaIndex, BitLoadingIndex, CodebookIndex, Flags, Mt};

use crate::field::Field;
use crate::member::Members;

/// The space-time transmission matrix.
#[repr(C)]
#[allow(dead_code, reason = "the header lists every value")]
pub enum Matrix {
    /// Transmit diversity: one stream.
    A = 0,
    /// Hybrid: two streams.
    B = 1,
    /// Spatial multiplexing: Mt streams.
    C = 2,
    /// Only lenient decoding gives this.
    Reserved = 3,
}

/// The matrix, and the techniques that apply with it. An index whose flag is clear is 0.
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mode {
    /// An `enum mimo_ie_matrix`.
    pub matrix: u8,
    /// The number of the matrix's outputs, 1 to 4.
    pub mt: u8,
    /// 1 if `antenna_index` applies, else 0.
    pub antenna_grouping_selection: u8,
    /// 1 if `codebook_index` applies, else 0.
    pub codebook_precoding: u8,
    /// 1 if `bit_loading_index` applies, else 0. Always 0 in layout `baseline`.
    pub adaptive_bit_loading: u8,
    /// Picks an antenna grouping or selection, 0 to 15.
    pub antenna_index: u8,
    /// Picks the precoding matrix, 0 to 63.
    pub codebook_index: u8,
    /// A row of the loading table, 1 to 15, or 0 for uniform loading.
    pub bit_loading_index: u8,
}

impl Mode {
    /// Without `mode_change`, the flags stand alone.
    pub fn check(&self, members: &mut Members, mode_change: bool) {
        let follows = |flag| mode_change && flag == 1;
        members.flag(Field::AntennaGroupingSelection, &self.antenna_grouping_selection);
        members.flag(Field::CodebookPrecoding, &self.codebook_precoding);
        members.flag(Field::AdaptiveBitLoading, &self.adaptive_bit_loading);
        members.within(Field::Matrix, &self.matrix, (0, 3), mode_change);
        members.within(Field::Mt, &self.mt, (1, 4), mode_change);
        members.within(
            Field::AntennaIndex,
            &self.antenna_index,
            (0, 15),
            follows(self.antenna_grouping_selection),
        );
        members.within(
            Field::CodebookIndex,
            &self.codebook_index,
            (0, 63),
            follows(self.codebook_precoding),
        );
        members.within(
            Field::BitLoadingIndex,
            &self.bit_loading_index,
            (0, 15),
            follows(self.adaptive_bit_loading),
        );
    }

    pub fn flags(&self) -> Flags {
        Flags {
            antenna_grouping_selection: self.antenna_grouping_selection == 1,
            codebook_precoding: self.codebook_precoding == 1,
            adaptive_bit_loading: self.adaptive_bit_loading == 1,
        }
    }

    /// `Some` for whatever passes `check` with Mode Change = 1.
    pub fn typed(&self) -> Option<codec::Mode> {
        let flags = self.flags();
        Some(codec::Mode {
            matrix: codec::Matrix::from_code(self.matrix)?,
            mt: Mt::new(self.mt).ok()?,
            antenna_index: flags
                .antenna_grouping_selection
                .then_some(AntennaIndex::new(self.antenna_index).ok()?),
            codebook_index: flags
                .codebook_precoding
                .then_some(CodebookIndex::new(self.codebook_index).ok()?),
            bit_loading_index: flags
                .adaptive_bit_loading
                .then_some(BitLoadingIndex::new(self.bit_loading_index).ok()?),
        })
    }
}

impl From<codec::Mode> for Mode {
    fn from(mode: codec::Mode) -> Self {
        Self {
            matrix: mode.matrix.code(),
            mt: mode.mt.get(),
            antenna_grouping_selection: mode.antenna_index.is_some().into(),
            codebook_precoding: mode.codebook_index.is_some().into(),
            adaptive_bit_loading: mode.bit_loading_index.is_some().into(),
            antenna_index: mode.antenna_index.map_or(0, AntennaIndex::get),
            codebook_index: mode.codebook_index.map_or(0, CodebookIndex::get),
            bit_loading_index: mode.bit_loading_index.map_or(0, BitLoadingIndex::get),
        }
    }
}

impl From<Flags> for Mode {
    fn from(flags: Flags) -> Self {
        Self {
            antenna_grouping_selection: flags.antenna_grouping_selection.into(),
            codebook_precoding: flags.codebook_precoding.into(),
            adaptive_bit_loading: flags.adaptive_bit_loading.into(),
            ..Self::default()
        }
    }
}
