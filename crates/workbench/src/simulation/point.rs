//! One point of a simulation: what was tried, and how the trials ended.

use std::fmt;
use std::str::FromStr;

use avcodes::Channel;
use itertools::Itertools;
use listdec::Outcome;

use crate::error::{Error, Result};
use crate::settings::named;

/// The outcomes of a trial, with their names in CSV and JSON.
pub const OUTCOMES: [(Outcome, &str); 5] = [
    (Outcome::Success, "success"),
    (Outcome::Ambiguous, "ambiguous"),
    (Outcome::Wrong, "wrong"),
    (Outcome::Empty, "empty"),
    (Outcome::OutOfReach, "out_of_reach"),
];
/// The normal quantile for two-sided 95 % confidence.
const QUANTILE: f64 = 1.959_964;
/// No word has more positions.
const MOST_POSITIONS: f64 = (1u64 << 32) as f64;
/// A longer label is cut short in tables and plots.
const LONGEST_LABEL: usize = 200;

/// A kind of channel, whose strength is its *level*.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Noise {
    /// Exactly that many errors, scattered.
    #[default]
    Errors,
    /// That many errors in a row.
    Burst,
    /// The q-ary symmetric channel with that chance of an error.
    Probability,
}

impl Noise {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Errors, Self::Burst, Self::Probability];

    /// The name in flags and in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Errors => "errors",
            Self::Burst => "burst",
            Self::Probability => "probability",
        }
    }

    /// The channel at this level.
    pub fn channel(self, level: f64) -> Result<Channel> {
        Ok(match self {
            Self::Errors => Channel::errors(count(level)?),
            Self::Burst => Channel::burst(count(level)?),
            Self::Probability => Channel::symmetric(level)?,
        })
    }

    /// Refuses a level that this kind of channel cannot have.
    pub(super) fn check(self, level: f64) -> Result<()> {
        match self {
            Self::Errors | Self::Burst => count(level).map(drop),
            Self::Probability if (0.0..=1.0).contains(&level) => Ok(()),
            Self::Probability => Err(Error::request(format!("{level:?} is not between 0 and 1"))),
        }
    }

    /// Whether the level is a number of errors.
    pub(super) fn is_counted(self) -> bool {
        matches!(self, Self::Errors | Self::Burst)
    }
}

/// A number of positions.
pub(super) fn count(value: f64) -> Result<usize> {
    if value.fract() != 0.0 || !(0.0..=MOST_POSITIONS).contains(&value) {
        return Err(Error::request(format!("{value:?} is not a whole number from 0 to 2^32")));
    }
    Ok(value as usize)
}

impl fmt::Display for Noise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Noise {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        named(name, Self::ALL, "channels")
    }
}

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
    /// `None` where it is each word's number of errors, and that varies.
    pub radius: Option<usize>,
    /// The seed of the run.
    pub seed: u64,
    /// The trials of all shards together.
    pub planned_trials: u64,
    /// The number of shards.
    pub shard_count: u64,
}

impl Experiment {
    /// The code, the seed and the settings, as a heading for people.
    pub fn title(&self) -> String {
        let parts = [label(&self.code), format!("seed {}", self.seed), self.settings_label()];
        parts.iter().filter(|part| !part.is_empty()).join(", ")
    }

    /// The decoder's name, fit to be shown whatever a file has given for it.
    pub fn decoder_label(&self) -> String {
        label(&self.decoder)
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

/// How many trials had each outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts(pub(super) [u64; OUTCOMES.len()]);

/// The share of some trials among all, with Wilson's 95 % interval for it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Share {
    /// The share that was seen.
    pub rate: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

impl Counts {
    pub(super) fn of(outcome: Outcome) -> Self {
        Self(OUTCOMES.map(|(kind, _)| u64::from(kind == outcome)))
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i].saturating_add(other.0[i])))
    }

    /// The trials with this outcome.
    pub fn get(self, outcome: Outcome) -> u64 {
        OUTCOMES.iter().position(|&(kind, _)| kind == outcome).map_or(0, |i| self.0[i])
    }

    /// All trials.
    pub fn trials(self) -> u64 {
        self.0.into_iter().fold(0, u64::saturating_add)
    }

    /// The share of an outcome.
    pub fn share(self, outcome: Outcome) -> Share {
        Share::wilson(self.get(outcome), self.trials())
    }
}

impl Share {
    /// The interval holds the rates p with |rate − p| ≤ z·√(p(1 − p)/n).
    pub(super) fn wilson(hits: u64, trials: u64) -> Self {
        let n = trials.max(1) as f64;
        let z = QUANTILE;
        let rate = hits as f64 / n;
        let centre = rate + z * z / (2.0 * n);
        let spread = z * (rate * (1.0 - rate) / n + z * z / (4.0 * n * n)).sqrt();
        let scale = 1.0 + z * z / n;
        // At the ends, rounding would leave a sliver between the rate and its interval.
        let low = if hits == 0 { 0.0 } else { (centre - spread) / scale };
        let high = if rate == 1.0 { 1.0 } else { (centre + spread) / scale };
        Self { rate, low, high }
    }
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
}

impl Point {
    /// Whether some shards are known to be missing, so that it has fewer trials than planned.
    pub fn lacks_shards(&self) -> bool {
        !self.shards.is_empty() && (self.shards.len() as u64) < self.experiment.shard_count
    }

    /// Refuses what no simulation gives, and sorts the shards.
    pub(super) fn checked(mut self) -> Result<Self> {
        let Experiment { noise, level, shard_count, .. } = self.experiment;
        noise.check(level).map_err(|error| Error::input(format!("the level {error}")))?;
        self.shards.sort_unstable();
        let is_known = |shard: &u64| (1..=shard_count).contains(shard);
        if !self.shards.iter().all(is_known)
            || self.shards.windows(2).any(|pair| pair[0] == pair[1])
        {
            return Err(Error::input(format!(
                "the shards must be distinct, from 1 to {shard_count}"
            )));
        }
        Ok(self)
    }
}
