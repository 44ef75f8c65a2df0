//! One point of a simulation: what was tried, and how the trials ended.

use anyhow::Result;
use avcodes::Channel;
use listdec::Outcome;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The outcomes in the order of [`Counts`], by their names in CSV and JSON.
pub(super) const OUTCOMES: [&str; 5] = ["success", "ambiguous", "wrong", "empty", "out_of_reach"];
/// The normal quantile for two-sided 95 % confidence.
const QUANTILE: f64 = 1.959_964;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Noise {
    Errors,
    Burst,
    Probability,
}

impl Noise {
    pub(super) fn channel(self, level: f64) -> Result<Channel> {
        Ok(match self {
            Self::Errors => Channel::errors(level as usize),
            Self::Burst => Channel::burst(level as usize),
            Self::Probability => Channel::symmetric(level)?,
        })
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Errors => "errors",
            Self::Burst => "burst",
            Self::Probability => "probability",
        }
    }
}

/// All that the shards of one point have in common.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Experiment {
    pub(super) code: String,
    pub(super) code_file: String,
    pub(super) decoder: String,
    pub(super) settings: String,
    pub(super) noise: Noise,
    pub(super) level: f64,
    pub(super) erasures: usize,
    /// `None` where it is each word's number of errors, and that varies.
    pub(super) radius: Option<usize>,
    pub(super) seed: u64,
    pub(super) planned_trials: u64,
    pub(super) shard_count: u64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts(pub(super) [u64; 5]);

impl Counts {
    pub(super) fn of(outcome: Outcome) -> Self {
        use Outcome::{Ambiguous, Empty, OutOfReach, Success, Wrong};
        Self([Success, Ambiguous, Wrong, Empty, OutOfReach].map(|kind| u64::from(kind == outcome)))
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i].saturating_add(other.0[i])))
    }

    pub(super) fn trials(self) -> u64 {
        self.0.into_iter().fold(0, u64::saturating_add)
    }

    /// The share of an outcome, and Wilson's 95 % interval for it.
    pub(super) fn share(self, outcome: usize) -> (f64, [f64; 2]) {
        let (n, z) = (self.trials().max(1) as f64, QUANTILE);
        let share = self.0[outcome] as f64 / n;
        let spread = z * (share * (1.0 - share) / n + z * z / (4.0 * n * n)).sqrt();
        let end = |offset: f64| (share + z * z / (2.0 * n) + offset) / (1.0 + z * z / n);
        let low = if self.0[outcome] == 0 { 0.0 } else { end(-spread) };
        (share, [low, if share == 1.0 { 1.0 } else { end(spread) }])
    }
}

pub(super) struct Point {
    pub(super) experiment: Experiment,
    /// The shards that are counted, ascending.
    pub(super) shards: Vec<u64>,
    pub(super) counts: Counts,
}

impl Point {
    pub(super) fn to_json(&self) -> Value {
        let mut value = json!(self.experiment);
        value["shards"] = json!(self.shards);
        value["trials"] = json!(self.counts.trials());
        for (i, name) in OUTCOMES.into_iter().enumerate() {
            value[name] = json!(self.counts.0[i]);
            value[format!("{name}_interval")] = json!(self.counts.share(i).1);
        }
        value
    }

    pub(super) fn from_json(line: &str) -> Result<Self> {
        let value: Value = serde_json::from_str(line)?;
        let (experiment, mut counts) = (Experiment::deserialize(&value)?, Counts::default());
        for (count, name) in counts.0.iter_mut().zip(OUTCOMES) {
            *count = u64::deserialize(&value[name])?;
        }
        Ok(Self { experiment, shards: Vec::deserialize(&value["shards"])?, counts })
    }
}
