//! What can go wrong in preparing a decoder and in decoding.

use gf::{Cancelled, LimitError};

use crate::method::Method;

/// Why there is no list.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Error {
    /// The decoder cannot prove a list complete for this word and radius. The input is valid, and
    /// [`Decoder::reach`](crate::Decoder::reach) finds a radius that the word allows.
    #[error("radius {radius} is out of reach of the {method} decoder for this word{}", cause(.limit))]
    #[non_exhaustive]
    OutOfReach { method: Method, radius: usize, limit: Option<Box<LimitError>> },
    /// [`Decoder::nearest`](crate::Decoder::nearest) cannot prove any codeword the nearest. It has
    /// proved that none lies within `empty_radius`.
    #[error(
        "the nearest codeword is out of reach of the {method} decoder for this word{}{}",
        emptiness(.empty_radius),
        cause(.limit)
    )]
    #[non_exhaustive]
    NearestOutOfReach {
        method: Method,
        empty_radius: Option<usize>,
        limit: Option<Box<LimitError>>,
    },
    /// The [`Watch`](gf::Watch) was cancelled. This says nothing about the word.
    #[error("the work was cancelled")]
    Cancelled,
    #[error("the multiplicity must be at least 1")]
    ZeroMultiplicity,
    #[error("this decoder is for Reed-Solomon codes, in 1 variable; the code has {variables}")]
    NotReedSolomon { variables: usize },
    #[error("{order:?} does not list each of the variables 0 to {} once", .variables - 1)]
    Order { order: Vec<usize>, variables: usize },
    #[error("counting pure powers reproduces printed radii, but proves no list complete")]
    PurePowers,
    #[error("the subfield decoder needs {field} extended to degree {degree}, past 2^32 elements")]
    ExtensionTooLarge { field: String, degree: usize },
    #[error("a score of {score} is too low to list these candidates: it takes at least {least}")]
    ScoreTooLow { score: u64, least: u64 },
    #[error("position {position} has the same candidate twice")]
    RepeatedCandidate { position: usize },
    #[error("this decoder is for binary codes; the code is over {field}")]
    NotBinary { field: String },
    #[error("a word of this code has {expected} log-likelihood ratios, not {found}")]
    RatioCount { expected: usize, found: usize },
    #[error("the log-likelihood ratio at position {position} is not a number; 0 is an erasure")]
    NotANumber { position: usize },
    #[error(transparent)]
    Code(#[from] avcodes::Error),
    #[error(transparent)]
    Zeros(#[from] zeros::Error),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

fn emptiness(radius: &Option<usize>) -> String {
    radius.map(|radius| format!(", which has none within {radius}")).unwrap_or_default()
}

fn cause(limit: &Option<Box<LimitError>>) -> String {
    limit.as_ref().map(|limit| format!(": {limit}")).unwrap_or_default()
}
