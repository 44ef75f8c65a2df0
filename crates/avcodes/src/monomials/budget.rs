//! The three families as one mechanism: each exponent in turn is paid for from a budget.
//!
//! | family | the amount is | the exponent i turns it into |
//! |---|---|---|
//! | weighted degree | the degree that is left | amount − w·i |
//! | few divisors | the largest Π (i_j + 1) still allowed | ⌊amount/(i + 1)⌋ |
//! | large footprint | the footprint still needed | ⌈amount/(s − i)⌉ |
//!
//! Such a set is divisor-closed, since a smaller exponent never costs more.

use std::fmt;
use std::ops::Range;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{CheckedSub, One, ToPrimitive};
use poly::Monomial;

use super::listed::divisor_count;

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

/// The turn of one variable to be paid for.
pub(super) struct Stage {
    pub(super) variable: usize,
    pub(super) size: usize,
    /// The number of points on the axes that are paid for after it.
    pub(super) later: BigUint,
}

/// The stages of the variables, in this order.
pub(super) fn stages(sizes: &[usize], order: impl Iterator<Item = usize>) -> Vec<Stage> {
    let mut later: BigUint = sizes.iter().product();
    let mut stages = Vec::with_capacity(sizes.len());
    for variable in order {
        later /= sizes[variable];
        stages.push(Stage { variable, size: sizes[variable], later: later.clone() });
    }
    stages
}

/// A variable on the way to a row: the amount before it, and the exponents still to be tried.
struct Step {
    amount: BigUint,
    untried: Range<usize>,
}

impl Budget {
    /// How many of the exponents 0, 1, … the `amount` pays for.
    pub(super) fn reach(&self, stage: &Stage, amount: &BigUint) -> usize {
        let saturated = |number: &BigUint| number.to_usize().unwrap_or(usize::MAX);
        let affordable = match &self.price {
            Price::Degree(weights) => saturated(&(amount / &weights[stage.variable] + 1u8)),
            Price::Divisors => saturated(amount),
            Price::Footprint => {
                let least_room = saturated(&amount.div_ceil(&stage.later));
                (stage.size + 1).saturating_sub(least_room)
            }
        };
        affordable.min(stage.size)
    }

    /// What is left of `amount` after an exponent within its reach.
    pub(super) fn spend(&self, stage: &Stage, amount: &BigUint, exponent: usize) -> BigUint {
        match &self.price {
            Price::Degree(weights) => amount - &weights[stage.variable] * exponent,
            Price::Divisors => amount / (exponent + 1),
            Price::Footprint => amount.div_ceil(&(stage.size - exponent).into()),
        }
    }

    pub(super) fn allows(&self, sizes: &[usize], monomial: &Monomial) -> bool {
        match &self.price {
            Price::Degree(weights) => {
                let terms = weights.iter().zip(monomial.exponents()).map(|(w, &i)| w * i);
                terms.sum::<BigUint>() <= self.amount
            }
            Price::Divisors => divisor_count(monomial) <= self.amount,
            Price::Footprint => monomial.footprint(sizes) >= self.amount,
        }
    }

    /// For each variable, how many of its own powers are members.
    pub(super) fn extents(&self, sizes: &[usize]) -> Vec<usize> {
        let length: BigUint = sizes.iter().product();
        let extent = |(variable, &size): (usize, &usize)| {
            self.reach(&Stage { variable, size, later: &length / size }, &self.amount)
        };
        sizes.iter().enumerate().map(extent).collect()
    }

    /// The rows of members that differ in the last exponent alone, ascending: each as its first
    /// member and its length.
    pub(super) fn rows(&self, sizes: &[usize]) -> impl Iterator<Item = (Monomial, usize)> {
        let stages = stages(sizes, 0..sizes.len());
        let last = sizes.len() - 1;
        let step = move |stage: &Stage, amount: BigUint| Step {
            untried: 0..self.reach(stage, &amount),
            amount,
        };
        // A depth-first walk. `path` has a step for each variable up to the one that is chosen next,
        // and `exponents` holds the choices before that one.
        let mut path = vec![step(&stages[0], self.amount.clone())];
        let mut exponents = vec![0; sizes.len()];
        std::iter::from_fn(move || {
            loop {
                let variable = path.len().checked_sub(1)?;
                let Some(exponent) = path[variable].untried.next() else {
                    path.pop();
                    continue;
                };
                if variable == last {
                    let row = path.pop()?;
                    return Some((Monomial::new(&exponents), row.untried.end));
                }
                exponents[variable] = exponent as u32;
                let left = self.spend(&stages[variable], &path[variable].amount, exponent);
                path.push(step(&stages[variable + 1], left));
            }
        })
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
