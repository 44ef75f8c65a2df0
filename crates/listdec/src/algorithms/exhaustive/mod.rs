//! Decoding by comparison with every codeword.

mod cost;

use std::sync::OnceLock;

use avcodes::distance::cheap_distance;
use avcodes::{Code, Word};
use gf::{Cost, Field, LimitError, Limits};

use crate::algorithms::weights::weight_distribution;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing};
use crate::shared::enumeration::{Generator, Query, Wanted};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Stop};
use crate::shared::words::known;

pub(crate) struct Exhaustive<F: Field> {
    code: Code<F>,
    limits: Limits,
    moderate: Limits,
    cost: Cost,
    generator: OnceLock<Generator<F>>,
    distance: OnceLock<usize>,
}

impl<F: Field> Exhaustive<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options) -> Self {
        Self {
            code: code.clone(),
            limits: options.limits,
            moderate: options.moderate(),
            cost: cost::of_search(code),
            generator: OnceLock::new(),
            distance: OnceLock::new(),
        }
    }

    pub(crate) fn cost(&self) -> Cost {
        self.cost
    }

    /// The true distance if it is cheap to find, and otherwise the designed one.
    pub(crate) fn distance(&self) -> usize {
        if let Some(&distance) = self.distance.get() {
            return distance;
        }
        // A thread that waits for the count takes on other words meanwhile, and may come back here. So
        // the count must not run under the lock.
        let found = cheap_distance(&self.code).or_else(|| self.counted_distance());
        *self.distance.get_or_init(|| found.unwrap_or(self.code.designed_distance()))
    }

    fn counted_distance(&self) -> Option<usize> {
        if !self.limits.allows(self.cost) {
            return None;
        }
        let weights =
            weight_distribution(&self.code, Options::default().with_limits(self.moderate));
        Some(weights.ok()?.distance())
    }

    /// The guarantee up to which lists stay short.
    pub(crate) fn short_guarantee(&self) -> Guarantee {
        Guarantee::new(cost::short_radius(&self.code, self.distance(), self.limits), self.cost)
    }

    fn search(&self, word: &Word<F::Elem>, wanted: Wanted, budget: Budget) -> Listing<F> {
        budget.meter(false).spend(self.cost)?;
        let most = cost::longest_list(&self.code, self.limits);
        let query = Query { wanted, most, watch: budget.watch() };
        let generator = self.generator.get_or_init(|| Generator::new(&self.code));
        if let Some(codewords) = generator.near(self.code.field(), word, query)? {
            return Ok(codewords);
        }
        let longer = cost::of_list(&self.code, most as f64 + 1.0);
        self.limits.check(format_args!("a list of over {most} codewords"), longer)?;
        Err(Stop::Unproved)
    }
}

impl<F: Field> Engine<F> for Exhaustive<F> {
    /// Every radius, if the whole code fits in memory.
    fn guarantee(&self) -> Guarantee {
        if cost::fits_whole(&self.code, self.limits) {
            return Guarantee::new(self.code.length(), self.cost);
        }
        self.short_guarantee()
    }

    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        let order = self.code.field().order();
        let dimension = self.code.dimension();
        limits.check(format_args!("a search of {order}^{dimension} codewords"), self.cost)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.search(word, Wanted::AtLeast(known(word) - radius), budget)
    }

    /// A search costs the same at every radius, so this one looks at any.
    fn nearest(&self, word: &Word<F::Elem>, _: usize, budget: Budget) -> Listing<F> {
        self.search(word, Wanted::Most, budget)
    }
}
