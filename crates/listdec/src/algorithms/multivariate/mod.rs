//! Algorithm 1 of Geil and Thomsen.
//!
//! It finds a Q(X1, …, Xm, Z) with a zero of multiplicity r at each pair of a point and its received
//! symbol. For a polynomial F that agrees with the word in n − E places, Q(X, F(X)) has that many
//! zeros of multiplicity r. The [`Supports`] keep its leading monomial too small for that, so it is
//! zero, and F is a root of Q.

mod stage;
mod supports;

use std::sync::{Arc, Mutex, OnceLock};

use avcodes::{Code, Word};
use gf::{Cost, Field, Limits, Prices};
use itertools::Itertools;
use num_traits::ToPrimitive;
use poly::{Monomial, Polynomial};

use crate::error::Error;
use crate::options::{DEFAULT_MULTIPLICITY, Options};
use crate::shared::engine::{Engine, Listing, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::interpolation::{Points, Solver};
use crate::shared::meter::{Budget, Stop};
use crate::shared::words::known;
use stage::{Ansatz, Stage};
pub use supports::Supports;

/// The search for a multiplicity that reaches a radius ends here, where the radius has levelled off.
const MOST_MULTIPLICITY: u32 = 24;

pub(crate) struct Multivariate<F: Field> {
    code: Code<F>,
    options: Options,
    /// The multiplicities that a word may use, ascending. Each is prepared when it is first needed.
    stages: Vec<(u32, OnceLock<Option<Stage>>)>,
    guarantee: Guarantee,
    /// The unknowns that were used last, for the next word with the same erasure count and radius.
    recent: Mutex<Option<Arc<Ansatz>>>,
}

impl<F: Field> Multivariate<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options, purpose: Purpose) -> Result<Self, Error> {
        let (first, last) = options.multiplicity.map_or((1, MOST_MULTIPLICITY), |r| (r, r));
        if purpose == Purpose::Decoding {
            let task = format_args!("decoding a word with multiplicity {first}");
            options.limits.check(task, least_cost(code, first))?;
        }
        let lowest = Stage::new(code, options, first)?;
        let mut engine = Self {
            code: code.clone(),
            options: options.clone(),
            guarantee: lowest.guarantee(),
            stages: vec![(first, OnceLock::from(Some(lowest)))],
            recent: Mutex::default(),
        };
        engine.stages.extend((first..=last).skip(1).map(|r| (r, OnceLock::new())));
        let moderate = options.moderate();
        let defaults =
            engine.stages(moderate).take(DEFAULT_MULTIPLICITY as usize).map(Stage::guarantee);
        let affordable = defaults.filter(|guarantee| moderate.allows(guarantee.cost));
        engine.guarantee = affordable.fold(engine.guarantee, Guarantee::or_better);
        Ok(engine)
    }

    /// The stages in turn, while they may fit the limits.
    fn stages(&self, limits: Limits) -> impl Iterator<Item = &Stage> {
        let hopeful =
            self.stages.iter().take_while(move |(r, _)| limits.allows(least_cost(&self.code, *r)));
        hopeful.map_while(|(r, stage)| {
            stage.get_or_init(|| Stage::new(&self.code, &self.options, *r).ok()).as_ref()
        })
    }

    /// The unknowns at the least multiplicity that has enough.
    fn ansatz(&self, points: usize, radius: usize, limits: Limits) -> Option<Arc<Ansatz>> {
        let recent = || self.recent.lock().expect("nothing panics with the lock");
        if let Some(same) =
            recent().clone().filter(|last| (last.points, last.radius) == (points, radius))
        {
            return Some(same);
        }
        let enough = self.stages(limits).filter_map(|stage| stage.ansatz(points, radius));
        let fresh = Arc::new(enough.find_or_first(|ansatz| limits.allows(ansatz.cost))?);
        *recent() = Some(fresh.clone());
        Some(fresh)
    }

    /// The coefficients of Q in Z.
    fn interpolate(&self, ansatz: &Ansatz, word: &Word<F::Elem>) -> Vec<Polynomial<F>> {
        let (f, m) = (self.code.field(), ansatz.variables.len());
        let mut coordinates = vec![Vec::new(); m + 1];
        for (point, symbol) in self.code.grid().points().zip(word.iter()) {
            let values = ansatz.variables.iter().map(|&v| point[v]).chain(symbol);
            if symbol.is_some() {
                coordinates.iter_mut().zip(values).for_each(|(list, value)| list.push(value));
            }
        }
        let multiplicities = vec![ansatz.multiplicity; known(word)];
        let parts = ansatz.solver.solve(f, &Points { coordinates, multiplicities }, &ansatz.rows);

        let mut terms = Vec::new();
        for (row, part) in ansatz.rows.iter().zip(parts) {
            let (&power, others) = row.monomial.exponents().split_last().expect("a power of Z");
            let mut exponents = vec![0; m];
            ansatz.variables[1..].iter().zip(others).for_each(|(&v, &i)| exponents[v] = i);
            terms.resize(terms.len().max(power as usize + 1), Vec::new());
            for (i, value) in (0..).zip(part) {
                exponents[ansatz.variables[0]] = i;
                terms[power as usize].push((Monomial::new(&exponents), value));
            }
        }
        terms.into_iter().map(|terms| Polynomial::new(f, m, terms).expect("valid terms")).collect()
    }
}

/// A cost that no preparation can undercut: a row has at most r·s coefficients.
fn least_cost<F: Field>(code: &Code<F>, multiplicity: u32) -> Cost {
    let sizes = code.grid().sizes();
    let count = supports::constraints(code.length(), sizes.len(), multiplicity);
    let count = count.to_f64().unwrap_or(f64::INFINITY);
    let longest = f64::from(multiplicity) * sizes.iter().copied().max().unwrap_or(1) as f64;
    Solver::Koetter.cost(Prices::of(code.field()), count, count / longest, longest)
}

impl<F: Field> Engine<F> for Multivariate<F> {
    fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let limits = budget.limits();
        let ansatz = self.ansatz(known(word), radius, limits).ok_or(Stop::Unproved)?;
        budget.meter(self.guarantee.covers(word, radius)).spend(ansatz.cost)?;
        let support = self.code.monomials().iter().collect_vec();
        // The estimate above covers the roots.
        let unlimited = limits.with_work(f64::INFINITY).with_memory(f64::INFINITY);
        let roots = Polynomial::roots_of(&self.interpolate(&ansatz, word), &support, unlimited);
        let evaluate = |root| self.code.grid().evaluate(root).expect("the grid's variables");
        Ok(roots.expect("Q is not zero").iter().map(evaluate).collect())
    }
}
