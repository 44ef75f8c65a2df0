//! Decoding by comparison with every codeword, or with all those that [`windows`] do not rule out.

mod cost;
mod windows;

use std::sync::OnceLock;

use avcodes::distance::cheap_distance;
use avcodes::{Code, Word};
use gf::{Cost, Field, LimitError, Limits};

use crate::algorithms::weights::weight_distribution;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing};
use crate::shared::enumeration::{Found, Generator, Query, Wanted};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Stop};
use crate::shared::once::unlocked;
use crate::shared::search::least;
use crate::shared::words::known;
use cost::SearchPrice;
use windows::{Window, tolerances};

/// The most that one search in windows for the nearest codewords may cost, as a share of the whole.
const WINDOWS_SHARE: f64 = 1.0 / 16.0;

pub(crate) struct Exhaustive<F: Field> {
    code: Code<F>,
    limits: Limits,
    moderate: Limits,
    price: SearchPrice,
    generator: OnceLock<Generator<F>>,
    windows: OnceLock<Vec<Window<F>>>,
    distance: OnceLock<usize>,
}

impl<F: Field> Exhaustive<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options) -> Self {
        Self {
            code: code.clone(),
            limits: options.limits,
            moderate: options.moderate(),
            price: SearchPrice::new(code),
            generator: OnceLock::new(),
            windows: OnceLock::new(),
            distance: OnceLock::new(),
        }
    }

    /// The cost of a list, where the radius and the erasures add up to `faults`.
    pub(crate) fn cost(&self, faults: usize) -> Cost {
        self.cost_in_windows(faults).unwrap_or(self.price.whole)
    }

    /// The cost of a search in windows, if that is the way to take.
    fn cost_in_windows(&self, faults: usize) -> Option<Cost> {
        // The windows are found only if all that may exist would be enough.
        let hoped = self.price.in_windows(self.price.windows, faults)?;
        if !self.limits.allows(hoped) {
            return None;
        }
        let cost = self.price.in_windows(self.windows().len(), faults)?;
        self.limits.allows(cost).then_some(cost)
    }

    fn windows(&self) -> &[Window<F>] {
        let SearchPrice { windows, window_size, .. } = self.price;
        self.windows.get_or_init(|| windows::disjoint(&self.code, window_size, windows))
    }

    /// The true distance if it is cheap to find, and otherwise the designed one.
    pub(crate) fn distance(&self) -> usize {
        unlocked(&self.distance, || {
            let found = cheap_distance(&self.code).or_else(|| self.counted_distance());
            found.unwrap_or(self.code.designed_distance())
        })
    }

    fn counted_distance(&self) -> Option<usize> {
        if !self.limits.allows(self.price.whole) {
            return None;
        }
        let weights =
            weight_distribution(&self.code, Options::default().with_limits(self.moderate));
        Some(weights.ok()?.distance())
    }

    /// The largest radius above `reached` at which lists stay short and the search is moderate.
    pub(crate) fn moderate_guarantee(&self, reached: Option<usize>) -> Option<Guarantee> {
        // Where the designed distance is exact, algebra falls short by only a few errors. Windows
        // could add those, but most words at the default radius would then be far slower.
        if self.code.parameters().is_exact() && !self.moderate.allows(self.price.whole) {
            return None;
        }
        let first = reached.map_or(0, |radius| radius + 1);
        let is_moderate = |radius: usize| self.moderate.allows(self.cost(radius));
        if !is_moderate(first) {
            return None;
        }
        let radii = first as u64..self.short_radius() as u64 + 1;
        let end = least(radii, |radius| !is_moderate(radius as usize)) as usize;
        (end > first).then(|| Guarantee::new(end - 1, self.cost(end - 1)))
    }

    fn short_radius(&self) -> usize {
        cost::short_radius(&self.code, self.distance(), self.limits)
    }

    /// The list, by a search in windows; `None` if that of all codewords is the way to take.
    fn search_windows(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
        budget: Budget,
    ) -> Option<Listing<F>> {
        // In a window, what stands at an erased position counts as an error.
        let faults = radius + word.erasures().len();
        let cost = self.cost_in_windows(faults)?;
        let tolerances: Vec<_> = tolerances(self.windows().len(), faults).collect();
        Some(self.search(Wanted::AtLeast(known(word) - radius), cost, budget, |query| {
            windows::near(self.code.field(), self.windows(), &tolerances, word, query)
        }))
    }

    fn search_all(&self, word: &Word<F::Elem>, wanted: Wanted, budget: Budget) -> Listing<F> {
        self.search(wanted, self.price.whole, budget, |query| {
            let generator = self.generator.get_or_init(|| Generator::new(&self.code));
            generator.near(self.code.field(), word, query)
        })
    }

    /// Runs a search of this `cost` within the limits.
    fn search(
        &self,
        wanted: Wanted,
        cost: Cost,
        budget: Budget,
        run: impl FnOnce(Query) -> Found<F::Elem>,
    ) -> Listing<F> {
        budget.meter(false).spend(cost)?;
        let most = cost::longest_list(&self.code, self.limits);
        let weight = self.code.dimension();
        if let Some(found) =
            run(Query { wanted, most, weight, watch: budget.watch(), part: (0, 1) })?
        {
            return Ok(found);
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
            return Guarantee::new(self.code.length(), self.price.whole);
        }
        Guarantee::new(self.short_radius(), self.price.whole)
    }

    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        let order = self.code.field().order();
        let dimension = self.code.dimension();
        limits.check(format_args!("a search of {order}^{dimension} codewords"), self.price.whole)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.search_windows(word, radius, budget)
            .unwrap_or_else(|| self.search_all(word, Wanted::AtLeast(known(word) - radius), budget))
    }

    /// A search of all codewords costs the same at every radius, so it looks at any. Windows may
    /// have to be searched again at a larger one, so they must be much cheaper.
    fn nearest(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let whole = self.price.whole;
        let is_dear =
            self.cost(radius + word.erasures().len()).work() > WINDOWS_SHARE * whole.work();
        if is_dear && self.limits.allows(whole) {
            return self.search_all(word, Wanted::Most, budget);
        }
        self.list(word, radius, budget)
    }
}
