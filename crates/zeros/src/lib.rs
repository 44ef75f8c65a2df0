//! Bounds on the number of zeros, with multiplicity, of a polynomial on a grid S1 × ⋯ × Sm.
//!
//! The bounds of Geil and Thomsen need only the sizes of the sets and the polynomial's leading
//! monomial in the lexicographic order in which X1 is largest. They hold over every field.
//!
//! ```
//! use zeros::{Bound, Zeros};
//!
//! // How many points of a 5×5 grid can be triple zeros if the leading monomial is X1^4·X2^5?
//! let triple = Zeros::new(&[5, 5], 3)?;
//! let leading = [4, 5].into();
//! assert_eq!(triple.at_most(Bound::SchwartzZippel, &leading)?, 15u8.into());
//! assert_eq!(triple.at_most(Bound::Recursive, &leading)?, 12u8.into());
//!
//! // The same for every monomial at once.
//! assert_eq!(triple.table(Bound::Recursive)?.get(&leading), 12);
//! # Ok::<(), zeros::Error>(())
//! ```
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
