//! What can go wrong with codes and their words.

use num_bigint::BigUint;
use num_rational::BigRational;

use crate::hypothesis::Hypothesis;

/// An invalid code, message, word or channel.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Error {
    #[error("the sizes {sizes:?} are no grid: it needs 1 to 1024 axes of 1 to 2^32 − 1 points")]
    Sizes { sizes: Vec<usize> },
    #[error("the monomials are for a grid of sizes {monomials:?}, but the grid has {grid:?}")]
    OtherGrid { monomials: Vec<usize>, grid: Vec<usize> },
    #[error("the grid has {expected} variables, but there are {found} weights")]
    WeightCount { expected: usize, found: usize },
    #[error("the grid has {expected} variables, but a monomial has {found} exponents")]
    ExponentCount { expected: usize, found: usize },
    #[error("the grid has {expected} axes, but there are {found} kinds of axes")]
    AxisCount { expected: usize, found: usize },
    #[error("the exponent {exponent} of X{} is outside the grid: it must be below {size}", .variable + 1)]
    ExponentOutside { exponent: u32, variable: usize, size: usize },
    #[error("the degree {degree} is negative")]
    NegativeDegree { degree: BigRational },
    #[error("optimal weights are known for up to 2 variables, not {variables}; give the weights")]
    NoOptimalWeights { variables: usize },
    #[error("a Reed-Solomon code of length {length} cannot have dimension {dimension}")]
    DimensionPastLength { dimension: usize, length: usize },
    #[error(
        "a cyclic Reed-Solomon code over {field} with the root step {root_step} has a length from 1 \
         to {order}, not {length}"
    )]
    CyclicLength { length: usize, order: BigUint, root_step: i64, field: String },
    #[error(
        "the element {label} is not primitive in {field}; name a primitive element{}",
        .least.as_ref().map(|least| format!(", such as {least}")).unwrap_or_default()
    )]
    NotPrimitive { label: BigUint, field: String, least: Option<BigUint> },
    #[error("the dual basis of CCSDS is for GF(256) with the modulus 0x187, not for {field}")]
    NoDualBasis { field: String },
    #[error("a code of length {expected} needs as many multipliers, not {found}")]
    MultiplierCount { expected: usize, found: usize },
    #[error("the multiplier at position {position} is 0, and none may be")]
    ZeroMultiplier { position: usize },
    #[error("only a Reed-Solomon code can be shortened, and the {code} is not known to be one")]
    NotShortenable { code: String },
    #[error("a [{length}, {dimension}] code cannot be shortened by {dropped} symbols")]
    ShortenedPastMessage { dropped: usize, length: usize, dimension: usize },
    #[error("no grid over GF({order}) has {length} points; the next length that has one is {next}")]
    NoGrid { order: u64, length: u64, next: u64 },
    #[error(
        "no design has length {length} and reaches {goal} over GF({order}): the length must be \
         from 2 to 2^32 − 1, and the distance or dimension from 1 to the length"
    )]
    DesignRange { order: u64, length: u64, goal: u64 },
    #[error("a message of this code has {expected} symbols, not {found}")]
    MessageLength { expected: usize, found: usize },
    #[error("a word of this code has {expected} symbols, not {found}")]
    WordLength { expected: usize, found: usize },
    #[error("the symbol {value} at index {index} is not an element of {field}")]
    Symbol { value: String, index: usize, field: String },
    #[error("a word of length {length} has no position {position}")]
    Position { position: usize, length: usize },
    #[error("position {position} is erased, and only a decoder can fill it")]
    Erased { position: usize },
    #[error("the word is not a codeword")]
    NotACodeword,
    #[error("the polynomial's monomial {monomial} is not one of the code's")]
    ForeignMonomial { monomial: poly::Monomial },
    #[error("a message of a dual code lists syndromes, and stands for no polynomial")]
    DualPolynomial,
    #[error("{errors} errors and {erasures} erasures do not fit a word of length {length}")]
    ChannelPastWord { errors: usize, erasures: usize, length: usize },
    #[error("the probability {probability} is not between 0 and 1")]
    Probability { probability: f64 },
    #[error("Eb/N0 of {decibels:?} dB is not between -{most} and {most}")]
    Decibels { decibels: f64, most: f64 },
    #[error("Eb/N0 needs a rate above 0 and at most 1; this one is {rate:?}")]
    Rate { rate: f64 },
    #[error("the Gaussian channel carries bits, but the field is {field}")]
    GaussianField { field: String },
    #[error(transparent)]
    Hypothesis(#[from] Hypothesis),
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Poly(#[from] poly::Error),
    #[error(transparent)]
    Limit(#[from] gf::LimitError),
}
