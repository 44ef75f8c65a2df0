//! The best divisor for the dual of E(M, S). The members are tried in turn, those that start the
//! longest runs first.

use std::cmp::Reverse;

use itertools::Itertools;
use poly::Monomial;

use super::closing::{Divisors, MOST_STEPS};
use crate::monomials::axis_kind::AxisKind;
use crate::monomials::listed::with_exponent;

/// The divisor that leaves the largest Feng-Rao bound. It is a member, as the bound is 1 unless
/// the monomial 1 is among the quotients.
pub(in crate::monomials) fn best_for_feng_rao(set: Divisors) -> Monomial {
    let variables = 0..set.sizes.len();
    let is_movable = |&variable: &usize| set.kinds[variable] != AxisKind::WithZero;
    let movable = variables.clone().filter(is_movable);
    let main = movable.max_by_key(|&variable| set.sizes[variable]).expect("such an axis");
    let others = variables.clone().filter(|&variable| variable != main).collect_vec();

    let members = set.list.members();
    let has_no_zero = |&place: &usize| {
        variables.clone().all(|v| is_movable(&v) || members[place].exponents()[v] == 0)
    };
    let runs = run_lengths(set, main);
    let mut candidates = (0..members.len()).filter(has_no_zero).collect_vec();
    candidates.sort_by_key(|&place| Reverse(runs[place]));

    let mut search = FengRaoSearch { set, main, runs, best_bound: 1, bound: 0, steps: 0 };
    let mut best = Monomial::one(set.sizes.len());
    for place in candidates {
        if search.steps > MOST_STEPS {
            break;
        }
        // A monomial outside has at most this many divisors, if all others are members.
        search.bound = members.len() + 1;
        search.lower_bound(&mut members[place].exponents().to_vec(), &others, 1);
        if search.bound > search.best_bound {
            search.best_bound = search.bound;
            best = members[place].clone();
        }
    }
    best
}

/// For each member, the number of members in a row along the axis that start with it.
fn run_lengths(set: Divisors, variable: usize) -> Vec<usize> {
    let members = set.list.members();
    let size = set.sizes[variable];
    let next = |&place: &usize| {
        let after = set.kinds[variable].successor(members[place].exponents()[variable], size)?;
        set.list.position(&with_exponent(&members[place], variable, after))
    };
    // A member that no run reaches lies on a line that wraps round without a gap.
    let mut lengths = vec![size; members.len()];
    for start in members.iter().positions(|member| set.starts_run(member, variable)) {
        let run = std::iter::successors(Some(start), next).collect_vec();
        for (done, &place) in run.iter().enumerate() {
            lengths[place] = run.len() - done;
        }
    }
    lengths
}

/// Measures the Feng-Rao bound that a divisor leaves, one line along the `main` axis at a time.
struct FengRaoSearch<'a> {
    set: Divisors<'a>,
    main: usize,
    /// The length of the run along the main axis from each member.
    runs: Vec<usize>,
    best_bound: usize,
    /// For the divisor on trial, the least Π (i_j + 1) found so far among the missing quotients.
    bound: usize,
    steps: usize,
}

impl FengRaoSearch<'_> {
    /// Lowers `bound` by the lines that are reached from `point` along the `axes`. `weight` is the
    /// product of the factors i_j + 1 of the axes already passed. It gives up on a divisor that
    /// cannot beat the best.
    fn lower_bound(&mut self, point: &mut [u32], axes: &[usize], weight: usize) {
        let Some((&variable, later_axes)) = axes.split_first() else {
            self.steps += point.len() * (self.runs.len().ilog2() as usize + 1);
            let place = self.set.list.position(&Monomial::new(point));
            let run = place.map_or(0, |place| self.runs[place]);
            if run < self.set.sizes[self.main] {
                self.bound = self.bound.min(weight.saturating_mul(run + 1));
            }
            return;
        };
        let size = self.set.sizes[variable];
        let start = point[variable];
        let mut exponent = Some(start);
        for factor in 1..=size {
            if weight * factor >= self.bound || self.bound <= self.best_bound {
                break;
            }
            let Some(current) = exponent else {
                // The axis ends here, so this quotient is missing.
                self.bound = weight * factor;
                break;
            };
            point[variable] = current;
            self.lower_bound(point, later_axes, weight * factor);
            exponent = self.set.kinds[variable].successor(current, size);
        }
        point[variable] = start;
    }
}
