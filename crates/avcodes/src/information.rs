//! Making a code systematic: the choice of its information set and of its encoder.

use std::sync::Arc;

use gf::Field;

use crate::code::Code;
use crate::error::Error;
use crate::systematic::{Cube, Method, Redundancy, Staircase, Systematic};

impl<F: Field> Code<F> {
    /// The same codewords, with a message that is a part of its codeword: the symbols at the
    /// [`information_set`](Self::information_set). That set is the first k independent positions.
    /// For a divisor-closed M they are the points whose indices are the exponents of M.
    ///
    /// Where the [reduction](Self::reduction) is exact, encoding takes a few transforms. Any other
    /// code is brought to echelon form once, or its dual if that is smaller, within the limits.
    ///
    /// ```
    /// use avcodes::{Code, Gf, Grid, Message};
    ///
    /// let code = Code::reed_muller(Grid::first(Gf::<u8>::new(3)?, &[3, 3])?, 1)?.systematic()?;
    /// assert_eq!(code.information_set(), Some(&[0, 1, 3][..]));
    /// let word = code.encode(&Message::new(vec![1, 2, 0]))?;
    /// assert_eq!(word.symbols(), [1, 2, 0, 0, 1, 2, 2, 0, 1]);
    /// # Ok::<(), avcodes::Error>(())
    /// ```
    pub fn systematic(&self) -> Result<Self, Error> {
        if self.is_systematic() {
            return Ok(self.clone());
        }
        if !self.parameters().is_exact() {
            let method = Arc::new(Method::Redundancy(self.redundancy()?));
            return Ok(self.with_systematic(Systematic::new(self.field(), method, None)));
        }
        let reduction = self.reduction()?;
        let closed = reduction.code();
        let grid = closed.grid();
        let monomials = closed.monomials();
        let method = if Cube::<F>::fits(grid.sizes()) {
            Method::Cube(Cube::new(self.field(), monomials, closed.dimension(), self.limits())?)
        } else {
            Method::Staircase(Staircase::new(grid, monomials, closed.dimension(), self.limits())?)
        };
        let scaling = reduction.scaling().cloned();
        Ok(self.with_systematic(Systematic::new(self.field(), Arc::new(method), scaling)))
    }

    /// The matrix of the check symbols, from the generator or the parity checks, whichever are fewer.
    fn redundancy(&self) -> Result<Redundancy<F::Elem>, Error> {
        if 2 * self.dimension() <= self.length() {
            Ok(Redundancy::from_generator(self.field(), self.rows_to_eliminate()?))
        } else {
            Ok(Redundancy::from_parity_checks(self.field(), self.dual()?.rows_to_eliminate()?))
        }
    }
}
