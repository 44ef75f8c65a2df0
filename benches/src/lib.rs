//! The problems that the criterion benchmarks and `cargo xtask bench` share, so that the libraries
//! and their peers are timed on the same inputs and held to the same answers.
//!
//! To add one, give it a place in [`PROBLEMS`]. A new kind of [`Task`] also needs its inputs in
//! `instance.rs` and its solver in `solver.rs`.

mod instance;
mod problems;
mod solver;

use gf::Kernel;

pub use instance::Instance;
pub use problems::{PROBLEMS, Peer, Problem, Task};
pub use solver::Solver;

/// The best kernel of this CPU and, where that is GFNI, the byte shuffles that many users have
/// in its place.
pub fn kernels() -> Vec<Kernel> {
    let count = if Kernel::best().name() == "gfni" { 2 } else { 1 };
    Kernel::available().into_iter().rev().take(count).collect()
}
