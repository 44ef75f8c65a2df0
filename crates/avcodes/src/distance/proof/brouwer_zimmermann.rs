//! The main loop: level after level, until the bounds meet or something stops it.
//!
//! Tasks run in rounds of fixed sizes, and all tasks of a round start from the same upper bound.
//! So the bounds, the witness and the work that is counted do not depend on the threads.
//!
//! Shards do the cheap levels in full, and deal out the tasks of the others. From the first level
//! that is dealt out their upper bounds may differ. They go on planning with the last one that they
//! shared, so that they all take the same steps and cut them into the same tasks.

use gf::Cost;
use rayon::prelude::*;

use super::probes::Probes;
use super::schedule::{Schedule, Step};
use crate::distance::answer::Stop;
use crate::distance::levels::cost::Plan;
use crate::distance::levels::stage::{Stage, Support};
use crate::distance::options::Options;
use crate::distance::shards::{Level, Shard};
use crate::distance::span::{Span, Systematic};
use crate::distance::symmetry::Orbits;

/// Rounds double in size between these, so that a light word soon ends a level that it settles.
const FIRST_ROUND: u64 = 2;
const LARGEST_ROUND: u64 = 1024;

/// From this work on, a level is worth a test of divisibility, and probes before it.
const LONG_LEVEL: f64 = 2e7;

/// From this work on, a level is dealt out among the shards.
const SHARED_LEVEL: f64 = 1e8;

/// The probes before a level take this part of its work.
const PROBES_BEFORE_LEVEL: f64 = 1.0 / 32.0;

/// If the next level is out of reach, the last probes take up to this part of the limit.
const LAST_PROBES: f64 = 1.0 / 16.0;

/// What is asked, and what is known beforehand.
#[derive(Clone, Copy)]
pub(in crate::distance) struct Question<'a> {
    pub(in crate::distance) span: &'a dyn Span,
    pub(in crate::distance) orbits: &'a Orbits,
    /// A proved lower bound, at least 1.
    pub(in crate::distance) lower: usize,
    /// The weight of a known codeword, or n + 1.
    pub(in crate::distance) upper: usize,
    /// The distance is of no interest if it is below this.
    pub(in crate::distance) floor: usize,
    /// Whether to use all cores, and to go on looking for light words when the proof is out of reach.
    pub(in crate::distance) is_thorough: bool,
}

pub(in crate::distance) struct Outcome {
    pub(in crate::distance) lower: usize,
    /// The lower bound that holds if the other shards get as far.
    pub(in crate::distance) shared_lower: usize,
    /// The levels on which that rests.
    pub(in crate::distance) levels: Vec<Level>,
    pub(in crate::distance) upper: usize,
    /// A word of the weight `upper`, unless the known one is as light.
    pub(in crate::distance) lightest: Option<Support>,
    pub(in crate::distance) stop: Option<Stop>,
    pub(in crate::distance) work: f64,
}

struct Proof<'a> {
    question: Question<'a>,
    options: &'a Options,
    schedule: Schedule<'a>,
    /// The last set that was used, by its index, and its form.
    current: Option<(usize, Box<dyn Systematic>)>,
    /// A divisor of all weights, once it has been looked for.
    divisor: Option<usize>,
    /// The upper bound before the first level that was dealt out, once there has been one.
    shared_upper: Option<usize>,
    probes_done: u64,
    outcome: Outcome,
}

/// Narrows the bounds of the question as far as the options allow.
pub(in crate::distance) fn prove(question: Question, options: &Options) -> Outcome {
    let Question { lower, upper, .. } = question;
    let mut proof = Proof {
        question,
        options,
        schedule: Schedule::new(question.span.shape(), question.orbits),
        current: None,
        divisor: None,
        shared_upper: None,
        probes_done: 0,
        outcome: Outcome {
            lower,
            shared_lower: lower,
            levels: Vec::new(),
            upper,
            lightest: None,
            stop: None,
            work: 0.0,
        },
    };
    let mut result = proof.enumerate();
    if matches!(result, Err(Stop::Limit(_))) && question.is_thorough {
        let limit = options.limits.work();
        let work = (LAST_PROBES * limit).min(limit - proof.outcome.work);
        let probes = proof.next_probes(work);
        if probes.cost().memory() <= options.limits.memory() {
            result = proof.probe(&probes).and(result);
        }
    }
    if !proof.is_settled() {
        proof.outcome.stop = result.err();
    }
    proof.outcome.lower = proof.outcome.lower.min(proof.outcome.upper);
    proof.outcome
}

impl<'a> Proof<'a> {
    fn is_settled(&self) -> bool {
        let Outcome { shared_lower, upper, .. } = self.outcome;
        upper <= shared_lower || upper < self.question.floor
    }

    fn enumerate(&mut self) -> Result<(), Stop> {
        let shape = self.question.span.shape();
        // The steps of a shard must not depend on its limit, since the others may have another.
        let allowance = match self.options.shard {
            Some(_) => f64::INFINITY,
            None => (1.0 - LAST_PROBES) * self.options.limits.work(),
        };
        while !self.is_settled() {
            let upper = self.shared_upper.unwrap_or(self.outcome.upper);
            // Any bound above the multiple of the divisor before `upper` is rounded up to it.
            let target = upper + 1 - self.divisor.unwrap_or(1);
            let step = self.schedule.next(target, upper, allowance);
            let plan = shape.plan(step.weight, upper);
            let is_long = step.weight > 1 && plan.cost.work() >= LONG_LEVEL;
            if is_long && self.divisor.is_none() {
                self.divisor = self.current.as_ref().map(|(_, form)| form.divisor());
            } else {
                self.take(step, plan, is_long)?;
            }
            self.raise_lower_bound();
        }
        Ok(())
    }

    /// Searches one level. It is recorded as done only if all its tasks of this shard are.
    fn take(&mut self, step: Step, plan: Plan, is_long: bool) -> Result<(), Stop> {
        let span = self.question.span;
        let mut shard = Shard::WHOLE;
        if step.weight > 1 && plan.cost.work() >= SHARED_LEVEL {
            shard = self.options.shard.unwrap_or(Shard::WHOLE);
        }
        let level_work = plan.cost.work() / shard.count() as f64;
        // The probes can lower the upper bound that all shards plan with, so a limit must not leave
        // them out: it stops the step as a whole.
        let probes = is_long.then(|| self.next_probes(PROBES_BEFORE_LEVEL * level_work));
        let probing = probes.as_ref().map_or_else(Cost::default, Probes::cost);
        let reduction = span.shape().reduction_cost();
        let work = self.outcome.work + probing.work() + reduction.work() + level_work;
        let memory = probing.memory().max(reduction.memory() + plan.cost.memory());
        let cost = Cost::new(work, memory);
        let lower = self.outcome.shared_lower;
        self.options.limits.check(format_args!("raising the lower bound past {lower}"), cost)?;
        self.options.watch.check()?;

        if let Some(probes) = &probes {
            self.probe(probes)?;
            if self.is_settled() {
                return Ok(());
            }
        }
        if shard != Shard::WHOLE {
            self.shared_upper.get_or_insert(self.outcome.upper);
        }
        let form = match self.current.take() {
            Some((set, form)) if set == step.set => form,
            _ => {
                self.outcome.work += reduction.work();
                span.systematic(&self.schedule.preference(step.set))
            }
        };
        let level = form.level(span.shape(), plan);
        let is_parallel = self.is_worth_all_cores(level_work);
        if self.run(&*level, shard, level_work, is_parallel)? {
            self.schedule.record(step, &*form);
            self.outcome.levels.push([step.set as u64, step.weight as u64, level.tasks()]);
        }
        drop(level);
        self.current = Some((step.set, form));
        Ok(())
    }

    /// As many new probes as this `work` pays for.
    fn next_probes(&self, work: f64) -> Probes<'a> {
        Probes::new(self.question.span, self.outcome.upper, self.probes_done, work)
    }

    fn probe(&mut self, probes: &Probes) -> Result<(), Stop> {
        self.probes_done = self.probes_done.wrapping_add(probes.tasks());
        let cost = probes.cost();
        // Each probe holds a form of its own.
        let is_parallel = self.is_worth_all_cores(cost.work())
            && rayon::current_num_threads() as f64 * cost.memory() <= self.options.limits.memory();
        self.run(probes, Shard::WHOLE, cost.work(), is_parallel)?;
        Ok(())
    }

    fn is_worth_all_cores(&self, work: f64) -> bool {
        self.question.is_thorough && work >= LONG_LEVEL
    }

    /// Runs a shard's tasks, which take this much work together, until the question is settled.
    /// Returns whether they are all done.
    fn run(
        &mut self,
        stage: &dyn Stage,
        shard: Shard,
        work: f64,
        is_parallel: bool,
    ) -> Result<bool, Stop> {
        let watch = &self.options.watch;
        let count = shard.portion(stage.tasks());
        let mut done = 0;
        let mut round = FIRST_ROUND;
        while done < count && !self.is_settled() {
            let places = done..count.min(done + round);
            let below = self.outcome.upper;
            let search = |place: u64| {
                watch.check().ok()?;
                let support = stage.lightest(shard.task(place), below, watch)?;
                Some((support.len(), place, support))
            };
            let lightest = if is_parallel {
                places.clone().into_par_iter().filter_map(search).min()
            } else {
                places.clone().filter_map(search).min()
            };
            if let Some((weight, _, support)) = lightest {
                self.outcome.upper = weight;
                self.outcome.lightest = Some(support);
                self.show_bounds();
            }
            watch.check()?;
            self.outcome.work += work * (places.end - done) as f64 / count as f64;
            done = places.end;
            round = LARGEST_ROUND.min(2 * round);
            watch.report(done, count);
        }
        Ok(done == count)
    }

    fn raise_lower_bound(&mut self) {
        let bound = self.schedule.bound().max(self.question.lower);
        self.outcome.shared_lower = bound.next_multiple_of(self.divisor.unwrap_or(1));
        if self.shared_upper.is_none() && self.outcome.lower < self.outcome.shared_lower {
            self.outcome.lower = self.outcome.shared_lower;
            self.show_bounds();
        }
    }

    fn show_bounds(&self) {
        let Outcome { lower, upper, .. } = self.outcome;
        self.options.show_bounds(lower.min(upper), upper);
    }
}
