//! Feng and Rao's majority voting for unknown syndromes.
//!
//! Scaled by the barycentric weights, a divisor-closed code is the dual of another: the power sums
//! S_e of a word are those of its error unless s − 1 − e lies in M. The matrix of the error's sums
//! S_{a+b} has a rank of at most t, the number of errors. Its entries are visited in the
//! lexicographic order of a + b, while row operations keep all visited entries zero but for one
//! *discrepancy* in some rows and columns. At an unknown e, each of the Π (e_j + 1) ≥ d pairs with
//! a + b = e whose row and column have no discrepancy votes for the sum that makes its entry zero.
//! A wrong vote becomes a discrepancy, and there are at most t, so the majority is right.
//!
//! Rows are kept as polynomials' values on the grid, and the sums as a word that has them, so an
//! entry is a dot product. Rows that vanish at the erasures do not see them, and each erasure costs
//! one row.

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Field, Matrix, Prices};
use itertools::Itertools;
use poly::Monomial;

use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::lone::list_by_distance;
use crate::shared::meter::Budget;
use crate::shared::tensor::{extractor, powers};
use crate::shared::words::{difference, pointwise};

pub(crate) struct FengRao<F: Field> {
    code: Code<F>,
    /// The values of every monomial.
    monomials: OnceLock<Matrix<F::Elem>>,
}

impl<F: Field> FengRao<F> {
    pub(crate) fn new(code: &Code<F>) -> Self {
        Self { code: code.clone(), monomials: OnceLock::new() }
    }

    fn vote(&self, word: &Word<F::Elem>) -> Option<Vec<F::Elem>> {
        let (f, grid, n) = (self.code.field(), self.code.grid(), self.code.length());
        let sizes = grid.sizes();
        let monomials = self.monomials.get_or_init(|| {
            let mut values = Matrix::filled(n, n, f.zero());
            for a in 0..n {
                values.row_mut(a).copy_from_slice(&powers(grid, &Monomial::at_index(a, sizes)));
            }
            values
        });
        let weights = extractor(grid, &Monomial::at_index(n - 1, sizes));
        let mut table = Table::new(f, monomials, pointwise(f, word.symbols(), &weights));
        word.erasures().iter().for_each(|&position| table.erase(position));
        let most_errors = (self.code.designed_distance() - 1 - word.erasures().len()) / 2;

        for sum in sizes.iter().map(|&size| 0..2 * size - 1).multi_cartesian_product() {
            let mut entries = table.entries(pairs(sizes, &sum));
            let mirror =
                sizes.iter().zip(&sum).map(|(s, e)| s.checked_sub(e + 1).map(|i| i as u32));
            let mirror: Option<Monomial> = mirror.collect();
            if mirror.as_ref().is_some_and(|mirror| self.code.monomials().contains(mirror)) {
                let correction = f.neg(majority(table.votes(&entries))?);
                let exponents = sum.iter().map(|&e| e as u32).collect();
                f.mul_add(&mut table.error, correction, &extractor(grid, &exponents));
                entries.iter_mut().for_each(|entry| entry.value = f.add(entry.value, correction));
            }
            if table.record(entries) > most_errors {
                return None;
            }
            if mirror.is_some_and(|mirror| mirror.degree() == 0) {
                break;
            }
        }
        let inverses = weights.iter().filter_map(|&weight| f.inv(weight)).collect_vec();
        Some(difference(f, word.symbols(), &pointwise(f, &table.error, &inverses)))
    }
}

/// The places of the exponents a and b of the grid that add up to `sum`.
fn pairs(sizes: &[usize], sum: &[usize]) -> Vec<(usize, usize)> {
    sizes.iter().zip(sum).fold(vec![(0, 0)], |pairs, (&size, &e)| {
        let splits = (e + 1).saturating_sub(size)..size.min(e + 1);
        let longer = pairs.into_iter().cartesian_product(splits);
        longer.map(|((a, b), i)| (a * size + i, b * size + e - i)).collect()
    })
}

/// The value that more than half of the votes have, if there is one; otherwise any or none.
fn majority<T: Copy + Eq>(votes: impl Iterator<Item = T>) -> Option<T> {
    let step = |(leader, lead), vote| match lead {
        0 => (Some(vote), 1),
        _ if leader == Some(vote) => (leader, lead + 1),
        _ => (leader, lead - 1),
    };
    votes.fold((None, 0usize), step).0
}

struct Entry<T> {
    row: usize,
    column: usize,
    value: T,
}

/// The matrix of sums under elimination.
struct Table<'a, F: Field> {
    field: &'a F,
    columns: &'a Matrix<F::Elem>,
    rows: Matrix<F::Elem>,
    /// A word whose power sums so far are those of the scaled error.
    error: Vec<F::Elem>,
    retired: Vec<bool>,
    /// For each column with a discrepancy, its row and the factor that cancels with it.
    discrepancies: Vec<Option<(usize, F::Elem)>>,
    rank: usize,
}

impl<'a, F: Field> Table<'a, F> {
    fn new(field: &'a F, columns: &'a Matrix<F::Elem>, error: Vec<F::Elem>) -> Self {
        let (retired, discrepancies) = (vec![false; error.len()], vec![None; error.len()]);
        Self { field, columns, rows: columns.clone(), error, retired, discrepancies, rank: 0 }
    }

    /// Makes every row vanish at `position`, with the first that does not, which is retired.
    fn erase(&mut self, position: usize) {
        let f = self.field;
        let seeing = |&a: &usize| !self.retired[a] && self.rows[(a, position)] != f.zero();
        let rows = (0..self.retired.len()).filter(seeing).collect_vec();
        let (&first, others) = rows.split_first().expect("the monomials span all words");
        let factor = f.neg(f.inv(self.rows[(first, position)]).expect("not zero"));
        self.retired[first] = true;
        for &a in others {
            let [target, source] = self.rows.row_pair_mut(a, first);
            f.mul_add(target, f.mul(factor, target[position]), source);
        }
    }

    /// The entries at these places, in the rows that are not retired.
    fn entries(&self, places: Vec<(usize, usize)>) -> Vec<Entry<F::Elem>> {
        let (f, mut weighted) = (self.field, self.error.clone());
        let entry = |(row, column)| {
            f.mul_pointwise(&mut weighted, &self.error, f.zero(), self.columns.row(column));
            Entry { row, column, value: f.dot(&weighted, self.rows.row(row)) }
        };
        places.into_iter().filter(|&(row, _)| !self.retired[row]).map(entry).collect()
    }

    fn votes(&self, entries: &[Entry<F::Elem>]) -> impl Iterator<Item = F::Elem> {
        let open = entries.iter().filter(|entry| self.discrepancies[entry.column].is_none());
        open.map(|entry| entry.value)
    }

    /// Cancels each entry that is not zero, or records it as a discrepancy. Returns their number.
    fn record(&mut self, entries: Vec<Entry<F::Elem>>) -> usize {
        let f = self.field;
        for Entry { row, column, value } in entries {
            let Some(inverse) = f.inv(value) else { continue };
            if let Some((above, factor)) = self.discrepancies[column] {
                let [target, source] = self.rows.row_pair_mut(row, above);
                f.mul_add(target, f.mul(factor, value), source);
            } else {
                self.discrepancies[column] = Some((row, f.neg(inverse)));
                self.retired[row] = true;
                self.rank += 1;
            }
        }
        self.rank
    }
}

impl<F: Field> Engine<F> for FengRao<F> {
    fn guarantee(&self) -> Guarantee {
        let n = self.code.length() as f64;
        let cost = Prices::of(self.code.field()).cost(4.0 * n * n * n, 40.0 * n * n, 2.0 * n * n);
        Guarantee::new((self.code.designed_distance() - 1) / 2, cost)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        budget.meter(true).spend(self.guarantee().cost)?;
        list_by_distance::<F>(word, radius, self.code.designed_distance(), || Ok(self.vote(word)))
    }
}
