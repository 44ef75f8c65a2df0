//! Exact linear algebra: row reduction, rank, kernel and linear systems.
//!
//! Elimination goes one panel of columns at a time. A small elimination inside the panel finds its
//! pivots; the rows below then change by one matrix product. The rows above are cleared afterwards,
//! from the last panel back, when only the columns without a pivot still need arithmetic.

use std::ops::Range;

use crate::{Error, Field, Matrix, View, ViewMut};

/// Columns in a panel: deep enough for the product to run at full speed, and small enough that
/// the work inside the panels stays a few percent.
const PANEL: usize = 128;

impl<T: Copy + Eq> Matrix<T> {
    /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
    pub fn row_reduce(&mut self, field: &impl Field<Elem = T>) -> Vec<usize> {
        let pivots = self.echelon(field);
        let free = pivots.iter().enumerate().take_while(|&(i, &column)| i == column).count();
        let mut done = pivots.len();
        for columns in pivots.chunk_by(|a, b| a / PANEL == b / PANEL).rev() {
            done -= columns.len();
            self.clear(field, 0..done, done, columns, free.max(columns[0]));
            let skipped = free.min(columns[0])..free.min(columns[0] + columns.len());
            (0..done).for_each(|i| self.row_mut(i)[skipped.clone()].fill(field.zero()));
        }
        pivots
    }

    /// The rank.
    pub fn rank(&self, field: &impl Field<Elem = T>) -> usize {
        self.clone().echelon(field).len()
    }

    /// A matrix whose rows are a basis of the solutions of A·x = 0.
    #[must_use]
    pub fn kernel(&self, field: &impl Field<Elem = T>) -> Self {
        let mut reduced = self.clone();
        let pivots = reduced.row_reduce(field);
        let mut basis = Self::filled(self.cols() - pivots.len(), self.cols(), field.zero());
        let free = (0..self.cols()).filter(|column| pivots.binary_search(column).is_err());
        for (i, column) in free.enumerate() {
            basis[(i, column)] = field.one();
            for (row, &pivot) in pivots.iter().enumerate() {
                basis[(i, pivot)] = field.neg(reduced[(row, column)]);
            }
        }
        basis
    }

    /// One solution of A·x = `values`, or `None` if there is none.
    pub fn solve(
        &self,
        field: &impl Field<Elem = T>,
        values: &[T],
    ) -> Result<Option<Vec<T>>, Error> {
        let (rows, cols) = (self.rows(), self.cols());
        if values.len() != rows {
            return Err(Error::SystemShape { rows, values: values.len() });
        }
        let entry = |i, j| if j < cols { self[(i, j)] } else { values[i] };
        let mut system = Self::from_fn(rows, cols + 1, entry);
        let pivots = system.row_reduce(field);
        if pivots.last() == Some(&cols) {
            return Ok(None);
        }
        let mut solution = vec![field.zero(); cols];
        for (row, &pivot) in pivots.iter().enumerate() {
            solution[pivot] = system[(row, cols)];
        }
        Ok(Some(solution))
    }

    /// Brings the matrix to a row echelon form that is reduced within each panel, and returns the
    /// pivot columns.
    fn echelon(&mut self, field: &impl Field<Elem = T>) -> Vec<usize> {
        let mut pivots = Vec::new();
        for start in (0..self.cols()).step_by(PANEL) {
            let (done, right) = (pivots.len(), start..self.cols());
            let (columns, inverse) =
                self.select_pivots(field, done, start..right.end.min(start + PANEL));
            let rows = done..done + columns.len();
            let mut reduced = Self::filled(rows.len(), right.len(), field.zero());
            let chosen = self.view().block(rows.clone(), right);
            field.mul_add_matrix(reduced.view_mut(), inverse.view(), chosen);
            for i in rows.clone() {
                self.row_mut(i)[start..].copy_from_slice(reduced.row(i - done));
            }
            self.clear(field, rows.end..self.rows(), done, &columns, start);
            pivots.extend(columns);
        }
        pivots
    }

    /// Moves rows that span the `panel` up to row `done`. Returns the pivot columns, and the
    /// matrix that takes those rows to reduced echelon form.
    fn select_pivots(
        &mut self,
        field: &impl Field<Elem = T>,
        done: usize,
        panel: Range<usize>,
    ) -> (Vec<usize>, Self) {
        let (width, zero) = (panel.len(), field.zero());
        // Each row of the basis is followed by the combination of the chosen rows that gives it.
        let mut basis = Self::filled(width, 2 * width, zero);
        let (mut columns, mut factors) = (Vec::new(), Vec::new());
        let mut row = vec![zero; 2 * width];
        for candidate in done..self.rows() {
            let rank = columns.len();
            if rank == width {
                break;
            }
            row[..width].copy_from_slice(&self.row(candidate)[panel.clone()]);
            row[width..].fill(zero);
            row[width + rank] = field.one();
            factors.clear();
            factors.extend(columns.iter().map(|&column: &usize| field.neg(row[column])));
            let known = basis.view().block(0..rank, 0..2 * width);
            field.mul_add_matrix(ViewMut::from_row(&mut row), View::from_row(&factors), known);
            let lead = row[..width].iter().enumerate().find_map(|(j, &c)| Some((j, field.inv(c)?)));
            let Some((column, inverse)) = lead else { continue };
            field.scale(&mut row, inverse);
            factors.clear();
            factors.extend((0..rank).map(|i| field.neg(basis[(i, column)])));
            let known = basis.view_mut().block(0..rank, 0..2 * width);
            field.mul_add_matrix(known, View::new(&factors, rank, 1), View::from_row(&row));
            basis.row_mut(rank).copy_from_slice(&row);
            columns.push(column);
            if candidate != done + rank {
                let [upper, lower] = self.row_pair_mut(done + rank, candidate);
                upper.swap_with_slice(lower);
            }
        }
        let mut order: Vec<usize> = (0..columns.len()).collect();
        order.sort_unstable_by_key(|&i| columns[i]);
        let inverse = Self::from_fn(order.len(), order.len(), |i, j| basis[(order[i], width + j)]);
        (order.iter().map(|&i| panel.start + columns[i]).collect(), inverse)
    }

    /// Subtracts from `rows` the multiples of the pivot rows, which begin at row `first`, that clear
    /// the pivot `columns`. Entries before column `start` are left as they are.
    fn clear(
        &mut self,
        field: &impl Field<Elem = T>,
        rows: Range<usize>,
        first: usize,
        columns: &[usize],
        start: usize,
    ) {
        let right = start..self.cols();
        let mut negated = Self::filled(columns.len(), right.len(), field.zero());
        for i in 0..columns.len() {
            field.mul_add(
                negated.row_mut(i),
                field.neg(field.one()),
                &self.row(first + i)[start..],
            );
        }
        let runs: Vec<&[usize]> = columns.chunk_by(|a, b| a + 1 == *b).collect();
        let mut factors = Vec::with_capacity(rows.len() * columns.len());
        for row in rows.clone().map(|i| self.row(i)) {
            runs.iter().for_each(|run| factors.extend_from_slice(&row[run[0]..][..run.len()]));
        }
        let factors = View::new(&factors, rows.len(), columns.len());
        field.mul_add_matrix(self.view_mut().block(rows, right), factors, negated.view());
    }
}
