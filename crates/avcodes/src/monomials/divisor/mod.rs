//! The best monomial to divide a listed set by.
//!
//! If X^t has no zero on the grid, then E(M, S) is E(M/X^t, S) with its columns multiplied by the
//! values of X^t. The two have the same weights, but the bounds on their distances differ. For the
//! dual, X^t need not divide every check: leaving out the others only makes the code larger. In one
//! variable that gives the BCH bound.
//!
//! Every divisor gives a valid bound. So a search that runs out of steps, which takes a large set in
//! several variables, ends with the best that it has seen.

mod closing;
mod feng_rao;
mod footprint;

pub(super) use closing::Divisors;
pub(super) use feng_rao::best_for_feng_rao;
pub(super) use footprint::best_for_footprint;
