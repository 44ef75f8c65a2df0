//! Fast evaluation and interpolation on points that form a group, one file a method.

mod additive;
pub(crate) mod cost;
mod map;
pub(crate) mod moebius;
mod ntt;
mod powers;
mod radix2;
mod reversal;
mod span;

pub use additive::AdditiveTransform;
pub use map::Transform;
pub use ntt::Ntt;
pub(crate) use ntt::is_smooth;
pub(crate) use powers::powers;
pub(crate) use radix2::Radix2;
pub(crate) use span::{Span, cantor_basis};
