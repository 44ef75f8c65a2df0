//! Systematic encoding of a divisor-closed E(M, S) with at most two points on each axis, as every
//! binary code has.
//!
//! An affine change of each variable keeps the code, and moves the points to 0 and 1. There the
//! coefficient of X^e depends only on the values at the points whose indices divide e. So any word
//! that holds the message has the right coefficients at M, and dropping the others makes it a
//! codeword.

use gf::{Cost, Field, Limits};
use poly::{Grid, Transform};

use super::cost;
use crate::error::Error;
use crate::monomials::MonomialSet;
use crate::runs::Runs;

#[derive(Debug)]
pub(crate) struct Cube<F: Field> {
    /// The points 0 and 1 in place of the code's.
    grid: Grid<F>,
    /// The places of M, both as points and as exponents.
    members: Runs,
    information_set: Vec<usize>,
    cost: Cost,
}

impl<F: Field> Cube<F> {
    /// Whether this method serves a grid of these sizes.
    pub(crate) fn fits(sizes: &[usize]) -> bool {
        sizes.iter().all(|&size| size <= 2)
    }

    /// The encoder for a divisor-closed set with `dimension` members.
    pub(crate) fn new(
        field: &F,
        monomials: &MonomialSet,
        dimension: usize,
        limits: Limits,
    ) -> Result<Self, Error> {
        let grid = Grid::first(field.clone(), monomials.sizes())?;
        let cost = cost::cube(&grid, dimension);
        limits.check("systematic encoding", cost)?;
        let members = Runs::of(monomials, grid.sizes());
        Ok(Self { grid, information_set: members.places().collect(), members, cost })
    }

    pub(super) fn information_set(&self) -> &[usize] {
        &self.information_set
    }

    /// The codeword that holds `message` at the information set.
    pub(super) fn complete(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let zero = self.grid.field().zero();
        let sizes = self.grid.sizes();
        let word = self.members.scatter(message, zero);
        let coefficients = self.grid.transform(Transform::Interpolate, &word, sizes, sizes);
        let kept = self.members.scatter(&self.members.gather(&coefficients), zero);
        self.grid.transform(Transform::Evaluate, &kept, sizes, sizes)
    }

    /// The cost of one encoding.
    pub(super) fn cost(&self) -> Cost {
        self.cost
    }
}
