//! The entries of small fibres in several variables, by a search over information sets.
//!
//! A polynomial that agrees with a fibre in more than z points is the only one that does so there, so
//! these points hold an information set. The search meets it at the first: each *anchor* is the next
//! point of agreement whose value the earlier anchors leave free. A free point that is *skipped*
//! instead is an error, and there are fewer than s − θ of those.
//!
//! Taking an anchor is one step of Gaussian elimination, on a table with a row for each point. Its
//! columns are the fibres and then the monomials, and a last row follows the level's coefficient.
//! The steps are the same for every fibre, so all are done at once, in vectors.

use std::ops::Range;

use gf::{Cost, Field, Matrix, Prices, View};
use poly::{Grid, Monomial};

use super::entries::{Entries, strongest};
use crate::algorithms::multilevel::cost::{self, BATCH};
use crate::algorithms::multilevel::fibres::Fibres;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::meter::{Meter, Stop};
use crate::shared::search::{for_each_match, least};
use crate::shared::tensor::powers;
use crate::shared::weighted::Entry;

/// A search goes no deeper than this many eliminations, some hundredths of a second.
const MOST_ELIMINATIONS: f64 = 65536.0;

pub(crate) struct InformationSets<F: Field> {
    shape: Shape,
    grid: Grid<F>,
    /// The level's monomial, and then those of the later levels.
    monomials: Vec<Monomial>,
    lowest: usize,
}

impl<F: Field> InformationSets<F> {
    /// The search for the first of the `remaining` levels, if the fibre suits it.
    pub(super) fn new(grid: &Grid<F>, shape: Shape, remaining: &[Monomial]) -> Option<Self> {
        // Agreements are counted in bytes.
        if grid.variables() == 1 || shape.length > u8::MAX.into() {
            return None;
        }
        let is_small = |threshold: u64| {
            cost::eliminations(shape, remaining.len(), threshold as usize) <= MOST_ELIMINATIONS
        };
        let lowest = least(shape.overlap as u64..shape.length as u64, is_small) as usize;
        Some(Self { shape, grid: grid.clone(), monomials: remaining.to_vec(), lowest })
    }

    /// The lowest threshold that is worth a search.
    pub(super) fn lowest(&self) -> usize {
        self.lowest
    }

    pub(super) fn cost(&self, prices: Prices, threshold: usize) -> Cost {
        cost::information_sets(prices, self.shape, self.monomials.len(), threshold)
    }

    /// The entries above the threshold. Only their sorting is booked here.
    pub(super) fn list(
        &self,
        word: Fibres<F::Elem>,
        threshold: usize,
        meter: &mut Meter,
    ) -> Result<Entries<F::Elem>, Stop> {
        let f = self.grid.field();
        let fibres = self.shape.fibres;
        let mut all = Vec::new();
        for start in (0..fibres).step_by(BATCH) {
            let batch = start..fibres.min(start + BATCH);
            let mut tables = vec![self.table(word, batch.clone()); self.monomials.len() + 1];
            let mut search = Search {
                field: f,
                known: word.known,
                threshold,
                anchors: Vec::new(),
                skipped: Vec::new(),
                column: Vec::new(),
                factors: Vec::new(),
                counts: vec![0; batch.len()],
                batch,
                found: Vec::new(),
            };
            search.extend(&mut tables, 0);
            meter.spend(cost::sorting(search.found.len() as f64))?;
            all.extend(strongest(f, search.found));
        }
        Ok(Entries { threshold, all })
    }

    /// The table before any elimination.
    fn table(&self, word: Fibres<F::Elem>, batch: Range<usize>) -> Matrix<F::Elem> {
        let f = self.grid.field();
        let length = self.shape.length;
        let width = batch.len();
        let mut table = Matrix::filled(length + 1, width + self.monomials.len(), f.zero());
        for y in 0..length {
            table.row_mut(y)[..width].copy_from_slice(&word.symbols.row(y)[batch.clone()]);
        }
        for (i, monomial) in self.monomials.iter().enumerate() {
            for (y, value) in powers(&self.grid, monomial).into_iter().enumerate() {
                table[(y, width + i)] = value;
            }
        }
        // Subtracting a times the level's monomial from a fibre then leaves a in its last row.
        table[(length, width)] = f.neg(f.one());
        table
    }
}

struct Search<'a, F: Field> {
    field: &'a F,
    known: &'a Matrix<u8>,
    batch: Range<usize>,
    threshold: usize,
    anchors: Vec<usize>,
    skipped: Vec<usize>,
    /// Room for the pivot's column, and for the multiple of it that each column gets.
    column: Vec<F::Elem>,
    factors: Vec<F::Elem>,
    /// For each fibre, its agreement with the polynomial through the anchors.
    counts: Vec<u8>,
    found: Vec<Entry<F::Elem>>,
}

impl<F: Field> Search<'_, F> {
    /// Tries each free point from `first` on as the next anchor. The first of the `tables` is zero at
    /// the anchors so far, and there is one more for each anchor that is missing.
    fn extend(&mut self, tables: &mut [Matrix<F::Elem>], first: usize) {
        let (table, deeper) = tables.split_first_mut().expect("a table");
        if deeper.is_empty() {
            self.count(table);
            self.report(table);
            return;
        }
        let zero = self.field.zero();
        let length = self.known.rows();
        let most_errors = length - 1 - self.threshold;
        let skipped_before = self.skipped.len();
        for point in first..length {
            let mut monomials = self.batch.len()..table.cols();
            let Some(pivot) = monomials.find(|&column| table[(point, column)] != zero) else {
                continue;
            };
            self.eliminate(table, point, pivot, &mut deeper[0]);
            self.anchors.push(point);
            self.extend(deeper, point + 1);
            self.anchors.pop();

            self.skipped.push(point);
            if self.skipped.len() > most_errors {
                break;
            }
        }
        self.skipped.truncate(skipped_before);
    }

    /// Clears the row of `point` with multiples of the `pivot` column, which thereby becomes zero.
    fn eliminate(
        &mut self,
        table: &Matrix<F::Elem>,
        point: usize,
        pivot: usize,
        next: &mut Matrix<F::Elem>,
    ) {
        let f = self.field;
        let inverse = f.inv(table[(point, pivot)]).expect("a pivot is not zero");
        self.factors.clear();
        self.factors.extend_from_slice(table.row(point));
        f.scale(&mut self.factors, f.neg(inverse));

        self.column.clear();
        for y in 0..table.rows() {
            self.column.push(table[(y, pivot)]);
            next.row_mut(y).copy_from_slice(table.row(y));
        }
        let column = View::new(&self.column, table.rows(), 1);
        f.mul_add_matrix(next.view_mut(), column, View::from_row(&self.factors));
    }

    /// Counts the known points at which nothing is left of each fibre.
    fn count(&mut self, table: &Matrix<F::Elem>) {
        let zero = self.field.zero();
        self.counts.fill(0);
        for y in 0..self.known.rows() {
            let known = &self.known.row(y)[self.batch.clone()];
            for ((count, &rest), known) in self.counts.iter_mut().zip(table.row(y)).zip(known) {
                *count = count.wrapping_add(u8::from(rest == zero) & known);
            }
        }
    }

    /// Records the polynomials that pass the threshold, if the anchors are their first information set.
    fn report(&mut self, table: &Matrix<F::Elem>) {
        let zero = self.field.zero();
        let coefficients = table.row(self.known.rows());
        let record = |x: usize| {
            let place = self.batch.start + x;
            let agrees = |&y: &usize| table[(y, x)] == zero && self.known[(y, place)] == 1;
            if !self.skipped.iter().any(agrees) && self.anchors.iter().all(agrees) {
                let weight = self.counts[x].into();
                self.found.push(Entry { place: place as u32, weight, value: coefficients[x] });
            }
        };
        let threshold = self.threshold as u8;
        for_each_match(&self.counts, |count| count > threshold, record);
    }
}
