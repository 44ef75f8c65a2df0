//! The kinds of channel, and the levels that each can have.

use std::fmt;
use std::str::FromStr;

use avcodes::GaussianChannel;

use crate::error::{Error, Result};
use crate::settings::named;

/// No word has more positions.
const MOST_POSITIONS: f64 = (1u64 << 32) as f64;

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
    /// The Gaussian channel with Eb/N0 at that many decibels. It is for binary codes, and each word
    /// is decoded to its likeliest codeword.
    Gaussian,
}

impl Noise {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Errors, Self::Burst, Self::Probability, Self::Gaussian];

    /// The name in flags and in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Errors => "errors",
            Self::Burst => "burst",
            Self::Probability => "probability",
            Self::Gaussian => "ebn0",
        }
    }

    /// Refuses a level that this kind of channel cannot have.
    pub(super) fn check(self, level: f64) -> Result<()> {
        match self {
            Self::Errors | Self::Burst => count(level).map(drop),
            Self::Probability if (0.0..=1.0).contains(&level) => Ok(()),
            Self::Probability => Err(Error::request(format!("{level:?} is not between 0 and 1"))),
            Self::Gaussian => Ok(GaussianChannel::new(level, 1.0).map(drop)?),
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
