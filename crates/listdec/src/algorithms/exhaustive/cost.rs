//! What a search costs, and how long a list the limits allow.

use avcodes::Code;
use gf::{Cost, Field, Limits, Prices};

use super::windows::tolerances;
use crate::shared::enumeration::{WalkPrice, generator_cost, walk_cost};
use crate::shared::guarantee::johnson_radius;
use crate::shared::search::least;

/// The bytes of a listed codeword beside its symbols.
const ENTRY_OVERHEAD: usize = 256;
/// The scalar steps of checking and sorting a listed codeword: a fixed part, and for each symbol.
const ENTRY_STEPS: usize = 1000;
const SYMBOL_STEPS: usize = 8;
/// The most windows. A code with room for more has a rate at which algebra is faster.
const MOST_WINDOWS: usize = 16;
/// The most work for finding the windows, about a hundredth of a second. What a search in them costs
/// is known only afterwards, so this may be spent on a mere question about a radius.
const MOST_PREPARATION: f64 = 1e9;

/// The costs of the searches in one code.
#[derive(Clone, Copy)]
pub(super) struct SearchPrice {
    /// The search of all codewords.
    pub(super) whole: Cost,
    /// The number of windows that are looked for, and the size of each.
    pub(super) windows: usize,
    pub(super) window_size: usize,
    preparation: Cost,
    walk: WalkPrice,
}

impl SearchPrice {
    pub(super) fn new<F: Field>(code: &Code<F>) -> Self {
        let walk = WalkPrice::new(code, code.dimension());
        let window_size = walk.outer_rows();
        let fitting = code.length().checked_div(window_size).unwrap_or(0);
        let each = generator_cost(code);
        let affordable = (MOST_PREPARATION / each.work()) as usize;
        let windows = fitting.min(affordable).min(MOST_WINDOWS);
        let preparation = Cost::new(windows as f64 * each.work(), windows as f64 * each.memory());
        Self { whole: walk_cost(code, code.dimension()), windows, window_size, preparation, walk }
    }

    /// The search for so many `errors` in `count` windows, if that takes less work than the whole.
    pub(super) fn in_windows(self, count: usize, errors: usize) -> Option<Cost> {
        let walks = tolerances(count, errors).map(|tolerance| self.walk.of_walk(tolerance));
        let walks = walks.reduce(|sum, walk| sum + walk)?;
        let work = self.preparation.work() + walks.work();
        let memory = self.preparation.memory() + walks.memory();
        (work < self.whole.work()).then_some(Cost::new(work, memory))
    }
}

/// The cost of a list, whose entries have a codeword, a message and the walk's form of it.
pub(super) fn of_list<F: Field>(code: &Code<F>, length: f64) -> Cost {
    let symbols = code.length() + 2 * code.dimension();
    let entry = symbols * size_of::<F::Elem>() + ENTRY_OVERHEAD;
    let steps = ENTRY_STEPS + SYMBOL_STEPS * code.length();
    Cost::new(length * steps as f64 * Cost::SCALAR_STEP, length * entry as f64)
}

/// The longest list within the limits.
pub(super) fn longest_list<F: Field>(code: &Code<F>, limits: Limits) -> usize {
    let entry = of_list(code, 1.0);
    (limits.memory() / entry.memory()).min(limits.work() / entry.work()) as usize
}

/// Whether even the list of all codewords is within the limits.
pub(super) fn fits_whole<F: Field>(code: &Code<F>, limits: Limits) -> bool {
    let codewords = Prices::of(code.field()).order().powi(code.dimension() as i32);
    limits.allows(of_list(code, codewords))
}

/// The Johnson radius of this `distance`, or less if Johnson's bound on a list would not fit there.
pub(super) fn short_radius<F: Field>(code: &Code<F>, distance: usize, limits: Limits) -> usize {
    let johnson = johnson_radius(code.length(), code.length() - distance);
    if fits_whole(code, limits) {
        return johnson;
    }
    let n = code.length() as u64;
    let overlap = n - distance as u64;
    let is_too_long = |radius: u64| {
        let agreement = n - radius;
        let most =
            (n * (agreement - overlap)) as f64 / (agreement * agreement - n * overlap) as f64;
        !limits.allows(of_list(code, most))
    };
    least(1..johnson as u64 + 1, is_too_long) as usize - 1
}
