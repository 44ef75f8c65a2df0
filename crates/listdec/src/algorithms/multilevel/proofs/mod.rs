//! Proofs that a level's list is complete: multiplicities for this word's entries, under which every
//! wanted coefficient scores enough to be a root of their interpolation.

pub(super) mod common;
pub(super) mod own;
mod proof;

pub(super) use proof::Proof;
