//! The parts that the algorithms share. Nothing here knows of an algorithm.

pub(crate) mod engine;
pub(crate) mod enumeration;
pub(crate) mod guarantee;
pub(crate) mod interpolation;
pub(crate) mod lone;
pub(crate) mod meter;
pub(crate) mod once;
pub(crate) mod search;
pub(crate) mod staircase;
pub(crate) mod tensor;
pub(crate) mod weighted;
pub(crate) mod widening;
pub(crate) mod words;
