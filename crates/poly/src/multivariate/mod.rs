//! Sparse polynomials in several variables.

mod division;
mod hasse;
mod linear_factors;
mod monomial;
mod order;
mod parse;
mod polynomial;
mod tokens;

pub use monomial::Monomial;
pub use order::{Order, Weights};
pub use polynomial::Polynomial;
