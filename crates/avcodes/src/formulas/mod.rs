//! Geil and Thomsen's closed formulas for weighted Reed-Muller codes, in exact arithmetic.
//!
//! [`MonomialSet::parameters`](crate::MonomialSet::parameters) counts any code. The formulas here
//! count nothing, and show how the parameters depend on the grid. Each one refuses a code outside
//! its [`Hypothesis`].
//!
//! ```
//! use avcodes::formulas::{Optimal, Region};
//!
//! // At length 1024 and distance 128, the grid 128×8 beats both 32×32 and 64×16.
//! let code = Optimal::new([128, 8], 112)?;
//! assert_eq!(code.region(), Region::I);
//! assert_eq!(code.parameters()?.to_string(), "[1024, 456, 128]");
//! assert_eq!(code.reed_muller_dimension()?.to_string(), "435");
//! assert_eq!(Optimal::new([64, 16], 56)?.gain(&code)?, 21.into());
//! # Ok::<(), avcodes::Error>(())
//! ```

mod distance;
mod optimal;

use num_bigint::BigInt;
use num_rational::BigRational;

pub use distance::{Distance, distance};
pub use optimal::{Optimal, Region};

/// A hypothesis of a formula that the given code does not meet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Hypothesis {
    #[error(
        "no distance formula covers the weights {weights} on {sizes:?}: from long axes to short \
         ones, weight times size must not fall, or else the weight must not rise"
    )]
    OrderedWeights { sizes: Vec<usize>, weights: crate::Weights },
    #[error("the degree {degree} is past {largest}, which already gives the full space")]
    DegreeOnGrid { degree: u64, largest: u64 },
    #[error("in region I this formula needs {divisor} to divide {multiple}")]
    Divisible { divisor: u64, multiple: u64 },
    #[error("the radius estimate is for region I, and the degree {degree} is in region {region}")]
    FirstRegion { degree: u64, region: Region },
    #[error("the length {length} is no square, so no square grid compares with it")]
    SquareLength { length: u64 },
    #[error("the grid {other:?} is not a narrower one of the same length as {sizes:?}")]
    Narrower { sizes: [usize; 2], other: [usize; 2] },
    #[error("below region III the comparison needs s1 ≥ 2·s2, which fails on {sizes:?}")]
    Oblong { sizes: [usize; 2] },
    #[error("the narrower code has the distance {other}, which is more than {distance}")]
    NoLargerDistance { distance: u64, other: u64 },
}

fn rational(whole: impl Into<BigInt>) -> BigRational {
    whole.into().into()
}
