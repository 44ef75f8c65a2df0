//! Words that belong to one monomial of a grid.

use gf::Field;
use itertools::Itertools;
use poly::{Grid, Monomial, Transform};

/// The values of a monomial.
pub(crate) fn powers<F: Field>(grid: &Grid<F>, monomial: &Monomial) -> Vec<F::Elem> {
    let f = grid.field();
    // The values on the axes so far.
    let mut values = vec![f.one()];
    for (variable, &exponent) in monomial.exponents().iter().enumerate() {
        let points = grid.axis(variable).points();
        let on_axis = points.iter().map(|&point| f.pow(point, exponent.into())).collect_vec();
        values = values.iter().cartesian_product(&on_axis).map(|(&a, &b)| f.mul(a, b)).collect();
    }
    values
}

/// The word whose dot product with the values of a polynomial is its coefficient of `monomial`.
pub(crate) fn extractor<F: Field>(grid: &Grid<F>, monomial: &Monomial) -> Vec<F::Elem> {
    let f = grid.field();
    // The smallest box of exponents that holds the monomial has it in its last place.
    let shape = monomial.exponents().iter().map(|&i| i as usize + 1).collect_vec();
    let mut unit = vec![f.zero(); shape.iter().product::<usize>() - 1];
    unit.push(f.one());
    grid.transform(Transform::FromPowerSums, &unit, &shape, grid.sizes())
}

/// A monomial without one of its variables.
pub(crate) fn without(monomial: &Monomial, variable: usize) -> Monomial {
    let exponents = monomial.exponents().iter().enumerate();
    exponents.filter(|&(v, _)| v != variable).map(|(_, &i)| i).collect()
}
