//! Dense polynomials in one variable.
//!
//! The algorithms are methods of [`Ring`](product::Ring), on slices of coefficients, and each rests
//! on those above it:
//!
//! | module | gives |
//! |---|---|
//! | [`product`] | products, by transforms |
//! | [`division`] | quotients of polynomials and of power series, by Newton's iteration |
//! | [`gcd`] | Euclid's algorithm and the half-gcd |
//! | [`recurrence`] | the shortest recurrence of a sequence, by Berlekamp-Massey |
//! | [`tree`] | evaluation and interpolation at any points |
//! | [`matrix`] | matrices of polynomials |
//! | [`roots`] | roots in the field |
//! | [`lifting`] | roots Z = F(X) of Q(X, Z) |
//! | [`dense`] | the polynomial as a value, with operators |

mod coefficients;
mod dense;
pub(crate) mod division;
pub(crate) mod gcd;
pub(crate) mod lifting;
pub(crate) mod matrix;
pub(crate) mod product;
pub(crate) mod recurrence;
mod roots;
pub(crate) mod tree;

pub use dense::Univariate;
