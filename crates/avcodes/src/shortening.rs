//! Shortening a generalized Reed-Solomon code.
//!
//! A codeword is zero at the first points if its polynomial is a multiple of their vanishing
//! polynomial Z. So the rest is a codeword of lower degree, whose columns are multiplied by Z.

use gf::Field;
use poly::{Grid, Transform, Univariate};

use crate::code::Code;
use crate::error::Error;
use crate::monomials::MonomialSet;
use crate::scaling::pointwise;

impl<F: Field> Code<F> {
    /// The systematic code of the codewords that start with `dropped` zeros, without those zeros.
    /// This code must be a Reed-Solomon code, up to its columns: its grid has one axis, and its
    /// [reduction](Self::reduction) is exact.
    ///
    /// ```
    /// let short = avcodes::Code::dvb().shortened(100)?;
    /// assert_eq!(short.parameters().to_string(), "[104, 88, 17]");
    /// # Ok::<(), avcodes::Error>(())
    /// ```
    pub fn shortened(&self, dropped: usize) -> Result<Self, Error> {
        let length = self.length();
        let dimension = self.dimension();
        if self.grid().variables() != 1 || !self.parameters().is_exact() {
            return Err(Error::NotShortenable { code: self.to_string() });
        }
        if dropped > dimension || dropped == length {
            return Err(Error::ShortenedPastMessage { dropped, length, dimension });
        }
        let field = self.field();
        let axis = self.grid().axis(0);
        let (first, others) = axis.points().split_at(dropped);
        let vanishing = Univariate::with_roots(field, first)?;
        let mut multipliers = axis.transform(Transform::Evaluate, vanishing.coefficients(), length);
        if let Some(own) = self.reduction()?.multipliers() {
            multipliers = pointwise(field, &multipliers, own);
        }

        let grid = Grid::new(field.clone(), vec![others.to_vec()])?;
        let monomials = MonomialSet::footprint(grid.sizes(), length - dimension + 1)?;
        let plain = Self::new_within(grid, monomials, self.limits())?;
        plain.with_multipliers(multipliers.split_off(dropped))?.systematic()
    }
}
