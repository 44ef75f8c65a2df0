//! What both forms of the residuals share: where the halving ends, and the steps that are taken there.

use std::ops::Range;

use gf::{Cancelled, Field, Matrix, Watch};
use poly::{PolynomialMatrix, Ring};

use super::fibres::Fibres;
use crate::shared::interpolation::chains::Chains;
use crate::shared::interpolation::koetter::{self, Wanted};
use crate::shared::interpolation::problem::Progress;

pub(super) struct Iteration<'a, F: Field> {
    pub(super) ring: &'a Ring<F>,
    pub(super) fibres: &'a Fibres<'a, F>,
    pub(super) watch: &'a Watch,
    /// Kötter's own iteration gets at most so many constraints at a time, or one fibre.
    run: usize,
    rooms: Vec<usize>,
    progress: Progress<'a>,
}

impl<'a, F: Field> Iteration<'a, F> {
    pub(super) fn new(
        ring: &'a Ring<F>,
        fibres: &'a Fibres<'a, F>,
        rooms: Vec<usize>,
        run: usize,
        watch: &'a Watch,
    ) -> Self {
        let progress = Progress::new(watch, fibres.constraints(&(0..fibres.count())));
        Self { ring, fibres, watch, run, rooms, progress }
    }

    /// The room that each polynomial has left.
    pub(super) fn rooms(&self) -> &[usize] {
        &self.rooms
    }

    /// The two parts of some fibres, unless they are a leaf.
    pub(super) fn halves(&self, fibres: &Range<usize>) -> Option<[Range<usize>; 2]> {
        let is_leaf = fibres.len() == 1 || self.fibres.constraints(fibres) <= self.run;
        (!is_leaf).then(|| self.fibres.halves(fibres))
    }

    /// Meets the constraints of a leaf. Column j of the result gives the j-th of the `wanted`
    /// polynomials in terms of those before.
    pub(super) fn meet(
        &mut self,
        chains: &Chains<F>,
        residuals: Matrix<F::Elem>,
        wanted: Wanted,
    ) -> Result<PolynomialMatrix<F>, Cancelled> {
        let rows =
            koetter::iterate(chains, residuals, &mut self.rooms, wanted, &mut self.progress)?;
        Ok(PolynomialMatrix::new(self.ring, wanted.count(rows.len()), rows))
    }
}
