//! Running the trials.

use std::sync::atomic::{AtomicU64, Ordering};

use avcodes::Channel;
use gf::Watch;
use itertools::Itertools;
use listdec::Method;
use rayon::prelude::*;

use super::point::{Counts, Experiment, Noise, Point, count};
use super::sweep::{Shard, Sweep};
use crate::code::Code;
use crate::decoder::Decoder;
use crate::error::{Error, Result};
use crate::random::generator;
use crate::settings::Settings;
use crate::symbols::Symbols;
use crate::width::dispatch;

const MOST_TRIALS: u64 = (1 << 48) - 1;

/// What to simulate. There is a point for each number of erasures, each level and each decoder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The decoders, which all get the same words. The default is `auto`.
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
            seed: 0,
            shard: Shard::default(),
        }
    }
}

/// A prepared simulation. As an iterator it runs one point at a time, on all cores.
#[derive(Debug)]
pub struct Simulation {
    plan: Plan,
    decoders: Vec<Decoder>,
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
        let prepare = |&method: &Method| Decoder::new(code, method, &quiet);
        let decoders: Vec<_> = plan.decoders.iter().unique().map(prepare).try_collect()?;

        let erasures = plan.erasures.as_ref().map_or(&[0.0][..], Sweep::values);
        let erasures: Vec<usize> = erasures
            .iter()
            .map(|&value| count(value).map_err(|error| error.in_key("erasures")))
            .try_collect()?;
        let most_erasures = erasures.iter().copied().max().unwrap_or(0);
        let levels = match &plan.levels {
            Some(levels) => levels.clone(),
            None => default_levels(&decoders[0], most_erasures)?,
        };
        for &level in levels.values() {
            plan.noise.check(level).map_err(|error| error.in_key(plan.noise.name()))?;
        }
        let worst = plan.noise.channel(levels.largest())?.with_erasures(most_erasures);
        code.transmit(&worst, &Symbols::from(vec![0u8; code.length()]), 0, 0)?;

        Ok(Self {
            plan: plan.clone(),
            decoders,
            levels: levels.values().to_vec(),
            erasures,
            settings: settings.to_flags(),
            watch: settings.watch.clone(),
            finished: 0,
        })
    }

    fn points(&self) -> usize {
        self.erasures.len() * self.levels.len() * self.decoders.len()
    }

    fn run(&self, erasures: usize, level: f64, decoder: &Decoder) -> Result<Point> {
        let plan = &self.plan;
        let errors = plan.noise.is_counted().then_some(level as usize);
        let experiment = Experiment {
            code: decoder.code().to_string(),
            code_file: decoder.code().spec().to_toml(),
            decoder: decoder.method().to_string(),
            settings: self.settings.clone(),
            noise: plan.noise,
            level,
            erasures,
            radius: plan.radius.or(errors),
            seed: plan.seed,
            planned_trials: plan.trials,
            shard_count: plan.shard.count(),
        };
        let channel = plan.noise.channel(level)?.with_erasures(erasures);
        let counts = self.count(decoder, &channel, &experiment)?;
        Ok(Point { experiment, shards: vec![plan.shard.number()], counts })
    }

    fn count(
        &self,
        decoder: &Decoder,
        channel: &Channel,
        experiment: &Experiment,
    ) -> Result<Counts> {
        let Experiment { seed, level, erasures, radius, .. } = *experiment;
        let trials = self.plan.shard.trials(self.plan.trials);
        let total = trials.saturating_mul(self.points() as u64);
        let done = AtomicU64::new(trials.saturating_mul(self.finished as u64));
        let trial = |place: u64| {
            self.watch.check()?;
            let number = self.plan.shard.trial(place);
            let rng = &mut generator([seed, number, level.to_bits(), erasures as u64]);
            let outcome =
                dispatch!(decoder.typed(), |decoder| decoder.trial(channel, radius, rng))?;
            self.watch.report(done.fetch_add(1, Ordering::Relaxed).saturating_add(1), total);
            Ok(Counts::of(outcome))
        };
        (0..trials).into_par_iter().map(trial).try_reduce(Counts::default, |a, b| Ok(a.plus(b)))
    }
}

impl Iterator for Simulation {
    type Item = Result<Point>;

    fn next(&mut self) -> Option<Self::Item> {
        // The decoders run fastest, and the erasures slowest.
        let channel = self.finished / self.decoders.len();
        let decoder = &self.decoders[self.finished % self.decoders.len()];
        let level = self.levels[channel % self.levels.len()];
        let erasures = *self.erasures.get(channel / self.levels.len())?;
        let point = self.run(erasures, level, decoder);
        self.finished = if point.is_ok() { self.finished + 1 } else { self.points() };
        Some(point)
    }
}

impl Plan {
    fn check(&self) -> Result<()> {
        let problem = if !(1..=MOST_TRIALS).contains(&self.trials) {
            format!("the trials must be from 1 to 2^48 − 1, not {}", self.trials)
        } else if self.shard.count() > self.trials {
            format!("{} trials cannot fill {} shards", self.trials, self.shard.count())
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

fn default_levels(decoder: &Decoder, erasures: usize) -> Result<Sweep> {
    match decoder.guaranteed_radius_with_erasures(erasures) {
        Some(radius) => Sweep::new([radius as f64]),
        None => Err(Error::request("this decoder guarantees no radius here; give --errors")),
    }
}
