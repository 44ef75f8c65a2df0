//! True minimum distances with a witness, generalized Hamming weights, and the search for toric
//! codes.
//!
//! ```
//! use avcodes::Code;
//! use avcodes::distance::{Options, minimum_distance};
//!
//! let code = Code::joyner();
//! let distance = minimum_distance(&code, &Options::default())?;
//! assert_eq!(distance.value(), Some(28));
//!
//! let codeword = code.encode(distance.witness().unwrap().message())?;
//! assert_eq!(codeword.symbols().iter().filter(|&&symbol| symbol != 0).count(), 28);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | for | use |
//! |---|---|
//! | the distance of a code, or of the rows of a matrix | [`minimum_distance`], [`minimum_distance_of_matrix`] |
//! | the distance only if it takes no time to speak of | [`cheap_distance`] |
//! | several machines | [`Shard`], [`Distance::combine`] |
//! | the least supports of subcodes | [`hierarchy()`] |
//! | the weights of MDS and Reed-Muller codes | [`ClosedForm`] |
//! | good toric codes | [`Search`], [`polygon_monomials`] |

mod answer;
mod closed_form;
mod divisibility;
mod error;
mod footprint;
mod hierarchy;
mod levels;
mod minimum;
mod options;
mod polygon;
mod proof;
mod search;
mod shards;
mod span;
mod symmetry;
#[cfg(test)]
mod tests;

pub use answer::{Distance, Stop, Witness};
pub use closed_form::ClosedForm;
pub use error::Error;
pub use hierarchy::{Hierarchy, hierarchy};
pub use minimum::{cheap_distance, minimum_distance, minimum_distance_of_matrix};
pub use options::Options;
pub use polygon::polygon_monomials;
pub use search::{Findings, Search, ToricCode};
pub use shards::{Shard, Share};
