#![doc = include_str!("../README.md")]
//!
//! | for | use |
//! |---|---|
//! | length, dimension and distance, with no field and no word built | [`MonomialSet`], [`Parameters`] |
//! | the closed formulas for weighted Reed-Muller codes | [`formulas`] |
//! | encoding, membership and duals | [`Code`] |
//! | generator and parity-check matrices that multiply in the field | [`Code::generator`], [`Code::parity_checks`] |
//! | column multipliers; the data as a part of the codeword | [`Code::with_multipliers`], [`Code::systematic`] |
//! | the Reed-Solomon codes of QR, DVB, CCSDS and others | [`CyclicReedSolomon`], [`DualBasis`] |
//! | decoding any code as a divisor-closed one | [`Reduction`] |
//! | true distances, weight hierarchies and the search for toric codes | [`distance`] |
//! | choosing a grid and a family | [`Design`] |
//! | what is sent and received | [`Message`], [`Word`], [`Channel`], [`GaussianChannel`] |

#![forbid(unsafe_code)]

// Each module imports only from the groups below its own.
#[cfg(all(feature = "_instances", not(test)))]
mod instances;

mod cyclic;
pub mod distance;
mod families;
mod shortening;

mod information;

mod matrices;
mod reduction;

mod code;

mod channel;
mod design;
mod dual_basis;
pub mod formulas;
mod gaussian;
mod plain;
mod systematic;

mod runs;

mod monomials;
mod word;

mod error;

mod cost;
mod hypothesis;
mod parameters;
mod scaling;

mod region;

pub use channel::Channel;
pub use code::Code;
pub use cyclic::CyclicReedSolomon;
pub use design::{Design, Family, Goal};
pub use dual_basis::DualBasis;
pub use error::Error;
pub use gaussian::GaussianChannel;
pub use gf::{self, Field, FieldMatrix, Gf, Limits};
pub use monomials::{AxisKind, MonomialSet};
pub use num_bigint::BigUint;
pub use num_rational::BigRational;
pub use parameters::{Parameters, ball_volume};
pub use poly::{self, Grid, Monomial, Weights};
pub use reduction::Reduction;
pub use word::{Message, Word};
pub use {nalgebra, rand};
