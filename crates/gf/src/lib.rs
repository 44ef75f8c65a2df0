//! Finite fields whose order is known only at run time, with vector kernels and exact linear
//! algebra.
//!
//! A field is a value and its elements are plain data. Heavy work goes through a few operations
//! on slices, which use the best instructions that the CPU has.
//!
//! ```
//! use gf::{Field, Gf, Matrix};
//!
//! let field = Gf::<u8>::new(64)?;
//! assert_eq!(field.mul(2, 32), 27); // x·x^5 = x^4 + x^3 + x + 1
//!
//! let mut sum = vec![1, 2, 3];
//! field.mul_add(&mut sum, 2, &[32, 1, 0]);
//! assert_eq!(sum, [26, 0, 3]);
//!
//! let vandermonde = Matrix::from_fn(3, 5, |i, j| field.pow(j as u8, i as u64));
//! assert_eq!((vandermonde.rank(&field), vandermonde.kernel(&field).rows()), (3, 2));
//! # Ok::<(), gf::Error>(())
//! ```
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
