//! The values that a simulation runs through, and its division into shards.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use crate::notation::{list, rational};

const MOST_VALUES: usize = 10_000;

/// Distinct values, at least one.
#[derive(Clone, Debug)]
pub(super) struct Sweep(Vec<f64>);

impl Sweep {
    pub(super) fn counts(text: &str) -> Result<Self> {
        Self::parse(text, "a whole number from 0 up", |value| {
            value.is_integer() && !value.is_negative()
        })
    }

    pub(super) fn fractions(text: &str) -> Result<Self> {
        Self::parse(text, "between 0 and 1", |value| {
            !value.is_negative() && *value <= BigRational::one()
        })
    }

    /// The steps are taken exactly, so that 0.1..0.3:0.1 ends at 0.3.
    fn parse(text: &str, kind: &str, allowed: impl Fn(&BigRational) -> bool) -> Result<Self> {
        let values = list(text, range)?.concat().into_iter().unique().collect_vec();
        ensure!(values.len() <= MOST_VALUES, "the sweep is past the limit of {MOST_VALUES} values");
        let value = |value: &BigRational| {
            value
                .to_f64()
                .filter(|_| allowed(value))
                .with_context(|| format!("{value} is not {kind}"))
        };
        values.iter().map(value).try_collect().map(Self)
    }

    pub(super) fn values(&self) -> &[f64] {
        &self.0
    }

    pub(super) fn largest(&self) -> f64 {
        self.0.iter().copied().fold(0.0, f64::max)
    }
}

fn range(text: &str) -> Result<Vec<BigRational>> {
    let Some((first, rest)) = text.split_once("..") else { return Ok(vec![number(text)?]) };
    let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
    let (first, last, step) =
        (number(first)?, number(last.trim_start_matches('='))?, number(step)?);
    ensure!(first <= last && step.is_positive(), "`{text}` must run upwards, in steps above 0");
    ensure!(
        rest.contains(':') || (first.is_integer() && last.is_integer()),
        "`{text}` needs a step, as in 0.1..0.5:0.05"
    );
    let values = std::iter::successors(Some(first), |value| Some(value + &step));
    Ok(values.take_while(|value| *value <= last).take(MOST_VALUES + 1).collect())
}

/// A fraction, or a small probability like `1e-3`.
fn number(text: &str) -> Result<BigRational> {
    let tiny =
        text.split_once("e-").and_then(|(digits, power)| Some((digits, power.parse::<u8>().ok()?)));
    let (digits, power) = tiny.unwrap_or((text, 0));
    Ok(rational(digits)? / num_bigint::BigInt::from(10).pow(power.into()))
}

/// Every `count`-th trial, from the one with this `number`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shard {
    pub(super) number: u64,
    pub(super) count: u64,
}

impl Shard {
    /// Job arrays count from 0 or from 1, so shard 0 is another name for the last.
    pub(super) fn parse(text: &str) -> Result<Self> {
        let parts = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
        let parts = parts.filter(|&(number, count): &(u64, u64)| count > 0 && number <= count);
        let (number, count) =
            parts.context("a shard is I/N, with I from 1 to N or from 0 to N-1")?;
        Ok(Self { number: if number == 0 { count } else { number }, count })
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
