//! Kötter's iteration, on residuals alone.
//!
//! It keeps one polynomial for each row, and meets the constraints one by one. Among the polynomials
//! that violate the next one, the *pivot* is that with the most room for higher degrees. It cancels
//! the others' residuals and is then multiplied by X − x, or dropped if it has no room. Each step
//! uses up one coefficient, so some polynomial lasts to the end.
//!
//! Two things make it fast. The cancellations are delayed and applied several at a time, as a matrix
//! product. And the polynomials themselves are never updated: the steps are logged, and replayed
//! backwards for the one polynomial that is wanted.

use gf::{Field, Matrix, View, ViewMut};

use super::{Constraints, Row};

/// One step is delayed for this many rows. Each delayed step must be caught up on the next pivot, so
/// more would cost more than the wider product saves.
const ROWS_PER_DELAY: usize = 5;
/// At this depth a matrix product has reached its full speed.
const LONGEST_DELAY: usize = 32;

pub(super) fn solve<F: Field>(constraints: &Constraints<F>, rows: &[Row]) -> Vec<Vec<F::Elem>> {
    let f = constraints.field;
    let mut residuals = Residuals::new(f, constraints.residuals(rows));
    let mut room: Vec<usize> = rows.iter().map(|row| row.length).collect();
    let mut log = Log::with_capacity(constraints.len(), rows.len());
    let mut factors = vec![f.zero(); rows.len()];
    for column in 0..constraints.len() {
        residuals.read_column(column, &mut factors);
        let violators = (0..rows.len()).filter(|&i| factors[i] != f.zero());
        let Some(pivot) = violators.max_by_key(|&i| room[i]) else { continue };
        let inverse = f.inv(factors[pivot]).expect("a violation is not zero");
        factors[pivot] = f.zero();
        f.scale(&mut factors, f.neg(inverse));

        let root = constraints.abscissas[column];
        log.push(pivot, room[pivot], &factors, f.neg(root));
        room[pivot] -= 1;
        residuals.cancel(column, pivot, &factors, |target, source| match room[pivot] {
            0 => target.fill(f.zero()),
            _ => constraints.times_x(target, source, root, column),
        });
    }
    let survivor = (0..rows.len()).max_by_key(|&i| room[i]).expect("a row");
    assert!(room[survivor] > 0, "no more coefficients than constraints");
    log.replay(f, rows, survivor)
}

/// The residuals of all polynomials, which are `stale` + `owed`ᵀ·`pivots`.
struct Residuals<'a, F: Field> {
    field: &'a F,
    stale: Matrix<F::Elem>,
    /// For each delayed step, the pivot's residuals, and the multiple of them that each row gets.
    pivots: Matrix<F::Elem>,
    owed: Matrix<F::Elem>,
    delayed: usize,
    scratch: Vec<F::Elem>,
}

impl<'a, F: Field> Residuals<'a, F> {
    fn new(field: &'a F, stale: Matrix<F::Elem>) -> Self {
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

    fn read_column(&mut self, column: usize, values: &mut [F::Elem]) {
        values.iter_mut().enumerate().for_each(|(i, value)| *value = self.stale[(i, column)]);
        if self.delayed > 0 {
            let entries = &mut self.scratch[..self.delayed];
            entries.iter_mut().enumerate().for_each(|(t, e)| *e = self.pivots[(t, column)]);
            let owed = self.owed.view().block(0..self.delayed, 0..values.len());
            self.field.mul_add_matrix(ViewMut::from_row(values), View::from_row(entries), owed);
        }
    }

    /// Adds `factors[i]` times the pivot's row to each row i, and lets `renew` write the pivot's new
    /// row from its old one. Columns before `column` are left behind.
    fn cancel(
        &mut self,
        column: usize,
        pivot: usize,
        factors: &[F::Elem],
        renew: impl FnOnce(&mut [F::Elem], &[F::Elem]),
    ) {
        let (f, step) = (self.field, self.delayed);
        let live = column - column % f.lanes()..self.stale.cols();
        if step > 0 {
            let debts = &mut self.scratch[..step];
            for (t, debt) in debts.iter_mut().enumerate() {
                *debt = std::mem::replace(&mut self.owed[(t, pivot)], f.zero());
            }
            let target = self.stale.view_mut().block(pivot..pivot + 1, live.clone());
            let earlier = self.pivots.view().block(0..step, live.clone());
            f.mul_add_matrix(target, View::from_row(debts), earlier);
        }
        let (current, kept) = (self.stale.row_mut(pivot), self.pivots.row_mut(step));
        kept[live.clone()].copy_from_slice(&current[live.clone()]);
        renew(current, kept);

        let (rows, delay) = (factors.len(), self.pivots.rows());
        let left = if delay == 1 {
            factors
        } else {
            self.owed.row_mut(step).copy_from_slice(factors);
            self.delayed = (step + 1) % delay;
            if self.delayed > 0 {
                return;
            }
            for t in 0..delay {
                let places = self.scratch[t..].iter_mut().step_by(delay);
                places.zip(self.owed.row(t)).for_each(|(place, &factor)| *place = factor);
            }
            &self.scratch
        };
        let target = self.stale.view_mut().block(0..rows, live.clone());
        let right = self.pivots.view().block(0..delay, live);
        f.mul_add_matrix(target, View::new(left, rows, delay), right);
    }
}

/// The steps taken: each one's pivot and the room that it had, and a factor for every row.
struct Log<T> {
    pivots: Vec<(usize, usize)>,
    factors: Vec<T>,
}

impl<T: Copy> Log<T> {
    fn with_capacity(steps: usize, rows: usize) -> Self {
        Self { pivots: Vec::with_capacity(steps), factors: Vec::with_capacity(steps * rows) }
    }

    /// The pivot's own factor is the `constant` of X − x.
    fn push(&mut self, pivot: usize, room: usize, factors: &[T], constant: T) {
        let start = self.factors.len();
        self.pivots.push((pivot, room));
        self.factors.extend_from_slice(factors);
        self.factors[start + pivot] = constant;
    }

    /// Expresses the `survivor` in the polynomials of ever earlier steps, and at last in the rows.
    fn replay<F: Field<Elem = T>>(&self, f: &F, rows: &[Row], survivor: usize) -> Vec<Vec<T>> {
        let longest = rows.iter().map(|row| row.length).max().unwrap_or(0);
        let mut sum = vec![f.zero(); longest.next_multiple_of(f.lanes())];
        let mut parts = Matrix::filled(rows.len(), sum.len(), f.zero());
        parts[(survivor, 0)] = f.one();
        let steps = self.pivots.iter().zip(self.factors.chunks_exact(rows.len()));
        for (&(pivot, room), factors) in steps.rev() {
            let sum = &mut sum[..room.next_multiple_of(f.lanes())];
            let width = sum.len();
            sum[0] = f.zero();
            sum[1..].copy_from_slice(&parts.row(pivot)[..width - 1]);
            let right = parts.view().block(0..rows.len(), 0..width);
            f.mul_add_matrix(ViewMut::from_row(sum), View::from_row(factors), right);
            parts.row_mut(pivot)[..width].copy_from_slice(sum);
        }
        rows.iter().enumerate().map(|(i, row)| parts.row(i)[..row.length].to_vec()).collect()
    }
}
