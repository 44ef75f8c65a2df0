//! The multilevel decoder, with unique decoding as its shortcut.

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Cost, Field, LimitError, Limits, Prices};
use poly::Grid;

use super::descent::descend;
use super::effort::Effort;
use super::listers::FibreDecoder;
use super::plan::Plan;
use crate::algorithms::gmd::Gmd;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Meter, Stop};
use crate::shared::staircase::Staircase;

/// The levels may take this many times the work of unique decoding before that is tried instead.
const PATIENCE: f64 = 16.0;

pub(crate) struct Multilevel<F: Field> {
    grid: Grid<F>,
    gmd: Gmd<F>,
    effort: Effort,
    /// `None` if the code has too many levels to plan.
    plan: OnceLock<Option<Plan<F>>>,
}

impl<F: Field> Multilevel<F> {
    /// The decoder for a divisor-closed primary code that is not zero.
    pub(crate) fn new(code: &Code<F>, options: &Options, purpose: Purpose) -> Self {
        let effort = Effort::new(options, purpose, code.grid().variables());
        Self::with_effort(code.grid(), Staircase::of(code.monomials()), effort)
    }

    fn with_effort(grid: &Grid<F>, monomials: Staircase, effort: Effort) -> Self {
        Self { grid: grid.clone(), gmd: Gmd::new(grid, monomials), effort, plan: OnceLock::new() }
    }

    fn plan(&self) -> Option<&Plan<F>> {
        self.plan.get_or_init(|| self.choose_plan()).as_ref()
    }

    fn choose_plan(&self) -> Option<Plan<F>> {
        let usual = self.plan_with(self.effort)?;
        // Over a slow field the usual effort may not even pass half the distance. That is worth the
        // whole work limit.
        let bytes = Prices::of_order(256).expect("a field");
        let is_slow = Prices::of(self.grid.field()).product() > bytes.product();
        if is_slow
            && !self.passes_half_the_distance(&usual)
            && let Some(effort) = self.effort.utmost()
            && let Some(utmost) = self.plan_with(effort)
            && self.passes_half_the_distance(&utmost)
        {
            return Some(utmost);
        }
        Some(usual)
    }

    /// A long fibre is a word of a smaller code of the same kind, so its decoder is this one again.
    fn plan_with(&self, effort: Effort) -> Option<Plan<F>> {
        Plan::best(&self.grid, self.gmd.monomials(), effort, |fibre, monomials, effort| {
            Box::new(Self::with_effort(fibre, monomials, effort))
        })
    }

    fn passes_half_the_distance(&self, plan: &Plan<F>) -> bool {
        plan.guarantee.radius > self.gmd.guarantee().radius
    }

    fn is_unique(&self, word: &Word<F::Elem>, radius: usize) -> bool {
        2 * radius + word.erasures().len() < self.gmd.distance()
    }

    pub(crate) fn run(&self, word: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        if self.is_unique(word, radius) {
            return self.gmd.run(word, radius, meter);
        }
        let Some(plan) = self.plan() else {
            return self.gmd.run(word, radius, meter);
        };
        // Most words have a cheap proof in the levels. Some that do not are so near a codeword that
        // the distance proves their list.
        let patience = PATIENCE * self.gmd.guarantee().cost.work();
        match meter.within(patience, |meter| descend(plan, word, radius, meter)) {
            Err(Stop::Unproved) => self.gmd.run(word, radius, meter),
            Err(Stop::Limit(_)) => match self.gmd.run(word, radius, meter) {
                Ok(found) => Ok(found),
                Err(_) => descend(plan, word, radius, meter),
            },
            outcome => outcome,
        }
    }
}

impl<F: Field> Engine<F> for Multilevel<F> {
    fn guarantee(&self) -> Guarantee {
        let unique = self.gmd.guarantee();
        self.plan().map_or(unique, |plan| unique.or_better(plan.guarantee))
    }

    /// The plan keeps within the limits by itself.
    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        self.gmd.check(limits)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let guaranteed = self.is_unique(word, radius) || self.guarantee().covers(word, radius);
        self.run(word, radius, &mut budget.meter(guaranteed))
    }
}

impl<F: Field> FibreDecoder<F> for Multilevel<F> {
    fn promise(&self) -> Guarantee {
        self.guarantee()
    }

    fn unique_cost(&self) -> Cost {
        self.gmd.guarantee().cost
    }

    fn decode(&self, fibre: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        self.run(fibre, radius, meter)
    }
}
