//! Words that belong to one monomial of a grid.

use gf::Field;
use itertools::Itertools;
use poly::{Grid, Monomial, Transform};

/// The values of a monomial.
pub(crate) fn powers<F: Field>(grid: &Grid<F>, monomial: &Monomial) -> Vec<F::Elem> {
    let f = grid.field();
    monomial.exponents().iter().enumerate().fold(vec![f.one()], |outer, (v, &exponent)| {
        let axis = grid.axis(v).points().iter().map(|&a| f.pow(a, exponent.into())).collect_vec();
        outer.iter().cartesian_product(&axis).map(|(&a, &b)| f.mul(a, b)).collect()
    })
}

/// The word whose dot product with the values of a polynomial is its coefficient of `monomial`.
pub(crate) fn extractor<F: Field>(grid: &Grid<F>, monomial: &Monomial) -> Vec<F::Elem> {
    let f = grid.field();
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

/// Π (s_j − i_j).
pub(crate) fn footprint(sizes: &[usize], monomial: &Monomial) -> usize {
    sizes.iter().zip(monomial.exponents()).map(|(&size, &i)| size - i as usize).product()
}
