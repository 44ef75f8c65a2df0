#![doc = include_str!("../README.md")]
//!
//! | for | use |
//! |---|---|
//! | a prime below 2^64 or a prime power up to 2^32 | [`Gf`] |
//! | BabyBear, Goldilocks and their kin | [`named_prime`] |
//! | a prime field of another crate, such as BLS12-381 | [`Ff`] |
//! | operators, `ff::Field` and nalgebra, up to 256 elements | [`Fixed`], [`FixedField`] |
//! | GF(q^m) over GF(q) | [`Extension`] |
//! | products, rank and kernel | [`FieldMatrix`], or [`Matrix`] with the field passed to it |
//! | choosing the instruction set | [`Kernel`] |
//! | refusing work that is too large | [`Prices`], [`Cost`], [`Limits`] |
//! | watching and cancelling long work | [`Watch`] |

mod butterflies;
mod carryless;
mod conway;
mod digits;
mod divisor;
mod error;
mod extension;
mod field;
mod field_matrix;
mod fixed;
mod foreign;
mod integers;
mod kernel;
mod limits;
mod linalg;
mod logs;
mod matrix;
mod names;
mod order;
mod prices;
mod residues;
mod runtime;
mod watch;
mod width;

pub use butterflies::{Butterflies, SHORTEST_BLOCK};
pub use conway::conway;
pub use error::Error;
pub use extension::Extension;
pub use field::Field;
pub use field_matrix::FieldMatrix;
pub use fixed::{Fixed, FixedField};
pub use foreign::Ff;
pub use kernel::Kernel;
pub use limits::{Cost, LimitError, Limits};
pub use matrix::{Matrix, View, ViewMut};
pub use names::{NAMED_PRIMES, named_prime};
pub use num_bigint::BigUint;
pub use prices::Prices;
pub use runtime::Gf;
pub use watch::{Cancelled, Watch};
pub use width::Width;
pub use {ff, rand};
