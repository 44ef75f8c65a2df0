//! Counting a set that follows a rule, without listing it.
//!
//! Many choices of the first exponents leave the same amount of the [`Budget`], so a dynamic
//! programme keeps one tally for each amount.

use std::collections::HashMap;

use gf::{LimitError, Limits};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::One;

use super::budget::{Budget, stages};
use super::cost;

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
    limits.check("counting the monomials", cost::census(budget, others))?;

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
