//! Choosing a code. At a given length, a lopsided grid with suitable weights beats a square one, and
//! the Massey-Costello-Justesen code is the largest on its grid. This search shows by how much.

mod family;
mod grids;
mod search;

pub use family::Family;
pub use search::{Design, Goal};
