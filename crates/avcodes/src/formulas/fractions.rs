//! The formulas compute in fractions of any size.

use num_bigint::BigInt;
use num_rational::BigRational;

/// A whole number as a fraction.
pub(super) fn rational(whole: impl Into<BigInt>) -> BigRational {
    BigRational::from(whole.into())
}
