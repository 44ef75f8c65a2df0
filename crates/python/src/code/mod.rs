//! The class `Code`: its names and parameters in `class`, its work on `words`, and the `measures`
//! that take a computation.

mod class;
mod measures;
mod words;

pub(crate) use class::Code;
