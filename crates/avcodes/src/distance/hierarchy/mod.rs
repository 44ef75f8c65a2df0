//! Generalized Hamming weights: d_r is the least number of positions that hold a subcode of
//! dimension r.
//!
//! Such a subcode has r different leading monomials, and its support is at least as large as the
//! set of their multiples in the grid. If M is divisor-closed, products of linear factors attain
//! that. So d_r is at least, and then exactly, the size of the smallest *upper set* of exponents that
//! holds r members of M. A dual has the leading monomials s − 1 − b for b ∉ M, and the same holds.

mod marks;
mod staircases;
mod weights;

pub use weights::{Hierarchy, hierarchy};
