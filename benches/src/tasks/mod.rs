//! The kinds of work. Each file says what the inputs and the answers of its kind are.

mod bytes;
mod decode;
mod distance;
mod encode;
mod matrices;
mod soft;

use anyhow::{Result, bail};
use gf::Kernel;

pub use bytes::File;
pub use decode::Decode;

use crate::instance::Instance;
use crate::solver::Solver;

/// A piece of work. A `code` is named by its keys, as [`spec`](crate::spec) takes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant explains its own numbers")]
pub enum Task {
    /// Decoding a word.
    Decode(Decode),
    /// Encoding this many `words` at once.
    Encode { code: &'static str, words: usize },
    /// For a peer alone: encoding a message and restoring it from k symbols, of which one step is
    /// `timed`, `encode` or `fill`.
    RoundTrip { code: &'static str, timed: &'static str },
    /// The likeliest codeword of a binary code on the Gaussian channel at 2 dB, with proof.
    Soft { code: &'static str },
    /// Adding the check bytes to a file.
    Protect(File),
    /// Repairing a file with this many `errors` in each block.
    Repair { file: File, errors: usize },
    /// Decoding the blocks of such a file as a batch of words. The answer is their codewords.
    Batch { file: File, errors: usize },
    /// The proof that the minimum `distance` is this. A `plain` code is given as a bare generator
    /// matrix, with its columns shuffled.
    Distance { code: &'static str, distance: usize, plain: bool },
    /// All generalized Hamming weights.
    Hierarchy { code: &'static str },
    /// The product of two n × n matrices over GF(256).
    Product { n: usize },
    /// The reduced echelon form of an n × (n + 1) matrix over GF(q), q ≤ 256 a power of two.
    Reduce { q: u64, n: usize },
}

impl Task {
    /// The inputs, and the test of an answer.
    pub fn instance(self) -> Result<Instance> {
        match self {
            Self::Decode(task) => task.instance(),
            Self::Encode { code, words } => encode::instance(code, words),
            Self::RoundTrip { code, .. } => encode::round_trip(code),
            Self::Soft { code } => soft::instance(code),
            Self::Protect(file) => file.protect_instance(),
            Self::Repair { file, errors } => file.repair_instance(errors),
            Self::Batch { file, errors } => file.batch_instance(errors),
            Self::Distance { code, distance, plain } => distance::instance(code, distance, plain),
            Self::Hierarchy { code } => distance::hierarchy_instance(code),
            Self::Product { n } => matrices::product_instance(n),
            Self::Reduce { q, n } => matrices::reduction_instance(q, n),
        }
    }

    /// The libraries' side on `kernel`, for this task's own `instance`.
    pub fn solver(self, instance: &Instance, kernel: Kernel) -> Result<Solver> {
        match self {
            Self::Decode(task) => task.solver(instance, kernel),
            Self::Encode { code, words } => encode::solver(code, words, kernel),
            Self::RoundTrip { .. } => bail!("only a peer does {self:?}"),
            Self::Soft { code } => soft::solver(code, kernel),
            Self::Protect(file) => file.protect_solver(instance, kernel),
            Self::Repair { file, .. } => file.repair_solver(instance, kernel),
            Self::Batch { file, errors } => file.batch_solver(errors, instance, kernel),
            Self::Distance { code, plain: false, .. } => distance::solver(code, kernel),
            Self::Distance { code, .. } => distance::matrix_solver(code, instance, kernel),
            Self::Hierarchy { code } => distance::hierarchy_solver(code, kernel),
            Self::Product { n } => matrices::product_solver(n, instance, kernel),
            Self::Reduce { n, .. } => matrices::reduction_solver(n, instance, kernel),
        }
    }
}
