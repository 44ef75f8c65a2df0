//! Division with a remainder, and division of power series.
//!
//! Read from the leading term down, the quotient of two polynomials is the start of a quotient of
//! power series. Newton's iteration finds that with a few products.

mod cost;
mod divisor;
mod series;

pub(crate) use cost::divisions_cost;
pub use cost::{division_cost, series_cost};
pub(crate) use divisor::Divisor;
