//! Products of polynomials, as slices of coefficients from the constant term up.
//!
//! [`Ring`] and [`Convolution`] run the method that [`plan`] finds cheapest for a [`ProductShape`]:
//!
//! | method | serves |
//! |---|---|
//! | [`schoolbook`] | short factors |
//! | [`pointwise`], on a transform over the field | fields with roots of unity of order 2^k, and GF(2^e) |
//! | the same over a few [`primes`] | any characteristic below 2^64 |
//! | the same over GF(2^32), [`carryless`] | GF(2^e) with too few points or a slow transform |
//! | [`karatsuba`] | the lengths between these, and the other fields |

mod carryless;
mod convolution;
mod karatsuba;
mod plan;
mod pointwise;
mod primes;
mod ring;
mod schoolbook;
mod shape;
mod spectral;
mod tables;

pub use convolution::{Convolution, Spectrum};
pub use plan::product_cost;
pub use ring::Ring;
pub use shape::ProductShape;
