//! Systematic encoding: completing the symbols at an information set to a codeword.
//!
//! | the code | method |
//! |---|---|
//! | a divisor-closed one, up to a scaling | [`Staircase`]: a few transforms, and no matrix of the code |
//! | the same, with at most two points on each axis | [`Cube`]: two transforms |
//! | any other | [`Redundancy`]: a k × (n − k) matrix |

mod cost;
mod cube;
mod encoder;
mod line;
mod newton;
mod redundancy;
mod staircase;

pub(crate) use cube::Cube;
pub(crate) use encoder::{Method, Systematic};
pub(crate) use redundancy::Redundancy;
pub(crate) use staircase::Staircase;
