//! Guruswami-Sudan list decoding of Reed-Solomon codes.
//!
//! To list the polynomials f of degree at most k that agree with a word in T places:
//!
//! 1. Take the least multiplicity r for which more monomials X^i·Z^j have i + k·j < r·T than the
//!    r·(r + 1)/2 constraints at each known position add up to. There is one if T > √(n·k).
//! 2. Find a Q(X, Z) ≠ 0 in those monomials with a zero of multiplicity r at each point (x, y) of the word.
//! 3. Q(X, f(X)) has r·T zeros and a smaller degree, so each such f is a root Z = f(X) of Q.
//!
//! Steps 2 and 3 are the [weighted interpolation](crate::shared::weighted) with equal weights. An erased
//! position gives no point. Where the distance alone proves the list, unique decoding is far cheaper.

mod calculator;
mod cost;

use std::sync::OnceLock;

use avcodes::Word;
use gf::{Cost, Field, Prices};
use poly::Grid;

use crate::algorithms::berlekamp_massey::{self, Trusted};
use crate::options::Options;
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::lone::list_by_distance;
use crate::shared::meter::{Budget, Meter, Stop};
use crate::shared::weighted::{Entry, Interpolation, constraints};
use crate::shared::words::known;
use calculator::MOST_MULTIPLICITY;
pub use calculator::RadiusCalculator;
pub(crate) use cost::guarantee;

/// The largest multiplicity that a word past the guarantee gets by default.
const DEFAULT_MOST_MULTIPLICITY: u32 = 256;

/// The decoder for the polynomials of at most some degree on a line.
pub(crate) struct GuruswamiSudan<F: Field> {
    line: Grid<F>,
    degree: usize,
    options: Options,
    unique_cost: Cost,
    guarantee: OnceLock<Guarantee>,
}

impl<F: Field> GuruswamiSudan<F> {
    /// The `line` has one axis, with more points than the `degree`.
    pub(crate) fn new(line: &Grid<F>, degree: usize, options: &Options) -> Self {
        Self {
            line: line.clone(),
            degree,
            options: options.clone(),
            unique_cost: berlekamp_massey::cost(line.axis(0), degree + 1),
            guarantee: OnceLock::new(),
        }
    }

    /// Codewords, among them all within the radius.
    pub(crate) fn run(&self, word: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        if self.is_unique(word, radius) {
            return self.by_distance(word, radius, meter);
        }
        let Some((multiplicity, interpolation)) = self.least_multiplicity(word, radius) else {
            return self.by_distance(word, radius, meter);
        };
        let length = self.line.len();
        let cost = interpolation.cost(Prices::of(self.line.field()), length, length);
        if cost::is_worth_a_trial(self.unique_cost, cost) || !meter.affords(cost) {
            match self.by_distance(word, radius, meter) {
                Err(Stop::Unproved | Stop::Limit(_)) => {}
                settled => return settled,
            }
        }
        meter.spend(cost)?;
        interpolation
            .run(self.line.axis(0), entries(word, multiplicity), meter.watch())
            .map_err(Stop::from)
    }

    /// Step 1, unless no multiplicity that the options allow is enough.
    fn least_multiplicity(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
    ) -> Option<(u32, Interpolation)> {
        let points = known(word) as u64;
        let agreement = points - radius as u64;
        if agreement * agreement <= points * self.degree as u64 {
            return None;
        }
        let most = self.options.multiplicity.unwrap_or(DEFAULT_MOST_MULTIPLICITY);
        (1..=most.min(MOST_MULTIPLICITY)).find_map(|r| {
            let count = u128::from(points) * constraints(r.into());
            Some((r, Interpolation::new(count, self.degree, u64::from(r) * agreement)?))
        })
    }

    /// The list from unique decoding, if the distance proves it complete.
    fn by_distance(&self, word: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        meter.spend(self.unique_cost)?;
        list_by_distance::<F>(word, radius, self.distance(), || {
            let mut trust = vec![1; self.line.len()];
            for &position in word.erasures() {
                trust[position] = 0;
            }
            let trusted = Trusted { symbols: word.symbols(), trust: &trust, full: 1 };
            let axis = self.line.axis(0);
            let corrected =
                berlekamp_massey::correct(axis, self.degree + 1, trusted, meter.watch())?;
            Ok(corrected.map(|(codeword, _)| codeword))
        })
    }

    fn distance(&self) -> usize {
        self.line.len() - self.degree
    }

    fn is_unique(&self, word: &Word<F::Elem>, radius: usize) -> bool {
        2 * radius + word.erasures().len() < self.distance()
    }

    /// By default, a code so long that no interpolation fits the limits keeps half its distance.
    fn choose_guarantee(&self) -> Guarantee {
        let prices = Prices::of(self.line.field());
        let listed = guarantee(prices, self.line.len(), self.degree, 1.0, &self.options);
        if self.options.multiplicity.is_some() || self.options.limits.allows(listed.cost) {
            return listed;
        }
        Guarantee {
            limit: listed.limit,
            ..Guarantee::new((self.distance() - 1) / 2, self.unique_cost)
        }
    }
}

impl<F: Field> Engine<F> for GuruswamiSudan<F> {
    fn guarantee(&self) -> Guarantee {
        *self.guarantee.get_or_init(|| self.choose_guarantee())
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let is_guaranteed = self.is_unique(word, radius) || self.guarantee().covers(word, radius);
        self.run(word, radius, &mut budget.meter(is_guaranteed))
    }
}

/// The list for the degree 0, where a word needs no points: the symbols that occur often enough.
pub(crate) fn constants<F: Field>(
    f: &F,
    word: &Word<F::Elem>,
    radius: usize,
    meter: &mut Meter,
) -> Listing<F> {
    let length = word.symbols().len();
    let agreement = known(word) - radius;
    if agreement == 0 {
        return Err(Stop::Unproved);
    }
    let counting = Interpolation::new(known(word) as u128, 0, agreement as u64).expect("degree 0");
    meter.spend(counting.cost(Prices::of(f), length, length))?;
    Ok(counting.constants(f, entries(word, 1), length))
}

/// An entry of this weight for each symbol that is not erased.
fn entries<T: Copy + Eq>(word: &Word<T>, weight: u32) -> Vec<Entry<T>> {
    let mut entries = Vec::with_capacity(known(word));
    for (place, symbol) in (0..).zip(word.iter()) {
        entries.extend(symbol.map(|value| Entry { place, weight, value }));
    }
    entries
}
