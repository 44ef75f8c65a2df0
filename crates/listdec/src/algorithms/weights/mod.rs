//! Weight distributions.
//!
//! MDS codes and Reed-Muller codes of low order have a [closed form](avcodes::distance::ClosedForm).
//! Any other code is counted by a [`walk`]. If the dual is smaller, its distribution is found
//! instead and carried over by the [`macwilliams`] identities.

mod cost;
mod distribution;
mod macwilliams;
mod walk;

pub use distribution::{WeightDistribution, weight_distribution};
