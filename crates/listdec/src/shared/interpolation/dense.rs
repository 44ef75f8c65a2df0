//! Interpolation as one system of linear equations: cubic, and the reference for the fast solver.

use gf::{Field, Matrix};

use super::{Constraints, Row};

pub(super) fn solve<F: Field>(constraints: &Constraints<F>, rows: &[Row]) -> Vec<Vec<F::Elem>> {
    let (f, count) = (constraints.field, constraints.len());
    let residuals = constraints.residuals(rows);
    // One unknown more than there are equations is enough.
    let mut unknowns = Matrix::filled(count + 1, residuals.cols(), f.zero());
    let terms = rows.iter().enumerate().flat_map(|(i, row)| (0..row.length).map(move |e| (i, e)));
    for (place, (i, exponent)) in terms.take(count + 1).enumerate() {
        if exponent == 0 {
            unknowns.row_mut(place).copy_from_slice(residuals.row(i));
        } else {
            let [target, source] = unknowns.row_pair_mut(place, place - 1);
            constraints.times_x(target, source, f.zero(), 0);
        }
    }
    let kernel = Matrix::from_fn(count, count + 1, |i, j| unknowns[(j, i)]).kernel(f);
    let mut solution = kernel.row(0).iter().copied();
    rows.iter().map(|row| solution.by_ref().take(row.length).collect()).collect()
}
