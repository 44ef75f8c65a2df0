//! Matrices of polynomials.
//!
//! A row is stored as one polynomial whose coefficients are vectors. A wide matrix of short
//! polynomials is then worked on by products of constant matrices, and a narrow one of long
//! polynomials entry by entry, with transforms. Each operation takes the cheaper way.

mod by_points;
mod by_transforms;
mod cost;
mod stored;

pub use cost::MatrixShape;
pub use stored::PolynomialMatrix;

use gf::{Field, Prices};

use super::coefficients::trimmed;
use crate::error::Error;

impl<F: Field> PolynomialMatrix<F> {
    /// The matrix product. Rows of different lengths cost only what they hold.
    ///
    /// # Panics
    ///
    /// If `right` has not a row for each column of this matrix.
    #[must_use]
    pub fn product(&self, right: &Self) -> Self {
        assert_eq!(self.cols(), right.rows().len(), "the shapes do not fit a matrix product");
        // Where `right` ends like a diagonal of ones and zeros, columns are only copied. So are rows,
        // where this matrix does.
        let inner = right.rows_before_diagonal();
        let outer = self.rows_before_diagonal();
        let mut rows = vec![Vec::new(); outer];
        if inner > 0 && outer > 0 {
            let left = self.corner(outer, inner);
            rows = left.full_product(&right.corner(inner, right.cols())).into_rows();
        }
        for (row, left_row) in rows.iter_mut().zip(self.rows()) {
            right.add_diagonal_part(row, left_row, inner);
        }
        for (i, row) in self.rows().iter().enumerate().skip(outer) {
            rows.push(if row.is_empty() { Vec::new() } else { right.rows()[i].clone() });
        }
        Self::new(self.ring(), right.cols(), rows)
    }

    fn full_product(&self, right: &Self) -> Self {
        match cost::choose_tiling(
            self.prices(),
            &self.row_lengths(),
            &right.row_lengths(),
            right.cols(),
        ) {
            Some(tiling) => by_points::product(self, right, tiling),
            None => by_transforms::product(self, right),
        }
    }

    /// Each entry times the polynomial with these coefficients.
    #[must_use]
    pub fn multiple(&self, factor: &[F::Elem]) -> Self {
        let factor = trimmed(self.ring().field(), factor);
        if self.shape().prefers_row_multiples(self.prices(), factor.len()) {
            by_points::multiple(self, factor)
        } else {
            by_transforms::multiple(self, factor)
        }
    }

    /// Each column times a polynomial of its own.
    ///
    /// # Panics
    ///
    /// If there is not one factor for each column.
    #[must_use]
    pub fn scale_columns(&self, factors: &[Vec<F::Elem>]) -> Self {
        assert_eq!(factors.len(), self.cols(), "not one factor for each column");
        by_transforms::map_entries(self, |col, entry| self.ring().product(entry, &factors[col]))
    }

    /// Each entry modulo the polynomial with these coefficients.
    pub fn remainder(&self, modulus: &[F::Elem]) -> Result<Self, Error> {
        let modulus = trimmed(self.ring().field(), modulus);
        if modulus.is_empty() {
            return Err(Error::DivisionByZero);
        }
        Ok(if self.length() < modulus.len() {
            self.clone()
        } else if self.shape().prefers_row_remainders(self.prices(), modulus.len()) {
            by_points::remainder(self, modulus)
        } else {
            by_transforms::remainder(self, modulus)
        })
    }

    /// The sizes of this matrix, which say what its operations cost.
    pub fn shape(&self) -> MatrixShape {
        MatrixShape::new(self.rows().len(), self.cols(), self.length())
    }

    fn prices(&self) -> Prices {
        self.ring().prices()
    }
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::cost::Tiling;
    use super::*;
    use crate::univariate::coefficients::{add, trim};
    use crate::univariate::product::Ring;

    type Bytes = PolynomialMatrix<Gf<u8>>;

    fn random(ring: &Ring<Gf<u8>>, rows: usize, cols: usize, rng: &mut StdRng) -> Bytes {
        let diagonal_from = rng.random_range(0..2 * rows);
        let row = |i| {
            if (diagonal_from..cols).contains(&i) {
                return [vec![0; i], vec![rng.random_range(0..2)]].concat();
            }
            (0..cols * rng.random_range(0..50)).map(|_| ring.field().random(rng)).collect()
        };
        PolynomialMatrix::new(ring, cols, (0..rows).map(row).collect())
    }

    fn assert_entries(matrix: &Bytes, expected: impl Fn(usize, usize) -> Vec<u8>) {
        for i in 0..matrix.rows().len() {
            for j in 0..matrix.cols() {
                let mut expected = expected(i, j);
                trim(matrix.ring().field(), &mut expected);
                assert_eq!(matrix.entry(i, j), expected);
            }
        }
    }

    #[test]
    fn both_ways_agree_with_the_entries() {
        let rng = &mut StdRng::seed_from_u64(1);
        for q in [2, 13, 64].repeat(20) {
            let ring = Ring::new(&Gf::<u8>::new(q).unwrap());
            let [rows, inner, cols] = [(); 3].map(|()| rng.random_range(1..5));
            let left = random(&ring, rows, inner, rng);
            let right = random(&ring, inner, cols, rng);
            let piece = rng.random_range(1..=q as usize);
            let tiling = Tiling { piece, chunk: rng.random_range(1..=q as usize + 1 - piece) };
            for product in [
                by_points::product(&left, &right, tiling),
                by_transforms::product(&left, &right),
                left.product(&right),
            ] {
                assert_entries(&product, |i, j| {
                    let mut sum = Vec::new();
                    for k in 0..inner {
                        add(
                            ring.field(),
                            &mut sum,
                            &ring.product(&left.entry(i, k), &right.entry(k, j)),
                        );
                    }
                    sum
                });
            }

            let mut other = right.entry(0, 0);
            other.push(q as u8 - 1);
            for multiple in [by_points::multiple, by_transforms::multiple] {
                assert_entries(&multiple(&left, &other), |i, j| {
                    ring.product(&left.entry(i, j), &other)
                });
            }
            for remainder in [by_points::remainder, by_transforms::remainder] {
                let expected = |i, j| ring.div_rem(&left.entry(i, j), &other).unwrap().1;
                assert_entries(&remainder(&left, &other), expected);
            }
        }
    }
}
