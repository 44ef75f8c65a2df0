#![doc = include_str!("../README.md")]
//!
//! | for | use |
//! |---|---|
//! | one word | [`decode`] |
//! | many words | [`Decoder`], with a [`Method`] or [`Options`] |
//! | very many words of a short Reed-Solomon code, up to half the distance | [`BatchCorrector`] |
//! | the nearest codewords, proved | [`Decoder::nearest`] |
//! | what a decoder would guarantee | [`guarantee`], [`RadiusCalculator`], [`Supports`] |
//! | weighted candidates for each position of a Reed-Solomon code | [`SoftDecoder`] |
//! | log-likelihood ratios for a binary code | [`LikelihoodDecoder`] |
//! | simulating a channel | [`Decoder::trial`], [`Outcome`] |
//! | the exact minimum distance | [`weight_distribution`] |

#![forbid(unsafe_code)]

// Each module imports only from the groups below its own.
#[cfg(all(debug_assertions, not(test)))]
mod instances;

mod trial;

mod decoder;
mod likelihood;

mod choice;

mod algorithms;

mod shared;

mod candidate;
mod error;
mod method;
mod options;

pub use algorithms::berlekamp_massey::BatchCorrector;
pub use algorithms::guruswami_sudan::RadiusCalculator;
pub use algorithms::koetter_vardy::SoftDecoder;
pub use algorithms::multivariate::Supports;
pub use algorithms::weights::{WeightDistribution, weight_distribution};
pub use avcodes::{self, Limits};
pub use candidate::Candidate;
pub use decoder::{Decoder, decode, guarantee};
pub use error::Error;
pub use gf::Watch;
pub use likelihood::{Likeliest, LikelihoodDecoder};
pub use method::Method;
pub use options::{Options, Products};
pub use shared::guarantee::Guarantee;
pub use trial::Outcome;
pub use zeros::{self, Bound};
