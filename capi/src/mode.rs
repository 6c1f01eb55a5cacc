//! The MIMO mode, as an IE, a connection and a resolved burst all hold it.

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
    /// With only the indices that the flags of `other` name. Each flag must be 0 or 1.
    pub fn with_flags_of(&self, other: &Self) -> Self {
        Self {
            matrix: self.matrix,
            mt: self.mt,
            antenna_index: self.antenna_index * other.antenna_grouping_selection,
            codebook_index: self.codebook_index * other.codebook_precoding,
            bit_loading_index: self.bit_loading_index * other.adaptive_bit_loading,
            ..*other
        }
    }
}
