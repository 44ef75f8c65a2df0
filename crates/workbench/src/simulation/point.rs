//! One point of a simulation: what was tried, and how the trials ended.

use itertools::Itertools;

use super::counts::Counts;
use super::noise::Noise;
use super::stopping::{Failure, MOST_FAILURES, counts_with};
use super::sweep::MOST_TRIALS;
use crate::error::{Error, Result};

/// A longer label is cut short in tables and plots.
const LONGEST_LABEL: usize = 200;

/// All that the shards of one point have in common.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Experiment {
    /// The code, in a line.
    pub code: String,
    /// The text of the code's file.
    pub code_file: String,
    /// The decoder's name.
    pub decoder: String,
    /// The decoder's settings, as flags.
    pub settings: String,
    /// The kind of channel.
    pub noise: Noise,
    /// The strength of the channel.
    pub level: f64,
    /// The erasures in each word.
    pub erasures: usize,
    /// `None` where it is each word's number of errors, and that varies, and on the Gaussian channel.
    pub radius: Option<usize>,
    /// The seed of the run.
    pub seed: u64,
    /// The trials of all shards together.
    pub planned_trials: u64,
    /// The failures at which the point stops, if it has not run all its trials before.
    pub failure_limit: Option<u64>,
    /// The number of shards.
    pub shard_count: u64,
}

impl Experiment {
    /// The code, the seed and the settings, as a heading for people.
    pub fn title(&self) -> String {
        let seed = format!("seed {}", self.seed);
        let parts = [label(&self.code), seed, self.settings_label(), self.stopping_label()];
        parts.iter().filter(|part| !part.is_empty()).join(", ")
    }

    /// The decoder's name, fit to be shown whatever a file has given for it.
    pub fn decoder_label(&self) -> String {
        label(&self.decoder)
    }

    /// `until 100 failures`, or nothing.
    pub(super) fn stopping_label(&self) -> String {
        match self.failure_limit {
            None => String::new(),
            Some(1) => "until the first failure".to_owned(),
            Some(limit) => format!("until {limit} failures"),
        }
    }

    /// The settings in words: `multiplicity 4, max work 1e9`.
    pub(super) fn settings_label(&self) -> String {
        let in_words = |flag: &str| flag.trim().replacen("max-", "max ", 1);
        label(&self.settings.split("--").map(in_words).filter(|part| !part.is_empty()).join(", "))
    }
}

/// Text from a file, cut short and without the characters that upset a terminal or XML.
pub(super) fn label(text: &str) -> String {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.chars().take(LONGEST_LABEL).map(|c| if is_unfit(c) { '\u{fffd}' } else { c }).collect()
}

/// The result for one decoder on one channel.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// What was tried.
    pub experiment: Experiment,
    /// The shards that are counted, ascending. There are none if a file did not name them.
    pub shards: Vec<u64>,
    /// How the trials ended.
    pub counts: Counts,
    /// The failures by their numbers, if the point [lists them](Self::lists_failures).
    pub(super) failures: Vec<Failure>,
}

impl Point {
    /// Whether some shards are known to be missing, so that it has fewer trials than planned.
    pub fn lacks_shards(&self) -> bool {
        !self.shards.is_empty() && (self.shards.len() as u64) < self.experiment.shard_count
    }

    /// Whether the point where the whole run stops is yet to be found, by merging.
    pub(super) fn lists_failures(&self) -> bool {
        self.experiment.failure_limit.is_some() && self.lacks_shards()
    }

    /// Adds other shards of the same experiment. A shard that is there already is refused.
    pub(super) fn absorb(&mut self, other: Self) -> Result<()> {
        let is_known = |shard: &&u64| self.shards.binary_search(shard).is_ok();
        if let Some(shard) = other.shards.iter().find(is_known) {
            let count = self.experiment.shard_count;
            let problem = format!("shard {shard}/{count} of this point is given twice");
            return Err(Error::input(problem));
        }
        let stop = self.experiment.failure_limit.map(|limit| (limit, self.end().min(other.end())));

        let is_in_order = self.shards.last() < other.shards.first();
        self.shards.extend(other.shards);
        if !is_in_order {
            // This sort finds the two ascending runs, and only merges them.
            self.shards.sort();
        }
        self.counts = self.counts.plus(other.counts);
        self.failures.extend(other.failures);
        if let Some((limit, end)) = stop {
            self.stop(limit, end);
        }
        Ok(())
    }

    /// Counts only the trials with numbers below `end`, and none after failure number `limit`.
    pub(super) fn stop(&mut self, limit: u64, mut end: u64) {
        self.failures.sort_by_key(|failure| failure.trial);
        if let Some(last) = self.failures.get(limit as usize - 1) {
            end = end.min(last.trial + 1);
        }
        self.failures.retain(|failure| failure.trial < end);

        let rounds = end / self.experiment.shard_count;
        let started = end % self.experiment.shard_count;
        let in_last_round = self.shards.partition_point(|&shard| shard <= started);
        let trials = rounds * self.shards.len() as u64 + in_last_round as u64;
        self.counts = counts_with(trials, &self.failures);
        if !self.lists_failures() {
            self.failures = Vec::new();
        }
    }

    /// For a point with a limit on its failures: the first trial of its shards that is not counted.
    /// The shards take turns, so that each round has one trial of each.
    fn end(&self) -> u64 {
        let rounds = self.counts.trials() / self.shards.len() as u64;
        let in_last_round = self.counts.trials() % self.shards.len() as u64;
        let first = self.shards[in_last_round as usize] - 1;
        let next = rounds.saturating_mul(self.experiment.shard_count).saturating_add(first);
        next.min(self.experiment.planned_trials)
    }

    /// Refuses what no simulation gives, and sorts the shards.
    pub(super) fn checked(mut self) -> Result<Self> {
        let Experiment { noise, level, shard_count, .. } = self.experiment;
        noise.check(level).map_err(|error| Error::input(format!("in the level, {error}")))?;
        self.shards.sort_unstable();
        let is_known = |shard: &u64| (1..=shard_count).contains(shard);
        let are_distinct = self.shards.windows(2).all(|pair| pair[0] < pair[1]);
        if !self.shards.iter().all(is_known) || !are_distinct {
            let problem = format!("the shards must be distinct, from 1 to {shard_count}");
            return Err(Error::input(problem));
        }
        if !self.has_sound_failures() {
            return Err(Error::input(
                "`failure_limit` and `failed_trials` do not fit the counts and the shards",
            ));
        }
        Ok(self)
    }

    fn has_sound_failures(&self) -> bool {
        let Experiment { failure_limit, planned_trials, shard_count, .. } = self.experiment;
        let Some(limit) = failure_limit else {
            return self.failures.is_empty();
        };
        let is_in_range = (1..=MOST_FAILURES).contains(&limit) && planned_trials <= MOST_TRIALS;
        if !is_in_range || self.shards.is_empty() || self.counts.failures() > limit {
            return false;
        }
        if !self.lists_failures() {
            return self.failures.is_empty();
        }
        let is_counted = |failure: &Failure| {
            let shard = failure.trial % shard_count + 1;
            failure.trial < self.end() && self.shards.binary_search(&shard).is_ok()
        };
        self.failures.iter().all(is_counted)
            && self.failures.windows(2).all(|pair| pair[0].trial < pair[1].trial)
            && self.counts == counts_with(self.counts.trials(), &self.failures)
    }
}
