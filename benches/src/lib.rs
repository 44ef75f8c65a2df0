//! The problems that the criterion benchmarks and `cargo xtask bench` share, so that the libraries
//! and their peers are timed on the same inputs and held to the same answers.
//!
//! To add one, give it a place in [`PROBLEMS`]. A new kind of [`Task`] gets a file in `tasks/`,
//! which makes its seeded inputs, tests an answer, and prepares the libraries' side.

mod codes;
mod instance;
mod problems;
mod solver;
mod tasks;

use gf::Kernel;

pub use codes::spec;
pub use instance::Instance;
pub use problems::{ALGORITHM_1, PROBLEMS, Peer, Problem};
pub use solver::Solver;
pub use tasks::{Decode, File, Task};

/// The best kernel of this CPU and, where that is GFNI, the AVX2 that most users have in its place.
pub fn kernels() -> Vec<Kernel> {
    let count = if Kernel::best().name() == "gfni" { 2 } else { 1 };
    Kernel::available().into_iter().rev().take(count).collect()
}
