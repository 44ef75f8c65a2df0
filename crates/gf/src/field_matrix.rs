//! Matrices that know their field.

use std::fmt;
use std::ops::{Add, Index, Mul, Neg, Sub};

use crate::{Error, Field, Matrix};

/// A matrix over a field. Its operators, rank and kernel are those of that field, whereas a bare
/// array of labels, such as nalgebra's `DMatrix<u8>`, would multiply as integers.
///
/// ```
/// use gf::{FieldMatrix, Gf};
///
/// let field = Gf::<u8>::new(4)?;
/// let generator = FieldMatrix::from_rows(&field, &[[1, 0, 2, 3], [0, 1, 3, 2]])?;
/// let checks = generator.kernel();
/// assert_eq!((generator.rank(), checks.rank()), (2, 2));
/// assert!((&generator * &checks.transposed()).is_zero());
/// # Ok::<(), gf::Error>(())
/// ```
///
/// # Panics
///
/// The operators `+`, `-` and `*` work on references. They panic if the shapes do not fit, or the
/// fields differ.
#[derive(Clone)]
pub struct FieldMatrix<F: Field> {
    field: F,
    /// Every entry is an element of the field.
    entries: Matrix<F::Elem>,
}

impl<F: Field> FieldMatrix<F> {
    /// The matrix with these entries, which must be elements of the field.
    pub fn new(field: &F, entries: Matrix<F::Elem>) -> Result<Self, Error> {
        for i in 0..entries.rows() {
            if let Some(&foreign) = entries.row(i).iter().find(|&&entry| !field.contains(entry)) {
                let label = field.label(foreign);
                return Err(Error::NotAnElement { label, order: field.order() });
            }
        }
        Ok(Self { field: field.clone(), entries })
    }

    /// The matrix with these rows, which must be equally long.
    pub fn from_rows(field: &F, rows: &[impl AsRef<[F::Elem]>]) -> Result<Self, Error> {
        let expected = rows.first().map_or(0, |first| first.as_ref().len());
        if let Some(row) = rows.iter().position(|row| row.as_ref().len() != expected) {
            return Err(Error::RowLength { row, expected, found: rows[row].as_ref().len() });
        }
        Self::new(field, Matrix::from_fn(rows.len(), expected, |i, j| rows[i].as_ref()[j]))
    }

    /// The identity matrix with `size` rows.
    pub fn identity(field: &F, size: usize) -> Self {
        let entry = |i, j| if i == j { field.one() } else { field.zero() };
        Self { field: field.clone(), entries: Matrix::from_fn(size, size, entry) }
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The entries, without their field.
    pub fn entries(&self) -> &Matrix<F::Elem> {
        &self.entries
    }

    /// The entries, without a copy.
    pub fn into_entries(self) -> Matrix<F::Elem> {
        self.entries
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.entries.rows()
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.entries.cols()
    }

    /// Row `i`.
    pub fn row(&self, i: usize) -> &[F::Elem] {
        self.entries.row(i)
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        let zero = self.field.zero();
        (0..self.rows()).all(|i| self.row(i).iter().all(|&entry| entry == zero))
    }

    /// The transpose.
    #[must_use]
    pub fn transposed(&self) -> Self {
        self.with_entries(self.entries.transposed())
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.entries.rank(&self.field)
    }

    /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
    pub fn row_reduce(&mut self) -> Vec<usize> {
        self.entries.row_reduce(&self.field)
    }

    /// A matrix whose rows are a basis of the solutions of A·x = 0.
    #[must_use]
    pub fn kernel(&self) -> Self {
        self.with_entries(self.entries.kernel(&self.field))
    }

    fn with_entries(&self, entries: Matrix<F::Elem>) -> Self {
        Self { field: self.field.clone(), entries }
    }

    fn zeros(&self, rows: usize, cols: usize) -> Self {
        self.with_entries(Matrix::filled(rows, cols, self.field.zero()))
    }

    fn assert_same_field(&self, other: &Self) {
        assert!(
            self.field.same_as(&other.field),
            "matrices over different fields: {:#} and {:#}",
            self.field,
            other.field
        );
    }

    /// This matrix plus `factor` times the other.
    fn plus_multiple(mut self, factor: F::Elem, other: &Self) -> Self {
        self.assert_same_field(other);
        assert!(
            self.rows() == other.rows() && self.cols() == other.cols(),
            "matrices of different shapes"
        );
        for i in 0..self.rows() {
            self.field.mul_add(self.entries.row_mut(i), factor, other.row(i));
        }
        self
    }
}

impl<F: Field> Add for &FieldMatrix<F> {
    type Output = FieldMatrix<F>;

    fn add(self, other: Self) -> FieldMatrix<F> {
        self.clone().plus_multiple(self.field.one(), other)
    }
}

impl<F: Field> Sub for &FieldMatrix<F> {
    type Output = FieldMatrix<F>;

    fn sub(self, other: Self) -> FieldMatrix<F> {
        self.clone().plus_multiple(self.field.neg(self.field.one()), other)
    }
}

impl<F: Field> Neg for &FieldMatrix<F> {
    type Output = FieldMatrix<F>;

    fn neg(self) -> FieldMatrix<F> {
        &self.zeros(self.rows(), self.cols()) - self
    }
}

impl<F: Field> Mul for &FieldMatrix<F> {
    type Output = FieldMatrix<F>;

    fn mul(self, other: Self) -> FieldMatrix<F> {
        self.assert_same_field(other);
        let mut product = self.zeros(self.rows(), other.cols());
        let target = product.entries.view_mut();
        self.field.mul_add_matrix(target, self.entries.view(), other.entries.view());
        product
    }
}

impl<F: Field> Index<(usize, usize)> for FieldMatrix<F> {
    type Output = F::Elem;

    fn index(&self, place: (usize, usize)) -> &F::Elem {
        &self.entries[place]
    }
}

impl<F: Field> PartialEq for FieldMatrix<F> {
    fn eq(&self, other: &Self) -> bool {
        self.field.same_as(&other.field) && self.entries == other.entries
    }
}

impl<F: Field> Eq for FieldMatrix<F> {}

/// Writes the labels, with a line for each row.
impl<F: Field> fmt::Display for FieldMatrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for i in 0..self.rows() {
            for (j, &entry) in self.row(i).iter().enumerate() {
                let separator = if j == 0 { "" } else { " " };
                write!(f, "{separator}{}", self.field.label(entry))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl<F: Field> fmt::Debug for FieldMatrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} over {}", self.entries, self.field)
    }
}
