//! The residuals of Kötter's polynomials, with the cancellations delayed.

use std::ops::Range;

use gf::{Field, Matrix, View, ViewMut};

/// One step is delayed for this many rows. Each delayed step must be caught up on the next pivot, so
/// more would cost more than the wider product saves.
const ROWS_PER_DELAY: usize = 5;
/// At this depth a matrix product has reached its full speed.
const LONGEST_DELAY: usize = 32;

/// A row for each polynomial. The true residuals are `stale` + `owed`ᵀ·`pivots`, over the first
/// `delayed` rows of those two.
pub(super) struct Residuals<'a, F: Field> {
    field: &'a F,
    stale: Matrix<F::Elem>,
    /// For each delayed step, the pivot's residuals.
    pivots: Matrix<F::Elem>,
    /// For each delayed step, the multiple of them that each polynomial gets.
    owed: Matrix<F::Elem>,
    delayed: usize,
    scratch: Vec<F::Elem>,
}

impl<'a, F: Field> Residuals<'a, F> {
    pub(super) fn new(field: &'a F, stale: Matrix<F::Elem>) -> Self {
        let delay = (stale.rows() / ROWS_PER_DELAY).clamp(1, LONGEST_DELAY);
        Self {
            field,
            pivots: Matrix::filled(delay, stale.cols(), field.zero()),
            owed: Matrix::filled(delay, stale.rows(), field.zero()),
            delayed: 0,
            scratch: vec![field.zero(); delay * stale.rows()],
            stale,
        }
    }

    /// Writes the residual of each polynomial under one constraint.
    pub(super) fn read_column(&mut self, column: usize, values: &mut [F::Elem]) {
        for (i, value) in values.iter_mut().enumerate() {
            *value = self.stale[(i, column)];
        }
        if self.delayed == 0 {
            return;
        }
        let of_pivots = &mut self.scratch[..self.delayed];
        for (step, residual) in of_pivots.iter_mut().enumerate() {
            *residual = self.pivots[(step, column)];
        }
        let owed = self.owed.view().block(0..self.delayed, 0..values.len());
        self.field.mul_add_matrix(ViewMut::from_row(values), View::from_row(of_pivots), owed);
    }

    /// Adds `factors[i]` times the pivot's row to each row i, and lets `renew` write the pivot's new
    /// row from its old one. Columns before `column` are left behind.
    pub(super) fn cancel(
        &mut self,
        column: usize,
        pivot: usize,
        factors: &[F::Elem],
        renew: impl FnOnce(&mut [F::Elem], &[F::Elem]),
    ) {
        let f = self.field;
        let live = column - column % f.lanes()..self.stale.cols();
        self.catch_up(pivot, live.clone());
        let new = self.stale.row_mut(pivot);
        let old = self.pivots.row_mut(self.delayed);
        old[live.clone()].copy_from_slice(&new[live.clone()]);
        renew(new, old);

        let delay = self.pivots.rows();
        if delay == 1 {
            return settle(f, &mut self.stale, factors, &self.pivots, live);
        }
        self.owed.row_mut(self.delayed).copy_from_slice(factors);
        self.delayed += 1;
        if self.delayed == delay {
            // The product needs the debts by polynomial, not by step.
            for step in 0..delay {
                for (debts, &factor) in
                    self.scratch.chunks_exact_mut(delay).zip(self.owed.row(step))
                {
                    debts[step] = factor;
                }
            }
            settle(f, &mut self.stale, &self.scratch, &self.pivots, live);
            self.delayed = 0;
        }
    }

    /// Pays one polynomial what it is owed.
    fn catch_up(&mut self, row: usize, live: Range<usize>) {
        if self.delayed == 0 {
            return;
        }
        let debts = &mut self.scratch[..self.delayed];
        for (step, debt) in debts.iter_mut().enumerate() {
            *debt = std::mem::replace(&mut self.owed[(step, row)], self.field.zero());
        }
        let target = self.stale.view_mut().block(row..row + 1, live.clone());
        let pivots = self.pivots.view().block(0..self.delayed, live);
        self.field.mul_add_matrix(target, View::from_row(debts), pivots);
    }
}

/// Pays every polynomial its `debts`, one for each of the `pivots`.
fn settle<F: Field>(
    f: &F,
    stale: &mut Matrix<F::Elem>,
    debts: &[F::Elem],
    pivots: &Matrix<F::Elem>,
    live: Range<usize>,
) {
    let rows = stale.rows();
    let target = stale.view_mut().block(0..rows, live.clone());
    let debts = View::new(debts, rows, pivots.rows());
    f.mul_add_matrix(target, debts, pivots.view().block(0..pivots.rows(), live));
}
