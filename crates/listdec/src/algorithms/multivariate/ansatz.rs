//! The unknowns of Q, and the interpolation that finds them.
//!
//! The [shared interpolation](crate::shared::interpolation) sees the longest axis as its X, and the
//! other axes and Z as its Y's.

use avcodes::Word;
use gf::{Cancelled, Cost, Field, Watch};
use poly::{Grid, Monomial, Polynomial};

use crate::shared::interpolation::{Points, Row, Solver};

/// The unknowns of Q for a radius, on a number of points that are not erased.
pub(super) struct Ansatz {
    pub(super) points: usize,
    pub(super) radius: usize,
    pub(super) multiplicity: u32,
    /// The variable along the rows, and then those of their monomials before Z.
    pub(super) variables: Vec<usize>,
    pub(super) rows: Vec<Row>,
    pub(super) solver: Solver,
    pub(super) cost: Cost,
}

impl Ansatz {
    pub(super) fn serves(&self, points: usize, radius: usize) -> bool {
        self.points == points && self.radius == radius
    }

    /// The cost of the interpolation and of its roots.
    pub(super) fn cost(&self) -> Cost {
        self.cost
    }

    /// The coefficients in Z of a Q that has the multiplicity at each known symbol of the word.
    pub(super) fn interpolate<F: Field>(
        &self,
        grid: &Grid<F>,
        word: &Word<F::Elem>,
        watch: &Watch,
    ) -> Result<Vec<Polynomial<F>>, Cancelled> {
        let m = self.variables.len();
        let ring = grid.axis(self.variables[0]).ring();
        let parts = self.solver.solve(ring, &self.zeros(grid, word), &self.rows, &[], watch)?;

        let mut terms = Vec::new();
        for (row, part) in self.rows.iter().zip(parts) {
            let (&power, others) = row.monomial.exponents().split_last().expect("a power of Z");
            let mut exponents = vec![0; m];
            for (&variable, &exponent) in self.variables[1..].iter().zip(others) {
                exponents[variable] = exponent;
            }
            terms.resize(terms.len().max(power as usize + 1), Vec::new());
            for (exponent, value) in
                (0..).zip(part).filter(|&(_, value)| value != ring.field().zero())
            {
                exponents[self.variables[0]] = exponent;
                terms[power as usize].push((Monomial::new(&exponents), value));
            }
        }
        let polynomial = |terms| Polynomial::new(ring.field(), m, terms).expect("valid terms");
        Ok(terms.into_iter().map(polynomial).collect())
    }

    /// Each point of the grid with its symbol, unless that is erased.
    fn zeros<F: Field>(&self, grid: &Grid<F>, word: &Word<F::Elem>) -> Points<F::Elem> {
        let m = self.variables.len();
        let mut coordinates = vec![Vec::new(); m + 1];
        for (point, symbol) in grid.points().zip(word.iter()) {
            let Some(symbol) = symbol else { continue };
            for (list, &variable) in coordinates.iter_mut().zip(&self.variables) {
                list.push(point[variable]);
            }
            coordinates[m].push(symbol);
        }
        Points { coordinates, multiplicities: vec![self.multiplicity; self.points] }
    }
}
