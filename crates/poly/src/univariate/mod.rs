//! Dense polynomials in one variable.

mod dense;
mod roots;

pub use dense::Univariate;
pub(crate) use roots::push_roots;
