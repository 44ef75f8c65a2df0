//! Exact linear algebra: row reduction, rank, kernel and linear systems.
//!
//! This is Gauss-Jordan elimination, arranged so that nearly all of its work is matrix products.
//! The forward pass takes one *panel* of columns at a time: a small elimination inside the panel
//! finds its pivots, and then one product clears the pivot columns in all rows below. The backward
//! pass clears the rows above, from the last panel to the first.

use std::ops::Range;

use crate::{Error, Field, Matrix, View, ViewMut};

/// Columns in a panel: deep enough for the product to run at full speed, and small enough that
/// the work inside the panels stays a few percent.
const PANEL: usize = 128;

impl<T: Copy + Eq> Matrix<T> {
    /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
    pub fn row_reduce(&mut self, field: &impl Field<Elem = T>) -> Vec<usize> {
        let pivots = self.eliminate_forward(field);
        self.eliminate_backward(field, &pivots);
        pivots
    }

    /// The rank.
    pub fn rank(&self, field: &impl Field<Elem = T>) -> usize {
        self.clone().eliminate_forward(field).len()
    }

    /// A matrix whose rows are a basis of the solutions of A·x = 0.
    #[must_use]
    pub fn kernel(&self, field: &impl Field<Elem = T>) -> Self {
        let mut reduced = self.clone();
        let pivots = reduced.row_reduce(field);
        let free_columns = (0..self.cols()).filter(|column| pivots.binary_search(column).is_err());

        // Each basis vector sets one free unknown to 1, and the pivot unknowns follow from that.
        let mut basis = Self::filled(self.cols() - pivots.len(), self.cols(), field.zero());
        for (i, free) in free_columns.enumerate() {
            basis[(i, free)] = field.one();
            for (row, &pivot) in pivots.iter().enumerate() {
                basis[(i, pivot)] = field.neg(reduced[(row, free)]);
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
        if values.len() != self.rows() {
            return Err(Error::SystemShape { rows: self.rows(), values: values.len() });
        }
        let unknowns = self.cols();
        let entry = |i, j| if j < unknowns { self[(i, j)] } else { values[i] };
        let mut augmented = Self::from_fn(self.rows(), unknowns + 1, entry);
        let pivots = augmented.row_reduce(field);

        // A pivot among the values is an equation 0 = 1.
        if pivots.last() == Some(&unknowns) {
            return Ok(None);
        }
        let mut solution = vec![field.zero(); unknowns];
        for (row, &pivot) in pivots.iter().enumerate() {
            solution[pivot] = augmented[(row, unknowns)];
        }
        Ok(Some(solution))
    }

    /// Brings the matrix to a row echelon form that is reduced within each panel, and returns the
    /// pivot columns.
    fn eliminate_forward(&mut self, field: &impl Field<Elem = T>) -> Vec<usize> {
        // Invariant: the first `pivots.len()` rows are in that form, and the others are zero before
        // the column `start`.
        let mut pivots = Vec::new();
        for start in (0..self.cols()).step_by(PANEL) {
            let panel = start..self.cols().min(start + PANEL);
            let basis = self.raise_spanning_rows(field, pivots.len(), panel);
            let (columns, reducer) = basis.into_reducer();

            let pivot_rows = pivots.len()..pivots.len() + columns.len();
            self.multiply_rows(field, &reducer, pivot_rows.clone(), start);
            let below = pivot_rows.end..self.rows();
            self.clear_columns(field, below, pivot_rows, &columns, start);
            pivots.extend(columns);
        }
        pivots
    }

    /// Clears the entries above the pivots, in a matrix that the forward pass has left.
    fn eliminate_backward(&mut self, field: &impl Field<Elem = T>, pivots: &[usize]) {
        // Before the first column without a pivot, the result is an identity matrix. That is known
        // without arithmetic, and for a system of full rank it is nearly the whole matrix.
        let first_free = pivots.iter().enumerate().take_while(|&(row, &at)| row == at).count();

        // Invariant: the pivot columns of the rows from `unfinished` on are cleared.
        let mut unfinished = pivots.len();
        for columns in pivots.chunk_by(|a, b| a / PANEL == b / PANEL).rev() {
            let pivot_rows = unfinished - columns.len()..unfinished;
            unfinished = pivot_rows.start;

            let start = first_free.max(columns[0]);
            self.clear_columns(field, 0..unfinished, pivot_rows, columns, start);
            let in_identity = columns.partition_point(|&column| column < first_free);
            for i in 0..unfinished {
                self.row_mut(i)[columns[0]..][..in_identity].fill(field.zero());
            }
        }
    }

    /// Among the rows from `first` on, moves some whose parts in the `panel` are a basis of all
    /// those parts to the top.
    fn raise_spanning_rows(
        &mut self,
        field: &impl Field<Elem = T>,
        first: usize,
        panel: Range<usize>,
    ) -> PanelBasis<T> {
        let mut basis = PanelBasis::new(panel.clone(), field.zero());
        for candidate in first..self.rows() {
            if basis.rank() == panel.len() {
                break;
            }
            let place = first + basis.rank();
            let independent = basis.insert(field, &self.row(candidate)[panel.clone()]);
            if independent && candidate != place {
                let [upper, lower] = self.row_pair_mut(place, candidate);
                upper.swap_with_slice(lower);
            }
        }
        basis
    }

    /// Multiplies `rows`, which are zero before the column `start`, from the left by `factor`.
    fn multiply_rows(
        &mut self,
        field: &impl Field<Elem = T>,
        factor: &Self,
        rows: Range<usize>,
        start: usize,
    ) {
        let columns = start..self.cols();
        let mut product = Self::filled(rows.len(), columns.len(), field.zero());
        let old_rows = self.view().block(rows.clone(), columns);
        field.mul_add_matrix(product.view_mut(), factor.view(), old_rows);
        for (i, row) in rows.enumerate() {
            self.row_mut(row)[start..].copy_from_slice(product.row(i));
        }
    }

    /// Subtracts from `rows` the multiples of the `pivot_rows` that clear the pivots' `columns`.
    /// Entries before the column `start` are left as they are.
    fn clear_columns(
        &mut self,
        field: &impl Field<Elem = T>,
        rows: Range<usize>,
        pivot_rows: Range<usize>,
        columns: &[usize],
        start: usize,
    ) {
        let changed = start..self.cols();
        let minus_one = field.neg(field.one());
        let mut negated = Self::filled(pivot_rows.len(), changed.len(), field.zero());
        for (i, row) in pivot_rows.enumerate() {
            field.mul_add(negated.row_mut(i), minus_one, &self.row(row)[start..]);
        }

        // The pivot rows are an identity matrix at their columns, so a row's entries there are the
        // multiples that it needs. Most pivots are neighbours, and are copied together.
        let runs: Vec<&[usize]> = columns.chunk_by(|&a, &b| a + 1 == b).collect();
        let mut multiples = Vec::with_capacity(rows.len() * columns.len());
        for row in rows.clone() {
            for run in &runs {
                multiples.extend_from_slice(&self.row(row)[run[0]..][..run.len()]);
            }
        }
        let multiples = View::new(&multiples, rows.len(), columns.len());
        field.mul_add_matrix(self.view_mut().block(rows, changed), multiples, negated.view());
    }
}

/// A reduced basis of some rows' parts in one panel, which grows row by row.
struct PanelBasis<T> {
    panel: Range<usize>,
    /// Each basis vector, followed by the combination of the inserted rows that gives it.
    vectors: Matrix<T>,
    /// The place in the panel of each vector's leading 1. All other vectors are zero there.
    leads: Vec<usize>,
    /// Room for the vector that is being inserted, and for a factor for each of the others.
    candidate: Vec<T>,
    factors: Vec<T>,
}

impl<T: Copy + Eq> PanelBasis<T> {
    fn new(panel: Range<usize>, zero: T) -> Self {
        let width = panel.len();
        Self {
            panel,
            vectors: Matrix::filled(width, 2 * width, zero),
            leads: Vec::with_capacity(width),
            candidate: vec![zero; 2 * width],
            factors: Vec::with_capacity(width),
        }
    }

    fn rank(&self) -> usize {
        self.leads.len()
    }

    /// Adds a row's `part` in the panel, and says so, if it is independent of those so far.
    fn insert(&mut self, field: &impl Field<Elem = T>, part: &[T]) -> bool {
        let width = self.panel.len();
        let rank = self.rank();
        let candidate = &mut self.candidate;
        candidate[..width].copy_from_slice(part);
        candidate[width..].fill(field.zero());
        candidate[width + rank] = field.one();

        // Reduce the candidate by the basis. If nothing is left, it was dependent.
        self.factors.clear();
        self.factors.extend(self.leads.iter().map(|&lead| field.neg(candidate[lead])));
        let basis = self.vectors.view().block(0..rank, 0..2 * width);
        field.mul_add_matrix(ViewMut::from_row(candidate), View::from_row(&self.factors), basis);
        let Some(lead) = candidate[..width].iter().position(|&entry| entry != field.zero()) else {
            return false;
        };
        let inverse = field.inv(candidate[lead]).expect("a leading entry is not zero");
        field.scale(candidate, inverse);

        // Reduce the basis by the candidate.
        self.factors.clear();
        self.factors.extend((0..rank).map(|i| field.neg(self.vectors[(i, lead)])));
        let basis = self.vectors.view_mut().block(0..rank, 0..2 * width);
        field.mul_add_matrix(basis, View::new(&self.factors, rank, 1), View::from_row(candidate));

        self.vectors.row_mut(rank).copy_from_slice(candidate);
        self.leads.push(lead);
        true
    }

    /// The pivot columns, ascending, and the matrix that takes the inserted rows to reduced echelon
    /// form.
    fn into_reducer(self) -> (Vec<usize>, Matrix<T>) {
        let mut by_lead: Vec<usize> = (0..self.rank()).collect();
        by_lead.sort_unstable_by_key(|&i| self.leads[i]);
        let columns = by_lead.iter().map(|&i| self.panel.start + self.leads[i]).collect();
        let combination = |i: usize, j: usize| self.vectors[(by_lead[i], self.panel.len() + j)];
        (columns, Matrix::from_fn(self.rank(), self.rank(), combination))
    }
}
