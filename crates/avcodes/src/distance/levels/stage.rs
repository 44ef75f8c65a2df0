//! Work that is cut into numbered tasks, so that threads and machines can share it.

use gf::Watch;

/// The positions at which a codeword is not zero, in any order. A lightest codeword is determined
/// by them up to a scalar, so the proof needs no field elements, and is compiled only once.
pub(in crate::distance) type Support = Vec<usize>;

/// A task is meant to take this much work, a third of a millisecond: enough to hide its start.
pub(in crate::distance) const TASK_WORK: f64 = 3e7;

/// A search through some codewords.
pub(in crate::distance) trait Stage: Sync {
    /// The number of tasks.
    fn tasks(&self) -> u64;

    /// A codeword at least as light as any in this task, if one there is lighter than `below`. The
    /// result depends on `task` and `below` alone, unless the watch is cancelled.
    fn lightest(&self, task: u64, below: usize, watch: &Watch) -> Option<Support>;
}
