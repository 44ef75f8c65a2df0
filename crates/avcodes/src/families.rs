//! The named families, each in one call.

use gf::{Field, Gf};
use num_bigint::BigInt;
use poly::{Grid, Weights};

use crate::code::Code;
use crate::error::Error;
use crate::monomials::MonomialSet;

impl<F: Field> Code<F> {
    /// The weighted Reed-Muller code of the monomials with Σ w_j·i_j ≤ `degree`.
    pub fn weighted(grid: Grid<F>, weights: &Weights, degree: u64) -> Result<Self, Error> {
        let monomials = MonomialSet::weighted(grid.sizes(), weights, &BigInt::from(degree).into())?;
        Self::new(grid, monomials)
    }

    /// The weighted Reed-Muller code with [optimal weights](MonomialSet::optimal_weights).
    pub fn optimal_weighted(grid: Grid<F>, degree: u64) -> Result<Self, Error> {
        let weights = MonomialSet::optimal_weights(grid.sizes(), &BigInt::from(degree).into())?;
        Self::weighted(grid, &weights, degree)
    }

    /// The Reed-Muller code of the monomials of total degree at most `degree`.
    pub fn reed_muller(grid: Grid<F>, degree: u64) -> Result<Self, Error> {
        let weights = Weights::ones(grid.variables());
        Self::weighted(grid, &weights, degree)
    }

    /// The Reed-Solomon code of the polynomials of degree below `dimension`, on any distinct points.
    pub fn reed_solomon(field: F, points: Vec<F::Elem>, dimension: usize) -> Result<Self, Error> {
        let length = points.len();
        if dimension > length {
            return Err(Error::DimensionPastLength { dimension, length });
        }
        Self::massey_costello_justesen(Grid::new(field, vec![points])?, length + 1 - dimension)
    }

    /// The largest code on the grid with this designed distance.
    pub fn massey_costello_justesen(grid: Grid<F>, distance: usize) -> Result<Self, Error> {
        let monomials = MonomialSet::footprint(grid.sizes(), distance)?;
        Self::new(grid, monomials)
    }

    /// The largest dual code on the grid with this designed distance.
    pub fn hyperbolic(grid: Grid<F>, distance: usize) -> Result<Self, Error> {
        let checks = MonomialSet::hyperbolic(grid.sizes(), distance)?;
        Self::new(grid, checks)?.dual()
    }

    /// The toric code of these exponents, which may be negative, on the points with no coordinate 0.
    pub fn toric<E: AsRef<[i64]>>(
        field: F,
        variables: usize,
        exponents: impl IntoIterator<Item = E>,
    ) -> Result<Self, Error> {
        let grid = Grid::torus(field, variables)?;
        let monomials = MonomialSet::toric(grid.sizes()[0], variables, exponents)?;
        Self::new(grid, monomials)
    }
}

impl Code<Gf<u8>> {
    /// Joyner's toric [49, 11, 28] code over GF(8). Its designed distance is only 18.
    pub fn joyner() -> Self {
        let build = || Self::new(Grid::torus(Gf::new(8)?, 2)?, MonomialSet::joyner());
        build().expect("a small code")
    }
}
