//! The residuals of many fibres, as polynomials.
//!
//! They form a matrix for each [band](super::fibres), with a row for each layer. A basis acts on them
//! by a product of matrices, and to keep only some fibres is to reduce modulo their M.

use std::ops::Range;

use gf::{Cancelled, Field, Matrix};
use poly::PolynomialMatrix;

use super::iteration::Iteration;
use super::leaf;
use crate::shared::interpolation::koetter::Wanted;

/// A matrix for each band.
type Residuals<F> = Vec<PolynomialMatrix<F>>;

/// The best polynomial, in terms of those whose residuals are the `heads` times any `factors`.
pub(super) fn solve<F: Field>(
    iteration: &mut Iteration<F>,
    heads: Matrix<F::Elem>,
    factors: &[Vec<F::Elem>],
) -> Result<PolynomialMatrix<F>, Cancelled> {
    let (root, mut residuals) = build(iteration, 0..iteration.fibres.count(), &heads)?;
    drop(heads);
    if !factors.is_empty() {
        residuals = residuals.iter().map(|band| band.scale_columns(factors)).collect();
        residuals = root.reduce(&residuals);
    }
    meet(iteration, &root, residuals, Wanted::Best)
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

/// The tree over some fibres, and the residuals of the rows' monomials on them.
fn build<F: Field>(
    iteration: &Iteration<F>,
    fibres: Range<usize>,
    heads: &Matrix<F::Elem>,
) -> Result<(Node<F>, Residuals<F>), Cancelled> {
    iteration.watch.check()?;
    let ring = iteration.ring;
    let bands = iteration.fibres.bands();
    let Some([first, second]) = iteration.halves(&fibres) else {
        let of_band = |band| leaf::to_polynomials(ring, iteration.fibres, &fibres, band, heads);
        let (moduli, residuals) = bands.iter().map(of_band).unzip();
        return Ok((Node { fibres, moduli, halves: None }, residuals));
    };
    let (first, on_first) = build(iteration, first, heads)?;
    let (second, on_second) = build(iteration, second, heads)?;
    let mut moduli = Vec::new();
    let mut residuals = Vec::new();
    // The residuals add up as the numerators of fractions do.
    for band in 0..bands.len() {
        let [m1, m2] = [&first.moduli[band], &second.moduli[band]];
        residuals.push(on_first[band].multiple(m2).sum(&on_second[band].multiple(m1)));
        moduli.push(ring.product(m1, m2));
    }
    Ok((Node { fibres, moduli, halves: Some(Box::new([first, second])) }, residuals))
}

/// Meets the constraints of a node, from the reduced `residuals` on it.
fn meet<F: Field>(
    iteration: &mut Iteration<F>,
    node: &Node<F>,
    residuals: Residuals<F>,
    wanted: Wanted,
) -> Result<PolynomialMatrix<F>, Cancelled> {
    let Some([first, second]) = node.halves.as_deref() else {
        let (chains, residuals) = leaf::to_residuals(iteration.fibres, &node.fibres, &residuals);
        return iteration.meet(&chains, residuals, wanted);
    };
    let on_first = first.reduce(&residuals);
    let on_second = second.reduce(&residuals);
    drop(residuals);
    let p1 = meet(iteration, first, on_first, Wanted::All)?;
    let on_second = second.reduce(&times(on_second, &p1));
    let p2 = meet(iteration, second, on_second, wanted)?;
    Ok(p1.product(&p2))
}

/// Each band times `p`. They are stacked for that, so that `p` is transformed only once.
fn times<F: Field>(residuals: Residuals<F>, p: &PolynomialMatrix<F>) -> Residuals<F> {
    let matrix = |rows| PolynomialMatrix::new(p.ring(), p.cols(), rows);
    let heights: Vec<_> = residuals.iter().map(|band| band.rows().len()).collect();
    let stacked = matrix(residuals.into_iter().flat_map(PolynomialMatrix::into_rows).collect());
    let mut layers = stacked.product(p).into_rows().into_iter();
    heights.into_iter().map(|height| matrix(layers.by_ref().take(height).collect())).collect()
}
