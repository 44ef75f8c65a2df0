//! Running the trials.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use gf::Watch;
use itertools::Itertools;
use listdec::Method;
use rayon::prelude::*;

use super::counts::Counts;
use super::noise::{Noise, count};
use super::point::{Experiment, Point};
use super::stopping::{MOST_FAILURES, Tally, quota};
use super::sweep::{MOST_TRIALS, Shard, Sweep};
use super::trial::{Receiver, Trials, check_channel};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::settings::Settings;

/// What to simulate. There is a point for each number of erasures, each level and each decoder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The decoders, which all get the same words. The default is `auto`. On the Gaussian channel
    /// there is only `successive`, which `auto` then stands for.
    pub decoders: Vec<Method>,
    /// The kind of channel. The default is scattered errors.
    pub noise: Noise,
    /// Its levels. Without them it makes as many errors as the first decoder guarantees.
    pub levels: Option<Sweep>,
    /// The erasures in each word, beside the errors. The default is none.
    pub erasures: Option<Sweep>,
    /// The radius of the lists. Without one it is each word's number of errors.
    pub radius: Option<usize>,
    /// The words for each point, in all shards together. The default is 100.
    pub trials: u64,
    /// Stops each point as soon as it has this many failures, if its trials last that long. The
    /// counts are then those of a run with just so many trials, on any threads and shards.
    pub failures: Option<u64>,
    /// The same seed gives the same counts, on any number of threads.
    pub seed: u64,
    /// The part of the trials to run. The default is all.
    pub shard: Shard,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            decoders: vec![Method::Auto],
            noise: Noise::Errors,
            levels: None,
            erasures: None,
            radius: None,
            trials: 100,
            failures: None,
            seed: 0,
            shard: Shard::default(),
        }
    }
}

/// A prepared simulation. As an iterator it runs one point at a time, on all cores.
#[derive(Debug)]
pub struct Simulation {
    plan: Plan,
    code: Code,
    receivers: Vec<Receiver>,
    levels: Vec<f64>,
    erasures: Vec<usize>,
    settings: String,
    watch: Watch,
    /// The number of points that have been run.
    finished: usize,
}

impl Simulation {
    /// Prepares the decoders. A plan that does not fit the code is refused before any point is run.
    /// The watch of the settings counts trials.
    pub fn new(code: &Code, plan: &Plan, settings: &Settings) -> Result<Self> {
        plan.check()?;
        let mut quiet = settings.clone();
        quiet.watch = settings.watch.silent();
        let receivers = Receiver::all(code, plan.noise, &plan.decoders, &quiet)?;

        let erasures = plan.erasures.as_ref().map_or(&[0.0][..], Sweep::values);
        let erasures: Vec<usize> = erasures
            .iter()
            .map(|&value| count(value).map_err(|error| error.in_key("erasures")))
            .try_collect()?;
        let most_erasures = erasures.iter().copied().max().unwrap_or(0);
        let levels = match &plan.levels {
            Some(levels) => levels.clone(),
            None => default_levels(&receivers[0], most_erasures)?,
        };
        for &level in levels.values() {
            plan.noise.check(level).map_err(|error| error.in_key(plan.noise.name()))?;
        }
        check_channel(code, plan.noise, levels.largest(), most_erasures)?;

        Ok(Self {
            plan: plan.clone(),
            code: code.clone(),
            receivers,
            levels: levels.values().to_vec(),
            erasures,
            settings: settings.to_flags(),
            watch: settings.watch.clone(),
            finished: 0,
        })
    }

    fn points(&self) -> usize {
        self.erasures.len() * self.levels.len() * self.receivers.len()
    }

    fn run(&self, erasures: usize, level: f64, receiver: &Receiver) -> Result<Point> {
        let plan = &self.plan;
        let errors = plan.noise.is_counted().then_some(level as usize);
        let experiment = Experiment {
            code: self.code.to_string(),
            code_file: self.code.spec().to_toml(),
            decoder: receiver.method().to_string(),
            settings: self.settings.clone(),
            noise: plan.noise,
            level,
            erasures,
            radius: plan.radius.or(errors),
            seed: plan.seed,
            planned_trials: plan.trials,
            failure_limit: plan.failures,
            shard_count: plan.shard.count(),
        };
        let trials = receiver.trials(&experiment)?;
        let tally = plan.failures.map(|limit| quota(limit, plan.shard.count()));
        let tally = tally.map(|quota| Tally::new(quota, plan.trials));
        let counts = self.count(&trials, tally.as_ref())?;

        let shards = vec![plan.shard.number()];
        let mut point = Point { experiment, shards, counts, failures: Vec::new() };
        if let Some((limit, tally)) = plan.failures.zip(tally) {
            let end = tally.end();
            point.failures = tally.into_failures();
            point.stop(limit, end);
        }
        Ok(point)
    }

    /// Runs the trials of the shard. The threads take them in the order of their numbers, so all
    /// those before the end of the `tally` are run, and a few more may be.
    fn count(&self, trials: &Trials, tally: Option<&Tally>) -> Result<Counts> {
        let Plan { shard, trials: planned, .. } = self.plan;
        let earlier = shard.trials(planned).saturating_mul(self.finished as u64);
        let total = shard.trials(planned).saturating_mul(self.points() as u64);
        let next_place = AtomicU64::new(0);
        let has_erred = AtomicBool::new(false);
        let work = |_| {
            let mut counts = Counts::default();
            loop {
                self.watch.check()?;
                let place = next_place.fetch_add(1, Ordering::Relaxed);
                let number = shard.trial(place);
                if number >= tally.map_or(planned, Tally::end) || has_erred.load(Ordering::Relaxed)
                {
                    return Ok(counts);
                }
                let outcome =
                    trials(number).inspect_err(|_| has_erred.store(true, Ordering::Relaxed))?;
                counts = counts.plus(Counts::of(outcome, 1));
                if let Some(tally) = tally {
                    tally.report(number, outcome);
                }
                self.watch.report(earlier.saturating_add(place + 1), total);
            }
        };
        let threads = (0..rayon::current_num_threads()).into_par_iter().with_max_len(1);
        threads.map(work).try_reduce(Counts::default, |a, b| Ok(a.plus(b)))
    }
}

impl Iterator for Simulation {
    type Item = Result<Point>;

    fn next(&mut self) -> Option<Self::Item> {
        // The decoders run fastest, and the erasures slowest.
        let channel = self.finished / self.receivers.len();
        let receiver = &self.receivers[self.finished % self.receivers.len()];
        let level = self.levels[channel % self.levels.len()];
        let erasures = *self.erasures.get(channel / self.levels.len())?;
        let point = self.run(erasures, level, receiver);
        self.finished = if point.is_ok() { self.finished + 1 } else { self.points() };
        Some(point)
    }
}

impl Plan {
    fn check(&self) -> Result<()> {
        const TOO_MANY: u64 = MOST_FAILURES + 1;
        let problem = if !(1..=MOST_TRIALS).contains(&self.trials) {
            format!("the trials must be from 1 to 2^48 − 1, not {}", self.trials)
        } else if self.shard.count() > self.trials {
            format!("{} trials cannot fill {} shards", self.trials, self.shard.count())
        } else if let Some(limit @ (0 | TOO_MANY..)) = self.failures {
            format!("the failures must be from 1 to {MOST_FAILURES}, not {limit}")
        } else if self.noise == Noise::Gaussian && self.radius.is_some() {
            "--ebn0 asks for the likeliest codeword, so it takes no --radius".to_owned()
        } else if self.decoders.is_empty() {
            "a simulation needs a decoder".to_owned()
        } else if self.levels.is_none() && !self.noise.is_counted() {
            format!("the channel `{}` needs its levels", self.noise)
        } else {
            return Ok(());
        };
        Err(Error::request(problem))
    }
}

fn default_levels(receiver: &Receiver, erasures: usize) -> Result<Sweep> {
    match receiver.guaranteed_radius(erasures) {
        Some(radius) => Sweep::new([radius as f64]),
        None => Err(Error::request("this decoder guarantees no radius here; give --errors")),
    }
}
