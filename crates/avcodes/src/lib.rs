//! Evaluation codes on Cartesian grids: E(M, S) holds the values on S = S1 × ⋯ × Sm of the
//! polynomials whose monomials lie in M.
//!
//! ```
//! use avcodes::{Code, Gf, Grid, Message};
//!
//! let grid = Grid::first(Gf::<u8>::new(64)?, &[64, 8])?;
//! let code = Code::optimal_weighted(grid, 15)?;
//! assert_eq!(code.parameters().to_string(), "[512, 24, 392]");
//!
//! let message = Message::new((1..=24).collect());
//! let word = code.encode(&message)?;
//! assert_eq!(code.message(&word)?, message);
//! assert!(code.syndrome(&word)?.iter().all(|&check| check == 0));
//! assert_eq!(code.dual()?.parameters().to_string(), "[512, 488, 3]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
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
