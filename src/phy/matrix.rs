//! A complex matrix that keeps the linear algebra library out of the public interface.

use nalgebra::DMatrix;

use super::error::{check_count, check_finite};
use super::{Complex, InputError};

/// A finite complex matrix with at least one entry. In JSON, a list of rows of `[re, im]`.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "Rows", into = "Rows")]
pub struct ComplexMatrix(pub(crate) DMatrix<Complex>);

#[derive(serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
struct Rows(Vec<Vec<Complex>>);

impl ComplexMatrix {
    /// The matrix with these rows, which must be equally long.
    pub fn from_rows(rows: &[impl AsRef<[Complex]>]) -> Result<Self, InputError> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        if columns == 0 {
            return Err(InputError::Empty { what: "row and column" });
        }
        for row in rows {
            check_count("entries in each row", columns, row.as_ref().len())?;
            check_finite("entry of a matrix", row.as_ref())?;
        }
        Ok(Self(DMatrix::from_fn(rows.len(), columns, |row, column| rows[row].as_ref()[column])))
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.0.nrows()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.0.ncols()
    }

    /// The entry at these indices, which count from 0.
    pub fn get(&self, row: usize, column: usize) -> Option<Complex> {
        self.0.get((row, column)).copied()
    }

    /// Each of some matrices of `rows` rows, times this one. They lie end to end, each column
    /// after column, and so do the products.
    pub(crate) fn behind(&self, matrices: &[Complex], rows: usize) -> Vec<Complex> {
        let mut products = Vec::with_capacity(matrices.len() / self.rows() * self.columns());
        for matrix in matrices.chunks_exact(rows * self.rows()) {
            for weights in self.0.as_slice().chunks_exact(self.rows()) {
                products.extend((0..rows).map(|row| {
                    let terms = weights.iter().enumerate();
                    terms.map(|(n, weight)| matrix[n * rows + row] * weight).sum::<Complex>()
                }));
            }
        }
        products
    }

    /// Multiplies on every tone: one signal for each column in, one for each row out.
    pub(crate) fn mix(&self, signals: &[Vec<Complex>]) -> Vec<Vec<Complex>> {
        let mut outputs = vec![vec![Complex::ZERO; signals[0].len()]; self.rows()];
        for (output, weights) in outputs.iter_mut().zip(self.0.row_iter()) {
            for (signal, weight) in signals.iter().zip(&weights) {
                output.iter_mut().zip(signal).for_each(|(sum, value)| *sum += weight * value);
            }
        }
        outputs
    }
}

impl TryFrom<Rows> for ComplexMatrix {
    type Error = InputError;

    fn try_from(rows: Rows) -> Result<Self, InputError> {
        Self::from_rows(&rows.0)
    }
}

impl From<ComplexMatrix> for Rows {
    fn from(matrix: ComplexMatrix) -> Self {
        Self(matrix.0.row_iter().map(|row| row.iter().copied().collect()).collect())
    }
}

#[cfg(feature = "schema")]
impl schemars::JsonSchema for ComplexMatrix {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "ComplexMatrix".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "description": "A list of equally long rows of [re, im].",
            "type": "array",
            "minItems": 1,
            "items": {
                "type": "array",
                "minItems": 1,
                "items": generator.subschema_for::<[f64; 2]>(),
            },
        })
    }
}
