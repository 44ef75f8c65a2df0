//! Level-by-level list decoding: generalized concatenated decoding, with Kötter-Vardy soft decoding
//! as the outer step.
//!
//! One axis is the *outer* one, and its points x index the *fibres*, copies of the other axes. Write
//! F = Σ f_b(X)·Y^b, and take the monomials Y^b, the *levels*, by ascending footprint. With the earlier
//! levels subtracted, let A(x, a) be the best agreement of fibre x with a polynomial of the remaining
//! monomials whose Y^b coefficient is a. If F agrees with the word in T places, then
//! Σ A(x, f_b(x)) ≥ T. So with multiplicities that grow with the *excess* of A over a threshold θ, f_b
//! has a high score, and a weighted interpolation finds it. `docs/decoders.md` has the full argument.
//!
//! In one variable a fibre is a single symbol, and this is Guruswami-Sudan.

mod descent;
mod fibre_bound;
mod plan;
mod scale;
mod subsets;

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Field, LimitError, Limits};
use poly::{Grid, Monomial};

use crate::algorithms::gmd::Gmd;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Meter, Stop};
use crate::shared::staircase::Staircase;
use plan::{Effort, Plan};

/// The levels may take this many times the work of unique decoding before that is tried instead.
const PATIENCE: f64 = 16.0;

pub(crate) struct Multilevel<F: Field> {
    grid: Grid<F>,
    monomials: Vec<Monomial>,
    gmd: Gmd<F>,
    effort: Effort,
    limits: Limits,
    /// `None` if the code has too many levels to plan.
    plan: OnceLock<Option<Plan<F>>>,
}

impl<F: Field> Multilevel<F> {
    /// The decoder for a divisor-closed primary code that is not zero.
    pub(crate) fn new(code: &Code<F>, options: &Options, purpose: Purpose) -> Self {
        Self::on_grid(code.grid(), code.monomials().iter().collect(), options, purpose)
    }

    pub(crate) fn on_grid(
        grid: &Grid<F>,
        monomials: Vec<Monomial>,
        options: &Options,
        purpose: Purpose,
    ) -> Self {
        let effort = Effort::new(options, purpose, grid.variables());
        Self::with_effort(grid, monomials, effort, options.limits)
    }

    fn with_effort(
        grid: &Grid<F>,
        monomials: Vec<Monomial>,
        effort: Effort,
        limits: Limits,
    ) -> Self {
        let gmd = Gmd::new(grid, Staircase::listed(&monomials));
        Self { grid: grid.clone(), monomials, gmd, effort, limits, plan: OnceLock::new() }
    }

    fn plan(&self) -> Option<&Plan<F>> {
        let plan = |effort| Plan::best(&self.grid, &self.monomials, effort);
        let gains = |plan: &Plan<F>| plan.guarantee().radius > self.gmd.guarantee().radius;
        // Over a slow field, a moderate effort may not even pass half the distance.
        let slow = self.grid.field().work_factor() > 1.0;
        let choose = || {
            let moderate = plan(self.effort)?;
            let utmost = self.effort.utmost(self.limits).filter(|_| slow && !gains(&moderate));
            utmost.and_then(plan).filter(gains).or(Some(moderate))
        };
        self.plan.get_or_init(choose).as_ref()
    }

    fn is_unique(&self, word: &Word<F::Elem>, radius: usize) -> bool {
        2 * radius + word.erasures().len() < self.gmd.distance()
    }

    /// Codewords, among them all within the radius.
    pub(crate) fn run(&self, word: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        let cost = self.gmd.guarantee().cost;
        let unique = |meter: &mut Meter| self.gmd.run(word, radius, meter);
        let Some(plan) = (!self.is_unique(word, radius)).then(|| self.plan()).flatten() else {
            return unique(meter);
        };
        match meter.within(PATIENCE * cost.work(), |meter| plan.descend(word, radius, meter)) {
            Ok(found) => Ok(found),
            Err(Stop::Cancelled) => Err(Stop::Cancelled),
            Err(Stop::Unproved) => unique(meter),
            Err(Stop::Limit(_)) => unique(meter).or_else(|_| plan.descend(word, radius, meter)),
        }
    }
}

impl<F: Field> Engine<F> for Multilevel<F> {
    fn guarantee(&self) -> Guarantee {
        self.gmd.guarantee().or_better(self.plan().map(Plan::guarantee).unwrap_or_default())
    }

    /// The plan keeps within the limits by itself.
    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        self.gmd.check(limits)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let covered = self.is_unique(word, radius) || self.guarantee().covers(word, radius);
        self.run(word, radius, &mut budget.meter(covered))
    }
}
