//! What can go wrong with polynomials, orders and grids.

use num_bigint::BigUint;
use num_rational::BigRational;

/// An invalid polynomial, order or grid.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Error {
    #[error("expected {expected} variables, but found {found}")]
    Variables { expected: usize, found: usize },
    #[error("there is no variable of index {index}: the {variables} variables count from 0")]
    NoSuchVariable { index: usize, variables: usize },
    #[error("expected a polynomial over {expected}, but found one over {found}")]
    Fields { expected: String, found: String },
    #[error("cannot read the polynomial at character {position}: {cause}")]
    #[non_exhaustive]
    Syntax { position: usize, cause: String },
    #[error("the value {value} at index {index} is not an element of {field}")]
    NotAnElement { value: String, index: usize, field: String },
    #[error("{variables:?} does not list each of the variables 0, 1, … once")]
    NotAPermutation { variables: Vec<usize> },
    #[error("the weight {weight} is not allowed: weights must be positive")]
    Weight { weight: BigRational },
    #[error("division by the zero polynomial")]
    DivisionByZero,
    #[error("a power series whose constant term is zero has no inverse")]
    SeriesNotInvertible,
    #[error("every value is a root of the zero polynomial")]
    ZeroPolynomial,
    #[error("an exponent passes 2^32 − 1")]
    ExponentOverflow,
    #[error("a grid needs at least one axis, and each axis at least one point")]
    EmptyGrid,
    #[error("the point {label} occurs twice on an axis")]
    RepeatedPoint { label: BigUint },
    #[error("an axis of {size} points does not fit {field}")]
    AxisPastField { size: usize, field: String },
    #[error(
        "a grid of sizes {sizes:?} is past the limit of 2^30 points, with at most 2^24 on an axis"
    )]
    GridTooLarge { sizes: Vec<usize> },
    #[error("{field} has no subgroup of {size} elements: the size must divide q − 1")]
    NoSubgroup { size: usize, field: String },
    #[error(
        "{label} is not a primitive element of {field}: its powers must be all non-zero elements"
    )]
    NotPrimitive { label: BigUint, field: String },
    #[error("no primitive element of {field} is known, so one must be given")]
    UnknownPrimitive { field: String },
    #[error("a coset must be named by a non-zero element")]
    ZeroCoset,
    #[error(
        "there is no transform of length {length}: it must be at most 2^27, with an odd part below 256"
    )]
    TransformLength { length: usize },
    #[error(
        "an additive transform needs characteristic 2 and elements of {field} that are independent over GF(2)"
    )]
    NotABinaryBasis { field: String },
    #[error("a grid of {axes} axes is past the limit of 1024")]
    TooManyAxes { axes: usize },
    #[error("expected {expected} values, one for each point, but found {found}")]
    Length { expected: usize, found: usize },
    #[error(transparent)]
    Limit(#[from] gf::LimitError),
}

impl Error {
    /// Refuses the first value that is no element of `field`.
    pub(crate) fn check_elements<F: gf::Field>(field: &F, values: &[F::Elem]) -> Result<(), Self> {
        let Some(index) = values.iter().position(|&value| !field.contains(value)) else {
            return Ok(());
        };
        let value = format!("{:?}", values[index]);
        Err(Self::NotAnElement { value, index, field: field.to_string() })
    }

    /// Refuses a polynomial over another field, or over the same order with another modulus.
    pub(crate) fn check_fields<F: gf::Field>(expected: &F, found: &F) -> Result<(), Self> {
        if expected.same_as(found) {
            return Ok(());
        }
        Err(Self::Fields { expected: format!("{expected:#}"), found: format!("{found:#}") })
    }

    pub(crate) fn check_variables(expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Variables { expected, found }) }
    }
}
