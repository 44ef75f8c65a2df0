//! The information sets, and which level of which set comes next.
//!
//! The first few sets take turns, level by level. More sets need fewer levels each, but a set that
//! overlaps the others adds little, and a small code is best walked through in one. So their number
//! is the one whose forecast is the cheapest.

use super::coverage::{Class, Coverage};
use crate::distance::levels::cost::Shape;
use crate::distance::span::Systematic;
use crate::distance::symmetry::Orbits;

/// A new set is tried while the sets so far have cost less than this part of the forecast.
const OPENING_SHARE: f64 = 0.25;

pub(super) struct Schedule<'a> {
    shape: Shape,
    orbits: &'a Orbits,
    sets: Vec<InformationSet>,
    /// For each orbit, how many of its positions the sets hold, with repetitions.
    hits: Vec<usize>,
}

struct InformationSet {
    positions: Vec<usize>,
    /// The levels up to this weight are done.
    done: usize,
    /// That of this set together with those before it.
    coverage: Coverage,
}

/// The level of this `weight` in the set with this index. Level 1 is that of a set not yet added.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) set: usize,
    pub(super) weight: usize,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(shape: Shape, orbits: &'a Orbits) -> Self {
        Self { shape, orbits, sets: Vec::new(), hits: vec![0; orbits.sizes().len()] }
    }

    /// No codeword is lighter than this, unless one at least as light was seen.
    pub(super) fn bound(&self) -> usize {
        let no_word = self.shape.length + 1;
        let mut demand = 0;
        let mut bound = 1;
        for set in &self.sets {
            if set.done == self.shape.dimension {
                return no_word;
            }
            demand += set.done + 1;
            bound = bound.max(set.coverage.least_weight(demand).unwrap_or(no_word));
        }
        bound
    }

    /// The next step on the cheapest way to a bound of `target`, with a word of weight `upper`
    /// known. If all that way would take more than the `allowance`, the step is on the way to the
    /// highest bound that would not.
    pub(super) fn next(&self, target: usize, upper: usize, allowance: f64) -> Step {
        let opening = Step { set: self.sets.len(), weight: 1 };
        let Some(last) = self.sets.last() else { return opening };
        let could_open = !last.coverage.is_even(self.shape.length)
            && self.sets.len() * self.shape.dimension < self.shape.length;
        let mut in_use = 1;
        if could_open || self.sets.len() > 1 {
            let mut forecast = Forecast { schedule: self, upper, totals: vec![0.0] };
            let (_, work) = forecast.cheapest(target);
            let opened = self.sets.len() as f64 * self.shape.reduction_cost().work();
            if could_open && opened < OPENING_SHARE * work.min(allowance) {
                return opening;
            }
            let aim =
                if work <= allowance { target } else { forecast.highest_bound(target, allowance) };
            in_use = forecast.cheapest(aim).0;
        }
        let set = (0..in_use).min_by_key(|&set| self.sets[set].done).expect("a set");
        Step { set, weight: self.sets[set].done + 1 }
    }

    /// The order of preference that gives the set with this index.
    pub(super) fn preference(&self, set: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.shape.length).collect();
        if let Some(known) = self.sets.get(set) {
            order.sort_by_cached_key(|position| known.positions.binary_search(position).is_err());
            return order;
        }
        // A new set takes first the positions that leave the greatest density lowest.
        let mut hits = self.hits.clone();
        let mut with_position = Vec::with_capacity(order.len());
        for &orbit in self.orbits.of_position() {
            hits[orbit] += 1;
            with_position.push(Class { hits: hits[orbit], positions: self.orbits.sizes()[orbit] });
        }
        order.sort_by(|&a, &b| with_position[a].compare_density(with_position[b]));
        order
    }

    /// Notes that a step, whose set has this form, is done.
    pub(super) fn record(&mut self, step: Step, form: &dyn Systematic) {
        if let Some(known) = self.sets.get_mut(step.set) {
            known.done = step.weight;
            return;
        }
        let mut positions = form.information().to_vec();
        positions.sort_unstable();
        for &position in &positions {
            self.hits[self.orbits.of_position()[position]] += 1;
        }
        let coverage = Coverage::new(self.orbits, &self.hits);
        self.sets.push(InformationSet { positions, done: step.weight, coverage });
    }
}

/// The work that the sets so far need for a bound, counted from their first levels on.
struct Forecast<'a> {
    schedule: &'a Schedule<'a>,
    upper: usize,
    /// Entry w is the work of one set's levels up to w. It is extended as far as it is needed.
    totals: Vec<f64>,
}

impl Forecast<'_> {
    /// The number of sets that reaches `target` with the least work, and that work.
    fn cheapest(&mut self, target: usize) -> (usize, f64) {
        let mut best = (1, f64::INFINITY);
        for (set, count) in self.schedule.sets.iter().zip(1..) {
            // Each set meets 1 of the demand for nothing, and 1 more with each level.
            let levels = set.coverage.demand_for(target).saturating_sub(count);
            let ahead = levels % count;
            let mut work = (count - ahead) as f64 * self.up_to(levels / count);
            if ahead > 0 {
                work += ahead as f64 * self.up_to(levels / count + 1);
            }
            if work <= best.1 {
                best = (count, work);
            }
        }
        best
    }

    /// The highest bound below `beyond` that the allowance pays for, or else the next one.
    fn highest_bound(&mut self, mut beyond: usize, allowance: f64) -> usize {
        let mut within = self.schedule.bound() + 1;
        while within + 1 < beyond {
            let middle = within.midpoint(beyond);
            if self.cheapest(middle).1 <= allowance {
                within = middle;
            } else {
                beyond = middle;
            }
        }
        within
    }

    fn up_to(&mut self, weight: usize) -> f64 {
        let shape = self.schedule.shape;
        let weight = weight.min(shape.dimension);
        while self.totals.len() <= weight {
            let so_far = self.totals[self.totals.len() - 1];
            if so_far.is_infinite() {
                return so_far;
            }
            let level = shape.reduction_cost() + shape.plan(self.totals.len(), self.upper).cost;
            self.totals.push(so_far + level.work());
        }
        self.totals[weight]
    }
}
