//! What can go wrong in building a field or an element.

use num_bigint::BigUint;

/// An invalid field, element or linear system.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Error {
    #[error("there is no field with {order} elements: the order must be a prime power")]
    NotPrimePower { order: u64 },
    #[error(
        "a field of order {order} is not supported: the limits are 2^64 for primes and 2^32 for their powers"
    )]
    OrderTooLarge { order: BigUint },
    #[error("the elements of GF({order}) do not fit {bits} bits; use a wider element type")]
    ElementTooNarrow { order: u64, bits: u32 },
    #[error(
        "the modulus {modulus} must be monic of degree {degree}, with coefficients below {characteristic}"
    )]
    ModulusShape { modulus: String, degree: u32, characteristic: u64 },
    #[error("the modulus {modulus} is not irreducible over GF({characteristic})")]
    ReducibleModulus { modulus: String, characteristic: u64 },
    #[error("{label} is not an element of GF({order}): labels run from 0 to {}", order - 1u8)]
    NotAnElement { label: BigUint, order: BigUint },
    #[error("an extension must have a degree from 1 to 32, not {degree}")]
    ExtensionDegree { degree: u32 },
    #[error("the system has {rows} equations but {values} right-hand sides")]
    SystemShape { rows: usize, values: usize },
    #[error("row {row} of the matrix has {found} entries, but the first has {expected}")]
    RowLength { row: usize, expected: usize, found: usize },
}
