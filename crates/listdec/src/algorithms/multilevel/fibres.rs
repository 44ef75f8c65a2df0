//! A word cut into fibres.

use gf::Matrix;

/// A word with a column for each fibre and a row for each point of a fibre, so that a step that is
/// the same in all fibres runs along a row, in vectors.
#[derive(Clone, Copy)]
pub(super) struct Fibres<'a, T> {
    pub(super) symbols: &'a Matrix<T>,
    /// 1 where a symbol is known, and 0 where it is erased.
    pub(super) known: &'a Matrix<u8>,
    /// The number of known symbols in each fibre.
    pub(super) lengths: &'a [usize],
}

/// Where the fibres lie in a word.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) fibres: usize,
    pub(super) length: usize,
    /// The distance between a point and its copy in the next fibre.
    stride: usize,
}

impl Layout {
    pub(super) fn new(sizes: &[usize], outer: usize) -> Self {
        let before: usize = sizes[..outer].iter().product();
        let after: usize = sizes[outer + 1..].iter().product();
        Self { fibres: sizes[outer], length: before * after, stride: after }
    }

    pub(super) fn fibre_of(self, position: usize) -> usize {
        position / self.stride % self.fibres
    }

    /// The position of a point of the first fibre.
    fn start_of(self, point: usize) -> usize {
        let (block, offset) = (point / self.stride, point % self.stride);
        block * self.stride * self.fibres + offset
    }

    /// The word in the form of [`Fibres`].
    pub(super) fn arranged<T: Copy>(self, word: &[T]) -> Matrix<T> {
        let mut rows = Matrix::filled(self.length, self.fibres, word[0]);
        for point in 0..self.length {
            let copies = word[self.start_of(point)..].iter().step_by(self.stride);
            for (place, &symbol) in rows.row_mut(point).iter_mut().zip(copies) {
                *place = symbol;
            }
        }
        rows
    }

    /// The inverse of [`arranged`](Self::arranged).
    pub(super) fn flattened<T: Copy>(self, rows: &Matrix<T>) -> Vec<T> {
        let mut word = vec![rows[(0, 0)]; self.length * self.fibres];
        for point in 0..self.length {
            let copies = word[self.start_of(point)..].iter_mut().step_by(self.stride);
            for (place, &symbol) in copies.zip(rows.row(point)) {
                *place = symbol;
            }
        }
        word
    }
}
