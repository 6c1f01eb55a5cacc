//! The precoding matrices that a codebook index picks from.

mod standard;

use std::fmt;

use super::{Complex, ComplexMatrix, MAX_ANTENNAS};
use crate::Mt;

/// The IE's index has six bits.
const MAX_WORDS: usize = 64;
/// Lets through a book that was printed with few decimals.
const NORM_TOLERANCE: f64 = 0.01;

/// The size of a built-in codebook.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
#[non_exhaustive]
pub enum CodebookBits {
    /// 8 words.
    Three,
    /// 64 words.
    Six,
}

/// Writes the number of bits.
impl fmt::Display for CodebookBits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Three => "3",
            Self::Six => "6",
        })
    }
}

/// Precoding matrices of one shape, in the order of the codebook index.
///
/// Each column of a word must have norm 1, within 1 %. The values are used as given.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(try_from = "Unchecked")]
pub struct Codebook {
    /// The rows of each word.
    antennas: usize,
    /// The columns of each word.
    mt: Mt,
    /// The precoding matrices.
    words: Vec<ComplexMatrix>,
}

#[derive(serde::Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, rename = "Codebook", expecting = "a codebook")]
#[cfg_attr(feature = "schema", schemars(inline))]
struct Unchecked {
    /// The rows of each word.
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = MAX_ANTENNAS)))]
    antennas: usize,
    /// The columns of each word.
    mt: Mt,
    /// The precoding matrices.
    #[cfg_attr(feature = "schema", schemars(with = "Vec<ComplexMatrix>"))]
    #[cfg_attr(feature = "schema", schemars(length(min = 1, max = MAX_WORDS)))]
    words: Vec<Vec<Vec<Complex>>>,
}

/// Why there is no codebook. Words and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CodebookError {
    /// No book of this shape and size is built in.
    #[error(
        "no {bits}-bit codebook is built in for antennas {antennas} and mt {mt}; there are 3-bit \
         books for 2 to 4 antennas and 6-bit books for 3 and 4, each for mt up to its antennas"
    )]
    NotBuiltIn {
        /// The rows asked for.
        antennas: usize,
        /// The columns asked for.
        mt: Mt,
        /// The size asked for.
        bits: CodebookBits,
    },
    /// Fewer antennas than Mt, or more than 8.
    #[error("a codebook for mt {mt} must have {mt} to {MAX_ANTENNAS} antennas, found {found}")]
    Antennas {
        /// The book's Mt.
        mt: Mt,
        /// The book's antennas.
        found: usize,
    },
    /// No words, or more than an index can reach.
    #[error("a codebook must have 1 to {MAX_WORDS} words, found {found}")]
    Words {
        /// The book's words.
        found: usize,
    },
    /// A word is not an antennas × Mt matrix of finite numbers.
    #[error("word {word} must be {antennas} rows (antennas) of {mt} finite entries (mt)")]
    Shape {
        /// The word's index.
        word: usize,
        /// The rows that it needs.
        antennas: usize,
        /// The columns that it needs.
        mt: Mt,
    },
    /// A word would change the transmit power.
    #[error("column {column} of word {word} must have norm 1 within 1 %, found {norm:.4}")]
    Norm {
        /// The word's index.
        word: usize,
        /// The column at fault.
        column: usize,
        /// Its norm.
        norm: f64,
    },
}

impl Codebook {
    /// The built-in book V(antennas, Mt, bits). These books are unverified.
    pub fn standard(antennas: usize, mt: Mt, bits: CodebookBits) -> Result<Self, CodebookError> {
        let words = standard::words(antennas, mt.get().into(), bits)
            .ok_or(CodebookError::NotBuiltIn { antennas, mt, bits })?;
        Ok(Self { antennas, mt, words: words.into_iter().map(ComplexMatrix).collect() })
    }

    /// A book of 1 to 64 words, each `antennas` × `mt` with columns of norm 1.
    pub fn new(antennas: usize, mt: Mt, words: Vec<ComplexMatrix>) -> Result<Self, CodebookError> {
        Self::checked(antennas, mt, words.into_iter().map(Some))
    }

    /// `None` stands for rows that are no matrix.
    fn checked(
        antennas: usize,
        mt: Mt,
        words: impl ExactSizeIterator<Item = Option<ComplexMatrix>>,
    ) -> Result<Self, CodebookError> {
        if !(mt.get().into()..=MAX_ANTENNAS).contains(&antennas) {
            return Err(CodebookError::Antennas { mt, found: antennas });
        }
        if !(1..=MAX_WORDS).contains(&words.len()) {
            return Err(CodebookError::Words { found: words.len() });
        }
        let words = words.enumerate().map(|(word, matrix)| {
            let matrix = matrix
                .filter(|matrix| matrix.0.shape() == (antennas, mt.get().into()))
                .ok_or(CodebookError::Shape { word, antennas, mt })?;
            for (column, norm) in matrix.0.column_iter().map(|column| column.norm()).enumerate() {
                if (norm - 1.0).abs() > NORM_TOLERANCE {
                    return Err(CodebookError::Norm { word, column, norm });
                }
            }
            Ok(matrix)
        });
        Ok(Self { antennas, mt, words: words.collect::<Result<_, _>>()? })
    }

    /// Every built-in book, by antennas, then Mt, then size.
    pub fn all_standard() -> impl Iterator<Item = Self> {
        (2..=4)
            .flat_map(|antennas| (1..=4).flat_map(Mt::new).map(move |mt| (antennas, mt)))
            .flat_map(|(antennas, mt)| {
                [CodebookBits::Three, CodebookBits::Six]
                    .map(|bits| Self::standard(antennas, mt, bits))
            })
            .flatten()
    }

    /// The rows of each word.
    pub fn antennas(&self) -> usize {
        self.antennas
    }

    /// The columns of each word.
    pub fn mt(&self) -> Mt {
        self.mt
    }

    /// The precoding matrices, 1 to 64 of them.
    pub fn words(&self) -> &[ComplexMatrix] {
        &self.words
    }
}

impl TryFrom<Unchecked> for Codebook {
    type Error = CodebookError;

    fn try_from(Unchecked { antennas, mt, words }: Unchecked) -> Result<Self, CodebookError> {
        Self::checked(antennas, mt, words.iter().map(|rows| ComplexMatrix::from_rows(rows).ok()))
    }
}
