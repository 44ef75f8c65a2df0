//! Systematic encoding of any linear code, by the matrix that gives its check symbols.

use gf::{Cost, Field, Matrix, Prices, View, ViewMut};

use super::cost;

#[derive(Debug)]
pub(crate) struct Redundancy<T: Copy> {
    /// The first k independent positions.
    information_set: Vec<usize>,
    /// The other positions.
    check_set: Vec<usize>,
    /// Row i holds the check symbols of the unit message i.
    matrix: Matrix<T>,
}

impl<T: Copy + Eq> Redundancy<T> {
    /// From the independent rows of a generator matrix.
    pub(crate) fn from_generator(field: &impl Field<Elem = T>, mut rows: Matrix<T>) -> Self {
        let information_set = rows.row_reduce(field);
        let check_set = complement(&information_set, rows.cols());
        let matrix = Matrix::from_fn(rows.rows(), check_set.len(), |i, j| rows[(i, check_set[j])]);
        Self { information_set, check_set, matrix }
    }

    /// From the independent rows of a parity-check matrix. The first k independent positions of a
    /// code are those outside the last n − k independent positions of its dual, so this eliminates
    /// from the right.
    pub(crate) fn from_parity_checks(field: &impl Field<Elem = T>, mut rows: Matrix<T>) -> Self {
        let length = rows.cols();
        let mirror = |position: usize| length - 1 - position;
        for i in 0..rows.rows() {
            rows.row_mut(i).reverse();
        }
        let pivots = rows.row_reduce(field);
        let check_set: Vec<usize> = pivots.iter().rev().map(|&pivot| mirror(pivot)).collect();
        let information_set = complement(&check_set, length);
        // A reduced row says: its check symbol, plus a combination of the message, is zero.
        let entry = |i: usize, j: usize| {
            field.neg(rows[(check_set.len() - 1 - j, mirror(information_set[i]))])
        };
        let matrix = Matrix::from_fn(information_set.len(), check_set.len(), entry);
        Self { information_set, check_set, matrix }
    }

    pub(super) fn information_set(&self) -> &[usize] {
        &self.information_set
    }

    /// The codeword that holds `message` at the information set.
    pub(super) fn complete(&self, field: &impl Field<Elem = T>, message: &[T]) -> Vec<T> {
        let mut checks = vec![field.zero(); self.check_set.len()];
        let target = ViewMut::from_row(&mut checks);
        field.mul_add_matrix(target, View::from_row(message), self.matrix.view());

        let mut word = vec![field.zero(); message.len() + checks.len()];
        let positions = self.information_set.iter().chain(&self.check_set);
        for (&position, &symbol) in positions.zip(message.iter().chain(&checks)) {
            word[position] = symbol;
        }
        word
    }

    pub(super) fn cost(&self, prices: Prices) -> Cost {
        cost::redundancy(prices, self.matrix.rows(), self.matrix.cols())
    }
}

/// The positions below `length` that are not among the ascending `positions`.
fn complement(positions: &[usize], length: usize) -> Vec<usize> {
    (0..length).filter(|position| positions.binary_search(position).is_err()).collect()
}
