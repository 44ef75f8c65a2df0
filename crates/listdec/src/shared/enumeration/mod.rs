//! Comparing a word with every codeword.
//!
//! The first rows of the generator span a *block* of codewords that one step compares at once. The
//! steps walk through combinations of the *outer* rows, subtracting them from the word: through all, or
//! through those in which few factors are not zero.

mod ball;
mod block;
mod cost;
mod generator;
mod planes;
mod sliced;
mod voting;
mod walk;

pub(crate) use cost::{WalkPrice, generator_cost, walk_cost};
pub(crate) use generator::{Found, Generator, generator_rows};
pub(crate) use walk::{Query, Wanted};
