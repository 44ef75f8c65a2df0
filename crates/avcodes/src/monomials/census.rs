//! Counting a set that follows a rule, without listing it.
//!
//! Many choices of the first exponents leave the same amount of the [`Budget`], so a dynamic
//! programme keeps one tally for each amount.

use std::collections::HashMap;

use gf::{Cost, LimitError, Limits};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::budget::{Budget, Price, Stage, stages};

/// The scalar steps of one update of the table: a few small allocations and a hash.
const STEPS_PER_UPDATE: f64 = 500.0;
/// The bytes of an entry of the table, apart from the digits of its numbers.
const BYTES_PER_ENTRY: f64 = 400.0;

/// Some choices of exponents: their number, and their least footprint if there are any.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) count: BigUint,
    pub(super) least_footprint: Option<BigUint>,
}

impl Tally {
    /// Adds the choices of `earlier`, each continued by `exponents` exponents of one more variable,
    /// of which the largest leaves `room` = s − i.
    fn add(&mut self, earlier: &Self, exponents: usize, room: usize) {
        let Some(least) = &earlier.least_footprint else { return };
        self.count += &earlier.count * exponents;
        let footprint = least * room;
        if self.least_footprint.as_ref().is_none_or(|known| footprint < *known) {
            self.least_footprint = Some(footprint);
        }
    }
}

/// The tally of all members.
pub(super) fn census(
    budget: &Budget,
    sizes: &[usize],
    limits: Limits,
) -> Result<Tally, LimitError> {
    // The last axis needs no loop, so the longest goes last.
    let stages = stages(sizes, (0..sizes.len()).sorted_by_key(|&variable| sizes[variable]));
    let (last, others) = stages.split_last().expect("an axis");
    limits.check("counting the monomials", cost(budget, others))?;

    let empty_choice = Tally { count: BigUint::one(), least_footprint: Some(BigUint::one()) };
    let mut table = HashMap::from([(budget.amount.clone(), empty_choice)]);
    for stage in others {
        let mut next: HashMap<BigUint, Tally> = HashMap::new();
        for (amount, tally) in &table {
            for exponent in 0..budget.reach(stage, amount) {
                let left = budget.spend(stage, amount, exponent);
                next.entry(left).or_default().add(tally, 1, stage.size - exponent);
            }
        }
        table = next;
    }

    let mut total = Tally::default();
    for (amount, tally) in &table {
        let reach = budget.reach(last, amount);
        if reach > 0 {
            total.add(tally, reach, last.size - (reach - 1));
        }
    }
    Ok(total)
}

/// The cost of filling the table through these stages.
fn cost(budget: &Budget, stages: &[Stage]) -> Cost {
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
