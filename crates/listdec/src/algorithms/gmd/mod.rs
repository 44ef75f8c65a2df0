//! Decoding up to the designed distance at every rate, as for a generalized concatenated code.
//!
//! Write F = Σ f_j·Y^j, where Y is the last variable, and go from the top j down. Each fibre along Y
//! is then a Reed-Solomon word of distance d_j = s − j. A fibre that decodes with the penalty p gives
//! a symbol of f_j with the trust W·d_j − p, out of a full trust W·d_j. Right or wrong, that symbol
//! adds no more to the penalty of f_j than the fibre adds to that of F. So the same method finds f_j
//! in one variable fewer, and f_j·Y^j is subtracted.

use avcodes::Word;
use gf::{Cost, Field, Prices, View, ViewMut};
use itertools::Itertools;
use poly::{Grid, Monomial, Transform};

use crate::algorithms::berlekamp_massey::{self, Trusted};
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::lone::list_by_distance;
use crate::shared::meter::{Budget, Meter};
use crate::shared::tensor::footprint;
use crate::shared::words::difference;

pub(crate) struct Gmd<F: Field> {
    grid: Grid<F>,
    root: Levels,
    distance: usize,
    cost: Cost,
}

/// A divisor-closed set, split by the exponent of its last variable. In one variable there is
/// nothing to split, and `count` is all that there is.
#[derive(Clone, Default)]
struct Levels {
    count: usize,
    below: Vec<Levels>,
}

impl Levels {
    fn insert(&mut self, exponents: &[u32]) {
        let (&last, others) = exponents.split_last().expect("a variable");
        self.count = self.count.max(last as usize + 1);
        if !others.is_empty() {
            self.below.resize(self.count, Self::default());
            self.below[last as usize].insert(others);
        }
    }

    /// The cost if each fibre is decoded twice, and each last line takes a few trials.
    fn cost(&self, prices: Prices, sizes: &[usize]) -> Cost {
        let (&size, others) = sizes.split_last().expect("a variable");
        let (line, n) =
            (berlekamp_massey::cost(prices, size, self.count), sizes.iter().product::<usize>());
        if others.is_empty() {
            return line;
        }
        let (n, levels, fibres) = (n as f64, self.count as f64, (n / size) as f64);
        let own = prices.cost(n * levels, 5.0 * fibres * levels, n * (4.0 + 24.0 / prices.bytes()));
        let below = self.below.iter().map(|level| level.cost(prices, others).work());
        let trials = if others.len() == 1 { 4.0 } else { 1.0 };
        own + Cost::new(2.0 * fibres * line.work() + trials * below.sum::<f64>(), 0.0)
    }
}

impl<F: Field> Gmd<F> {
    /// The decoder for a divisor-closed set that is not empty.
    pub(crate) fn new(grid: &Grid<F>, monomials: impl Iterator<Item = Monomial>) -> Self {
        let (mut root, mut distance) = (Levels::default(), grid.len());
        for monomial in monomials {
            root.insert(monomial.exponents());
            distance = distance.min(footprint(grid.sizes(), &monomial));
        }
        let cost = root.cost(Prices::of(grid.field()), grid.sizes());
        Self { grid: grid.clone(), root, distance, cost }
    }

    pub(crate) fn distance(&self) -> usize {
        self.distance
    }

    fn decode(
        &self,
        levels: &Levels,
        variable: usize,
        word: Trusted<F::Elem>,
    ) -> Option<Vec<F::Elem>> {
        let (f, axis) = (self.grid.field(), self.grid.axis(variable));
        if variable == 0 {
            return berlekamp_massey::correct(axis, levels.count, word)
                .map(|(codeword, _)| codeword);
        }
        let size = axis.points().len();
        let mut residual = word.symbols.to_vec();
        // Each fibre's coefficients and penalty. They stand for as long as the levels confirm them.
        let mut fibres: Vec<Option<(Vec<F::Elem>, u64)>> = vec![None; residual.len() / size];
        for (j, level) in levels.below.iter().enumerate().rev() {
            let pieces = residual.chunks_exact(size).zip(word.trust.chunks_exact(size));
            for (fibre, (symbols, trust)) in fibres.iter_mut().zip(pieces).filter(|x| x.0.is_none())
            {
                let decoded =
                    berlekamp_massey::correct(axis, j + 1, Trusted { symbols, trust, ..word });
                *fibre = decoded.map(|(values, penalty)| {
                    (axis.transform(Transform::Interpolate, &values, j + 1), penalty)
                });
            }
            let full = word.full * (size - j) as u32;
            let reading = |fibre: &Option<(Vec<_>, u64)>| match fibre {
                Some((coefficients, penalty)) => (coefficients[j], full - *penalty as u32),
                None => (f.zero(), 0),
            };
            let (symbols, trust): (Vec<_>, Vec<_>) = fibres.iter().map(reading).unzip();
            let outer = Trusted { symbols: &symbols, trust: &trust, full };
            let values = self.decode(level, variable - 1, outer)?;
            for (fibre, &value) in fibres.iter_mut().zip(&values) {
                fibre.take_if(|(coefficients, _)| coefficients[j] != value);
            }
            let powers = axis.points().iter().map(|&y| f.neg(f.pow(y, j as u64))).collect_vec();
            let target = ViewMut::new(&mut residual, values.len(), size);
            f.mul_add_matrix(target, View::new(&values, values.len(), 1), View::from_row(&powers));
        }
        Some(difference(f, word.symbols, &residual))
    }
}

impl<F: Field> Engine<F> for Gmd<F> {
    fn guarantee(&self) -> Guarantee {
        Guarantee::new((self.distance - 1) / 2, self.cost)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.run(word, radius, &mut budget.meter(true))
    }
}

impl<F: Field> Gmd<F> {
    /// The list, if the distance proves it complete.
    pub(crate) fn run(&self, word: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        meter.spend(self.cost)?;
        list_by_distance::<F>(word, radius, self.distance, || {
            let mut trust = vec![1; word.symbols().len()];
            word.erasures().iter().for_each(|&position| trust[position] = 0);
            let trusted = Trusted { symbols: word.symbols(), trust: &trust, full: 1 };
            self.decode(&self.root, self.grid.variables() - 1, trusted)
        })
    }
}
