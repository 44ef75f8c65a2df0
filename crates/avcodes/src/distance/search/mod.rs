//! The search for toric codes of a given dimension with a large distance.
//!
//! An invertible affine map of the exponents gives an equivalent code, and the sets that a small
//! group of such maps keeps are rich in good codes: their light words come in large orbits, and so
//! are more often absent altogether. [`candidates`] draws such sets on a [`torus`]. [`screening`]
//! drops each at its first light word, and [`rounds`] proves the distance of those that are left.

mod candidates;
mod findings;
mod rounds;
mod screening;
mod torus;

pub use findings::{Findings, ToricCode};
pub use rounds::Search;
