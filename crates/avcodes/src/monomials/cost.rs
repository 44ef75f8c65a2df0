//! What it costs to count a set that follows a rule.

use gf::Cost;
use num_traits::ToPrimitive;

use super::budget::{Budget, Price, Stage};

/// The scalar steps of one update of the table: a few small allocations and a hash.
const STEPS_PER_UPDATE: f64 = 500.0;
/// The bytes of an entry of the table, apart from the digits of its numbers.
const BYTES_PER_ENTRY: f64 = 400.0;

/// The cost of filling the table of a [census](super::census) through these stages.
pub(super) fn census(budget: &Budget, stages: &[Stage]) -> Cost {
    let amount = budget.amount.to_f64().unwrap_or(f64::INFINITY);
    // Subtraction can leave every smaller number, but division leaves only 2·√amount.
    let most_amounts = match budget.price {
        Price::Degree(_) => amount + 1.0,
        Price::Divisors | Price::Footprint => 2.0 * amount.sqrt() + 1.0,
    };
    let mut amounts = 1f64;
    let mut updates = 0.0;
    for alike in stages.chunk_by(|a, b| are_alike(budget, a, b)) {
        let reach = match budget.price {
            Price::Footprint => alike[0].size,
            Price::Degree(_) | Price::Divisors => budget.reach(&alike[0], &budget.amount),
        } as f64;
        // Among such axes the order of the exponents is immaterial, so the amounts are at most as
        // many as the multisets of `axes` exponents.
        for axes in 1..=alike.len() {
            updates += amounts * reach;
            let growth = (reach + axes as f64 - 1.0) / axes as f64;
            amounts = (amounts * growth.max(1.0)).min(most_amounts);
        }
    }
    let digits = stages.first().map_or(0.0, |stage| stage.later.bits() as f64);
    Cost::new(updates * STEPS_PER_UPDATE * Cost::SCALAR_STEP, amounts * (BYTES_PER_ENTRY + digits))
}

/// Whether the two variables have the same size and the same price.
fn are_alike(budget: &Budget, a: &Stage, b: &Stage) -> bool {
    let same_price = match &budget.price {
        Price::Degree(weights) => weights[a.variable] == weights[b.variable],
        Price::Divisors | Price::Footprint => true,
    };
    a.size == b.size && same_price
}
