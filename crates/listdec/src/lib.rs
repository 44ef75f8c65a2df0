//! List decoders for evaluation codes on grids, Reed-Solomon and Reed-Muller codes among them.
//!
//! An answer is the *complete* list of the codewords within a radius, or [`Error::OutOfReach`].
//! Within a decoder's *guaranteed radius* no word is out of reach.
//!
//! ```
//! use avcodes::{Channel, Code, Gf, Grid};
//! use listdec::{Decoder, Method};
//! use rand::SeedableRng;
//!
//! let code = Code::optimal_weighted(Grid::first(Gf::<u8>::new(64)?, &[64, 8])?, 15)?;
//! let decoder = Decoder::new(&code, Method::Multilevel)?;
//! assert!(decoder.guaranteed_radius() >= Some(256)); // half the distance is 195
//!
//! let mut rng = rand::rngs::StdRng::seed_from_u64(1);
//! let message = code.random_message(&mut rng);
//! let received = Channel::errors(300).transmit(code.field(), &code.encode(&message)?, &mut rng)?;
//! let list = decoder.decode(&received, 300)?;
//! assert_eq!((list.len(), list[0].message()), (1, &message));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | for | use |
//! |---|---|
//! | one word | [`decode`] |
//! | many words | [`Decoder`], with a [`Method`] or [`Options`] |
//! | what a decoder would guarantee | [`guarantee`], [`RadiusCalculator`], [`Supports`] |
//! | weighted candidates for each position of a Reed-Solomon code | [`SoftDecoder`] |
//! | simulating a channel | [`Decoder::trial`], [`Outcome`] |
//! | the exact minimum distance | [`weight_distribution`] |

#![forbid(unsafe_code)]

mod auto;
mod decoder;
mod engine;
mod error;
mod exhaustive;
mod feng_rao;
mod gmd;
mod interpolation;
mod multilevel;
mod multivariate;
mod options;
mod reed_solomon;
mod search;
mod subfield;
mod tensor;
mod trial;

pub use avcodes::{self, Limits};
pub use decoder::{Candidate, Decoder, decode, guarantee};
pub use engine::Guarantee;
pub use error::Error;
pub use exhaustive::{WeightDistribution, weight_distribution};
pub use multivariate::{Products, Supports};
pub use options::{Method, Options};
pub use reed_solomon::{RadiusCalculator, SoftDecoder};
pub use trial::Outcome;
pub use zeros::{self, Bound};

#[cfg(doctest)]
#[doc = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", env!("CARGO_PKG_README")))]
struct Readme;
