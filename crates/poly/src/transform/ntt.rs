//! The number-theoretic transform of an order n = m·2^k with a small odd m, in natural order.
//!
//! As m and 2^k are coprime, the transform is one of m rows by 2^k columns and needs no twiddles
//! between the two (Good and Thomas). The exponent e goes to row e mod m and column e mod 2^k. A
//! matrix transforms the columns, the fast Fourier transform the rows, and the entry in row j and
//! column i is then the value at ω^(j·2^k + i·m).

use std::fmt;

use gf::{Field, Matrix, View, ViewMut};

use super::powers::powers;
use super::radix2::Radix2;
use super::reversal::reverse_index_bits;
use crate::error::Error;

const LARGEST_ORDER: usize = 1 << 27;
const LARGEST_ODD_PART: usize = 255;

/// Whether an [`Ntt`] can have this positive order.
pub(crate) fn is_smooth(order: usize) -> bool {
    order <= LARGEST_ORDER && order >> order.trailing_zeros() <= LARGEST_ODD_PART
}

/// Evaluation and interpolation at 1, ω, …, ω^(n−1) for a root of unity ω, in n·log n steps.
///
/// The order n is a power of two times an odd number below 256. An [`Axis`](crate::Axis) serves
/// every other order, and cosets.
///
/// ```
/// use gf::Gf;
/// use poly::Ntt;
///
/// let ntt = Ntt::new(&Gf::<u8>::new(17)?, 4)?; // ω = 13
/// assert_eq!(ntt.evaluate(&[1, 1]), [2, 14, 0, 5]);
/// assert_eq!(ntt.interpolate(&[2, 14, 0, 5]), [1, 1, 0, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Ntt<F: Field> {
    field: F,
    order: usize,
    along_rows: Radix2<F>,
    /// The transform of length m.
    along_columns: Matrix<F::Elem>,
}

impl<F: Field> Ntt<F> {
    /// The transform whose ω is the field's [root of unity](Field::root_of_unity) of this order.
    pub fn new(field: &F, order: usize) -> Result<Self, Error> {
        let root = field.root_of_unity(order as u64);
        let root =
            root.ok_or_else(|| Error::NoSubgroup { size: order, field: field.to_string() })?;
        if !is_smooth(order) {
            return Err(Error::TransformLength { length: order });
        }
        Ok(Self::with_root(field, root, order))
    }

    /// For a `root` of exactly this `order`.
    pub(crate) fn with_root(field: &F, root: F::Elem, order: usize) -> Self {
        let rows = order >> order.trailing_zeros();
        let columns = order / rows;
        let odd_roots = powers(field, field.one(), field.pow(root, columns as u64), rows);
        Self {
            field: field.clone(),
            order,
            along_rows: Radix2::new(field, field.pow(root, rows as u64), columns),
            along_columns: Matrix::from_fn(rows, rows, |i, j| odd_roots[i * j % rows]),
        }
    }

    /// The number of points, n.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The n values of a polynomial of any degree, given from the constant term up.
    pub fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let f = &self.field;
        let rows = self.along_columns.rows();
        let columns = self.order / rows;
        if rows == 1 {
            return self.evaluate_row(coefficients, columns);
        }

        let mut array = vec![f.zero(); self.order];
        for (e, row) in (0..coefficients.len()).zip((0..rows).cycle()) {
            let entry = &mut array[row * columns + (e & (columns - 1))];
            *entry = f.add(*entry, coefficients[e]);
        }
        let mut mixed = vec![f.zero(); self.order];
        let target = ViewMut::new(&mut mixed, rows, columns);
        f.mul_add_matrix(target, self.along_columns.view(), View::new(&array, rows, columns));

        let mut values = array;
        for (j, row) in mixed.chunks_exact(columns).enumerate() {
            for (i, value) in self.evaluate_row(row, columns).into_iter().enumerate() {
                let place = j * columns + i * rows;
                values[place.checked_sub(self.order).unwrap_or(place)] = value;
            }
        }
        values
    }

    /// The n coefficients of the polynomial with these values.
    ///
    /// # Panics
    ///
    /// If there are not n values.
    pub fn interpolate(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        assert_eq!(values.len(), self.order, "not one value for each point");
        let f = &self.field;
        // Transforming twice negates the indices and multiplies by n.
        let mut coefficients = self.evaluate(values);
        coefficients[1..].reverse();
        let inverse = f.inv(f.integer(self.order as u64)).expect("n divides q − 1");
        f.scale(&mut coefficients, inverse);
        coefficients
    }

    fn evaluate_row(&self, coefficients: &[F::Elem], columns: usize) -> Vec<F::Elem> {
        let mut values = self.along_rows.evaluate(coefficients, columns);
        reverse_index_bits(&mut values);
        values
    }
}

impl<F: Field> fmt::Debug for Ntt<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ntt of order {} over {}", self.order, self.field)
    }
}
