//! A level over any field, by solving for the light words.
//!
//! Take w rows, and let a combination have at most t non-zero symbols in A. One of its first t + 1
//! columns is then a zero, and the combinations that vanish there form a space of one dimension
//! less. So a search that branches on the first zero reaches a *pencil* u − λ·v in one of
//! C(t + w − 2, w − 2) ways. There each column votes for the λ that makes it zero.
//!
//! In a long code t is large, and it is quicker to branch on the factors of all rows but two: that
//! reaches a pencil in one of (q − 1)^(w − 2) ways.

use std::ops::Range;

use gf::{Field, Matrix, Watch};

use super::cost::{Branching, Shape};
use super::form::Form;
use super::stage::{Stage, Support, TASK_WORK};
use super::subsets;

/// The *units* of the level are the subsets of rows, each with every one of its first branches.
pub(in crate::distance) struct Elimination<'a, F: Field> {
    form: &'a Form<F>,
    branching: Branching,
    weight: usize,
    branches: u64,
    units: u64,
    units_per_task: u64,
}

/// The search in the span of one subset of the rows. Its words hold the columns of A, and then
/// their w symbols on the information set.
struct Descent<'a, F: Field> {
    field: &'a F,
    watch: &'a Watch,
    weight: usize,
    /// Only words lighter than this are of interest. It falls with each one found.
    below: usize,
    lightest: Option<Vec<F::Elem>>,
}

impl<'a, F: Field> Elimination<'a, F> {
    /// The level of this `weight`, which will be asked for words lighter than at most `below`.
    pub(in crate::distance) fn new(
        form: &'a Form<F>,
        shape: Shape,
        branching: Branching,
        weight: usize,
        below: usize,
    ) -> Self {
        let branches = branching.branches(shape, weight, below) as u64;
        let unit_work = branching.support_work(shape, weight, below) / branches as f64;
        let units = subsets::count(shape.dimension, weight) * branches;
        let units_per_task = (TASK_WORK / unit_work) as u64 + 1;
        Self { form, branching, weight, branches, units, units_per_task }
    }

    fn span_of(&self, subset: &[usize]) -> Matrix<F::Elem> {
        let field = &self.form.field;
        let redundancy = self.form.redundancy.len();
        let mut span = Matrix::filled(self.weight, redundancy + self.weight, field.zero());
        for (i, &row) in subset.iter().enumerate() {
            span.row_mut(i)[..redundancy].copy_from_slice(self.form.rows.row(row));
            span[(i, redundancy + i)] = field.one();
        }
        span
    }

    fn support(&self, subset: &[usize], word: &[F::Elem]) -> Support {
        let information = subset.iter().map(|&row| self.form.information[row]);
        let positions = self.form.redundancy.iter().copied().chain(information);
        let zero = self.form.field.zero();
        positions.zip(word).filter(|&(_, &symbol)| symbol != zero).map(|(i, _)| i).collect()
    }
}

impl<F: Field> Stage for Elimination<'_, F> {
    fn tasks(&self) -> u64 {
        self.units.div_ceil(self.units_per_task)
    }

    fn lightest(&self, task: u64, below: usize, watch: &Watch) -> Option<Support> {
        let start = task * self.units_per_task;
        let end = self.units.min(start + self.units_per_task);
        let ranks = start / self.branches..end.div_ceil(self.branches);
        let mut subset = subsets::at_rank(self.form.information.len(), self.weight, ranks.start);
        let field = &self.form.field;
        let mut descent = Descent { field, watch, weight: self.weight, below, lightest: None };
        let mut lightest = None;
        for rank in ranks {
            let first_unit = rank * self.branches;
            let branches = start.saturating_sub(first_unit) as usize..(end - first_unit) as usize;
            let span = self.span_of(&subset);
            match self.branching {
                Branching::Zero => descent.by_zeros(&span, 0, 0, branches),
                Branching::Factor => descent.by_factors(&span, branches),
            }
            if let Some(word) = descent.lightest.take() {
                lightest = Some(self.support(&subset, &word));
            }
            subsets::advance(&mut subset);
        }
        lightest
    }
}

impl<F: Field> Descent<'_, F> {
    /// Searches `span` for the words that have `nonzeros` non-zero symbols before the column
    /// `start`. Branch b holds those whose next zero comes after b more of them, where the columns
    /// that vanish on the whole span do not count.
    fn by_zeros(
        &mut self,
        span: &Matrix<F::Elem>,
        start: usize,
        nonzeros: usize,
        branches: Range<usize>,
    ) {
        match span.rows() {
            1 => return self.offer(span.row(0)),
            2 => return self.vote(span.row(0), span.row(1)),
            _ => {}
        }
        let zero = self.field.zero();
        let mut branch = 0;
        for column in start..span.cols() - self.weight {
            let is_too_heavy = self.weight + nonzeros + branch >= self.below;
            if is_too_heavy || branch >= branches.end || self.watch.is_cancelled() {
                return;
            }
            let Some(pivot) = (0..span.rows()).find(|&row| span[(row, column)] != zero) else {
                continue;
            };
            if branch >= branches.start {
                let vanishing = self.vanishing_at(span, pivot, column);
                self.by_zeros(&vanishing, column + 1, nonzeros + branch, 0..usize::MAX);
            }
            branch += 1;
        }
        // A word with no further zero is at least as heavy as any other of the span.
        self.offer(span.row(0));
    }

    /// Searches `span` for the words in which no row has the factor zero. Branch b holds those
    /// where the last row's factor is that of the first times the element with the label b + 1.
    fn by_factors(&mut self, span: &Matrix<F::Elem>, branches: Range<usize>) {
        let last = span.rows() - 1;
        match last {
            0 => return self.offer(span.row(0)),
            1 => return self.vote(span.row(0), span.row(1)),
            _ => {}
        }
        let field = self.field;
        let scalars = field.small_order().expect("few enough to try") as usize - 1;
        let mut smaller = Matrix::from_fn(last, span.cols(), |i, j| span[(i, j)]);
        for branch in branches.start..branches.end.min(scalars) {
            if self.watch.is_cancelled() {
                return;
            }
            let ratio = field.element(branch as u64 + 1).expect("a label below the order");
            smaller.row_mut(0).copy_from_slice(span.row(0));
            field.mul_add(smaller.row_mut(0), ratio, span.row(last));
            self.by_factors(&smaller, 0..usize::MAX);
        }
    }

    /// A basis of the words of `span` that are zero in `column`, where the row `pivot` is not.
    fn vanishing_at(&self, span: &Matrix<F::Elem>, pivot: usize, column: usize) -> Matrix<F::Elem> {
        let field = self.field;
        let mut basis = Matrix::filled(span.rows() - 1, span.cols(), field.zero());
        for (i, row) in (0..span.rows()).filter(|&row| row != pivot).enumerate() {
            field.mul_add(basis.row_mut(i), span[(pivot, column)], span.row(row));
            field.mul_add(basis.row_mut(i), field.neg(span[(row, column)]), span.row(pivot));
        }
        basis
    }

    /// Offers the lightest word of the pencil: it is v, or u − λ·v for the commonest ratio u_i/v_i.
    fn vote(&mut self, u: &[F::Elem], v: &[F::Elem]) {
        let field = self.field;
        self.offer(v);
        let mut ratios = ratios(field, u, v);
        ratios.sort_unstable_by(|&a, &b| field.compare(a, b));
        let votes = ratios.chunk_by(|a, b| a == b).max_by_key(|equal| equal.len());
        let commonest = votes.expect("v is not zero")[0];
        let mut word = u.to_vec();
        field.mul_add(&mut word, field.neg(commonest), v);
        self.offer(&word);
    }

    fn offer(&mut self, word: &[F::Elem]) {
        let zero = self.field.zero();
        let weight = word.iter().filter(|&&symbol| symbol != zero).count();
        if weight < self.below {
            self.below = weight;
            self.lightest = Some(word.to_vec());
        }
    }
}

/// u_i/v_i wherever v_i ≠ 0, with one inversion: u_i takes the product of the v_j before it, and
/// then the inverse of the product up to and with v_i.
fn ratios<F: Field>(field: &F, u: &[F::Elem], v: &[F::Elem]) -> Vec<F::Elem> {
    let zero = field.zero();
    let mut ratios = Vec::with_capacity(v.len());
    let mut product = field.one();
    for (&numerator, &denominator) in u.iter().zip(v).filter(|&(_, &symbol)| symbol != zero) {
        ratios.push(field.mul(numerator, product));
        product = field.mul(product, denominator);
    }
    let mut inverse = field.inv(product).expect("a product of non-zero elements");
    let denominators = v.iter().rev().filter(|&&symbol| symbol != zero);
    for (ratio, &denominator) in ratios.iter_mut().rev().zip(denominators) {
        *ratio = field.mul(*ratio, inverse);
        inverse = field.mul(inverse, denominator);
    }
    ratios
}
