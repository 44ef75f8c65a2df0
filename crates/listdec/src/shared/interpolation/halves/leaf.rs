//! Between residuals at each constraint and residuals as polynomials, on the few fibres of a leaf.
//!
//! A row's monomial has a residual e at the first constraint of a chain and 0 at the others. Its
//! polynomial is taken as Σ e·M/(X − x)^length over a layer's chains. At each chain that is e times
//! a power series which is a unit and the same for all rows, so the solutions stay the same.

use std::ops::Range;

use gf::{Field, Matrix, View, ViewMut};
use itertools::Itertools;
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
    let of_layer = |layer| leaf.clone().filter_map(move |fibre| fibres.chain(fibre, layer));
    let layers = fibres.bands().iter().cloned().flatten();
    let (chains, numbers) = Chains::sorted(f, &layers.flat_map(of_layer).collect_vec());
    let mut numbers = numbers.into_iter();

    let mut residuals = Matrix::filled(count, chains.width(), f.zero());
    for (band, matrix) in fibres.bands().iter().zip(polynomials) {
        // All layers of a band have the same chains, so one table serves them.
        let members = of_layer(band.start).collect_vec();
        let (layer, layer_numbers) = Chains::sorted(f, &members);
        let powers = residuals_of_powers(&layer);
        let mut places = vec![0; layer.constraints()];
        for row in matrix.rows() {
            for ((member, &in_layer), in_leaf) in
                members.iter().zip(&layer_numbers).zip(&mut numbers)
            {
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

/// Row e holds the residuals of X^e, for each e below the number of constraints.
fn residuals_of_powers<F: Field>(chains: &Chains<F>) -> Matrix<F::Elem> {
    let f = chains.field();
    let mut powers = Matrix::filled(chains.constraints().max(1), chains.width(), f.zero());
    powers.row_mut(0)[..chains.count()].fill(f.one());
    for e in 1..powers.rows() {
        let [power, previous] = powers.row_pair_mut(e, e - 1);
        chains.times_x(power, previous, f.zero(), 0);
    }
    powers
}
