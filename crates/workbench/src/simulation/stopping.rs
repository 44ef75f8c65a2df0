//! Stopping a point at a given number of failures, with the same result on any threads and shards.
//!
//! The result is defined by the numbers of the trials, and not by the order in which they end: it
//! counts the trials from 0 up to the one that is the last failure allowed. Threads may run past that
//! one, and what they find there is dropped.
//!
//! A shard cannot know where the whole run ends. So it goes on until it has more failures than are
//! likely to fall to it, and lists them. Merging sorts the lists together, and cuts them at the same
//! trial.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use listdec::Outcome;

use super::counts::{Counts, OUTCOMES};
use crate::error::{Error, Result};

/// The failures are held in memory. This many give a rate to within 0.2 %.
pub(super) const MOST_FAILURES: u64 = 1_000_000;
/// The chance that some shard stops before the whole run would. The merged point then has fewer
/// failures than were asked for, and is as sound as any other.
const RISK: f64 = 1e-6;

/// A trial that was no success.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Failure {
    pub(super) trial: u64,
    pub(super) outcome: Outcome,
}

/// Writes `17:wrong`.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = OUTCOMES.iter().find(|&&(outcome, _)| outcome == self.outcome);
        write!(f, "{}:{}", self.trial, entry.map_or("", |&(_, name)| name))
    }
}

impl FromStr for Failure {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (trial, name) = text.split_once(':').unwrap_or_default();
        let entry = OUTCOMES.iter().find(|&&(_, known)| known == name);
        match (trial.parse(), entry) {
            (Ok(trial), Some(&(outcome, _))) if outcome != Outcome::Success => {
                Ok(Self { trial, outcome })
            }
            _ => Err(Error::notation(text, "is not a failed trial like `17:wrong`")),
        }
    }
}

/// The failures in a text like `17:wrong 40:empty`.
pub(super) fn parse_failures(text: &str) -> Result<Vec<Failure>> {
    // One more than any point has is enough for the point to be refused.
    text.split_ascii_whitespace().take(MOST_FAILURES as usize + 1).map(str::parse).collect()
}

/// The counts of some `trials`, of which these failed.
pub(super) fn counts_with(trials: u64, failures: &[Failure]) -> Counts {
    let mut counts = Counts::of(Outcome::Success, trials.saturating_sub(failures.len() as u64));
    for failure in failures {
        counts = counts.plus(Counts::of(failure.outcome, 1));
    }
    counts
}

/// The failures at which one of several `shards` stops, when the whole run stops at `limit`.
///
/// Each of the first F failures falls to a given one of N shards with the chance 1/N. By Chernoff's
/// bound at least a·F of them do so with a chance of at most e^(−F·D), where D is the
/// Kullback-Leibler divergence of a from 1/N.
pub(super) fn quota(limit: u64, shards: u64) -> u64 {
    let fair = 1.0 / shards as f64;
    let is_enough = |quota: &u64| {
        let share = *quota as f64 / limit as f64;
        let rest = 1.0 - share;
        let divergence = share * libm::log(share / fair) + rest * libm::log(rest / (1.0 - fair));
        shards as f64 * libm::exp(-(limit as f64) * divergence) <= RISK
    };
    (limit.div_ceil(shards)..limit).find(is_enough).unwrap_or(limit)
}

/// The earliest failures that threads have reported, in whatever order.
pub(super) struct Tally {
    quota: usize,
    failures: Mutex<BTreeMap<u64, Outcome>>,
    /// No trial from this number on is needed. It only falls, and only once the quota is met.
    end: AtomicU64,
}

impl Tally {
    /// A tally that ends after `quota` failures, or else with the `planned` trials.
    pub(super) fn new(quota: u64, planned: u64) -> Self {
        Self { quota: quota as usize, failures: Mutex::default(), end: AtomicU64::new(planned) }
    }

    pub(super) fn end(&self) -> u64 {
        self.end.load(Ordering::Relaxed)
    }

    pub(super) fn report(&self, trial: u64, outcome: Outcome) {
        if outcome == Outcome::Success {
            return;
        }
        let mut failures = self.failures.lock().expect("no panic under the lock");
        failures.insert(trial, outcome);
        if failures.len() > self.quota {
            failures.pop_last();
        }
        if failures.len() == self.quota
            && let Some((&last, _)) = failures.last_key_value()
        {
            self.end.store(last + 1, Ordering::Relaxed);
        }
    }

    /// The failures before the end, by their numbers.
    pub(super) fn into_failures(self) -> Vec<Failure> {
        let failures = self.failures.into_inner().expect("no panic under the lock");
        failures.into_iter().map(|(trial, outcome)| Failure { trial, outcome }).collect()
    }
}
