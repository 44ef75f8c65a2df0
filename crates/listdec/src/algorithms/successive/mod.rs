//! Successive cancellation, searched in full: complete lists, nearest codewords and likeliest
//! codewords of every binary code on a grid. It follows the list decoders of Dumer and Shabunov, and
//! of Dumer, Kabatiansky and Tavernier.
//!
//! A received word is a *ratio* λ for each position: positive for 0, negative for 1, and zero for an
//! erasure. The *penalty* of a vector is the sum of |λ| where it contradicts the sign. For ratios ±1
//! that is the Hamming distance.
//!
//! A polynomial u + X·v has the values (u | u + v). If the word's halves are a and b, then
//!
//! ```text
//! penalty of (u | u + v)  =  penalty of v for the ratios sign(a)·sign(b)·min(|a|, |b|)
//!                          + penalty of u for the ratios a + (−1)^v·b,
//! ```
//!
//! as four cases show at each pair of positions. So v is decided first and then u, each in the same
//! way, and the coefficients fall one by one from the highest monomial down. The penalties along a
//! *prefix* of them add up to the least penalty of any vector with that prefix, since later
//! coefficients that are free can always follow the signs. Hence a depth-first search that drops each
//! prefix past the radius misses no codeword. Why few prefixes stay within the Johnson radius is told
//! in [`cost`].
//!
//! | module | holds |
//! |---|---|
//! | [`hard`], [`soft`] | the two kinds of input, and what is searched for |
//! | [`rounding`] | real ratios as whole ones, without losing the proof |
//! | [`search`] | the depth-first search |
//! | [`choices`] | the codewords of one leaf, within a budget |
//! | [`tree`] | the splitting of a code, down to leaves that are decided at once |
//! | [`cube`] | a code and its dual as a set of monomials on {0, 1}^m |
//! | [`ratios`], [`bits`] | the loops on ratios and on packed bits |

mod bits;
mod choices;
mod cost;
mod cube;
mod hard;
mod prepared;
mod ratios;
mod rounding;
mod search;
mod soft;
mod tree;

pub(crate) use cube::is_binary;
pub(crate) use hard::Successive;
pub(crate) use soft::SoftSuccessive;
