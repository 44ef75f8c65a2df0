//! One set of points, and the four linear maps between its points and the exponents below its size.
//!
//! For each call, an [`Axis`] takes the method that [`cost`] finds cheapest:
//!
//! | points | method |
//! |---|---|
//! | few, or few coefficients | the matrices of [`quadratic`]; for one line on a subgroup, [`factored`] ones |
//! | a good part of a [`structure`] | the transform of that [`domain`]: number-theoretic, additive or [`chirp`] |
//! | any others | a subproduct tree |

mod chirp;
mod cost;
mod differences;
mod domain;
mod factored;
mod line;
mod logarithms;
mod quadratic;
mod slab;
mod structure;
mod vanishing;

pub use line::Axis;
pub(crate) use slab::Slab;
