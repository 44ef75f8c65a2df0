//! The block for large fields: the q multiples of one row. Each position where the row is not zero
//! agrees with exactly one multiple, so the positions vote and the q multiples are never visited.

use std::ops::ControlFlow;

use gf::{Cost, Field, Prices};
use itertools::Itertools;

use super::walk::{Block, Count, Query};

pub(super) struct Voting<F: Field> {
    field: F,
    /// The inverses of the row's entries.
    inverses: Vec<Option<F::Elem>>,
}

pub(super) fn cost(prices: Prices, length: usize, dimension: usize) -> Cost {
    let (steps, n) = (prices.order().powi(dimension.saturating_sub(1) as i32), length as f64);
    prices.cost(steps * n, steps * (50.0 + n * (5.0 + 2.0 * n.log2())), 4.0 * n)
}

impl<F: Field> Voting<F> {
    pub(super) fn new(field: &F, row: &[F::Elem]) -> Self {
        Self { field: field.clone(), inverses: row.iter().map(|&a| field.inv(a)).collect() }
    }

    /// The agreement that all multiples share, and the factors that have more, with their votes.
    fn poll(&self, word: &[F::Elem]) -> (usize, impl Iterator<Item = (usize, F::Elem)>) {
        let (f, pairs) = (&self.field, word.iter().zip(&self.inverses));
        let shared =
            pairs.clone().filter(|&(&a, inverse)| inverse.is_none() && a == f.zero()).count();
        let votes = pairs.filter_map(|(&a, &inverse)| Some(f.mul(a, inverse?)));
        (shared, votes.sorted_unstable_by(|&a, &b| f.compare(a, b)).dedup_with_count())
    }
}

impl<F: Field> Block<F::Elem> for Voting<F> {
    fn dimension(&self) -> usize {
        1
    }

    fn near(
        &self,
        word: &[F::Elem],
        query: Query,
        found: &mut Vec<Vec<F::Elem>>,
    ) -> ControlFlow<()> {
        let (shared, votes) = self.poll(word);
        if shared < query.agreement {
            let winners = votes.filter(|(count, _)| shared + count >= query.agreement);
            found.extend(winners.map(|(_, factor)| vec![factor]));
        } else if self.field.order() <= query.most.into() {
            found.extend((0..).map_while(|label| self.field.element(label).ok()).map(|a| vec![a]));
        } else {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn count(&self, word: &[F::Elem], census: &mut [Count]) {
        let (shared, votes) = self.poll(word);
        census[shared].fields += 1;
        for (count, _) in votes {
            census[shared].units -= 1;
            census[shared + count].units += 1;
        }
    }
}
