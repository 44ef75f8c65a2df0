//! How numbers, lists and polynomials are written in keys and settings.
//!
//! Every reader here is exact, and bounds its result before it builds it.

mod lists;
mod modulus;
mod monomials;
mod numbers;

pub use lists::{MOST_AXES, list};
pub(crate) use lists::{labels, rows};
pub(crate) use modulus::{polynomial, show_polynomial};
pub(crate) use monomials::Exponents;
pub(crate) use numbers::{is_first_notation, plain_decimal};
pub use numbers::{natural, rational, small};

#[cfg(test)]
mod tests;
