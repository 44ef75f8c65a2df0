//! The walk through combinations of the outer rows, on all cores.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use gf::{Cancelled, Field, Watch};
use num_bigint::{BigInt, BigUint};
use rayon::prelude::*;

use super::ball::{Ball, Member};
use super::block::{Block, Count, Crowded, Factors};

/// A task takes this many steps, about a millisecond: enough to hide its start.
const TASK_STEPS: u64 = 1 << 14;

/// Which codewords are sought, by their agreement with the word.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    AtLeast(usize),
    Most,
}

#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub(crate) wanted: Wanted,
    /// The longest list that is of use.
    pub(crate) most: usize,
    /// The most outer rows that have a factor other than zero.
    pub(crate) weight: usize,
    pub(crate) watch: &'a Watch,
    /// For the watch: the place of this walk among several, and their number.
    pub(crate) part: (usize, usize),
}

/// What a part of the walk has found: all its codewords with this agreement or more.
struct Harvest<T> {
    agreement: usize,
    /// `None` if they are too many.
    found: Option<Vec<Factors<T>>>,
}

impl<T> Harvest<T> {
    /// The harvest of two parts. One with a lower agreement has been outdone.
    fn merged(self, other: Self, most: usize) -> Self {
        if self.agreement != other.agreement {
            return std::cmp::max_by_key(self, other, |harvest| harvest.agreement);
        }
        let found = self.found.zip(other.found).map(|(mut found, more)| {
            found.extend(more);
            found
        });
        Self { agreement: self.agreement, found: found.filter(|found| found.len() <= most) }
    }
}

pub(super) struct Walk<'a, F: Field, B> {
    field: &'a F,
    block: B,
    /// The outer rows.
    rows: Vec<Vec<F::Elem>>,
    /// A member for each step. Its digits are the labels of the rows' factors.
    steps: Ball,
}

impl<'a, F: Field, B: Block<F::Elem>> Walk<'a, F, B> {
    /// The walk in which at most `weight` of the outer rows have a factor other than zero.
    pub(super) fn new(field: &'a F, rows: &[Vec<F::Elem>], block: B, weight: usize) -> Self {
        let rows: Vec<_> = rows[block.dimension()..].iter().map(|row| padded(field, row)).collect();
        let steps = Ball::new(field.small_order().unwrap_or(u64::MAX), rows.len(), weight);
        Self { field, block, rows, steps }
    }

    /// The codewords that answer the query, or `None` if they are too many.
    pub(super) fn near(
        &self,
        word: &[F::Elem],
        query: Query,
    ) -> Result<Option<Vec<Factors<F::Elem>>>, Cancelled> {
        // What the tasks have in common: the length of the list, or the best agreement so far.
        let shared = AtomicUsize::new(0);
        let task = |steps| match query.wanted {
            Wanted::AtLeast(agreement) => self.list(word, steps, agreement, query.most, &shared),
            Wanted::Most => self.best(word, steps, query.most, &shared),
        };
        let nothing = || Harvest { agreement: 0, found: Some(Vec::new()) };
        let merge = |a: Harvest<_>, b| Ok(a.merged(b, query.most));
        Ok(self.tasks(query.watch, query.part, task).try_reduce(nothing, merge)?.found)
    }

    /// The number of codewords with each agreement.
    pub(super) fn census(
        &self,
        word: &[F::Elem],
        watch: &Watch,
    ) -> Result<Vec<BigUint>, Cancelled> {
        let empty = || vec![Count::default(); word.len() + 1];
        let task = |steps: Range<u64>| {
            let mut census = empty();
            let mut position = Position::new(self, word, steps.start);
            for _ in steps {
                self.block.count(position.residual(), &mut census);
                position.advance();
            }
            census
        };
        let merge = |mut sums: Vec<Count>, more: Vec<Count>| {
            for (sum, count) in sums.iter_mut().zip(more) {
                sum.units += count.units;
                sum.fields += count.fields;
            }
            Ok(sums)
        };
        let census = self.tasks(watch, (0, 1), task).try_reduce(empty, merge)?;
        let q = BigInt::from(self.field.order());
        Ok(census
            .into_iter()
            .map(|count| (&q * count.fields + count.units).into_parts().1)
            .collect())
    }

    /// The codewords of these steps that have the agreement. All tasks count theirs in `total`.
    fn list(
        &self,
        word: &[F::Elem],
        steps: Range<u64>,
        agreement: usize,
        most: usize,
        total: &AtomicUsize,
    ) -> Harvest<F::Elem> {
        let crowded = Harvest { agreement, found: None };
        if total.load(Ordering::Relaxed) > most {
            return crowded;
        }
        let mut found = Vec::new();
        let mut position = Position::new(self, word, steps.start);
        for _ in steps {
            let Ok(new) = self.collect(&position, agreement, most, &mut found) else {
                return crowded;
            };
            if new > 0 && total.fetch_add(new, Ordering::Relaxed) + new > most {
                return crowded;
            }
            position.advance();
        }
        Harvest { agreement, found: Some(found) }
    }

    /// The codewords of these steps with the best agreement, unless another task holds a higher `record`.
    fn best(
        &self,
        word: &[F::Elem],
        steps: Range<u64>,
        most: usize,
        record: &AtomicUsize,
    ) -> Harvest<F::Elem> {
        let mut agreement = record.load(Ordering::Relaxed);
        let mut found = Vec::new();
        let mut is_crowded = false;
        let mut position = Position::new(self, word, steps.start);
        for _ in steps {
            // Each time that this step has a codeword, look whether it has a better one.
            let mut outcome = self.collect(&position, agreement, most, &mut found);
            while !matches!(outcome, Ok(0)) {
                is_crowded |= outcome.is_err() || found.len() > most;
                let mut better = Vec::new();
                outcome = self.collect(&position, agreement + 1, most, &mut better);
                if !matches!(outcome, Ok(0)) {
                    agreement += 1;
                    found = better;
                    is_crowded = false;
                }
            }
            if is_crowded {
                found.clear();
            }
            position.advance();
        }
        record.fetch_max(agreement, Ordering::Relaxed);
        Harvest { agreement, found: (!is_crowded).then_some(found) }
    }

    /// Adds the codewords of one step to `found`, and returns their number.
    #[inline]
    fn collect(
        &self,
        position: &Position<F, B>,
        agreement: usize,
        most: usize,
        found: &mut Vec<Factors<F::Elem>>,
    ) -> Result<usize, Crowded> {
        let old = found.len();
        self.block.near(position.residual(), agreement, most, found)?;
        for factors in &mut found[old..] {
            factors.extend(position.factors.digits().iter().map(|&digit| self.element(digit)));
        }
        Ok(found.len() - old)
    }

    fn tasks<T: Send>(
        &self,
        watch: &Watch,
        (part, parts): (usize, usize),
        task: impl Fn(Range<u64>) -> T + Send + Sync,
    ) -> impl ParallelIterator<Item = Result<T, Cancelled>> {
        let steps = self.steps.size();
        let count = steps.div_ceil(TASK_STEPS);
        let finished = AtomicU64::new(part as u64 * count);
        (0..count).into_par_iter().map(move |i| {
            watch.check()?;
            let outcome = task(i * TASK_STEPS..steps.min((i + 1).saturating_mul(TASK_STEPS)));
            watch.report(finished.fetch_add(1, Ordering::Relaxed) + 1, parts as u64 * count);
            Ok(outcome)
        })
    }

    fn element(&self, label: u64) -> F::Elem {
        self.field.element(label).expect("a digit below the order")
    }
}

/// One step of a walk.
struct Position<'a, F: Field, B> {
    walk: &'a Walk<'a, F, B>,
    factors: Member,
    /// The word less that combination of the rows, and some padding.
    padded: Vec<F::Elem>,
    length: usize,
}

impl<'a, F: Field, B: Block<F::Elem>> Position<'a, F, B> {
    fn new(walk: &'a Walk<'a, F, B>, word: &[F::Elem], step: u64) -> Self {
        let f = walk.field;
        let mut padded = padded(f, word);
        let factors = walk.steps.member(step);
        for (&digit, row) in factors.digits().iter().zip(&walk.rows) {
            f.mul_add(&mut padded, f.neg(walk.element(digit)), row);
        }
        Self { walk, factors, padded, length: word.len() }
    }

    fn residual(&self) -> &[F::Elem] {
        &self.padded[..self.length]
    }

    #[inline]
    fn advance(&mut self) {
        let walk = self.walk;
        self.factors.advance(|row, old, new| {
            let change = walk.field.sub(walk.element(old), walk.element(new));
            walk.field.mul_add(&mut self.padded, change, &walk.rows[row]);
        });
    }
}

/// In whole vectors, a symbol can be read straight after the row was added.
fn padded<F: Field>(field: &F, symbols: &[F::Elem]) -> Vec<F::Elem> {
    let mut padded = symbols.to_vec();
    padded.resize(symbols.len().next_multiple_of(field.lanes()), field.zero());
    padded
}
