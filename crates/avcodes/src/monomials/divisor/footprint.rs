//! The best divisor for E(M, S), by branch and bound.

use std::cmp::Reverse;

use itertools::Itertools;
use poly::Monomial;

use super::closing::{Divisors, MOST_STEPS};
use crate::monomials::axis_kind::AxisKind;

/// The divisor of all members that leaves the largest least footprint.
pub(in crate::monomials) fn best_for_footprint(set: Divisors) -> Monomial {
    let variables = set.sizes.len();
    let mut search = FootprintSearch {
        set,
        choices: (0..variables).map(|variable| choices(set, variable)).collect(),
        current: vec![0; variables],
        best: vec![0; variables],
        best_footprint: 0,
        steps: 0,
    };
    search.extend(0, &vec![1; set.list.members().len()]);
    Monomial::new(&search.best)
}

/// The exponents worth trying for the divisor of all members, with the most room first.
fn choices(set: Divisors, variable: usize) -> Vec<Choice> {
    let size = set.sizes[variable];
    let exponents = set.list.members().iter().map(|member| member.exponents()[variable]);
    let used = exponents.sorted_unstable().dedup().collect_vec();
    let lowest = used[0];
    let highest = used[used.len() - 1];
    let unwrapped = |exponent| Choice { exponent, room: size - (highest - exponent) as usize };
    match set.kinds[variable] {
        AxisKind::WithZero => vec![unwrapped(0)],
        AxisKind::WithoutZero => vec![unwrapped(lowest)],
        AxisKind::Coset => {
            // The exponents lie on a circle, which can be cut in any gap between two of them.
            let mut choices = vec![unwrapped(lowest)];
            for (&before, &exponent) in used.iter().tuple_windows() {
                choices.push(Choice { exponent, room: (exponent - before) as usize });
            }
            choices.sort_by_key(|choice| Reverse(choice.room));
            choices
        }
    }
}

/// An exponent of the divisor, and the least s − i that it leaves on its axis.
#[derive(Clone, Copy)]
struct Choice {
    exponent: u32,
    room: usize,
}

/// Branch and bound over the exponents of the divisor, one variable after the other. Footprints
/// saturate on huge grids, where the first choices then stand.
struct FootprintSearch<'a> {
    set: Divisors<'a>,
    choices: Vec<Vec<Choice>>,
    current: Vec<u32>,
    best: Vec<u32>,
    /// The least footprint that `best` leaves; 0 until a divisor has been tried.
    best_footprint: u128,
    steps: usize,
}

impl FootprintSearch<'_> {
    /// Tries the exponents of `variable`. `partial` holds each member's footprint in the variables
    /// before it, whose exponents are in `current`.
    fn extend(&mut self, variable: usize, partial: &[u128]) {
        let sizes = self.set.sizes;
        if variable == sizes.len() {
            self.best_footprint = partial.iter().copied().min().expect("a member");
            self.best.copy_from_slice(&self.current);
            return;
        }
        let later = saturating_product(&sizes[variable + 1..]);
        let earlier = saturating_product(&sizes[..variable]);
        for index in 0..self.choices[variable].len() {
            let Choice { exponent, room } = self.choices[variable][index];
            let at_most = earlier.saturating_mul(room as u128).saturating_mul(later);
            let is_spent = self.steps > MOST_STEPS && self.best_footprint > 0;
            if at_most <= self.best_footprint || is_spent {
                return;
            }
            if let Some(extended) = self.footprints(variable, exponent, partial, later) {
                self.current[variable] = exponent;
                self.extend(variable + 1, &extended);
            }
        }
    }

    /// The partial footprints with one more variable, unless some member cannot beat the best even
    /// with all the points of the `later` axes.
    fn footprints(
        &mut self,
        variable: usize,
        divisor: u32,
        partial: &[u128],
        later: u128,
    ) -> Option<Vec<u128>> {
        let size = self.set.sizes[variable];
        let mut extended = Vec::new();
        for (member, before) in self.set.list.members().iter().zip(partial) {
            self.steps += 1;
            let quotient =
                self.set.kinds[variable].quotient(member.exponents()[variable], divisor, size);
            let room = size - quotient.expect("a divisor of all members") as usize;
            let footprint = before.saturating_mul(room as u128);
            if footprint.saturating_mul(later) <= self.best_footprint {
                return None;
            }
            extended.push(footprint);
        }
        Some(extended)
    }
}

fn saturating_product(sizes: &[usize]) -> u128 {
    sizes.iter().fold(1, |product, &size| product.saturating_mul(size as u128))
}
