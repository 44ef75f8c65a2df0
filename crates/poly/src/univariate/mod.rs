//! Dense polynomials in one variable.

mod dense;
pub(crate) mod product;
mod roots;

pub use dense::Univariate;
pub(crate) use roots::push_roots;
