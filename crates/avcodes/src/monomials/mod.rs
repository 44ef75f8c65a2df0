//! Sets M of monomials X^i with i_j < s_j, and the parameters of their codes.
//!
//! A polynomial whose leading monomial is X^i is non-zero on at least Π (s_j − i_j) points of the
//! grid, its *footprint*. The least footprint in M is the designed distance of E(M, S). For the
//! dual it is the Feng-Rao bound, the least Π (i_j + 1) outside M. Both are the true distance when
//! M is divisor-closed, and both may grow when M is first divided by a monomial without zeros.

mod axis_kind;
mod bounds;
mod budget;
mod census;
mod cost;
mod divisor;
mod listed;
mod set;

pub use axis_kind::AxisKind;
pub(crate) use bounds::{Shift, Side};
pub use set::MonomialSet;
