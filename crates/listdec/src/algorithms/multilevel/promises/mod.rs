//! What a level promises: the agreement from which it succeeds on every word.
//!
//! The hardest word has the worst fibre in every place. `constraints` bounds that fibre under a common
//! threshold, and `terms` under a threshold of its own. Both rest on one fact: two entries of a fibre
//! belong to different polynomials, so their sets of agreement meet in at most z points.

mod constraints;
mod promise;
mod terms;
#[cfg(test)]
mod tests;

pub(super) use promise::{Promise, promises};
