//! Sparse polynomials in several variables.

mod hasse;
mod linear_factors;
mod monomial;
mod order;
mod polynomial;

pub use monomial::Monomial;
pub use order::{Order, Weights};
pub use polynomial::Polynomial;
