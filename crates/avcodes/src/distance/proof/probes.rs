//! Lee and Brickell's search for light words: the first few levels of random information sets. It
//! proves nothing, but in a large code it finds a light word long before the enumeration does.

use gf::{Cost, Watch};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;

use crate::distance::levels::cost::Plan;
use crate::distance::levels::stage::{Stage, Support};
use crate::distance::span::Span;

/// A probe takes the levels that cost at most so many times its systematic form.
const LEVEL_WORTH: f64 = 32.0;

/// One probe a task, each with its number as its seed.
pub(super) struct Probes<'a> {
    span: &'a dyn Span,
    levels: Vec<Plan>,
    first: u64,
    count: u64,
    each: Cost,
}

impl<'a> Probes<'a> {
    /// As many probes for words lighter than `below` as `work` pays for, numbered from `first`.
    pub(super) fn new(span: &'a dyn Span, below: usize, first: u64, work: f64) -> Self {
        let shape = span.shape();
        let reduction = shape.reduction_cost();
        let is_cheap = |plan: &Plan| plan.cost.work() <= LEVEL_WORTH * reduction.work();
        let mut levels = vec![shape.plan(1, below)];
        levels.extend((2..=shape.dimension).map(|w| shape.plan(w, below)).take_while(is_cheap));
        let each = levels.iter().fold(reduction, |cost, plan| cost + plan.cost);
        Self { span, levels, first, count: (work / each.work()) as u64, each }
    }

    pub(super) fn cost(&self) -> Cost {
        self.each.repeated(self.count as f64)
    }
}

impl Stage for Probes<'_> {
    fn tasks(&self) -> u64 {
        self.count
    }

    fn lightest(&self, task: u64, mut below: usize, watch: &Watch) -> Option<Support> {
        let shape = self.span.shape();
        let mut preference: Vec<usize> = (0..shape.length).collect();
        preference.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(self.first.wrapping_add(task)));
        let form = self.span.systematic(&preference);
        let mut lightest = None;
        for &plan in &self.levels {
            let level = form.level(shape, plan);
            for part in (0..level.tasks()).take_while(|_| !watch.is_cancelled()) {
                if let Some(support) = level.lightest(part, below, watch) {
                    below = support.len();
                    lightest = Some(support);
                }
            }
        }
        lightest
    }
}
