#![doc = include_str!("../README.md")]
//!
//! | for | use |
//! |---|---|
//! | naming a code, and code files | [`Keys`], [`Spec`] |
//! | parameters and radii, with no code built | [`Spec::info`], [`Spec::radius`], [`rank_designs`], [`zero_bounds`] |
//! | encoding, channels, matrices and weights | [`Code`], on [`Symbols`] |
//! | decoding one word or a batch | [`Decoder`], [`Settings`], [`Answer`] |
//! | log-likelihood ratios for a binary code | [`LikelihoodDecoder`], [`Code::transmit_soft`] |
//! | true distances, weight hierarchies and the search for toric codes | [`distance`] |
//! | error rates over a channel | [`simulation`] |
//! | words as text | [`words`] |
//! | protecting and repairing raw bytes | [`bytes`] |
//! | watching and cancelling long work | [`Watch`] |

#![forbid(unsafe_code)]

pub mod bytes;
pub mod distance;
pub mod notation;
pub mod simulation;
pub mod words;

mod answer;
mod basis;
mod batch;
mod code;
mod decoder;
mod error;
mod field;
mod likelihood;
mod naming;
mod random;
mod reports;
mod settings;
mod symbols;
mod text;
mod width;

pub use answer::{Answer, Candidate, Radius, Shortfall};
pub use avcodes::{self, BigUint, Channel, GaussianChannel, Goal, Limits, Parameters};
pub use code::Code;
pub use decoder::Decoder;
pub use error::{Error, Result};
pub use field::Field;
pub use gf::{Kernel, LimitError, Watch};
pub use likelihood::{Likeliest, LikelihoodDecoder};
pub use listdec::{self, Bound, Guarantee, Method, Products};
pub use naming::{Key, Keys, Spec, Value};
pub use reports::*;
pub use settings::{BOUNDS, Settings, bound_named, method_named};
pub use symbols::{Labels, Symbols};
pub use text::open_input;
