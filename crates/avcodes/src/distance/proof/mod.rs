//! Brouwer and Zimmermann's algorithm, with symmetries.
//!
//! It searches the levels of one or more information sets in turn. The lightest word seen is an
//! upper bound. A word not yet seen is heavy on each set, which gives a lower bound that rises with
//! each level: [`coverage`] derives it, [`schedule`] chooses the next level, and
//! [`brouwer_zimmermann`] runs them until the bounds meet. [`probes`] look for light words
//! meanwhile.

pub(super) mod brouwer_zimmermann;

mod coverage;
mod probes;
mod schedule;
