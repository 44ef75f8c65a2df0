//! Hard input: the codewords within a radius of a word with erasures, or the nearest of them.

use avcodes::{Code, Word};
use gf::{Field, Limits};

use super::prepared::Prepared;
use super::ratios::{Narrow, Penalty};
use super::search::{Search, UNBOUNDED};
use super::tree::Input;
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::Budget;

/// The list decoder of a binary code that is not zero.
pub(crate) struct Successive<F: Field> {
    prepared: Prepared<F>,
    guarantee: Guarantee,
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    All,
    Nearest,
}

impl<F: Field> Successive<F> {
    pub(crate) fn new(code: &Code<F>, limits: Limits) -> Self {
        let prepared = Prepared::new(code, Input::Hard);
        let guarantee = prepared.tariff().guarantee(limits);
        Self { prepared, guarantee }
    }

    fn find(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
        wanted: Wanted,
        budget: Budget,
    ) -> Listing<F> {
        let distance = self.prepared.code().designed_distance();
        let is_unique = 2 * radius + word.erasures().len() < distance;
        let mut meter = budget.meter(is_unique || self.guarantee.covers(word, radius));
        let errors = if is_unique { 0 } else { radius + word.erasures().len() };
        let tariff = self.prepared.tariff().within(errors);

        meter.spend(tariff.reading())?;
        let mut search = Search::new(self.prepared.tree());
        self.read(word, search.hard_word());
        search.start(UNBOUNDED, &mut meter)?;

        let mut radius = radius as Penalty;
        let mut found = Vec::new();
        while let Some(distance) = search.next(radius, &mut meter)? {
            if wanted == Wanted::Nearest && distance < radius {
                radius = distance;
                found.clear();
            }
            meter.spend(tariff.listing(found.len() + 1))?;
            found.push(search.codeword().to_vec());
            if is_unique {
                break;
            }
        }
        Ok(found.into_iter().map(|bits| self.prepared.symbols(&bits)).collect())
    }

    /// Writes 1 for a zero, −1 for a one and 0 for an erasure.
    fn read(&self, word: &Word<F::Elem>, ratios: &mut [Narrow]) {
        let one = self.prepared.code().field().one();
        let positions = self.prepared.positions();
        let ratio = |symbol| 1 - 2 * Narrow::from(symbol == one);
        if positions.is_natural() {
            for (target, &symbol) in ratios.iter_mut().zip(word.symbols()) {
                *target = ratio(symbol);
            }
        } else {
            for (&symbol, point) in word.symbols().iter().zip(positions.points()) {
                ratios[point] = ratio(symbol);
            }
        }
        for &position in word.erasures() {
            ratios[positions.point(position)] = 0;
        }
    }
}

impl<F: Field> Engine<F> for Successive<F> {
    fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.find(word, radius, Wanted::All, budget)
    }

    fn nearest(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.find(word, radius, Wanted::Nearest, budget)
    }
}

#[cfg(test)]
mod tests {
    use avcodes::{Gf, Grid, MonomialSet};
    use gf::Watch;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Words that mix a few light codewords keep many prefixes alive.
    #[test]
    fn the_price_covers_the_work_at_the_guaranteed_radius() {
        let mut rng = StdRng::seed_from_u64(1);
        let watch = Watch::new();
        for (order, variables) in [(1, 8), (2, 6), (2, 8), (3, 8), (5, 7)] {
            let sizes = vec![2; variables];
            let grid = Grid::first(Gf::<u8>::new(2).unwrap(), &sizes).unwrap();
            let code = Code::new(grid, MonomialSet::total_degree(&sizes, order).unwrap()).unwrap();
            let engine = Successive::new(&code, Limits::default());
            let radius = engine.guarantee.radius.unwrap();
            let budget = Budget::new(Limits::default(), &watch);
            let budget = budget.at_most(engine.guarantee.cost.work());
            for flats in 1..=4 {
                let support = flats * code.designed_distance();
                let mut symbol = |position| u8::from(position < support && rng.random_bool(0.5));
                let word = Word::new((0..code.length()).map(&mut symbol).collect());
                assert!(engine.list(&word, radius, budget).is_ok(), "{code}");
            }
        }
    }
}
