//! A generator matrix in systematic form.

use gf::{Field, Matrix};

/// The matrix (I | A), with its columns at given positions of the code.
pub(in crate::distance) struct Form<F: Field> {
    pub(in crate::distance) field: F,
    /// The k positions of the identity matrix.
    pub(in crate::distance) information: Vec<usize>,
    /// The other r positions.
    pub(in crate::distance) redundancy: Vec<usize>,
    /// A, of k rows and r columns.
    pub(in crate::distance) rows: Matrix<F::Elem>,
}

impl<F: Field> Form<F> {
    /// The codeword that is 1 at the information position `row`, and 0 at the others.
    pub(in crate::distance) fn codeword(&self, row: usize) -> Vec<F::Elem> {
        let length = self.information.len() + self.redundancy.len();
        let mut word = vec![self.field.zero(); length];
        word[self.information[row]] = self.field.one();
        for (&position, &symbol) in self.redundancy.iter().zip(self.rows.row(row)) {
            word[position] = symbol;
        }
        word
    }

    /// Whether the code stays the same when each position i takes the symbol at `source(i)`.
    pub(in crate::distance) fn is_fixed_by(&self, source: &dyn Fn(usize) -> usize) -> bool {
        (0..self.information.len()).all(|row| {
            let word = self.codeword(row);
            let mut expected = vec![self.field.zero(); self.redundancy.len()];
            for (other, &position) in self.information.iter().enumerate() {
                let factor = word[source(position)];
                if factor != self.field.zero() {
                    self.field.mul_add(&mut expected, factor, self.rows.row(other));
                }
            }
            self.redundancy.iter().map(|&position| word[source(position)]).eq(expected)
        })
    }
}
