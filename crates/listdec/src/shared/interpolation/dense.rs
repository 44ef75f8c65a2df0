//! Interpolation as one system of linear equations: cubic, and the reference for the fast solvers.

use gf::{Field, Matrix};

use super::constraints::Constraints;
use super::problem::Row;

pub(super) fn solve<F: Field>(constraints: &Constraints<F>, rows: &[Row]) -> Vec<Vec<F::Elem>> {
    let chains = constraints.chains();
    let f = chains.field();
    let equations = chains.constraints();
    let of_monomials = constraints.residuals(rows, chains.width());

    // The residuals of each unknown's monomial. One unknown more than there are equations is enough.
    let mut unknowns = Matrix::filled(equations + 1, chains.width(), f.zero());
    let terms = rows.iter().enumerate().flat_map(|(i, row)| (0..row.length).map(move |e| (i, e)));
    for (place, (i, exponent)) in terms.take(equations + 1).enumerate() {
        if exponent == 0 {
            unknowns.row_mut(place).copy_from_slice(of_monomials.row(i));
        } else {
            let [target, source] = unknowns.row_pair_mut(place, place - 1);
            chains.times_x(target, source, f.zero(), 0);
        }
    }
    let kernel = Matrix::from_fn(equations, equations + 1, |i, j| unknowns[(j, i)]).kernel(f);
    let mut solution = kernel.row(0).iter().copied();
    rows.iter().map(|row| solution.by_ref().take(row.length).collect()).collect()
}
