#![doc = include_str!("../README.md")]
//!
//! | for | use |
//! |---|---|
//! | a bound from the leading monomial, and the set Δ | [`Zeros`], [`Bound`] |
//! | a bound for all monomials | [`Table`] |
//! | simple zeros, in any monomial order | [`footprint`] |
//! | a bound from the total degree | [`schwartz_zippel`], [`pellikaan_wu`] |

#![forbid(unsafe_code)]

mod bound;
mod classical;
mod closed;
mod error;
mod knapsack;
mod question;
mod recursive;
mod table;

pub use bound::Bound;
pub use classical::{footprint, pellikaan_wu, schwartz_zippel};
pub use error::Error;
pub use gf::Limits;
pub use poly::Monomial;
pub use question::Zeros;
pub use table::Table;
