//! Between residuals at each constraint and residuals as polynomials, on the few fibres of a leaf.
//!
//! A row's monomial has a residual e at the first constraint of a chain and 0 at the others. Its
//! polynomial is taken as Σ e·M/(X − x)^length over a layer's chains. At each chain that is e times
//! a power series which is a unit and the same for all rows, so the solutions stay the same.

use std::ops::Range;

use gf::{Field, Matrix, View, ViewMut};
use poly::{PolynomialMatrix, Ring};

use super::fibres::Fibres;
use crate::shared::interpolation::chains::Chains;

/// The modulus of a `band` on the fibres of a `leaf`, and the polynomials of its layers. `heads` has
/// a row for each chain, with each monomial's residual at its first constraint.
pub(super) fn to_polynomials<F: Field>(
    ring: &Ring<F>,
    fibres: &Fibres<F>,
    leaf: &Range<usize>,
    band: &Range<usize>,
    heads: &Matrix<F::Elem>,
) -> (Vec<F::Elem>, PolynomialMatrix<F>) {
    let f = ring.field();
    let cols = heads.cols();
    let mut modulus = vec![f.one()];
    let mut numerators = vec![Vec::new(); band.len()];
    let mut scratch = Vec::new();
    // N/M + e/(X − x)^length = (N·(X − x)^length + e·M)/(M·(X − x)^length).
    for fibre in leaf.clone() {
        let Some(chain) = fibres.chain(fibre, band.start) else { continue };
        for (layer, numerator) in band.clone().zip(&mut numerators) {
            for _ in 0..chain.length {
                times_linear(f, numerator, cols, chain.x, &mut scratch);
            }
            let head = heads.row(fibres.number(fibre, layer).expect("a layer of the band"));
            f.mul_add_matrix(
                ViewMut::new(&mut numerator[..modulus.len() * cols], modulus.len(), cols),
                View::new(&modulus, modulus.len(), 1),
                View::from_row(head),
            );
        }
        for _ in 0..chain.length {
            times_linear(f, &mut modulus, 1, chain.x, &mut scratch);
        }
    }
    (modulus, PolynomialMatrix::new(ring, cols, numerators))
}

/// Multiplies by X − `root` a polynomial whose coefficients are vectors of this `width`.
fn times_linear<F: Field>(
    f: &F,
    polynomial: &mut Vec<F::Elem>,
    width: usize,
    root: F::Elem,
    scratch: &mut Vec<F::Elem>,
) {
    scratch.clear();
    scratch.resize(width, f.zero());
    scratch.extend_from_slice(polynomial);
    f.mul_add(&mut scratch[..polynomial.len()], f.neg(root), polynomial);
    std::mem::swap(polynomial, scratch);
}

/// The chains of a `leaf`, and the residuals there of each column of the bands' reduced `polynomials`.
pub(super) fn to_residuals<'a, F: Field>(
    fibres: &Fibres<'a, F>,
    leaf: &Range<usize>,
    polynomials: &[PolynomialMatrix<F>],
) -> (Chains<'a, F>, Matrix<F::Elem>) {
    let f = fibres.field();
    let count = polynomials[0].cols();
    let (chains, numbers) = fibres.laid_out(leaf);

    let mut residuals = Matrix::filled(count, chains.width(), f.zero());
    for (band, matrix) in fibres.bands().iter().zip(polynomials) {
        // All layers of a band have the same chains, so one table serves them.
        let member = |(fibre, numbers)| Some((fibres.chain(fibre, band.start)?, numbers));
        let (members, numbers): (Vec<_>, Vec<&Vec<usize>>) =
            leaf.clone().zip(&numbers).filter_map(member).unzip();
        let (layer, layer_numbers) = Chains::sorted(f, &members);
        let powers = layer.residuals_of_powers(layer.constraints());
        let mut places = vec![0; layer.constraints()];
        for (rank, row) in band.clone().zip(matrix.rows()) {
            for ((member, &in_layer), numbers) in members.iter().zip(&layer_numbers).zip(&numbers) {
                let in_leaf = numbers[rank];
                for order in 0..member.length {
                    places[layer.place(in_layer, order)] = chains.place(in_leaf, order);
                }
            }
            let length = row.len() / count;
            let coefficients = Matrix::from_fn(count, length, |i, e| row[e * count + i]);
            let mut values = Matrix::filled(count, layer.width(), f.zero());
            let table = powers.view().block(0..length, 0..layer.width());
            f.mul_add_matrix(values.view_mut(), coefficients.view(), table);
            for i in 0..count {
                let target = residuals.row_mut(i);
                for (&place, &value) in places.iter().zip(values.row(i)) {
                    target[place] = value;
                }
            }
        }
    }
    (chains, residuals)
}
