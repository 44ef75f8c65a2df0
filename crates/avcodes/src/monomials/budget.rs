//! The three families as one mechanism: each exponent in turn is paid for from a budget.
//!
//! | family | the amount is | the exponent i turns it into |
//! |---|---|---|
//! | weighted degree | the degree that is left | amount − w·i |
//! | few divisors | the largest Π (i_j + 1) still allowed | ⌊amount/(i + 1)⌋ |
//! | large footprint | the footprint still needed | ⌈amount/(s − i)⌉ |
//!
//! Many choices of the first exponents leave the same amount, so a dynamic programme over the
//! amounts counts a set without listing it.

use std::collections::HashMap;
use std::fmt;

use gf::{Cost, Limits};
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{CheckedSub, One, ToPrimitive};
use poly::Monomial;

use super::listed;
use crate::Error;

/// The scalar steps of one update of the table: a few small allocations and a hash.
const STEPS_PER_UPDATE: f64 = 500.0;

#[derive(Clone, Debug)]
pub(super) enum Price {
    /// Whole weights without a common factor.
    Degree(Vec<BigUint>),
    Divisors,
    Footprint,
}

#[derive(Clone, Debug)]
pub(super) struct Budget {
    pub(super) price: Price,
    pub(super) amount: BigUint,
}

/// A variable, its size, and the number of points on the axes that are paid for after it.
struct Stage {
    variable: usize,
    size: usize,
    later: BigUint,
}

fn stages(sizes: &[usize], order: impl Iterator<Item = usize>) -> Vec<Stage> {
    let mut later: BigUint = sizes.iter().product();
    let stage = |variable: usize| {
        later /= sizes[variable];
        Stage { variable, size: sizes[variable], later: later.clone() }
    };
    order.map(stage).collect()
}

impl Budget {
    /// How many of the exponents 0, 1, … the `amount` pays for.
    fn reach(&self, stage: &Stage, amount: &BigUint) -> usize {
        let small = |x: &BigUint| x.to_usize().unwrap_or(usize::MAX);
        stage.size.min(match &self.price {
            Price::Degree(weights) => small(&(amount / &weights[stage.variable] + 1u8)),
            Price::Divisors => small(amount),
            Price::Footprint => {
                (stage.size + 1).saturating_sub(small(&amount.div_ceil(&stage.later)))
            }
        })
    }

    fn spend(&self, stage: &Stage, amount: &BigUint, exponent: usize) -> BigUint {
        match &self.price {
            Price::Degree(weights) => amount - &weights[stage.variable] * exponent,
            Price::Divisors => amount / (exponent + 1),
            Price::Footprint => amount.div_ceil(&(stage.size - exponent).into()),
        }
    }

    pub(super) fn allows(&self, sizes: &[usize], monomial: &Monomial) -> bool {
        match &self.price {
            Price::Degree(weights) => {
                let degree = weights.iter().zip(monomial.exponents()).map(|(w, &i)| w * i);
                degree.sum::<BigUint>() <= self.amount
            }
            Price::Divisors => listed::divisor_count(monomial) <= self.amount,
            Price::Footprint => listed::footprint(sizes, monomial) >= self.amount,
        }
    }

    /// The members, ascending.
    pub(super) fn monomials(&self, sizes: &[usize]) -> impl Iterator<Item = Monomial> {
        let stages = stages(sizes, 0..sizes.len());
        // For each variable that has an exponent: the amount before it, and the exponents to come.
        let mut path = vec![(self.amount.clone(), 0..self.reach(&stages[0], &self.amount))];
        std::iter::from_fn(move || {
            loop {
                let depth = path.len();
                let (amount, exponents) = path.last_mut()?;
                let Some(exponent) = exponents.next() else {
                    path.pop();
                    continue;
                };
                let Some(next) = stages.get(depth) else {
                    return Some(path.iter().map(|(_, rest)| rest.start as u32 - 1).collect());
                };
                let left = self.spend(&stages[depth - 1], amount, exponent);
                let reach = self.reach(next, &left);
                path.push((left, 0..reach));
            }
        })
    }

    /// The number of members, and their least footprint.
    pub(super) fn census(
        &self,
        sizes: &[usize],
        limits: Limits,
    ) -> Result<(BigUint, Option<BigUint>), Error> {
        // The last axis needs no loop, so the longest goes last.
        let stages = stages(sizes, (0..sizes.len()).sorted_by_key(|&v| sizes[v]));
        let (last, others) = stages.split_last().expect("an axis");
        limits.check("counting the monomials", self.census_cost(others))?;
        let mut table = HashMap::from([(self.amount.clone(), (BigUint::one(), BigUint::one()))]);
        for stage in others {
            let mut next: HashMap<BigUint, (BigUint, BigUint)> = HashMap::new();
            for (amount, (count, least)) in &table {
                for exponent in 0..self.reach(stage, amount) {
                    let footprint = least * (stage.size - exponent);
                    let entry = next.entry(self.spend(stage, amount, exponent));
                    let entry = entry.or_insert_with(|| (BigUint::ZERO, footprint.clone()));
                    entry.0 += count;
                    entry.1 = footprint.min(std::mem::take(&mut entry.1));
                }
            }
            table = next;
        }
        let rows = table.iter().map(|(amount, entry)| (self.reach(last, amount), entry));
        let rows = rows.filter(|&(reach, _)| reach > 0).collect_vec();
        let total = rows.iter().map(|&(reach, (count, _))| count * reach).sum();
        Ok((total, rows.iter().map(|&(reach, (_, least))| least * (last.size + 1 - reach)).min()))
    }

    fn census_cost(&self, stages: &[Stage]) -> Cost {
        let amount = self.amount.to_f64().unwrap_or(f64::INFINITY);
        let distinct =
            if matches!(self.price, Price::Degree(_)) { amount } else { 2.0 * amount.sqrt() };
        let (mut amounts, mut updates) = (1f64, 0.0);
        for (_, run) in &stages.iter().chunk_by(|stage| self.kind_of(stage)) {
            // Among axes of one kind the order of the exponents is immaterial.
            let mut most_reach = 0f64;
            for (stage, place) in run.zip(1..) {
                most_reach = most_reach.max(match self.price {
                    Price::Footprint => stage.size,
                    _ => self.reach(stage, &self.amount),
                } as f64);
                updates += amounts * most_reach;
                let growth = (most_reach + f64::from(place) - 1.0) / f64::from(place);
                amounts = (amounts * growth.max(1.0)).min(distinct + 1.0);
            }
        }
        let bytes = 400.0 + stages.first().map_or(0.0, |stage| stage.later.bits() as f64);
        Cost::new(updates * STEPS_PER_UPDATE * Cost::SCALAR_STEP, amounts * bytes)
    }

    fn kind_of(&self, stage: &Stage) -> (usize, Option<&BigUint>) {
        match &self.price {
            Price::Degree(weights) => (stage.size, Some(&weights[stage.variable])),
            _ => (stage.size, None),
        }
    }

    /// The rule of {s − 1 − b : b ∉ M}; `None` if that set is empty.
    pub(super) fn mirrored(&self, sizes: &[usize]) -> Option<Self> {
        let (price, amount) = match &self.price {
            Price::Degree(weights) => {
                let top: BigUint = weights.iter().zip(sizes).map(|(w, size)| w * (size - 1)).sum();
                (self.price.clone(), top.checked_sub(&(&self.amount + 1u8))?)
            }
            Price::Divisors => (Price::Footprint, &self.amount + 1u8),
            Price::Footprint => (Price::Divisors, &self.amount - 1u8),
        };
        Some(Self { price, amount })
    }
}

impl fmt::Display for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let amount = &self.amount;
        match &self.price {
            Price::Degree(weights) if weights.len() != 2 && weights.iter().all(One::is_one) => {
                write!(f, "degree ≤ {amount}")
            }
            Price::Degree(weights) => {
                let factor =
                    |w: &BigUint| if w.is_one() { String::new() } else { format!("{w}·") };
                let terms = weights.iter().zip(1..).map(|(w, j)| format!("{}i{j}", factor(w)));
                write!(f, "{} ≤ {amount}", terms.format(" + "))
            }
            Price::Divisors => write!(f, "Π (i + 1) ≤ {amount}"),
            Price::Footprint => write!(f, "Π (s − i) ≥ {amount}"),
        }
    }
}
