//! How many trials had each outcome, and the rates that follow.

use listdec::Outcome;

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
    /// The counts of some `trials` that all had this outcome.
    pub(super) fn of(outcome: Outcome, trials: u64) -> Self {
        Self(OUTCOMES.map(|(kind, _)| if kind == outcome { trials } else { 0 }))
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

    /// The trials that were no success.
    pub fn failures(self) -> u64 {
        self.trials() - self.get(Outcome::Success)
    }

    /// The share of an outcome.
    pub fn share(self, outcome: Outcome) -> Share {
        Share::wilson(self.get(outcome), self.trials())
    }

    /// The share of the [failures](Self::failures).
    pub fn word_error_rate(self) -> Share {
        Share::wilson(self.failures(), self.trials())
    }
}

impl Share {
    /// The interval holds the rates p with |rate − p| ≤ z·√(p(1 − p)/n).
    fn wilson(hits: u64, trials: u64) -> Self {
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
