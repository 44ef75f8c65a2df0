//! How a matrix of polynomials is stored.

use std::borrow::Cow;
use std::fmt;

use gf::Field;

use crate::univariate::coefficients::{add, trim, trimmed};
use crate::univariate::product::Ring;

/// A matrix whose entries are polynomials in one variable.
///
/// A row lists the constant terms of all its entries, then their coefficients of X, and so on.
///
/// ```
/// use poly::{PolynomialMatrix, Ring};
///
/// let ring = Ring::new(&gf::Gf::<u8>::new(7)?);
/// // The rows are (X, 1) and (1, 0).
/// let step = PolynomialMatrix::new(&ring, 2, vec![vec![0, 1, 1, 0], vec![1, 0]]);
/// let square = step.product(&step);
/// assert_eq!(square.entry(0, 0), [1, 0, 1]); // X² + 1
/// assert_eq!(square.remainder(&[5, 1])?.entry(0, 0), [5]); // at X = 2
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PolynomialMatrix<F: Field> {
    ring: Ring<F>,
    cols: usize,
    /// No row ends in a vector of zeros.
    rows: Vec<Vec<F::Elem>>,
}

impl<F: Field> PolynomialMatrix<F> {
    /// The matrix with these rows of elements, which are taken as padded with zeros.
    ///
    /// # Panics
    ///
    /// If there are no columns.
    pub fn new(ring: &Ring<F>, cols: usize, mut rows: Vec<Vec<F::Elem>>) -> Self {
        assert!(cols > 0, "a matrix without columns");
        let f = ring.field();
        for row in &mut rows {
            row.resize(trimmed(f, row).len().next_multiple_of(cols), f.zero());
        }
        Self { ring: ring.clone(), cols, rows }
    }

    /// The matrix with these entries, by rows.
    pub(super) fn from_entries(ring: &Ring<F>, cols: usize, entries: &[Vec<F::Elem>]) -> Self {
        let interleave = |entries: &[Vec<F::Elem>]| {
            let length = entries.iter().map(Vec::len).max().unwrap_or(0);
            let mut row = vec![ring.field().zero(); length * cols];
            for (j, entry) in entries.iter().enumerate() {
                for (vector, &coefficient) in row.chunks_exact_mut(cols).zip(entry) {
                    vector[j] = coefficient;
                }
            }
            row
        };
        Self::new(ring, cols, entries.chunks_exact(cols).map(interleave).collect())
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The rows, each up to its highest power of X.
    pub fn rows(&self) -> &[Vec<F::Elem>] {
        &self.rows
    }

    /// The [`rows`](Self::rows), to keep.
    pub fn into_rows(self) -> Vec<Vec<F::Elem>> {
        self.rows
    }

    /// The coefficients of one entry, without zeros at the top.
    ///
    /// # Panics
    ///
    /// If there is no such row or column.
    pub fn entry(&self, row: usize, col: usize) -> Vec<F::Elem> {
        assert!(col < self.cols, "column outside the matrix");
        let mut entry = self.rows[row].chunks_exact(self.cols).map(|vector| vector[col]).collect();
        trim(self.ring.field(), &mut entry);
        entry
    }

    /// The sum of two matrices.
    ///
    /// # Panics
    ///
    /// If their numbers of rows or columns differ.
    #[must_use]
    pub fn sum(mut self, other: &Self) -> Self {
        assert!(self.rows.len() == other.rows.len() && self.cols == other.cols, "another shape");
        for (row, summand) in self.rows.iter_mut().zip(&other.rows) {
            add(self.ring.field(), row, summand);
        }
        Self::new(&self.ring, self.cols, self.rows)
    }

    /// The first `rows` and `cols`.
    pub(super) fn corner(&self, rows: usize, cols: usize) -> Cow<'_, Self> {
        if rows == self.rows.len() && cols == self.cols {
            return Cow::Borrowed(self);
        }
        let narrowed = |row: &Vec<F::Elem>| {
            let mut narrowed = Vec::with_capacity(row.len());
            for vector in row.chunks_exact(self.cols) {
                narrowed.extend_from_slice(&vector[..cols]);
            }
            narrowed
        };
        Cow::Owned(Self::new(&self.ring, cols, self.rows[..rows].iter().map(narrowed).collect()))
    }

    /// The least number of rows after which each is zero, or that of the identity matrix.
    pub(super) fn rows_before_diagonal(&self) -> usize {
        let f = self.ring.field();
        let is_diagonal = |i: usize| {
            let row = &self.rows[i];
            let identity = |j| if j == i { f.one() } else { f.zero() };
            row.is_empty() || row.iter().copied().eq((0..self.cols).map(identity))
        };
        (0..self.rows.len()).rposition(|i| !is_diagonal(i)).map_or(0, |last| last + 1)
    }

    /// Adds to `sum` the product of a `row` with this matrix, over its diagonal rows from `first` on.
    pub(super) fn add_diagonal_part(&self, sum: &mut Vec<F::Elem>, row: &[F::Elem], first: usize) {
        let f = self.ring.field();
        let vectors = row.chunks_exact(self.rows.len());
        sum.resize(sum.len().max(vectors.len() * self.cols), f.zero());
        let mut start = first;
        for run in self.rows[first..].chunk_by(|a, b| a.is_empty() == b.is_empty()) {
            let cols = start..start + run.len();
            start = cols.end;
            if !run[0].is_empty() {
                for (target, source) in sum.chunks_exact_mut(self.cols).zip(vectors.clone()) {
                    for (t, &s) in target[cols.clone()].iter_mut().zip(&source[cols.clone()]) {
                        *t = f.add(*t, s);
                    }
                }
            }
        }
    }

    pub(super) fn row_lengths(&self) -> Vec<usize> {
        (0..self.rows.len()).map(|i| self.row_length(i)).collect()
    }

    /// The most coefficients that an entry of this row has.
    pub(super) fn row_length(&self, row: usize) -> usize {
        self.rows[row].len() / self.cols
    }

    /// The most coefficients that any entry has.
    pub(super) fn length(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0) / self.cols
    }
}

impl<F: Field> fmt::Debug for PolynomialMatrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = self.ring.field();
        write!(f, "a {}×{} matrix of polynomials over {field}", self.rows.len(), self.cols)
    }
}
