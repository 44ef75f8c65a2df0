//! Polynomials over finite fields: monomial orders, Hasse derivatives, grids and roots.
//!
//! ```
//! use gf::Gf;
//! use poly::{Grid, Order, Polynomial};
//!
//! let field = Gf::<u8>::new(7)?;
//! let square = Polynomial::parse(&field, 2, "x - y")?.pow(2)?;
//! assert_eq!(square.to_string(), "X1^2 + 5*X1*X2 + X2^2");
//! assert_eq!(square.leading_monomial(&Order::lex_by(&[1, 0])?), Some(&[0, 2].into()));
//! assert_eq!(square.multiplicity(&[3, 3]), Some(2));
//!
//! let grid = Grid::first(field, &[3, 3])?;
//! let values = grid.evaluate(&square)?;
//! assert_eq!(values, [0, 1, 4, 1, 0, 1, 4, 1, 0]);
//! assert_eq!(grid.interpolate(&values)?, square);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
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
