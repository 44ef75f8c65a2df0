//! One *level* of the enumeration: the codewords with exactly w non-zero symbols on an information
//! set, up to a scalar. With the generator matrix in the form (I | A), these are the combinations
//! of w rows, and what is left to find is their weight on the r columns of A.
//!
//! [`sliced`] compares 512 words at once, over fields of up to 256 elements. [`elimination`] solves
//! for the light words, over any field and at any length. [`cost`] chooses.

pub(super) mod cost;
pub(super) mod elimination;
pub(super) mod form;
pub(super) mod sliced;
pub(super) mod stage;
pub(super) mod subsets;

mod combinations;
mod counter;
#[cfg(test)]
mod tests;
