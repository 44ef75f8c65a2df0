//! The values that a simulation runs through, and its division into shards.

use std::collections::HashSet;
use std::str::FromStr;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::error::{Error, Result};
use crate::notation::rational;

/// The most trials of one point.
pub(super) const MOST_TRIALS: u64 = (1 << 48) - 1;
const MOST_VALUES: usize = 10_000;
/// The values that are stepped through, repeated ones included.
const MOST_STEPS: usize = 10 * MOST_VALUES;
/// The most characters of a value. Exact steps in longer ones would be slow, and a float drops them.
const LONGEST_NUMBER: usize = 400;

/// Distinct finite values, at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep(Vec<f64>);

impl Sweep {
    /// These values in their order. One that is given twice counts once.
    pub fn new(values: impl IntoIterator<Item = f64>) -> Result<Self> {
        let mut seen = HashSet::new();
        let mut distinct = Vec::new();
        for (steps, value) in values.into_iter().enumerate() {
            if !value.is_finite() {
                return Err(Error::request(format!("a sweep cannot have the value {value}")));
            }
            // The bits of a level seed its trials, so there must be only one zero.
            let value = if value == 0.0 { 0.0 } else { value };
            if seen.insert(value.to_bits()) {
                distinct.push(value);
            }
            if distinct.len() > MOST_VALUES || steps > MOST_STEPS {
                let problem = format!("the sweep is past the limit of {MOST_VALUES} values");
                return Err(Error::request(problem));
            }
        }
        if distinct.is_empty() {
            return Err(Error::request("a sweep needs a value"));
        }
        Ok(Self(distinct))
    }

    /// A value, a list `10,20,40`, or `FIRST..LAST:STEP` with both ends included. The steps are taken
    /// exactly, so that `0.1..0.3:0.1` ends at 0.3.
    pub fn parse(text: &str) -> Result<Self> {
        // Each range has a value, so any further ones are past the limit.
        let parts = text.split(',').take(MOST_STEPS + 2);
        let ranges: Vec<Range> = parts.map(Range::parse).collect::<Result<_>>()?;
        Self::new(ranges.iter().flat_map(Range::values))
    }

    /// The values.
    pub fn values(&self) -> &[f64] {
        &self.0
    }

    pub(super) fn largest(&self) -> f64 {
        self.0.iter().copied().fold(f64::NEG_INFINITY, f64::max)
    }
}

struct Range {
    first: BigRational,
    last: BigRational,
    step: BigRational,
}

impl Range {
    fn parse(text: &str) -> Result<Self> {
        let (first, rest) = text.split_once("..").unwrap_or((text, text));
        let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
        let first = number(first)?;
        let last = number(last.trim_start_matches('='))?;
        let step = number(step)?;
        if first > last || !step.is_positive() {
            return Err(Error::notation(text, "must run upwards, in steps above 0"));
        }
        if first != last && !rest.contains(':') && !(first.is_integer() && last.is_integer()) {
            return Err(Error::notation(text, "needs a step, as in 0.1..0.5:0.05"));
        }
        Ok(Self { first, last, step })
    }

    fn values(&self) -> impl Iterator<Item = f64> {
        std::iter::successors(Some(self.first.clone()), |value| Some(value + &self.step))
            .take_while(|value| *value <= self.last)
            .map(|value| value.to_f64().unwrap_or(f64::INFINITY))
    }
}

fn number(text: &str) -> Result<BigRational> {
    let value = rational(text)?;
    let digits = (value.numer().bits() + value.denom().bits()) as usize / 3;
    if digits > LONGEST_NUMBER {
        return Err(Error::notation(text, "has more digits than a sweep can use"));
    }
    Ok(value)
}

/// Part `number` of `count`: every `count`-th piece of work, from the one with this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// Job arrays count from 0 or from 1, so shard 0 is another name for the last.
    pub fn new(number: u64, count: u64) -> Result<Self> {
        if count == 0 || number > count {
            return Err(malformed_shard());
        }
        Ok(Self { number: if number == 0 { count } else { number }, count })
    }

    /// Which part this is, from 1.
    pub fn number(self) -> u64 {
        self.number
    }

    /// How many parts there are.
    pub fn count(self) -> u64 {
        self.count
    }

    /// How many of all `trials` are this shard's.
    pub(super) fn trials(self, trials: u64) -> u64 {
        (trials + 1).saturating_sub(self.number).div_ceil(self.count)
    }

    /// The number among all trials of this shard's trial at `place`.
    pub(super) fn trial(self, place: u64) -> u64 {
        place * self.count + self.number - 1
    }
}

/// The whole.
impl Default for Shard {
    fn default() -> Self {
        Self { number: 1, count: 1 }
    }
}

/// Reads `2/4`.
impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
            Some((Ok(number), Ok(count))) => Self::new(number, count),
            _ => Err(malformed_shard()),
        }
    }
}

fn malformed_shard() -> Error {
    Error::request("a shard is I/N, with I from 1 to N or from 0 to N-1")
}
