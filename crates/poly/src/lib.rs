//! Polynomials.

mod monomial;

pub use monomial::Monomial;
