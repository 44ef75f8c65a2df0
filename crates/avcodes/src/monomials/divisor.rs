//! The best monomial to divide a listed set by.
//!
//! If X^t has no zero on the grid, then E(M, S) is E(M/X^t, S) with its columns multiplied by the
//! values of X^t. The two have the same weights, but the bounds on their distances differ. For the
//! dual, X^t need not divide every check: leaving out the others only makes the code larger. In one
//! variable that gives the BCH bound.
//!
//! Every divisor gives a valid bound. So a search that runs out of steps, which takes a large set in
//! several variables, ends with the best that it has seen.

use std::cmp::Reverse;

use itertools::Itertools;
use poly::Monomial;

use super::axis_kind::AxisKind;
use super::listed::{List, with_exponent};

/// The exponents that one search may look at: some hundredths of a second.
const MOST_STEPS: usize = 1 << 24;

/// A set that is not empty, on a grid with at least one axis without the point 0.
#[derive(Clone, Copy)]
pub(super) struct Divisors<'a> {
    pub(super) list: &'a List,
    pub(super) sizes: &'a [usize],
    pub(super) kinds: &'a [AxisKind],
}

impl Divisors<'_> {
    /// The divisor that leaves all members as a divisor-closed set, if there is one. Nothing is
    /// better, for the bounds are then the true distances.
    ///
    /// In such a set, each line along an axis is an interval that starts at the divisor's exponent.
    /// So any member without a predecessor shows that exponent.
    pub(super) fn closing(self) -> Option<Monomial> {
        let exponent = |variable: usize| {
            if self.kinds[variable] == AxisKind::WithZero {
                return 0;
            }
            let mut members = self.list.members().iter();
            let first = members.find(|member| self.starts_run(member, variable));
            first.map_or(0, |member| member.exponents()[variable])
        };
        let divisor: Monomial = (0..self.sizes.len()).map(exponent).collect();
        let quotients = self.list.divided(&divisor, self.sizes, self.kinds);
        let is_whole = quotients.members().len() == self.list.members().len();
        (is_whole && quotients.is_divisor_closed()).then_some(divisor)
    }

    /// The divisor of all members that leaves the largest least footprint.
    pub(super) fn best_for_footprint(self) -> Monomial {
        let variables = self.sizes.len();
        let mut search = FootprintSearch {
            set: self,
            choices: (0..variables).map(|variable| self.choices(variable)).collect(),
            current: vec![0; variables],
            best: vec![0; variables],
            best_footprint: 0,
            steps: 0,
        };
        search.extend(0, &vec![1; self.list.members().len()]);
        Monomial::new(&search.best)
    }

    /// The divisor that leaves the largest Feng-Rao bound. It is a member, as the bound is 1 unless
    /// the monomial 1 is among the quotients.
    pub(super) fn best_for_feng_rao(self) -> Monomial {
        let variables = 0..self.sizes.len();
        let is_movable = |&variable: &usize| self.kinds[variable] != AxisKind::WithZero;
        let movable = variables.clone().filter(is_movable);
        let main = movable.max_by_key(|&variable| self.sizes[variable]).expect("such an axis");
        let others = variables.clone().filter(|&variable| variable != main).collect_vec();

        let members = self.list.members();
        let has_no_zero = |&place: &usize| {
            variables.clone().all(|v| is_movable(&v) || members[place].exponents()[v] == 0)
        };
        let runs = self.run_lengths(main);
        let mut candidates = (0..members.len()).filter(has_no_zero).collect_vec();
        candidates.sort_by_key(|&place| Reverse(runs[place]));

        let mut search = FengRaoSearch { set: self, main, runs, best_bound: 1, bound: 0, steps: 0 };
        let mut best = Monomial::one(self.sizes.len());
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

    /// Whether the monomial before `member` along the axis is missing.
    fn starts_run(self, member: &Monomial, variable: usize) -> bool {
        let exponent = member.exponents()[variable];
        match self.kinds[variable].predecessor(exponent, self.sizes[variable]) {
            Some(before) => !self.list.contains(&with_exponent(member, variable, before)),
            None => true,
        }
    }

    /// For each member, the number of members in a row along the axis that start with it.
    fn run_lengths(self, variable: usize) -> Vec<usize> {
        let members = self.list.members();
        let size = self.sizes[variable];
        let next = |&place: &usize| {
            let after =
                self.kinds[variable].successor(members[place].exponents()[variable], size)?;
            self.list.position(&with_exponent(&members[place], variable, after))
        };
        // A member that no run reaches lies on a line that wraps round without a gap.
        let mut lengths = vec![size; members.len()];
        for start in members.iter().positions(|member| self.starts_run(member, variable)) {
            let run = std::iter::successors(Some(start), next).collect_vec();
            for (done, &place) in run.iter().enumerate() {
                lengths[place] = run.len() - done;
            }
        }
        lengths
    }

    /// The exponents worth trying for the divisor of all members, with the most room first.
    fn choices(self, variable: usize) -> Vec<Choice> {
        let size = self.sizes[variable];
        let exponents = self.list.members().iter().map(|member| member.exponents()[variable]);
        let used = exponents.sorted_unstable().dedup().collect_vec();
        let (lowest, highest) = (used[0], used[used.len() - 1]);
        let unwrapped = |exponent| Choice { exponent, room: size - (highest - exponent) as usize };
        match self.kinds[variable] {
            AxisKind::WithZero => vec![unwrapped(0)],
            AxisKind::WithoutZero => vec![unwrapped(lowest)],
            AxisKind::Coset => {
                let mut choices = vec![unwrapped(lowest)];
                for (&before, &exponent) in used.iter().tuple_windows() {
                    choices.push(Choice { exponent, room: (exponent - before) as usize });
                }
                choices.sort_by_key(|choice| Reverse(choice.room));
                choices
            }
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
