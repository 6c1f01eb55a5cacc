//! From the IE's matrix and indices to a space-time code and a precoder.

use nalgebra::DMatrix;

use super::PlanError;
use crate::phy::{
    BurstConfig, CodebookChoice, Complex, ComplexMatrix, MAX_ANTENNAS, SpaceTimeCode,
};
use crate::{AntennaIndex, CodebookIndex, Mt, Resolved};

/// The antennas of a base station that precodes or selects.
const DEFAULT_ARRAY: usize = 4;

/// The way from the streams to the antennas.
pub(super) struct Antennas {
    pub space_time: SpaceTimeCode,
    /// Antennas × Mt.
    pub precoder: ComplexMatrix,
    /// Whether the IE chose the precoder.
    pub precoded: bool,
}

pub(super) fn plan(resolved: &Resolved, config: &BurstConfig) -> Result<Antennas, PlanError> {
    let mt = resolved.mt();
    let antennas = |default| match config.antennas.unwrap_or(default) {
        found if (mt.get().into()..=MAX_ANTENNAS).contains(&found) => Ok(found),
        found => Err(PlanError::Antennas { mt, found }),
    };
    let (code, selection) = space_time_code(resolved, config)?;
    let precoder = match (selection, resolved.codebook_index()) {
        (Some(_), Some(_)) => return Err(PlanError::SelectionWithCodebook),
        (Some(index), None) => select(antennas(DEFAULT_ARRAY)?, mt, index)?,
        (None, Some(index)) => {
            let default = match &config.codebook {
                CodebookChoice::Custom(book) if book.mt() == mt => book.antennas(),
                _ => DEFAULT_ARRAY,
            };
            codeword(&config.codebook, antennas(default)?, mt, index)?
        }
        (None, None) => {
            ComplexMatrix(DMatrix::identity(antennas(mt.get().into())?, mt.get().into()))
        }
    };
    let precoded = selection.is_some() || resolved.codebook_index().is_some();
    Ok(Antennas { space_time: code, precoder, precoded })
}

/// The code, and the antenna index unless it was used up in picking a variant.
fn space_time_code(
    resolved: &Resolved,
    config: &BurstConfig,
) -> Result<(SpaceTimeCode, Option<AntennaIndex>), PlanError> {
    let (matrix, mt, spatial_rate) = (resolved.matrix(), resolved.mt(), resolved.spatial_rate());
    if config.two_stream_alamouti {
        return match (mt.get(), spatial_rate) {
            (4, 2) => Ok((SpaceTimeCode::two_stream_alamouti(), resolved.antenna_index())),
            _ => Err(PlanError::TwoStreamAlamouti { mt, spatial_rate }),
        };
    }
    match (SpaceTimeCode::variants(matrix, mt), resolved.antenna_index()) {
        (variants @ 2.., Some(found)) => SpaceTimeCode::new(matrix, mt, found.get().into())
            .map(|code| (code, None))
            .map_err(|_| PlanError::GroupingIndex { last: variants - 1, found }),
        (_, selection) => Ok((SpaceTimeCode::new(matrix, mt, 0)?, selection)),
    }
}

/// Sends the outputs on a subset of the antennas. Subsets count in lexicographic order.
fn select(antennas: usize, mt: Mt, found: AntennaIndex) -> Result<ComplexMatrix, PlanError> {
    let mut subsets: Vec<Vec<usize>> = (0..1_u32 << antennas)
        .filter(|mask| mask.count_ones() == u32::from(mt.get()))
        .map(|mask| (0..antennas).filter(|antenna| mask >> antenna & 1 == 1).collect())
        .collect();
    subsets.sort();
    let last = subsets.len() - 1;
    let subset = subsets.get(usize::from(found.get())).ok_or(PlanError::SelectionIndex {
        mt,
        antennas,
        last,
        found,
    })?;
    Ok(ComplexMatrix(DMatrix::<Complex>::identity(antennas, antennas).select_columns(subset)))
}

fn codeword(
    choice: &CodebookChoice,
    antennas: usize,
    mt: Mt,
    found: CodebookIndex,
) -> Result<ComplexMatrix, PlanError> {
    let book = choice.book(antennas, mt)?;
    let shape = (book.antennas(), book.mt());
    if shape != (antennas, mt) {
        return Err(PlanError::CodebookShape { book: shape, burst: (antennas, mt) });
    }
    let word = book.words().get(usize::from(found.get()));
    word.cloned().ok_or(PlanError::CodebookIndex { last: book.words().len() - 1, found })
}
