//! Why one of the [formulas](crate::formulas) may not apply.

use poly::Weights;

use crate::region::Region;

/// A hypothesis of a formula that the given code does not meet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Hypothesis {
    #[error(
        "no distance formula covers the weights {weights} on {sizes:?}: from long axes to short \
         ones, weight times size must not fall, or else the weight must not rise"
    )]
    OrderedWeights { sizes: Vec<usize>, weights: Weights },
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
