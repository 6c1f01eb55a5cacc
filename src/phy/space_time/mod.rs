//! Every space-time matrix in the one form z = W·x of contribution C802.16m-07/269r1.

mod tables;

use nalgebra::{DMatrix, RowDVector};

use super::error::{check_count, check_multiple, check_range};
use super::{Complex, ComplexMatrix, InputError};
use crate::{Matrix, Mt};
use tables::{Entry, Table};

/// Turns blocks of the streams' symbols into Mt outputs with a total mean power of 1 on each tone.
///
/// A block has 1, 2 or 4 tones, and takes as many symbols from each stream. The matrices A and B
/// for three and four outputs are unverified.
#[derive(Clone, Debug, PartialEq)]
pub struct SpaceTimeCode {
    weights: ComplexMatrix,
    outputs: usize,
}

impl SpaceTimeCode {
    /// One variant of a matrix. Variants count from 0, as the antenna index does.
    pub fn new(matrix: Matrix, mt: Mt, variant: usize) -> Result<Self, InputError> {
        let variants = tables::variants(matrix, mt);
        let last = variants.len().checked_sub(1).ok_or(InputError::NoSuchMatrix { matrix, mt })?;
        check_range("the variant", 0, last, variant)?;
        Ok(Self::from_table(&variants[variant]))
    }

    /// How many variants the matrix has: 1, 3 or 6, or 0 if there is no such matrix.
    pub fn variants(matrix: Matrix, mt: Mt) -> usize {
        tables::variants(matrix, mt).len()
    }

    /// Two Alamouti pairs on four outputs, from contribution C802.16m-08/537r3.
    pub fn two_stream_alamouti() -> Self {
        Self::from_table(&tables::TWO_STREAM_ALAMOUTI)
    }

    /// The W of z = W·x, scaled to unit power.
    ///
    /// x is `[Re s; Im s]`, where s lists a block's symbols stream after stream. z lists the Mt
    /// outputs of the block's first tone, then those of its second, and so on.
    pub fn weights(&self) -> &ComplexMatrix {
        &self.weights
    }

    /// Each output's tones. The streams must hold the same whole number of blocks.
    pub fn encode(&self, streams: &[Vec<Complex>]) -> Result<Vec<Vec<Complex>>, InputError> {
        check_count("streams", self.streams(), streams.len())?;
        let length = streams[0].len();
        for stream in streams {
            check_count("symbols in each stream", length, stream.len())?;
        }
        check_multiple("symbols in each stream", self.tones(), length)?;

        let (block, symbols) = (self.tones(), self.weights.columns() / 2);
        let mut outputs: Vec<_> = (0..self.outputs).map(|_| vec![Complex::ZERO; length]).collect();
        for (row, weights) in self.weights.0.row_iter().enumerate() {
            let (tone, output) = (row / self.outputs, &mut outputs[row % self.outputs]);
            for symbol in 0..symbols {
                let (of_re, of_im) = (weights[symbol], weights[symbols + symbol]);
                // An entry of a matrix is made of one symbol or two.
                if of_re == Complex::ZERO && of_im == Complex::ZERO {
                    continue;
                }
                let (stream, place) = (&streams[symbol / block], symbol % block);
                for (z, s) in output.chunks_exact_mut(block).zip(stream.chunks_exact(block)) {
                    z[tone] += of_re * s[place].re + of_im * s[place].im;
                }
            }
        }
        Ok(outputs)
    }

    /// The length of a block.
    pub(super) fn tones(&self) -> usize {
        self.weights.rows() / self.outputs
    }

    fn streams(&self) -> usize {
        self.weights.columns() / (2 * self.tones())
    }

    fn from_table(table: &Table) -> Self {
        let rows: Vec<_> = table.rows.iter().map(|row| tables::entries(row)).collect();
        let (outputs, tones) = (rows.len(), rows[0].len());
        let symbols = rows.iter().flatten().flatten().fold(0, |n, entry| n.max(entry.symbol + 1));

        let mut weights = DMatrix::zeros(tones * outputs, 2 * symbols);
        for (output, row) in table.order[..outputs].iter().map(|row| row - 1).enumerate() {
            for (tone, entry) in rows[row].iter().enumerate() {
                if let Some(entry) = entry {
                    let entry = entry_weights(entry, symbols, table.coordinate_interleaved);
                    weights
                        .set_row(tone * outputs + output, &entry.scale(table.powers[row].sqrt()));
                }
            }
        }
        // Each part of x has power 1/2.
        let power = weights.norm_squared() / 2.0 / tones as f64;
        Self { weights: ComplexMatrix(weights.unscale(power.sqrt())), outputs }
    }
}

/// The row of W that makes one entry from a block of `symbols` symbols.
fn entry_weights(entry: &Entry, symbols: usize, interleaved: bool) -> RowDVector<Complex> {
    // c1 = x1 + j·y3, c2 = x2 + j·y4, c3 = x3 + j·y1, c4 = x4 + j·y2, where x + j·y is s rotated.
    let (own, partner) = (entry.symbol, entry.symbol ^ if interleaved { 2 } else { 0 });
    let (sin, cos) = if interleaved { (1.0_f64 / 3.0).atan().sin_cos() } else { (0.0, 1.0) };

    let mut row = RowDVector::<Complex>::zeros(2 * symbols);
    row[own].re = cos;
    row[symbols + own].re = -sin;
    row[partner].im = sin;
    row[symbols + partner].im = cos;
    if entry.conjugated {
        row.conjugate_mut();
    }
    if entry.negated { -row } else { row }
}
