//! The matrix of power sums under elimination.

use gf::{Field, Matrix};
use itertools::Itertools;

#[derive(Clone, Copy)]
pub(super) struct Entry<T> {
    row: usize,
    column: usize,
    value: T,
}

/// The row of a column's discrepancy, and minus the inverse of its value.
#[derive(Clone, Copy)]
struct Discrepancy<T> {
    row: usize,
    factor: T,
}

/// An entry is the dot product of a row, a column and the error, all three words on the grid.
pub(super) struct Table<'a, F: Field> {
    field: &'a F,
    rows: Matrix<F::Elem>,
    columns: &'a Matrix<F::Elem>,
    /// A word whose power sums so far are those of the scaled error.
    error: Vec<F::Elem>,
    /// The rows that have a discrepancy or were spent on an erasure.
    is_retired: Vec<bool>,
    /// By column.
    discrepancies: Vec<Option<Discrepancy<F::Elem>>>,
    rank: usize,
}

impl<'a, F: Field> Table<'a, F> {
    /// The table of a scaled word. Rows and columns start as the values of the `monomials`.
    pub(super) fn new(field: &'a F, monomials: &'a Matrix<F::Elem>, word: Vec<F::Elem>) -> Self {
        Self {
            field,
            rows: monomials.clone(),
            columns: monomials,
            is_retired: vec![false; word.len()],
            discrepancies: vec![None; word.len()],
            error: word,
            rank: 0,
        }
    }

    pub(super) fn error(&self) -> &[F::Elem] {
        &self.error
    }

    /// The number of discrepancies, which is at most that of the errors.
    pub(super) fn rank(&self) -> usize {
        self.rank
    }

    /// Makes every row vanish at `position`, with the first that does not, which is retired.
    pub(super) fn erase(&mut self, position: usize) {
        let f = self.field;
        let sees = |&row: &usize| !self.is_retired[row] && self.rows[(row, position)] != f.zero();
        let seeing = (0..self.rows.rows()).filter(sees).collect_vec();
        let (&first, others) = seeing.split_first().expect("the monomials span all words");
        let factor = f.neg(f.inv(self.rows[(first, position)]).expect("not zero"));
        self.is_retired[first] = true;
        for &row in others {
            let [target, source] = self.rows.row_pair_mut(row, first);
            f.mul_add(target, f.mul(factor, target[position]), source);
        }
    }

    /// The entries at these places, in the rows that are not retired.
    pub(super) fn entries(&self, places: Vec<(usize, usize)>) -> Vec<Entry<F::Elem>> {
        let f = self.field;
        let mut weighted = self.error.clone();
        let mut entries = Vec::with_capacity(places.len());
        for (row, column) in places {
            if !self.is_retired[row] {
                f.mul_pointwise(&mut weighted, &self.error, f.zero(), self.columns.row(column));
                entries.push(Entry { row, column, value: f.dot(&weighted, self.rows.row(row)) });
            }
        }
        entries
    }

    /// The values of the entries whose columns have no discrepancy.
    pub(super) fn votes(&self, entries: &[Entry<F::Elem>]) -> impl Iterator<Item = F::Elem> {
        let open = entries.iter().filter(|entry| self.discrepancies[entry.column].is_none());
        open.map(|entry| entry.value)
    }

    /// Adds `correction` to the power sum of these entries, for which `unit` is the word with the sum 1.
    pub(super) fn correct(
        &mut self,
        entries: &mut [Entry<F::Elem>],
        correction: F::Elem,
        unit: &[F::Elem],
    ) {
        self.field.mul_add(&mut self.error, correction, unit);
        for entry in entries {
            entry.value = self.field.add(entry.value, correction);
        }
    }

    /// Cancels each entry that is not zero, or records it as a discrepancy.
    pub(super) fn record(&mut self, entries: Vec<Entry<F::Elem>>) {
        let f = self.field;
        for Entry { row, column, value } in entries {
            if value == f.zero() {
                continue;
            }
            if let Some(above) = self.discrepancies[column] {
                let [target, source] = self.rows.row_pair_mut(row, above.row);
                f.mul_add(target, f.mul(above.factor, value), source);
            } else {
                let factor = f.neg(f.inv(value).expect("not zero"));
                self.discrepancies[column] = Some(Discrepancy { row, factor });
                self.is_retired[row] = true;
                self.rank += 1;
            }
        }
    }
}
