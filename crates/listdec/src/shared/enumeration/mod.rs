//! Comparing a word with every codeword.
//!
//! The first rows of the generator span a *block* of codewords that one step compares at once. The
//! steps walk through all combinations of the other rows, subtracting them from the word.

mod block;
mod cost;
mod generator;
mod planes;
mod sliced;
mod voting;
mod walk;

pub(crate) use cost::walk_cost;
pub(crate) use generator::Generator;
pub(crate) use walk::{Query, Wanted};
