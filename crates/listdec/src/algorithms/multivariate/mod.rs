//! Algorithm 1 of Geil and Thomsen.
//!
//! It finds a Q(X1, …, Xm, Z) with a zero of multiplicity r at each pair of a point and its received
//! symbol. For a polynomial F that agrees with the word in n − E places, Q(X, F(X)) has that many
//! zeros of multiplicity r. The [`Supports`] keep its leading monomial too small for that, so it is
//! zero, and F is a root of Q.

mod ansatz;
mod bit_rows;
mod cost;
mod stage;
mod supports;

use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use avcodes::{Code, Word};
use gf::{Field, Limits};
use itertools::Itertools;
use poly::Polynomial;

use crate::error::Error;
use crate::options::{DEFAULT_MULTIPLICITY, Options};
use crate::shared::engine::{Engine, Listing, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Stop};
use crate::shared::words::known;
use ansatz::Ansatz;
use stage::Stage;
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
        let first = options.multiplicity.unwrap_or(1);
        let last = options.multiplicity.unwrap_or(MOST_MULTIPLICITY);
        if purpose == Purpose::Decoding {
            let task = format_args!("decoding a word with multiplicity {first}");
            options.limits.check(task, cost::least(code, first))?;
        }
        let lowest = Stage::new(code, options, first)?;
        let guarantee = lowest.guarantee();
        let mut stages = vec![(first, OnceLock::from(Some(lowest)))];
        stages.extend((first..=last).skip(1).map(|r| (r, OnceLock::new())));
        let recent = Mutex::default();
        let mut engine =
            Self { code: code.clone(), options: options.clone(), stages, guarantee, recent };
        engine.guarantee = engine.best_guarantee();
        Ok(engine)
    }

    /// The guarantee of the lowest stage, or of a higher one whose cost is moderate.
    fn best_guarantee(&self) -> Guarantee {
        let moderate = self.options.moderate();
        let mut best = self.guarantee;
        for stage in self.stages(moderate).take(DEFAULT_MULTIPLICITY as usize) {
            if moderate.allows(stage.guarantee().cost) {
                best = best.or_better(stage.guarantee());
            }
        }
        best
    }

    /// The stages in turn, while they may fit the limits.
    fn stages(&self, limits: Limits) -> impl Iterator<Item = &Stage> {
        self.stages.iter().map_while(move |(r, stage)| {
            if !limits.allows(cost::least(&self.code, *r)) {
                return None;
            }
            stage.get_or_init(|| Stage::new(&self.code, &self.options, *r).ok()).as_ref()
        })
    }

    /// The unknowns at the least multiplicity that has enough of them within the limits. If none is
    /// within them it is the least at all, whose cost then explains the refusal.
    fn ansatz(&self, points: usize, radius: usize, limits: Limits) -> Option<Arc<Ansatz>> {
        if let Some(last) = self.recent().as_ref()
            && last.serves(points, radius)
        {
            return Some(last.clone());
        }
        let enough = self.stages(limits).filter_map(|stage| stage.ansatz(points, radius));
        let fresh = Arc::new(enough.find_or_first(|ansatz| limits.allows(ansatz.cost()))?);
        *self.recent() = Some(fresh.clone());
        Some(fresh)
    }

    fn recent(&self) -> MutexGuard<'_, Option<Arc<Ansatz>>> {
        self.recent.lock().expect("nothing panics with the lock")
    }
}

impl<F: Field> Engine<F> for Multivariate<F> {
    fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let grid = self.code.grid();
        let ansatz = self.ansatz(known(word), radius, budget.limits()).ok_or(Stop::Unproved)?;
        budget.meter(self.guarantee.covers(word, radius)).spend(ansatz.cost())?;
        let q = ansatz.interpolate(grid, word, budget.watch())?;

        // The cost that was booked covers the roots.
        let unlimited = Limits::default().with_work(f64::INFINITY).with_memory(f64::INFINITY);
        let support = self.code.monomials().iter().collect_vec();
        let roots = Polynomial::roots_of(&q, &support, unlimited).expect("Q is not zero");
        Ok(roots.iter().map(|root| grid.evaluate(root).expect("the grid's variables")).collect())
    }
}
