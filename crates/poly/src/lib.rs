#![doc = include_str!("../README.md")]
//!
//! | for | use |
//! |---|---|
//! | exponent tuples and their orders | [`Monomial`], [`Order`], [`Weights`] |
//! | sparse polynomials in several variables | [`Polynomial`] |
//! | dense polynomials in one variable, their gcd and roots | [`Univariate`] |
//! | fast products, division, half-gcd and recurrences on slices of coefficients | [`Ring`], [`Convolution`] |
//! | evaluation and interpolation at any points | [`ProductTree`] |
//! | matrices of polynomials | [`PolynomialMatrix`] |
//! | fast Fourier transforms | [`Ntt`], [`AdditiveTransform`] |
//! | evaluation and interpolation on S1 × ⋯ × Sm | [`Grid`], [`Axis`], [`Transform`] |
//! | the factors Z − F(X) of Q(X, Z) | [`Polynomial::roots_of`], [`Univariate::roots_of`] |
//! | what an operation will cost | [`product_cost`], [`division_cost`] and their like |

#![forbid(unsafe_code)]

mod axis;
mod error;
mod grid;
#[cfg(all(feature = "_instances", not(test)))]
mod instances;
mod multivariate;
mod parallel;
mod transform;
mod univariate;
mod writing;

pub use axis::Axis;
pub use error::Error;
pub use gf;
pub use grid::Grid;
pub use multivariate::{Monomial, Order, Polynomial, Weights};
pub use transform::{AdditiveTransform, Ntt, Transform};
pub use univariate::Univariate;
pub use univariate::division::{division_cost, series_cost};
pub use univariate::gcd::gcd_cost;
pub use univariate::lifting::{lifting_cost, sparse_lifting_cost};
pub use univariate::matrix::{MatrixShape, PolynomialMatrix};
pub use univariate::product::{Convolution, ProductShape, Ring, Spectrum, product_cost};
pub use univariate::recurrence::recurrence_cost;
pub use univariate::tree::{ProductTree, multipoint_cost, tree_cost};
