//! The arithmetic of a number-theoretic transform, as a kernel offers it.

use std::panic::{RefUnwindSafe, UnwindSafe};

/// The least length of a block of [`Butterflies`]: two of the widest vectors.
pub const SHORTEST_BLOCK: usize = 32;

/// A binary tree of butterflies, with a list of *twiddles* t_0, t_1, …
///
/// A block at node i is *split* by replacing each pair (a, b) from its low and its high half with
/// (a + t_i·b, a − t_i·b). The halves are then the blocks at the nodes 2i and 2i + 1. With roots of
/// unity in bit-reversed order as twiddles, this is the fast Fourier transform.
/// [`Field::butterflies`](crate::Field::butterflies) makes one.
///
/// # Panics
///
/// The length of a block, or of each half, must be a power of two from [`SHORTEST_BLOCK`] up, and
/// each node that is reached must have a twiddle.
pub trait Butterflies<E>: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Splits the block at `node` once.
    fn split(&self, low: &mut [E], high: &mut [E], node: usize);

    /// The transpose of [`split`](Self::split): (a, b) becomes (a + b, t_i·(a − b)).
    fn merge(&self, low: &mut [E], high: &mut [E], node: usize);

    /// Splits the `block` at `node`, and its halves in turn, down to single elements.
    fn descend(&self, block: &mut [E], node: usize);

    /// The transpose of [`descend`](Self::descend).
    fn ascend(&self, block: &mut [E], node: usize);
}
