//! The walk through all combinations of the rows outside the block, on all cores.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use gf::{Cancelled, Field, Watch};
use num_bigint::{BigInt, BigUint};
use rayon::prelude::*;

/// A task takes this many steps, a few milliseconds: enough to hide its start.
const TASK_STEPS: u64 = 1 << 14;

/// Which codewords are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    /// The least agreement with the word.
    pub(crate) agreement: usize,
    /// The longest list that is of use.
    pub(crate) most: usize,
    pub(crate) watch: &'a Watch,
}

/// A subcode whose codewords are compared with a word at once.
pub(super) trait Block<T>: Sync {
    /// The number of rows that span it.
    fn dimension(&self) -> usize;

    /// Passes on the rows' factors in each codeword that agrees with `word` often enough. It may break off
    /// if there are more than the query allows.
    fn near(&self, word: &[T], query: Query, found: &mut Vec<Vec<T>>) -> ControlFlow<()>;

    /// Counts the codewords by their agreement with `word`.
    fn count(&self, word: &[T], census: &mut [Count]);
}

/// A number `units` + q·`fields`. That way a large q needs no large integers in the loop.
#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub(super) units: i64,
    pub(super) fields: i64,
}

pub(super) struct Walk<'a, F: Field, B> {
    field: &'a F,
    block: B,
    rows: Vec<Vec<F::Elem>>,
    order: u64,
    steps: u64,
}

impl<'a, F: Field, B: Block<F::Elem>> Walk<'a, F, B> {
    pub(super) fn new(field: &'a F, rows: &[Vec<F::Elem>], block: B) -> Self {
        let (rows, order) = (&rows[block.dimension()..], field.small_order().unwrap_or(u64::MAX));
        let rows: Vec<_> = rows.iter().map(|row| padded(field, row)).collect();
        Self { field, block, order, steps: order.saturating_pow(rows.len() as u32), rows }
    }

    /// The rows' factors in the codewords that answer the query, or `None` if they are too many.
    pub(super) fn near(&self, word: &[F::Elem], query: Query) -> Option<Vec<Vec<F::Elem>>> {
        let total = AtomicUsize::new(0);
        let task = |steps| {
            query.watch.check().ok()?;
            let mut found = Vec::new();
            let flow = self.visit(word, steps, |residual, digits| {
                let old = found.len();
                self.block.near(residual, query, &mut found)?;
                if found.len() == old {
                    return ControlFlow::Continue(());
                }
                for factors in &mut found[old..] {
                    factors.extend(digits.iter().map(|&digit| self.element(digit)));
                }
                let new = found.len() - old;
                let crowded = total.fetch_add(new, Ordering::Relaxed) + new > query.most;
                if crowded { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            flow.is_continue().then_some(found)
        };
        self.tasks(query.watch, task).try_reduce(Vec::new, |mut all, more| {
            all.extend(more);
            Some(all)
        })
    }

    /// The number of codewords with each agreement.
    pub(super) fn census(
        &self,
        word: &[F::Elem],
        watch: &Watch,
    ) -> Result<Vec<BigUint>, Cancelled> {
        let empty = || vec![Count::default(); word.len() + 1];
        let task = |steps| {
            watch.check()?;
            let mut census = empty();
            let _ = self.visit(word, steps, |residual, _| {
                self.block.count(residual, &mut census);
                ControlFlow::Continue(())
            });
            Ok(census)
        };
        let add = |(a, b): (Count, Count)| Count {
            units: a.units + b.units,
            fields: a.fields + b.fields,
        };
        let sum = self.tasks(watch, task).try_reduce(empty, |a, b| {
            Ok::<_, Cancelled>(a.into_iter().zip(b).map(add).collect())
        })?;
        let q = BigInt::from(self.field.order());
        Ok(sum.into_iter().map(|count| (&q * count.fields + count.units).into_parts().1).collect())
    }

    fn tasks<T: Send>(
        &self,
        watch: &Watch,
        task: impl Fn(Range<u64>) -> T + Send + Sync,
    ) -> impl ParallelIterator<Item = T> {
        let (count, finished) = (self.steps.div_ceil(TASK_STEPS), AtomicU64::new(0));
        (0..count).into_par_iter().map(move |i| {
            let outcome = task(i * TASK_STEPS..self.steps.min((i + 1).saturating_mul(TASK_STEPS)));
            watch.report(finished.fetch_add(1, Ordering::Relaxed) + 1, count);
            outcome
        })
    }

    fn element(&self, label: u64) -> F::Elem {
        self.field.element(label).expect("a digit below the order")
    }

    /// Shows `word` minus each combination of the rows, with the labels of its coefficients.
    fn visit(
        &self,
        word: &[F::Elem],
        steps: Range<u64>,
        mut show: impl FnMut(&[F::Elem], &[u64]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (f, mut residual) = (self.field, padded(self.field, word));
        let mut digits = vec![0; self.rows.len()];
        let mut rest = steps.start;
        for (digit, row) in digits.iter_mut().zip(&self.rows) {
            (*digit, rest) = (rest % self.order, rest / self.order);
            f.mul_add(&mut residual, f.neg(self.element(*digit)), row);
        }
        for _ in steps {
            show(&residual[..word.len()], &digits)?;
            for (digit, row) in digits.iter_mut().zip(&self.rows) {
                let next = if *digit + 1 == self.order { 0 } else { *digit + 1 };
                f.mul_add(&mut residual, f.sub(self.element(*digit), self.element(next)), row);
                *digit = next;
                if next > 0 {
                    break;
                }
            }
        }
        ControlFlow::Continue(())
    }
}

/// In whole vectors, a symbol can be read straight after the row was added.
fn padded<F: Field>(field: &F, symbols: &[F::Elem]) -> Vec<F::Elem> {
    let mut padded = symbols.to_vec();
    padded.resize(symbols.len().next_multiple_of(field.lanes()), field.zero());
    padded
}
