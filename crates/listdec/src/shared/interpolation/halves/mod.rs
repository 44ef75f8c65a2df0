//! Kötter's iteration by divide and conquer.
//!
//! The steps for some of the constraints multiply the list of polynomials by a matrix P of
//! polynomials in X. So the first half of the fibres gives P1; the residuals on the second half,
//! times P1, give P2; and P = P1·P2. For that the residuals are held as polynomials, a matrix for each
//! [band](fibres) with a row for each layer. To keep only some fibres is to reduce modulo their M.

mod fibres;
mod leaf;

use std::ops::Range;

use gf::{Cancelled, Field, Matrix, Watch};
use poly::{PolynomialMatrix, Ring};

use super::constraints::Constraints;
use super::koetter::{self, Wanted};
use super::problem::{Progress, Row};
use fibres::Fibres;

/// A matrix for each band.
type Residuals<F> = Vec<PolynomialMatrix<F>>;

/// The polynomial in X of each row, without its factor; see [`Solver::solve`](super::Solver::solve).
/// Kötter's own iteration gets at most `run` constraints at a time, or one fibre.
pub(super) fn solve<F: Field>(
    ring: &Ring<F>,
    constraints: &Constraints<F>,
    rows: &[Row],
    factors: &[Vec<F::Elem>],
    run: usize,
    watch: &Watch,
) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
    let chains = constraints.chains();
    let fibres = Fibres::new(chains);
    let heads = constraints.residuals(rows, chains.count()).transposed();
    let builder = Builder { ring, fibres: &fibres, heads: &heads, run, watch };
    let (root, mut residuals) = builder.build(0..fibres.count())?;
    drop(heads);
    if !factors.is_empty() {
        residuals = residuals.iter().map(|band| band.scale_columns(factors)).collect();
    }

    let mut iteration = Iteration {
        ring,
        fibres: &fibres,
        rooms: rows.iter().map(|row| row.length).collect(),
        progress: Progress::new(watch, chains.constraints()),
    };
    let residuals = root.reduce(&residuals);
    Ok(iteration.meet(&root, residuals, Wanted::Best)?.into_rows())
}

/// Adjacent fibres, with the modulus of each band on them.
struct Node<F: Field> {
    fibres: Range<usize>,
    moduli: Vec<Vec<F::Elem>>,
    halves: Option<Box<[Node<F>; 2]>>,
}

impl<F: Field> Node<F> {
    /// The residuals on these fibres alone.
    fn reduce(&self, residuals: &Residuals<F>) -> Residuals<F> {
        let bands = residuals.iter().zip(&self.moduli);
        bands.map(|(band, modulus)| band.remainder(modulus).expect("M is monic")).collect()
    }
}

struct Builder<'a, F: Field> {
    ring: &'a Ring<F>,
    fibres: &'a Fibres<'a, F>,
    heads: &'a Matrix<F::Elem>,
    run: usize,
    watch: &'a Watch,
}

impl<F: Field> Builder<'_, F> {
    /// The tree over some fibres, and the residuals of the rows' monomials on them.
    fn build(&self, fibres: Range<usize>) -> Result<(Node<F>, Residuals<F>), Cancelled> {
        self.watch.check()?;
        if fibres.len() == 1 || self.fibres.constraints(&fibres) <= self.run {
            let of_band =
                |band| leaf::to_polynomials(self.ring, self.fibres, &fibres, band, self.heads);
            let (moduli, residuals) = self.fibres.bands().iter().map(of_band).unzip();
            return Ok((Node { fibres, moduli, halves: None }, residuals));
        }
        let [first, second] = self.fibres.halves(&fibres);
        let (first, on_first) = self.build(first)?;
        let (second, on_second) = self.build(second)?;
        let mut moduli = Vec::new();
        let mut residuals = Vec::new();
        // The residuals add up as the numerators of fractions do.
        for band in 0..self.fibres.bands().len() {
            let [m1, m2] = [&first.moduli[band], &second.moduli[band]];
            residuals.push(on_first[band].multiple(m2).sum(&on_second[band].multiple(m1)));
            moduli.push(self.ring.product(m1, m2));
        }
        Ok((Node { fibres, moduli, halves: Some(Box::new([first, second])) }, residuals))
    }
}

struct Iteration<'a, F: Field> {
    ring: &'a Ring<F>,
    fibres: &'a Fibres<'a, F>,
    rooms: Vec<usize>,
    progress: Progress<'a>,
}

impl<F: Field> Iteration<'_, F> {
    /// Meets the constraints of a node, from the reduced `residuals` on it. Column j of the result
    /// gives the j-th of the `wanted` polynomials in terms of those before.
    fn meet(
        &mut self,
        node: &Node<F>,
        residuals: Residuals<F>,
        wanted: Wanted,
    ) -> Result<PolynomialMatrix<F>, Cancelled> {
        let Some([first, second]) = node.halves.as_deref() else {
            let (chains, residuals) = leaf::to_residuals(self.fibres, &node.fibres, &residuals);
            let rows =
                koetter::iterate(&chains, residuals, &mut self.rooms, wanted, &mut self.progress)?;
            return Ok(PolynomialMatrix::new(self.ring, wanted.count(rows.len()), rows));
        };
        let on_first = first.reduce(&residuals);
        let on_second = second.reduce(&residuals);
        drop(residuals);
        let p1 = self.meet(first, on_first, Wanted::All)?;
        let on_second = second.reduce(&self.times(on_second, &p1));
        let p2 = self.meet(second, on_second, wanted)?;
        Ok(p1.product(&p2))
    }

    /// Each band times `p`. They are stacked for that, so that `p` is transformed only once.
    fn times(&self, residuals: Residuals<F>, p: &PolynomialMatrix<F>) -> Residuals<F> {
        let matrix = |rows| PolynomialMatrix::new(self.ring, p.cols(), rows);
        let stacked = matrix(residuals.into_iter().flat_map(PolynomialMatrix::into_rows).collect());
        let mut layers = stacked.product(p).into_rows().into_iter();
        let bands = self.fibres.bands().iter();
        bands.map(|band| matrix(layers.by_ref().take(band.len()).collect())).collect()
    }
}
